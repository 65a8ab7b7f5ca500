"""In which types of region and in which section a stretch of text stands, and what it takes up.

Ingest and search both ask here, so what was counted is what is later shown.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from edition.addresses.regions import Locator
from edition.search.contents import Place, Strand, Zoning
from edition.source.documents import Extent
from edition.source.passages import Passage, Run
from edition.source.units import Section

# By number.
Passages = Mapping[int, Passage] | Sequence[Passage]

_INK = re.compile(r"[^\W_]")


def place_of(
    extents: Sequence[Extent], strand: Strand, zoning: list[Zoning], passages: Passages
) -> Place:
    first, types, sections = extents[0], strand.zone_types, strand.sections
    if len(types) > 1:
        own = [extent for extent in extents if extent.passage == first.passage]
        types = _types_touched(zoning, own)
    is_plain = len(sections) == 1
    return Place(
        tuple(types), sections[0] if is_plain else passages[first.passage].section_at(first.start)
    )


def borders(passage: Passage, zoning: list[Zoning]) -> list[int]:
    """The offsets at which the place may change."""
    edges = (edge for each in zoning for edge in (each.start, each.end))
    return sorted({0, *edges, *(offset for offset, _ in passage.sections)})


def place_changes(
    words: Iterable[tuple[int, list[Extent], Place]], borders: list[int]
) -> list[tuple[int, Place]]:
    """For `Strand.places`. The words are in order, and include all that are near a border.

    A new stretch begins at each border, so a phrase inside one has the place of its words.
    """

    def key(word: tuple[int, list[Extent], Place]) -> tuple[int, int, Place]:
        _, extents, place = word
        end = max(each.end for each in extents if each.passage == extents[0].passage)
        return bisect_right(borders, extents[0].start), bisect_left(borders, end), place

    changes = [(next(alike)[0], place) for (_, _, place), alike in groupby(words, key)]
    return [(0, place) for _, place in changes[:1]] + changes[1:]


def choices_at(extents: Iterable[Extent], passages: Passages) -> set[tuple[int, int, int]]:
    """Those that they touch, each after its passage's number."""
    return {
        (extent.passage, start, end)
        for extent in extents
        for start, end in passages[extent.passage].choices
        if start < extent.end and extent.start < end
    }


def taken_up(extents: Sequence[Extent], passages: Passages) -> set[tuple[int, ...]]:
    """Their characters and choices. Matches that share any are one hit."""
    characters = ((e.passage, offset) for e in extents for offset in range(e.start, e.end))
    return {*characters, *choices_at(extents, passages)}


def zoning_of(passage: Passage, locator: Locator | None) -> list[Zoning]:
    zoning: list[Zoning] = []
    done = 0

    def add(start: int, end: int, kind: str) -> None:
        if zoning and zoning[-1].type == kind:
            zoning[-1].end = max(zoning[-1].end, end)
        else:
            zoning.append(Zoning(start, end, kind))

    for span in passage.spans if locator else ():
        if _INK.search(passage.text, done, span.start):
            add(done, span.start, "")
        add(span.start, span.end, (locator and locator.zone_type(span.zone)) or "")
        done = max(done, span.end)
    if _INK.search(passage.text, done):
        add(done, len(passage.text), "")
    return zoning


def witness_zoning(passage: Passage, layer: int, locators: Mapping[int, Locator]) -> list[Zoning]:
    """Where the witness's own pages have types of region."""
    traces = (t for t in passage.traces if t.layers & layer and t.page in locators)
    groups = groupby(traces, key=lambda trace: locators[trace.page].zone_type(trace.zone))
    stretches = ((kind, list(alike)) for kind, alike in groups if kind)
    return [Zoning(alike[0].start, alike[-1].end, kind) for kind, alike in stretches]


def zone_types_of(runs: Sequence[Run], zoning: list[Zoning]) -> list[str]:
    return [zoning[0].type] if len(zoning) == 1 else _types_touched(zoning, runs)


def sections_of(runs: Sequence[Run], passage: Passage) -> list[Section]:
    if not passage.sections:
        return [Section.WORK]
    return sorted({passage.section_at(run.start) for run in runs})


def _types_touched(zoning: list[Zoning], stretches: Sequence[Run | Extent]) -> list[str]:
    return sorted(
        {z.type for z in zoning for s in stretches if s.start < z.end and z.start < s.end}
    )
