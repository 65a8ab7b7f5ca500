"""The units of a text that declares none: what it numbers, and a dictionary's entries."""

from collections import defaultdict
from collections.abc import Iterable

from edition.formats.tei.elements import ASIDES, DIVISIONS, SILENT
from edition.formats.tei.units.outline import (
    Found,
    Outline,
    descend,
    kind_of,
    nested,
    repeats,
    tidy,
)
from edition.formats.xml import TEI, Element, local_name

ENTRIES = frozenset(("entry", "entryFree"))
CONTAINERS = DIVISIONS | {"ab", "l", "lg", "p", "s", "seg"}
# What is numbered in these is another's: a note's, a quoted poem's, a list's.
APART = (ASIDES | SILENT | {"cit", "floatingText", "q", "quote", "egXML"}) - {
    "app",
    "lem",
    "TEI",
    "teiCorpus",
}
# If more than one number in so many is a repetition, they count something else, such as lines.
_TOLERATED = 4
_MAX_NUMBER = 40
_HEADWORDS = (
    "form[@type='lemma']//orth",
    "form[@type='headword']//orth",
    ".//orth",
    "form",
    "term",
)


def is_number(element: Element) -> bool:
    """Converters put ids, URNs and whole titles into `@n` too."""
    label = tidy(element.get("n", ""))
    is_short = len(label) <= _MAX_NUMBER and any(map(str.isalnum, label))
    return is_short and not label.startswith(("#", "urn:")) and "_" not in label


def by_containers(elements: list[Element]) -> Outline:
    """`elements` are the numbered divisions, paragraphs, verses and the like, in order."""
    outline = _outline(elements)
    if is_sound(outline.units):
        return outline
    # Numbers begin anew in divisions that have none, as the verses of untitled poems do.
    counted = _outline(elements, count_divisions=True)
    if is_sound(counted.units):
        return counted
    inner = {local_name(unit.element) for unit in descend(outline.units) if not unit.children}
    rest = [element for element in elements if local_name(element) not in inner]
    return by_containers(rest) if rest else Outline("", [])


def is_sound(units: list[Found]) -> bool:
    return repeats(units) <= max(sum(1 for _ in descend(units)) // _TOLERATED, 1)


def _outline(elements: list[Element], count_divisions: bool = False) -> Outline:
    outline = Outline("", [])
    units: dict[Element, Found] = {}
    positions: dict[Element | None, int] = defaultdict(int)

    def add(element: Element, label: str) -> None:
        parent = next((units[a] for a in element.iterancestors() if a in units), None)
        units[element] = Found(element, label, kind_of(element))
        (parent.children if parent else outline.units).append(units[element])

    for element in elements:
        holder = next((a for a in element.iterancestors() if local_name(a) in DIVISIONS), None)
        if count_divisions and holder is not None and holder not in units:
            positions[holder.getparent()] += 1
            add(holder, str(positions[holder.getparent()]))
            outline.missing.append(holder)
        add(element, tidy(element.get("n", "")))
    for siblings in (outline.units, *(unit.children for unit in units.values())):
        outline.missing += _between(siblings)
    return outline


def _between(siblings: list[Found]) -> Iterable[Element]:
    """The divisions and paragraphs that lack a number, where those on both sides have one."""
    numbered = {unit.element for unit in siblings}
    for unit in siblings[:-1]:
        if local_name(unit.element) in DIVISIONS | {"p"}:
            following = next(unit.element.itersiblings(str(unit.element.tag)), None)
            is_alike = following is not None and following.get("type") == unit.element.get("type")
            if following is not None and is_alike and following not in numbered:
                after = next(following.itersiblings(str(following.tag)), None)
                yield from [following] * (after in numbered and not following.get("n"))


def by_headwords(entries: list[Element]) -> Outline:
    outline = Outline("", [])
    for entry in entries:
        if headword := _headword(entry):
            outline.units.append(Found(entry, headword, "entry"))
        else:
            outline.missing.append(entry)
    return outline


def _headword(entry: Element) -> str:
    found = (entry.find(path, {"": TEI.strip("{}")}) for path in _HEADWORDS)
    texts = ("".join(each.itertext("*")) for each in found if each is not None)
    words = (" ".join(text.split()).strip(",;: ") for text in (*texts, entry.get("n", "")))
    return next(filter(None, words), "")


def by_states(kinds: list[str], elements: list[Element]) -> Outline:
    """`refState` names the kinds of unit from the outermost, but not where they are."""
    ranks = {kind.lower(): rank for rank, kind in enumerate(kinds)}
    units = (Found(element, tidy(element.get("n", "")), kind_of(element)) for element in elements)
    flat = [(ranks[unit.kind.lower()], unit) for unit in units if unit.kind.lower() in ranks]
    # Where verses are declared, the lines of a book that they were printed in are not meant.
    has_verses = any(local_name(unit.element) == "l" for _, unit in flat)
    kept = [(r, u) for r, u in flat if not (has_verses and u.is_milestone and u.kind == "line")]
    outermost = nested(kept)
    return Outline("", outermost if is_sound(outermost) else [])
