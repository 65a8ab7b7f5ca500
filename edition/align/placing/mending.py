"""Cutting part of a line again, once an editor has fixed its ends."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from msgspec import msgpack

from edition.align.placing.cuts import Costs, LightestPath
from edition.align.placing.letters import Letter
from edition.align.placing.placement import box_of, placed_letters
from edition.align.placing.scans import Scan, load_grey
from edition.align.placing.strips import slice_up
from edition.source.geometry import Box
from edition.source.pages import Page, Zone


def recut(
    image: Path,
    lines: list[Zone],
    line: str,
    ends: tuple[int, int],
    letters: Sequence[Letter],
    leftwards: bool,
) -> list[Box | None] | None:
    """The box of each letter between two x of one line; None if there is too little ink there."""
    scan = _scan(image, msgpack.encode(lines))
    found = next((found for found in scan.lines if found.zone.id == line), None)
    if found is None:
        return None
    scale, xs = scan.ink.scale, found.writing.xs
    writing = found.writing.part((xs >= ends[0] * scale) & (xs < ends[1] * scale))
    if not len(writing.xs):
        return None
    strip = slice_up(writing, found.x_height, leftwards)
    if len(strip) <= len(letters):
        return None
    cutting = LightestPath(Costs(strip, letters), {}).cutting()
    return [box_of([letter], scale) for letter in placed_letters(writing, strip, cutting)]


@lru_cache(maxsize=1)
def _scan(image: Path, packed_lines: bytes) -> Scan:
    """An editor mends one page at a time, and finding its ink takes a second."""
    return Scan(
        load_grey(image), Page(1, "", "", zones=msgpack.decode(packed_lines, type=list[Zone]))
    )
