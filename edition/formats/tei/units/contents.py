"""A document's table of contents: its headings, and its larger units where they have none."""

from edition.formats.tei.units.outline import Found
from edition.formats.tei.units.references import spoken
from edition.formats.xml import Element, local_name
from edition.source.documents import Heading
from edition.source.passages import Passage
from edition.source.roles import Role
from edition.source.units import Position, Unit
from edition.text.cutting import Cutter

_TOO_SMALL = ("l", "lb", "s", "seg")
# A longer table would slow every page. Its units are still reached by their references.
_MOST_UNITS = 2_000
# More than these are listed as bare numbers, several to a line.
_MOST_SPOKEN = 30


def table_of_contents(
    heads: list[Element], cutter: Cutter, units: list[tuple[Unit, Found]]
) -> list[Heading]:
    """Also gives each unit that has a heading its title."""
    entries: dict[Element | None, tuple[Position, Heading]] = {}
    for number, head in enumerate(heads):
        extents, title = cutter.headings[number].extents, cutter.headings[number].text
        passage = cutter.passages[extents[0].passage]
        heading = Heading(title or "…", 1, passage.number, passage.page, number)
        entries[head.getparent()] = Position(passage.number, extents[0].start), heading
    for unit, found in units:
        if found.element in entries:
            heading = entries[found.element][1]
            heading.title = unit.title = unit.title or heading.title
            heading.ref, heading.pages = unit.ref, _pages(cutter.passages, unit)
    outermost = sum(unit.level == 1 for unit, _ in units)
    for unit, found in _listed(units):
        if found.element not in entries:
            pages = _pages(cutter.passages, unit)
            is_spoken = unit.level == 1 and bool(found.children) and outermost <= _MOST_SPOKEN
            title = unit.title or (spoken(unit) if is_spoken else unit.label)
            page = next(iter(pages), None)
            heading = Heading(title, 1, unit.start.passage, page, None, unit.ref, pages)
            entries[found.element] = unit.start, heading
    by_ref = {heading.ref: heading for _, heading in entries.values() if heading.ref}
    parents = {
        found.element: by_ref.get(unit.parent) for unit, found in units if found.is_milestone
    }
    for element, (_, heading) in entries.items():
        assert element is not None
        heading.depth += sum(ancestor in entries for ancestor in element.iterancestors())
        if parent := parents.get(element):
            heading.depth = max(heading.depth, parent.depth + 1)
    return [heading for _, heading in sorted(entries.values(), key=lambda e: (e[0], e[1].depth))]


def _listed(units: list[tuple[Unit, Found]]) -> list[tuple[Unit, Found]]:
    listed = [
        (unit, found)
        for unit, found in units
        if found.children
        or (unit.level < 3 and unit.kind != "line" and local_name(found.element) not in _TOO_SMALL)
    ]
    while len(listed) > _MOST_UNITS:
        deepest = max(unit.level for unit, _ in listed)
        listed = [each for each in listed if each[0].level < deepest] or listed[::2]
    return listed


def _pages(passages: list[Passage], unit: Unit) -> list[int]:
    """Those on which it has words. A picture or a cover has none, and has those that it spans."""
    spanned = passages[unit.start.passage : unit.end.passage + 1] if passages[0].page else []
    pages = []
    for passage in spanned:
        runs = passage.between(unit.start, unit.end).runs
        texts = (passage.text[run.start : run.end] for run in runs if run.role is Role.MAIN)
        pages += [passage.page or 1] * any(map(str.strip, texts))
    return list(dict.fromkeys(pages or (passage.page or 1 for passage in spanned)))
