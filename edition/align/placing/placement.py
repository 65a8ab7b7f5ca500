"""Placing the letters of one page's transcription on its ink."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from edition.align.placing import breaks
from edition.align.placing.cuts import WIDEST_LETTER, Costs, Cutting
from edition.align.placing.found import Found
from edition.align.placing.learnt_shapes import cut_page
from edition.align.placing.letters import Letter, TextLine
from edition.align.placing.matching.rounds import Match, match_lines
from edition.align.placing.matching.rows import Rows
from edition.align.placing.stretches import Stretch, stretches
from edition.align.placing.strips import SLICES_PER_X_HEIGHT, Strip, Writing, slice_up
from edition.source.geometry import Box
from edition.source.metadata.languages import direction
from edition.source.pages import Level, Zone

DOUBTFUL = 0.6
"""A line or a word with less confidence should be looked at."""


class PlacedLetter(NamedTuple):
    writing: Writing | None
    """None where no ink was left for it."""
    before: float
    after: float
    """How certain its two ends are."""


class PlacedLine(NamedTuple):
    zone: Zone
    column: int
    letters: list[PlacedLetter]
    confidence: float
    stray: Writing
    """Its ink before the first letter and after the last."""

    def certainty(self, letters: Sequence[PlacedLetter]) -> float:
        """That some of its letters, such as a word, begin and end where they were placed."""
        return self.confidence * letters[0].before * letters[-1].after


def propose_breaks(found: list[Found], blocks: list[TextLine]) -> list[int]:
    """Where lines begin, as indexes into all the letters of the blocks."""
    letters = [letter for block in blocks for letter in block.letters]
    if not found or not letters:
        return []
    strips = [
        slice_up(line.writing, line.x_height, _leftwards(letters), breaks.FINENESS)
        for line in found
    ]
    run = breaks.transcribed(strips, letters, [line.writing.capacity for line in found])
    return breaks.propose_breaks(run, letters, set(accumulate(len(b.letters) for b in blocks)))


def whole_lines(found: list[Found], blocks: list[TextLine], scale: float) -> list[int]:
    """The indexes of the blocks that surely stand on one line."""
    matches = match_lines(_rows(found, blocks), blocks, scale)
    return [index for index, match in matches.items() if match.confidence >= DOUBTFUL]


def _rows(found: list[Found], text: list[TextLine]) -> Rows:
    return Rows(found, _leftwards([letter for line in text for letter in line.letters]))


def place(found: list[Found], text: list[TextLine], scale: float) -> list[PlacedLine | None]:
    """For each line of the text, its place; None if it fits nowhere."""
    if not found or not text:
        return [None] * len(text)
    rows = _rows(found, text)
    matches = match_lines(rows, text, scale)
    tasks = []
    for stretch in stretches(rows, text, matches, scale):
        letters = [letter for index in stretch.written for letter in text[index].letters]
        strip = slice_up(stretch.line.writing, stretch.line.x_height, _leftwards(letters))
        costs = Costs(strip, letters[len(stretch.initials) :])
        # A line that the text cannot fill, or overfills many times, is another line.
        if 1 < costs.unit < 2 * WIDEST_LETTER * SLICES_PER_X_HEIGHT:
            tasks.append((stretch, costs))
    placed: dict[int, PlacedLine] = {}
    for (stretch, costs), cutting in zip(tasks, cut_page([c for _, c in tasks]), strict=True):
        placed.update(_shared_out(stretch, costs.strip, cutting, text, matches, scale))
    return [placed.get(index) for index in range(len(text))]


def _shared_out(
    stretch: Stretch,
    strip: Strip,
    cutting: Cutting,
    text: list[TextLine],
    matches: dict[int, Match],
    scale: float,
) -> Iterator[tuple[int, PlacedLine]]:
    written, line = stretch.written, stretch.line
    rest = [PlacedLetter(initial.writing, 1, 1) for initial in stretch.initials]
    rest += placed_letters(line.writing, strip, cutting)
    for index in written:
        own, rest = rest[: len(text[index].letters)], rest[len(text[index].letters) :]
        if box := box_of(own, scale):
            zone = line.zone if len(written) == 1 else Zone("", Level.LINE, box=box)
            stray = line.writing.part(
                ((index == written[0]) & (strip.places < cutting.cuts[0]))
                | ((index == written[-1]) & (strip.places >= cutting.cuts[-1]))
            )
            confidence = matches[index].confidence
            yield index, PlacedLine(zone, line.column, own, confidence, stray)


def placed_letters(writing: Writing, strip: Strip, cutting: Cutting) -> list[PlacedLetter]:
    owners = np.searchsorted(cutting.cuts, strip.places, side="right") - 1
    return [
        PlacedLetter(writing.part(own) if (own := owners == index).any() else None, before, after)
        for index, (before, after) in enumerate(pairwise(cutting.certainties))
    ]


def box_of(letters: Sequence[PlacedLetter], scale: float) -> Box | None:
    boxes = [letter.writing.box(scale) for letter in letters if letter.writing]
    return Box.union(boxes) if boxes else None


def _leftwards(letters: Sequence[Letter]) -> bool:
    return direction("".join(letter.text for letter in letters)) == "rtl"
