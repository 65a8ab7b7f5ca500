"""Placing text again, where an editor has said something of its place."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec import msgpack

from edition.align.arrays import Array
from edition.align.placing.cuts import Costs, LightestPath
from edition.align.placing.letters import Letter, TextLine
from edition.align.placing.placement import PlacedLetter, box_of, place, placed_letters
from edition.align.placing.scans import Scan, load_grey
from edition.align.placing.strips import Strip, slice_up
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


class _CostsBetweenEnds(Costs):
    """An editor has said where the letters begin and end, so little ink should be left over."""

    def tolls(self) -> list[Array]:
        first, *inner, last = super().tolls()
        return [3 * first, *inner, 3 * last]


def place_again(scan: Scan, text: list[TextLine]) -> list[Placed | None]:
    """As `align` does it. None for a line that fits nowhere."""
    scale = scan.ink.scale
    return [
        Placed(line.zone, line.confidence, _cut(line.letters, scale)) if line else None
        for line in place(scan.lines, text, scale)
    ]


def recut(
    scan: Scan, line: str, ends: tuple[int, int], letters: Sequence[Letter], leftwards: bool
) -> Cut | None:
    """Between two x of one line. None if there is too little ink there."""
    found = next((found for found in scan.lines if found.zone.id == line), None)
    if found is None:
        return None
    scale, xs = scan.ink.scale, found.writing.xs
    chosen = (xs >= ends[0] * scale) & (xs < ends[1] * scale)
    if not chosen.any():
        return None
    # The whole line is sliced, since a word or two do not tell its height and slant.
    strip = _part(slice_up(found.writing, found.x_height, leftwards), chosen)
    if len(strip) <= len(letters):
        return None
    cutting = LightestPath(_CostsBetweenEnds(strip, letters), {}).cutting()
    return _cut(placed_letters(found.writing.part(chosen), strip, cutting), scale)


def _part(strip: Strip, pixels: Array) -> Strip:
    places = strip.places[pixels]
    first, end = places.min(), places.max() + 1
    # The gaps at its ends tell how wide a space is. A stroke through an end is cut already.
    gaps, bridges = strip.gaps[first : end + 1], np.pad(strip.bridges[first + 1 : end], 1)
    return Strip(strip.rows[first:end], gaps, bridges, places - first, strip.step)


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
