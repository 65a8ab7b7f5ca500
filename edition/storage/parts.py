"""Cutting a long document into the parts of the reading view, and naming them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from edition.source.documents import Document
from edition.source.passages import Layer, Passage
from edition.source.roles import Role
from edition.source.units import Section, Unit

# A part ends at the next heading or larger unit once it weighs this much, and elsewhere only if it
# grows much heavier. A character weighs 1, and an element as much as a short word.
PART_WEIGHT = 30_000
_ELEMENT_WEIGHT = 4
_CITED = (Section.WORK, Section.TRANSLATION)
_SECTIONS = {
    Section.FRONT: "Front matter",
    Section.BACK: "Back matter",
    Section.COMMENTARY: "Commentary",
    Section.TRANSLATION: "Translation",
}


def part_numbers(document: Document) -> Iterator[int]:
    """One for each passage."""
    limits = _limits(document)
    elsewhere = 3 if document.units else 2
    part, weight, inside_word = 1, 0, False
    for passage, markup in zip(document.passages, document.markup, strict=True):
        limit = 4 if inside_word else limits.get(passage.number, elsewhere)
        last = _last_read(passage)
        if (last or passage.number in limits) and weight > PART_WEIGHT * limit:
            part, weight = part + 1, 0
        weight += len(passage.text) + _ELEMENT_WEIGHT * len(markup.events)
        inside_word = not last.isspace() if last else inside_word
        yield part


def _limits(document: Document) -> dict[int, float]:
    """For the passages at which a part may well begin."""
    units = document.units[0] if document.units else []
    parents = {unit.parent for unit in units}
    limits: dict[int, float] = {}
    for unit in reversed(units):
        if not document.passages[unit.start.passage].text[: unit.start.offset].strip():
            limits[unit.start.passage] = 1 if unit.level == 1 or unit.ref in parents else 1.5
    return limits | {h.passage: 1 for h in document.contents if h.number is not None}


def _last_read(passage: Passage) -> str:
    """The last character of its reading text, if it has any."""
    read = (r for r in reversed(passage.runs) if r.role is Role.MAIN and r.layers & Layer.READING)
    return next((passage.text[run.end - 1] for run in read), "")


def part_names(document: Document, numbers: Sequence[int]) -> list[str]:
    """By what each holds, such as 1.56–2.9. It is "" where nothing tells."""
    units = {unit.ref: unit for unit in document.units[0]} if document.units else {}
    parts = [list(g) for _, g in groupby(document.passages, key=lambda p: numbers[p.number])]
    parents = {unit.parent for unit in units.values()}
    held = [[units[r] for p in part for r in _refs(p) if r not in parents] for part in parts]
    names = []
    for index, (part, own) in enumerate(zip(parts, held, strict=True)):
        sections = {p.section_at(len(p.text) // 2) for p in part if p.text.strip()}
        if own:
            before = next((each[-1] for each in reversed(held[:index]) if each), None)
            after = next((each[0] for each in held[index + 1 :] if each), None)
            first, last = _widest(own[0], before), _widest(own[-1], after)
            if first != last and (first == own[-1].parent or last == own[0].parent):
                first, last = own[0].ref, own[-1].ref
            names.append(first if first == last else f"{first}–{last}")
        else:
            names.append(_SECTIONS.get(sections.pop(), "") if len(sections) == 1 else "")
    return names


def _refs(passage: Passage) -> Iterator[str]:
    """Those of the work's words in it."""
    ends = [*(offset for offset, _ in passage.refs[1:]), len(passage.text)]
    for (start, ref), end in zip(passage.refs, ends, strict=False):
        if ref and passage.text[start:end].strip() and passage.section_at(start) in _CITED:
            yield ref


def _widest(unit: Unit, neighbour: Unit | None) -> str:
    """The chapter instead of its first or last section, unless the next part has more of it."""
    shared = {neighbour.ref, neighbour.parent} if neighbour else set()
    return unit.parent if unit.parent and unit.parent not in shared else unit.ref
