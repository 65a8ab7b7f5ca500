"""The numbered units of a column, in each of its numberings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from edition.compare.columns import Column
from edition.compare.outlines import HEADING, Part
from edition.compare.stretches import Stretch
from edition.formats.tei.units.outline import kind_named
from edition.source.units import Position
from edition.text.references import reference_key

MOST_UNITS = 50_000


class Unit(NamedTuple):
    ref: str
    key: str
    label: str
    kind: str
    level: int
    parent: str
    stretch: Stretch


class Numbering(NamedTuple):
    name: str
    units: list[Unit]
    outermost: str = ""
    """The key of the one book that it is, which its references leave out."""


def numberings_of(column: Column) -> list[Numbering]:
    if column.is_translation:
        return _of_translation(column)
    rows = column.document.units.filter(
        end_passage__gte=column.first, start_passage__lt=column.beyond
    ).order_by("numbering", "number")
    names = ("numbering", "ref", "key", "label", "kind", "level", "parent")
    places = ("start_passage", "start_offset", "end_passage", "end_offset")
    found: dict[str, list[Unit]] = defaultdict(list)
    for name, ref, key, label, kind, level, parent, *ends in rows.values_list(*names, *places)[
        :MOST_UNITS
    ]:
        stretch = column.between(Position(*ends[:2]), Position(*ends[2:]))
        found[name].append(Unit(ref, key, label, kind.casefold(), level, parent, stretch))
    return [
        Numbering(each.name, found[each.name], _number_among(each.prefixes))
        for each in column.document.numberings
        if each.name in found
    ]


def _number_among(prefixes: list[str]) -> str:
    return next((key for key in map(reference_key, prefixes) if key.isdecimal()), "")


def _of_translation(column: Column) -> list[Numbering]:
    """One in the file of its text has no units, but may repeat the numbers of lines and stanzas."""
    parts = column.outline.parts
    kinds: dict[str, list[Unit]] = defaultdict(list)
    kind = ""
    for unit in _of_parts(parts[0].parts if len(parts) == 1 else parts, None):
        kind = unit.kind if unit.level == 1 else kind
        kinds[kind].append(unit)
    return [
        Numbering("", units) for units in (*kinds.values(), list(_of_milestones(column))) if units
    ][:8]


def _of_parts(parts: list[Part], parent: Unit | None) -> Iterator[Unit]:
    for part in parts:
        unit = parent
        if part.label and part.rank != HEADING:
            yield (unit := _unit(part, part.stretch, parent))
        yield from _of_parts(part.parts, unit)


def _of_milestones(column: Column) -> Iterator[Unit]:
    marks = column.outline.milestones
    ends = [*(mark.stretch.start for mark in marks[1:]), len(column.text)]
    for mark, end in zip(marks, ends, strict=False):
        yield _unit(mark, Stretch(mark.stretch.start, end), None)


def _unit(part: Part, stretch: Stretch, parent: Unit | None) -> Unit:
    outer, stated = parent.ref if parent else "", part.tag.attributes
    ref = (
        f"{outer}.{part.label}" if outer and not part.label.startswith(f"{outer}.") else part.label
    )
    # Some projects mark the prose that translates a stanza in this way.
    kind = "stanza" if stated.get("rend") == "stanza" else kind_named(part.tag.name, stated)
    level = parent.level + 1 if parent else 1
    return Unit(ref, reference_key(ref), part.label, kind.casefold(), level, outer, stretch)
