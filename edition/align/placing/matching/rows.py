"""All the lines of an image as one series of slices, in which a line of text can be looked for.

Lines that stand side by side follow one another as a row, so a text may run over several of them,
or take up only part of one. Each is sliced at the size of its own script.
"""

from functools import cached_property
from typing import NamedTuple

import cv2
import numpy as np

from edition.align.arrays import Array, smoothed, weighted_median
from edition.align.placing.found import Found
from edition.align.placing.strips import Strip, Writing, slice_up

SLICES_PER_LETTER = 5
BETWEEN_ROWS = 4 * SLICES_PER_LETTER
"""Empty slices, more than any letter can step over."""
WIDEST_JOIN = 25
"""In x-heights."""
# Ascenders, the thirds of the small letters and descenders, in x-heights from their top.
_BANDS = (-0.2, 0.33, 0.67, 1.22)
_DIRECTIONS = np.exp(2j * np.pi * np.arange(6) / 6)


class Sliced(NamedTuple):
    """One line."""

    ink: Array
    """For each slice, how much each band has, in square letter widths."""
    edges: Array
    """For each slice, how much of its strokes' outline faces each way in each band."""
    gaps: Array
    """The white space before each slice, in letter widths."""
    points: Array
    """The middle of each slice, in the coordinates of the ink."""
    places: Array
    """The slice of each pixel."""


class Rows:
    """Arrays are by slice, unless they are said to be by line."""

    def __init__(self, lines: list[Found], leftwards: bool) -> None:
        self.lines, self.sliced = lines, _sliced(lines, leftwards)
        self.spare = np.array([line.is_spare for line in lines])
        """By line."""
        courses = np.array([line.course for line in lines])
        self.courses: Array = courses[:, ::-1] * (-1, 1) if leftwards else courses
        """By line, its first and its last point, mirrored if the script runs leftwards."""
        self.following = _following(self.courses, np.array([line.x_height for line in lines]))
        """The line that comes next in the row of each."""
        self.starts, self.columns = np.zeros((2, len(lines)), int)
        """By line, its first slice, and how many long lines stand before it in its row."""
        count = self._lay_out()
        self.ends = self.starts + [len(line.gaps) for line in self.sliced]
        self.line_at = np.full(count, -1)
        self.ink, self.edges, self.gaps, self.points = (
            np.zeros((count, *values.shape[1:]), np.float32) for values in self.sliced[0][:4]
        )
        for index, line in enumerate(self.sliced):
            own = slice(self.starts[index], self.ends[index])
            self.line_at[own] = index
            self.ink[own], self.edges[own], self.gaps[own], self.points[own] = line[:4]
        self.gaps[self.starts[list(self.following.values())]] = 1
        self.inked = self.line_at >= 0
        self.row_at = np.cumsum(~self.inked)

    def __len__(self) -> int:
        return len(self.line_at)

    def _lay_out(self) -> int:
        """Row after row. Gives the number of slices."""
        lengths = np.ptp(self.courses[..., 0], axis=1)
        are_long = lengths > 0.5 * weighted_median(lengths, lengths)
        are_long &= ~self.spare
        at = BETWEEN_ROWS
        for head in sorted(set(range(len(self.lines))) - set(self.following.values())):
            index: int | None = head
            column = 0
            while index is not None:
                self.starts[index], self.columns[index] = at, column
                at, column = at + len(self.sliced[index].gaps), column + are_long[index]
                index = self.following.get(index)
            at += BETWEEN_ROWS
        return at

    @cached_property
    def near_gap(self) -> Array:
        """From 0 to 1, how clear a gap there is within a slice of each."""
        clear = np.minimum(self.gaps / 0.3, 1)
        near: Array = np.max([np.roll(clear, step) for step in (-1, 0, 1)], axis=0)
        return near

    def mean_nearby(self, values: Array) -> Array:
        """The mean of a value over the inked slices within a few words of each."""
        reach = 10 * SLICES_PER_LETTER
        mean: Array = smoothed(values * self.inked, reach) / (smoothed(self.inked, reach) + 1e-3)
        return mean


def _following(courses: Array, sizes: Array) -> dict[int, int]:
    heads, tails = courses.transpose(1, 0, 2)
    size = np.maximum.outer(sizes, sizes)
    gaps, steps = ((heads - tails[:, None]) / size[..., None]).transpose(2, 0, 1)
    possible = (gaps > -1.5) & (gaps < WIDEST_JOIN) & (np.abs(steps) < 1.1)
    possible &= (heads[:, 0] > heads[:, :1]) & (tails[:, 0] > tails[:, :1])
    following: dict[int, int] = {}
    for a, b in np.argwhere(possible)[np.argsort((gaps + 4 * np.abs(steps))[possible])].tolist():
        if a not in following and b not in following.values():
            following[a] = b
    return following


def _sliced(lines: list[Found], leftwards: bool) -> list[Sliced]:
    strips = [slice_up(line.writing, line.x_height, leftwards) for line in lines]
    letters = np.array([line.writing.capacity for line in lines])
    heights = np.array([line.x_height for line in lines])
    own = np.array([len(strip) * strip.step for strip in strips]) / letters
    # The strokes of a few letters say less of their width than their height does.
    expected = heights * weighted_median(own / heights, letters)
    widths = expected * (own / expected) ** (letters / (letters + 3.15))
    return [_slices(*each) for each in zip(lines, strips, widths.tolist(), strict=True)]


def _slices(line: Found, strip: Strip, letter_width: float) -> Sliced:
    """The thin slices of a strip, taken together."""
    writing, step = line.writing, strip.step / letter_width
    merged = np.arange(len(strip)) * step * SLICES_PER_LETTER
    count, places = int(merged[-1]) + 1, merged.astype(int)[strip.places]
    gaps = np.bincount(np.rint(merged).astype(int), strip.gaps[:-1], count)[:count]
    top, height = writing.body
    bands = np.searchsorted(_BANDS, (writing.drops - top - height / 2) / line.x_height + 0.5)
    cells, size = places * (len(_BANDS) + 1) + bands, count * (len(_BANDS) + 1)
    ink, *edges = (
        np.bincount(cells, weights, size).reshape(count, -1)
        for weights in (None, *_facing(writing))
    )
    filled, pixels = np.unique(places, return_index=True)
    points = [
        np.interp(np.arange(count), filled, along[pixels])
        for along in (writing.xs, writing.ys - writing.drops)
    ]
    return Sliced(
        ink / letter_width**2,
        np.hstack(edges) / letter_width,
        gaps * step,
        np.column_stack(points),
        places,
    )


def _facing(writing: Writing) -> Array:
    """For each direction, how far each pixel is on an edge that faces it."""
    xs, ys = writing.xs - writing.xs.min() + 2, writing.ys - writing.ys.min() + 2
    mask = np.zeros((ys.max() + 3, xs.max() + 3), np.float32)
    mask[ys, xs] = 1
    across, down = (cv2.Sobel(mask, -1, *order, scale=1 / 4)[ys, xs] for order in ((1, 0), (0, 1)))
    along = np.outer(_DIRECTIONS.real, across) + np.outer(_DIRECTIONS.imag, down)
    facing: Array = np.maximum(2 * along - np.hypot(across, down), 0)
    return facing
