"""Selecting one layer of one role from a passage, and finding the way back."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from operator import attrgetter

from edition.source.passages import BARRIER, BLOCK_END, LINE_END, Layer, Passage
from edition.source.roles import Role
from edition.source.units import Position

_START = attrgetter("start")
_SEPARATORS = re.compile(f"[ {LINE_END}{BLOCK_END}{BARRIER}]+")
# The few of those that are not just one space.
_GAPS = re.compile(f"[ {LINE_END}{BLOCK_END}{BARRIER}](?:{_SEPARATORS.pattern}|(?<! ))")


class Projection:
    """The text of one layer and role of a passage, with offsets to and from the passage's own."""

    def __init__(self, passage: Passage, layer: int, role: Role) -> None:
        text = passage.text
        self._runs = [run for run in passage.runs if run.role is role and run.layers & layer]
        pieces = [text[run.start : run.end] for run in self._runs]
        self._starts = [0, *accumulate(map(len, pieces))]
        self.text = "".join(pieces)

    def to_passage(self, start: int, end: int) -> list[tuple[int, int]]:
        """The stretches of the passage that make up `text[start:end]`."""
        stretches = []
        for index in range(bisect_right(self._starts, start) - 1, len(self._runs)):
            run, shift = self._runs[index], self._runs[index].start - self._starts[index]
            if self._starts[index] >= end:
                break
            stretches.append((max(run.start, start + shift), min(run.end, end + shift)))
        return stretches

    def offset_of(self, offset: int) -> int:
        """Where one character of `text` stands in the passage."""
        index = bisect_right(self._starts, offset) - 1
        return self._runs[index].start + offset - self._starts[index]

    def from_passage(self, offset: int) -> int:
        """Where an offset of the passage falls in `text`."""
        index = bisect_right(self._runs, offset, key=_START) - 1
        if index < 0:
            return 0
        run = self._runs[index]
        return self._starts[index] + min(offset, run.end) - run.start


def plain_text(passages: Iterable[Passage], layer: int, role: Role = Role.MAIN) -> str:
    """A layer as a text file has it: a line for each block, or for each line of the page."""
    text = "".join(Projection(passage, layer, role).text for passage in passages)
    inline = " " if layer == Layer.DIPLOMATIC else " " + LINE_END
    text = _GAPS.sub(lambda gap: "\n" if gap[0].strip(inline) else " ", text).strip(" \n")
    return text + "\n" if text else ""


def plain_offsets(
    passages: Sequence[Passage], layer: int, places: Iterable[Position]
) -> dict[Position, int]:
    """Where places of a whole document fall in its `plain_text`, give or take white space."""
    projections = [Projection(passage, layer, Role.MAIN) for passage in passages]
    starts = [0, *accumulate(len(projection.text) for projection in projections)]
    text = "".join(projection.text for projection in projections)
    # The plain text has the same words, with one character after each.
    ends = list(accumulate(len(word) for word in _SEPARATORS.split(text) if word))
    offsets, reached, letters = {}, 0, 0
    for place in sorted(places):
        offset = starts[place.passage]
        if place.passage < len(projections):
            offset += projections[place.passage].from_passage(place.offset)
        letters += len(_SEPARATORS.sub("", text[reached:offset]))
        offsets[place], reached = letters + bisect_right(ends, letters), offset
    return offsets
