"""Giving units the places in the text that the walk found for their elements."""

from collections.abc import Iterator
from typing import cast

from edition.formats.tei.units.outline import Found
from edition.formats.tei.units.references import References
from edition.formats.tei.units.sections import Part
from edition.formats.xml import TEI, Element
from edition.source.units import Position, Unit
from edition.text.citing import mark_sections, mark_units
from edition.text.cutting import Cutter

Stretch = tuple[Position, Position]


def bounds(references: References) -> set[Element]:
    """The elements whose beginnings and ends matter."""
    found = [each for units in references.units for _, each in units]
    holders = {_holder(each.element, references.sections) for each in found if each.is_milestone}
    ends = (each.last for each in found if each.last is not None)
    return {*references.numbers, *references.sections, *holders, *ends}


def _holder(milestone: Element, sections: dict[Element, Part]) -> Element:
    """The last line of an inscription ends with the edition, and not with its commentary."""
    around = list(milestone.iterancestors())
    ends = (
        e for e in around if e in sections or e.get("type") == "edition" or e.tag == TEI + "body"
    )
    return next(ends, next((e for e in around if e.tag == TEI + "text"), around[0]))


def place_units(
    references: References, cutter: Cutter, texts: list[Element]
) -> list[list[tuple[Unit, Found]]]:
    """Those of each numbering. One whose element is not part of the text is left out."""
    stretches = cast("dict[Element, Stretch]", cutter.stretches)
    if sections := [(e, part) for e, part in references.sections.items() if e in stretches]:
        sections.sort(key=lambda section: sum(1 for _ in section[0].iterancestors()))
        mark_sections(cutter.passages, ((*stretches[e], part.section) for e, part in sections))
    if not references.units:
        return []
    order = {element: index for index, element in enumerate(counted_elements(texts))}
    placed = [list(_placed(units, references, stretches, order)) for units in references.units]
    mark_units(cutter.passages, (unit for unit, _ in placed[0]))
    return placed


def counted_elements(texts: list[Element]) -> list[Element]:
    """Those by which `Unit.tei_start` counts, also in the TEI that readers download."""
    return [e for text in texts for e in text.iter("*") if e is not text or e.tag != TEI + "text"]


def _placed(
    units: list[tuple[Unit, Found]],
    references: References,
    stretches: dict[Element, Stretch],
    order: dict[Element, int],
) -> Iterator[tuple[Unit, Found]]:
    read = [(u, f) for u, f in units if f.element in stretches and f.element in order]
    kept = {"": None} | {unit.ref: (unit, found) for unit, found in read}
    following: dict[str, Found] = {}  # For each unit, the next that has the same parent.
    last: dict[str, Unit] = {}
    for unit, found in read:
        if unit.parent in last:
            following[last[unit.parent].ref] = found
        last[unit.parent] = unit
    for unit, found in read:
        if unit.parent not in kept:
            del kept[unit.ref]
            continue
        unit.start, unit.tei_start = stretches[found.element][0], 2 * order[found.element]
        final = _holder(found.element, references.sections) if found.is_milestone else found.last
        final = final if final is not None and final in stretches else found.element
        unit.end = stretches[final][1]
        # `text` is not counted, and ends with its last child.
        unit.tei_end = 2 * order[final if final in order else final.findall("*")[-1]] + 1
        if found.is_milestone:
            _end_early(unit, following.get(unit.ref), kept[unit.parent], stretches, order)
        yield unit, found


def _end_early(
    unit: Unit,
    following: Found | None,
    parent: tuple[Unit, Found] | None,
    stretches: dict[Element, Stretch],
    order: dict[Element, int],
) -> None:
    """A milestone's unit ends at the next, or else with the unit that it is in."""
    if following and (end := stretches[following.element][0]) <= unit.end:
        unit.end, unit.tei_end = max(end, unit.start), 2 * order[following.element]
    elif parent and unit.start <= parent[0].end <= unit.end:
        unit.end, unit.tei_end = parent[0].end, parent[0].tei_end
