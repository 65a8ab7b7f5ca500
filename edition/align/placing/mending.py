"""Cutting letters out of the ink that an editor has pointed to."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from msgspec import msgpack

from edition.align.placing.cuts import Costs, LightestPath
from edition.align.placing.letters import Letter
from edition.align.placing.placement import box_of, placed_letters
from edition.align.placing.scans import Scan, load_grey
from edition.align.placing.strips import Strip, Writing, slice_up
from edition.source.geometry import Box
from edition.source.pages import Page, Zone


class Cut:
    """Some letters on some ink."""

    def __init__(
        self, writing: Writing, strip: Strip, letters: Sequence[Letter], scale: float
    ) -> None:
        self._writing, self._strip, self._scale = writing, strip, scale
        self._cutting = LightestPath(Costs(strip, letters), {}).cutting()
        self.cost: float = self._cutting.cost
        """How badly a letter fits, on average."""
        self.certainties: list[float] = self._cutting.certainties
        """Of the cut before each letter, and of that after the last."""

    def boxes(self) -> list[Box | None]:
        letters = placed_letters(self._writing, self._strip, self._cutting)
        return [box_of([letter], self._scale) for letter in letters]


def cut(
    scan: Scan,
    lines: Sequence[str],
    ends: tuple[int, int],
    letters: Sequence[Letter],
    leftwards: bool,
) -> Cut | None:
    """On these lines, side by side, between two x. None if there is too little ink there."""
    parts = [found for found in scan.lines if found.zone.id in lines]
    if not parts:
        return None
    writing, scale = Writing.together([part.writing for part in parts]), scan.ink.scale
    writing = writing.part((writing.xs >= ends[0] * scale) & (writing.xs < ends[1] * scale))
    if not len(writing.xs):
        return None
    x_height = max(parts, key=lambda part: len(part.writing.xs)).x_height
    strip = slice_up(writing, x_height, leftwards)
    return Cut(writing, strip, letters, scale) if len(strip) > len(letters) else None


def scan_of(image: Path, lines: list[Zone]) -> Scan:
    """With its ink shared out among these lines."""
    return _scan(image, msgpack.encode(lines))


@lru_cache(maxsize=1)
def _scan(image: Path, packed_lines: bytes) -> Scan:
    """An editor mends one page at a time, and finding its ink takes a second."""
    return Scan(
        load_grey(image), Page(1, "", "", zones=msgpack.decode(packed_lines, type=list[Zone]))
    )
