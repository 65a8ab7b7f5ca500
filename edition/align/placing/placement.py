"""Placing the letters of one page's transcription on its ink."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import cv2
import numpy as np

from edition.align.lines.ink import Ink
from edition.align.placing import breaks
from edition.align.placing.cuts import WIDEST_LETTER, Costs, Cutting
from edition.align.placing.learnt_shapes import cut_page
from edition.align.placing.letters import Letter, TextLine
from edition.align.placing.matching import Match, match_lines, outline_of_ink, outline_of_text
from edition.align.placing.strips import (
    SLICES_PER_X_HEIGHT,
    Strip,
    Writing,
    slice_up,
    writing_on,
    x_heights,
)
from edition.source.geometry import Box
from edition.source.metadata.languages import direction
from edition.source.pages import Level, Zone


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
    found: list[str]
    """The ids of the lines on the image that it is made from."""

    def certainty(self, letters: Sequence[PlacedLetter]) -> float:
        """That some of its letters, such as a word, begin and end where they were placed."""
        return self.confidence * letters[0].before * letters[-1].after


@dataclass(frozen=True)
class Found:
    """A line on the image."""

    zone: Zone
    column: int
    writing: Writing
    x_height: float

    @property
    def box(self) -> Box:
        return self.zone.box or Box(0, 0, 0, 0)


def found_lines(ink: Ink, columns: list[Zone]) -> list[Found]:
    """The lines of some regions that have any ink in them."""
    lines = [(line, number) for number, column in enumerate(columns) for line in column.children]
    writings = writing_on(ink, [line for line, _ in lines])
    inked = [(*line, w) for line, w in zip(lines, writings, strict=True) if len(w.xs)]
    heights = x_heights([writing for _, _, writing in inked]) if inked else []
    return [Found(*line, height) for line, height in zip(inked, heights, strict=True)]


def propose_breaks(found: list[Found], blocks: list[TextLine]) -> list[int]:
    """Where lines begin, as indexes into all the letters of the blocks."""
    letters = [letter for block in blocks for letter in block.letters]
    if not found or not letters:
        return []
    strips = [
        slice_up(line.writing, line.x_height, _leftwards(letters), breaks.FINENESS)
        for line in found
    ]
    return breaks.propose_breaks(strips, letters, set(accumulate(len(b.letters) for b in blocks)))


def place(found: list[Found], text: list[TextLine], scale: float) -> list[PlacedLine | None]:
    """For each line of the text, its place; None if it is not on the image."""
    leftwards = _leftwards([letter for line in text for letter in line.letters])
    joined: dict[tuple[int, ...], Found] = {(index,): line for index, line in enumerate(found)}
    for index, (first, second) in enumerate(pairwise(found)):
        if _side_by_side(first, second) and not _is_initial(first, second):
            joined[index, index + 1] = _joined(first, second)
    matches = _match(joined, text, leftwards)
    used = {index for match in matches for index in match.found}

    tasks = []
    for match in matches:
        line, letters = joined[match.found], [x for i in match.written for x in text[i].letters]
        before = match.found[0] - 1
        has_initial = before >= 0 and before not in used and _is_initial(found[before], line)
        initials = (
            [found[before]] if has_initial and letters[1:] and letters[0].text.isupper() else []
        )
        strip = slice_up(line.writing, line.x_height, _leftwards(letters))
        costs = Costs(strip, letters[len(initials) :])
        # A line that the text cannot fill, or overfills many times, is another line.
        if 1 < costs.unit < 2 * WIDEST_LETTER * SLICES_PER_X_HEIGHT:
            names = [part.zone.id for part in (*initials, *(found[i] for i in match.found))]
            tasks.append(_Task(match.written, line, initials, costs, names))

    placed: dict[int, PlacedLine] = {}
    for task, cutting in zip(tasks, cut_page([task.costs for task in tasks]), strict=True):
        placed.update(_shared_out(task, cutting, text, scale))
    return [placed.get(index) for index in range(len(text))]


class _Task(NamedTuple):
    """A line on the image that is to be cut into the letters of one or two lines of the text."""

    written: tuple[int, ...]
    line: Found
    initials: list[Found]
    costs: Costs
    names: list[str]


def _shared_out(
    task: _Task, cutting: Cutting, text: list[TextLine], scale: float
) -> Iterator[tuple[int, PlacedLine]]:
    writing, places = task.line.writing, task.costs.strip.places
    rest = [PlacedLetter(initial.writing, 1, 1) for initial in task.initials]
    rest += placed_letters(writing, task.costs.strip, cutting)
    strays = {task.written[0]: places < cutting.cuts[0]}
    strays[task.written[-1]] = strays.get(task.written[-1], False) | (places >= cutting.cuts[-1])
    confidence = 1 / (1 + math.exp(min(20, 2.5 * (cutting.cost - 2))))
    for index in task.written:
        own, rest = rest[: len(text[index].letters)], rest[len(text[index].letters) :]
        if box := box_of(own, scale):
            zone = task.line.zone if len(task.written) == 1 else Zone("", Level.LINE, box=box)
            stray = writing.part(strays[index])
            yield index, PlacedLine(zone, task.line.column, own, confidence, stray, task.names)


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


def _match(
    joined: dict[tuple[int, ...], Found], text: list[TextLine], leftwards: bool
) -> list[Match]:
    written = [
        outline_of_text((i,), line.letters, line.heads_column) for i, line in enumerate(text)
    ]
    written += [
        outline_of_text((i, i + 1), [*first.letters, *second.letters], first.heads_column)
        for i, (first, second) in enumerate(pairwise(text))
    ]
    found = [
        outline_of_ink(
            lines,
            slice_up(line.writing, line.x_height, leftwards),
            line.x_height,
            lines[0] == 0 or joined[lines[0] - 1,].column != line.column,
        )
        for lines, line in joined.items()
    ]
    return match_lines(written, found)


def _side_by_side(first: Found, second: Found) -> bool:
    a, b = first.box, second.box
    down = min(a.y + a.h, b.y + b.h) - max(a.y, b.y)
    across = min(a.x + a.w, b.x + b.w) - max(a.x, b.x)
    return down > 0.5 * min(a.h, b.h) and across < 0.5 * min(a.h, b.h)


def _is_initial(first: Found, second: Found) -> bool:
    a, b = first.box, second.box
    return (
        _side_by_side(first, second)
        and a.h > 1.2 * b.h
        and a.w < 1.7 * a.h
        and abs(b.x - a.x - a.w) < b.h
    )


def _joined(first: Found, second: Found) -> Found:
    left, right = sorted((first.zone, second.zone), key=lambda zone: zone.box or Box(0, 0, 0, 0))
    corners = [
        *(first.zone.polygon or first.box.corners),
        *(second.zone.polygon or second.box.corners),
    ]
    hull = [(x, y) for x, y in cv2.convexHull(np.array(corners, np.int32))[:, 0].tolist()]
    zone = Zone("", Level.LINE, None, Box.around(hull), hull, [*left.baseline, *right.baseline])
    longer = max(first, second, key=lambda line: line.box.w)
    return Found(
        zone, longer.column, Writing.together([first.writing, second.writing]), longer.x_height
    )
