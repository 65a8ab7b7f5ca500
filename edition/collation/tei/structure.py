"""The elements around the text: divisions, speeches, stanzas, and the paragraphs in them."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from edition.collation.paragraphs import Opening
from edition.formats.conversion.attributes import as_word
from edition.formats.conversion.markup import add
from edition.formats.xml import TEI, Element, local_name
from edition.source.passages import Tag

_KEPT = ("head", "l", "p", "speaker")
_PARTS = ("Y", "I", "M", "F")
_DIV, _HEAD = TEI + "div", TEI + "head"

Groups = list[Tag]


def lay_out(body: Element, openings: Sequence[Opening]) -> list[Element]:
    """An empty element for each paragraph, in the structure of the base."""
    paragraphs = []
    around: list[tuple[Tag, Element]] = []
    last = openings[0].witness
    for opening, groups in zip(openings, _groups(openings), strict=True):
        shared = _shared([tag for tag, _ in around], groups, by_number=opening.witness != last)
        around = [
            (tag, element) for tag, (_, element) in zip(groups, around[:shared], strict=False)
        ]
        for tag in groups[shared:]:
            parent = around[-1][1] if around else body
            around.append((tag, add(parent, tag.name, **_attributes(tag, opening))))
        parent = around[-1][1] if around else body
        paragraphs.append(add(parent, _name(opening), **_numbering(opening)))
        last = opening.witness
    _make_valid(body)
    return paragraphs


def _name(opening: Opening) -> str:
    tags = opening.block.tags
    return tags[-1].name if tags and tags[-1].name in _KEPT else "ab"


def _numbering(opening: Opening) -> dict[str, str]:
    """A verse that is only added has no number in the base."""
    tags = opening.block.tags
    if opening.witness is None or not tags or tags[-1].name != _name(opening):
        return {}
    part = tags[-1].attributes.get("part", "")
    return {"n": _number(tags[-1]), "part": part * (tags[-1].name == "l" and part in _PARTS)}


def _number(tag: Tag) -> str:
    """A verse between two numbered ones gets its own, since added verses would upset the count."""
    counted = (number.label for number in tag.numbers if tag.name == "l" and not number.numbering)
    return tag.attributes.get("n") or next(counted, "")


def _attributes(tag: Tag, opening: Opening) -> dict[str, str]:
    """A translation, and whatever stands beside an edition, would be in no witness's text."""
    kind, subkind = (as_word(tag.attributes.get(name, "")) for name in ("type", "subtype"))
    is_typed = tag.name != "sp" and opening.block.is_in_work and kind not in ("", "edition")
    return {"type": kind * is_typed, "subtype": subkind * is_typed, "n": _number(tag)}


def _own_groups(opening: Opening) -> Groups:
    tags = opening.block.tags
    speeches = [tag for tag in tags if tag.name == "sp"][-1:]
    stanzas = [tag for tag in tags if tag.name == "lg" and _name(opening) in ("head", "l")]
    return [*(tag for tag in tags if tag.name == "div"), *speeches, *stanzas]


def _groups(openings: Sequence[Opening]) -> Iterator[Groups]:
    """What another witness supplies in the middle of the base's division stays in it."""
    own = [_own_groups(opening) for opening in openings]
    ahead: list[Groups] = [[]]
    for opening, groups in zip(reversed(openings), reversed(own), strict=True):
        ahead.append(groups if opening.witness == 0 else ahead[-1])
    of_base: Groups = []
    previous: Groups = []
    for opening, groups, following in zip(openings, own, reversed(ahead), strict=False):
        if opening.witness is None:
            beside = following if _name(opening) == "head" else previous or following
            groups = [tag for tag in beside if tag.name != "lg" or _name(opening) == "l"]
        elif opening.witness:
            inside = [tag for tag in of_base[: _shared(of_base, following)] if tag.name == "div"]
            if _shared(inside, groups, by_number=True) < len(inside):
                groups = [*inside, *(tag for tag in groups if tag.name != "div")]
        else:
            of_base = groups
        previous = groups
        yield groups


def _shared(ours: Groups, theirs: Groups, by_number: bool = False) -> int:
    """How many are the same, from the outermost. Those of two witnesses are by their numbers."""

    def are_one(pair: tuple[Tag, Tag]) -> bool:
        first, second = pair
        is_alike = first.name == second.name and "" != _number(first) == _number(second)
        return first is second or (by_number and is_alike)

    return len(list(takewhile(are_one, zip(ours, theirs, strict=False))))


def _make_valid(body: Element) -> None:
    """Witnesses need not be valid, and are not once their notes and other elements are gone."""
    for stanza in reversed(list(body.iter(TEI + "lg"))):
        if stanza.find(f".//{TEI}l") is None and (parent := stanza.getparent()) is not None:
            parent[parent.index(stanza) : parent.index(stanza) + 1] = list(stanza)
    for division in [body, *body.iter(_DIV)]:
        rest, has_divisions = None, False
        for child in list(division):
            if child.tag == _DIV:
                rest, has_divisions = None, True
            elif has_divisions:
                if rest is None:
                    child.addprevious(rest := child.makeelement(_DIV))
                rest.append(child)
    for element in list(body.iter(_HEAD, TEI + "speaker")):
        if not _may_stand(element):
            element.set("type", local_name(element))
            element.tag = TEI + "ab"


def _may_stand(element: Element) -> bool:
    parent, previous = local_name(next(element.iterancestors())), element.getprevious()
    is_followed = element.getnext() is not None
    if element.tag != _HEAD:
        return parent == "sp" and previous is None and is_followed
    is_first = previous is None or previous.tag == _HEAD
    return is_first and parent != "sp" and (is_followed or parent != "body")
