"""Placing text again, where an editor has said something of its place."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from msgspec import msgpack

from edition.align.placing.cuts import Costs, LightestPath
from edition.align.placing.letters import Letter, TextLine
from edition.align.placing.placement import PlacedLetter, box_of, place, placed_letters
from edition.align.placing.scans import Scan, load_grey
from edition.align.placing.strips import slice_up
from edition.source.geometry import Box
from edition.source.pages import Page, Zone


class Cut(NamedTuple):
    """Some letters on some ink."""

    boxes: list[Box | None]
    certainties: list[float]
    """Of the cut before each letter, and of that after the last."""


class Placed(NamedTuple):
    zone: Zone
    certainty: float
    cut: Cut


def place_again(scan: Scan, text: list[TextLine]) -> list[Placed | None]:
    """As `align` does it. None for a line that fits nowhere."""
    scale = scan.ink.scale
    places = place(scan.lines, text, scale) if scan.lines else [None] * len(text)
    return [
        Placed(line.zone, line.confidence, _cut(line.letters, scale)) if line else None
        for line in places
    ]


def recut(
    scan: Scan, line: str, ends: tuple[int, int], letters: Sequence[Letter], leftwards: bool
) -> Cut | None:
    """Between two x of one line. None if there is too little ink there."""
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
    return _cut(placed_letters(writing, strip, cutting), scale)


def _cut(letters: Sequence[PlacedLetter], scale: float) -> Cut:
    certainties = [*(letter.before for letter in letters), letters[-1].after]
    return Cut([box_of([letter], scale) for letter in letters], list(map(float, certainties)))


def scan_of(image: Path, lines: list[Zone]) -> Scan:
    """With its ink shared out among these lines."""
    return _scan(image, msgpack.encode(lines))


@lru_cache(maxsize=1)
def _scan(image: Path, packed_lines: bytes) -> Scan:
    """An editor mends one page at a time, and finding its ink takes a second."""
    return Scan(
        load_grey(image), Page(1, "", "", zones=msgpack.decode(packed_lines, type=list[Zone]))
    )
