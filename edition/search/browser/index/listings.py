"""In which section and types of region the words of a row stand, so that the index can tell."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping

from edition.addresses.regions import Locator
from edition.search.browser.rows import Reading, Row
from edition.search.strands.places import witness_zoning, zone_types_of, zoning_of
from edition.source.passages import Passage
from edition.source.units import Section


def sections(row: Row, passage: Passage) -> list[tuple[Section, int]]:
    return [
        (section, bisect_left(row.offsets[::2], _offset(row, passage, start)))
        for start, section in passage.sections
    ]


def zones(
    row: Row, passage: Passage, reading: Reading, locators: Mapping[int, Locator]
) -> Iterator[tuple[str, int, int]]:
    version = reading.version
    is_witness = version is not None and version.kind == "witness"
    if version and is_witness:
        zoning = witness_zoning(passage, version.layer, locators)
    elif locator := locators.get(passage.page or 0):
        zoning = zoning_of(passage, locator)
    else:
        return
    own = (run for run in passage.runs if run.role is reading.role)
    inked = [run for run in own if not passage.text[run.start : run.end].isspace()]
    if not is_witness and len(types := zone_types_of(inked, zoning)) < 2:
        yield from ((kind, 0, len(row.words)) for kind in types if kind)
        return
    starts, ends = row.offsets[::2], row.offsets[1::2]
    for each in zoning:
        start, end = _offset(row, passage, each.start), _offset(row, passage, each.end)
        if each.type and start < end:
            yield each.type, bisect_right(ends, start), bisect_left(starts, end)


def _offset(row: Row, passage: Passage, offset: int) -> int:
    return row.flow.offset(passage.number, offset) - row.start
