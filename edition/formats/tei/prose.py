"""The words of an element outside the text, such as a title or a name, on one line."""

from collections.abc import Container, Iterator

from edition.formats.xml import Element, local_name

NOT_PROSE = frozenset("abbr availability del idno note orig ptr rdg sic".split())
_SPACED = frozenset("addName author editor forename genName lb nameLink p roleName surname".split())
# Two of these are two words, though the file has no space between them.
_FIELDS = frozenset("date name orgName origDate origPlace persName placeName rs title".split())
_NAMES = frozenset(
    """addName author bloc country district editor forename genName geogName name objectName orgName
    persName placeName region roleName settlement surname title""".split()
)
# Inside a name, these say something about it.
REMARKS = frozenset(
    """bibl biblStruct certainty desc figure gloss idno index interp interpGrp link linkGrp listBibl
    note noteGrp precision ptr respons witDetail""".split()
)


def prose(element: Element | None, without: Container[Element] = ()) -> str:
    """Without its notes and identifiers, and whatever else is named."""
    if element is None:
        return ""
    text = "".join(_pieces(element, without)) if len(element) else element.text or ""
    return " ".join(text.split())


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
        is_remark = name in REMARKS and local_name(element) in _NAMES
        is_prose = name and (name not in NOT_PROSE or stands_alone) and not is_remark
        if is_prose and child not in without:
            yield from _pieces(child, without)
        yield child.tail or ""
        after_field = name in _FIELDS and not child.tail


def has_words(element: Element) -> bool:
    """Anywhere in it, also in a note or an identifier."""
    return any(text.strip() for text in element.itertext("*"))


def has_own_words(element: Element) -> bool:
    """Whether letters or figures stand between its children."""
    text = "".join([element.text or "", *[child.tail or "" for child in element]])
    return any(map(str.isalnum, text.strip()))
