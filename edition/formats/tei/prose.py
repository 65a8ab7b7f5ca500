"""The words of an element outside the text, such as a title or a name, on one line."""

from collections.abc import Container, Iterator

from edition.formats.xml import Element, local_name

NOT_PROSE = frozenset("abbr availability del idno note orig ptr rdg sic".split())
_SPACED = frozenset("addName author editor forename genName lb nameLink p roleName surname".split())
# Two of these are two words, though the file has no space between them.
_FIELDS = frozenset("date name orgName origDate origPlace persName placeName rs title".split())


def prose(element: Element | None, without: Container[Element] = ()) -> str:
    """Without its notes and identifiers, and whatever else is named."""
    return "" if element is None else " ".join("".join(_pieces(element, without)).split())


def _pieces(element: Element, without: Container[Element]) -> Iterator[str]:
    yield element.text or ""
    after_field = False
    for child in element:
        name = local_name(child)
        stands_alone = (name in ("abbr", "orig", "sic") and local_name(element) != "choice") or (
            name == "idno" and bool((element.text or "").strip()) and local_name(element) == "bibl"
        )
        if (name in _SPACED and child.get("break") != "no") or (after_field and name in _FIELDS):
            yield " "
        if name and (name not in NOT_PROSE or stands_alone) and child not in without:
            yield from _pieces(child, without)
        yield child.tail or ""
        after_field = name in _FIELDS and not child.tail


def has_own_words(element: Element) -> bool:
    """Whether letters or figures stand between its children."""
    texts = (element.text, *(child.tail for child in element))
    return any(character.isalnum() for text in texts for character in text or "")
