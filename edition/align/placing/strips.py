"""A line of ink as a series of narrow upright slices, with its curve and its slant taken out."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, runs, smoothed
from edition.align.lines.ink import Ink
from edition.align.lines.strokes import share_out
from edition.source.geometry import Box
from edition.source.pages import Zone

SLICES_PER_X_HEIGHT = 14
STROKES_PER_LETTER = 1.9
"""An n has two, and that holds within a fifth for the average letter of any Latin hand."""
# The rows of a slice, in x-heights from the top of the small letters.
_ROWS = (-0.7, -0.25, 0.0, 0.33, 0.67, 1.0, 1.28, 1.7)
ASCENDERS, BODY, DESCENDERS = slice(0, 2), slice(3, 6), slice(7, 9)


@dataclass(frozen=True, eq=False)
class Writing:
    """The pixels of one line, in the coordinates of an `Ink`."""

    xs: Array
    ys: Array
    blots: Array
    drops: Array
    """How far below the middle of the line each pixel is."""

    @classmethod
    def together(cls, parts: list["Writing"]) -> "Writing":
        return cls(
            *map(np.concatenate, zip(*((p.xs, p.ys, p.blots, p.drops) for p in parts), strict=True))
        )

    def part(self, chosen: Array) -> "Writing":
        return Writing(self.xs[chosen], self.ys[chosen], self.blots[chosen], self.drops[chosen])

    def box(self, scale: float) -> Box:
        """In the coordinates of the image."""
        left, top = int(self.xs.min() / scale), int(self.ys.min() / scale)
        right, bottom = round((self.xs.max() + 1) / scale), round((self.ys.max() + 1) / scale)
        return Box(left, top, max(1, right - left), max(1, bottom - top))

    @cached_property
    def body(self) -> tuple[float, float]:
        """The top of the small letters as a drop, and their height."""
        # Strokes are counted, not pixels, so that a bar or a rule weighs no more than a minim.
        least = np.floor(self.drops.min())
        rows = smoothed(np.bincount((self.drops - least).astype(int), self.flanks), 1)
        level = 0.5 * np.percentile(rows[rows > 0.3 * rows.max()], 70)
        top, foot = max(runs(rows >= level), key=lambda run: rows[slice(*run)].sum())
        return float(least + top), float(max(4, foot - top))

    @cached_property
    def flanks(self) -> Array:
        """Which pixels are on the left edge of a stroke."""
        cells = self.ys * (self.xs.max() + 2) + self.xs
        return ~np.isin(cells - 1, cells, kind="table")

    @cached_property
    def capacity(self) -> float:
        """About how many letters it has, by the strokes on a way along the small letters."""
        top, height = self.body
        middle = np.abs(self.drops - top - height / 2) < height / 4
        return max(1.0, float(self.flanks[middle].sum() / (height / 2))) / STROKES_PER_LETTER

    @cached_property
    def slant(self) -> float:
        """The shear that makes the most strokes upright."""
        xs, drops = self.xs - self.xs.min(), self.drops

        def uprightness(shear: float) -> float:
            sheared = xs + shear * drops
            return float(
                (smoothed(np.bincount((sheared - sheared.min() + 0.5).astype(int)), 1) ** 2).sum()
            )

        return float(max(sorted(np.arange(-0.3, 1.25, 0.1).tolist(), key=abs), key=uprightness))


def writing_on(ink: Ink, lines: list[Zone]) -> list[Writing]:
    """The ink of each line. Every line must have a box."""
    blots = Blots(ink.mask)
    mask = blots.select(blots.area >= 0.0012 * ink.pitch**2)
    outlines = [
        np.array(line.polygon or (line.box or Box(0, 0, 0, 0)).corners) * ink.scale
        for line in lines
    ]
    insides = [_Inside(outline, mask.shape) for outline in outlines]
    courses = [
        _course(inside, mask, np.array(line.baseline) * ink.scale, ink.pitch)
        for line, inside in zip(lines, insides, strict=True)
    ]
    found = []
    for course, inside, (xs, ys) in zip(
        courses, insides, share_out(mask, courses, ink.pitch), strict=True
    ):
        writing = Writing(xs, ys, blots.labels[ys, xs], ys - np.interp(xs, *course.T))
        # Outlines clip ascenders, so a blot is kept or left whole, except beyond the line's ends.
        _, blot = np.unique(writing.blots, return_inverse=True)
        share = np.bincount(blot, inside.holds(xs, ys)) / np.maximum(np.bincount(blot), 1)
        within = (xs > course[0, 0] - 0.2 * ink.pitch) & (xs < course[-1, 0] + 0.2 * ink.pitch)
        found.append(writing.part((share[blot] > 0.3) & within))
    return found


class _Inside:
    """The pixels within an outline."""

    def __init__(self, outline: Array, shape: tuple[int, ...]) -> None:
        corners = np.clip(np.rint(outline), 0, (shape[1] - 1, shape[0] - 1)).astype(np.int32)
        self.left, self.top, width, height = cv2.boundingRect(corners)
        self.window = np.s_[self.top : self.top + height, self.left : self.left + width]
        filled = np.zeros((height, width), np.uint8)
        self.mask: Array = cv2.fillPoly(filled, [corners - (self.left, self.top)], 1) > 0

    def holds(self, xs: Array, ys: Array) -> Array:
        height, width = self.mask.shape
        xs, ys = xs - self.left, ys - self.top
        boxed = (xs >= 0) & (xs < width) & (ys >= 0) & (ys < height)
        held: Array = boxed & self.mask[ys * boxed, xs * boxed]
        return held


def _course(inside: _Inside, mask: Array, baseline: Array, pitch: float) -> Array:
    """The middle of the small letters: a first guess, drawn towards the ink."""
    width = inside.mask.shape[1]
    columns = np.arange(width)
    if len(baseline) > 1:
        known = baseline[np.argsort(baseline[:, 0])] - (inside.left, inside.top)
        middle = np.interp(columns, *known.T) - 0.15 * pitch
    else:
        depth = smoothed(inside.mask.sum(axis=0), 2 * pitch)
        middle = smoothed(np.arange(len(inside.mask)) @ inside.mask, 2 * pitch) / (depth + 1e-6)
    ys, xs = np.nonzero(mask[inside.window] & inside.mask)
    if len(xs):
        middle += np.median(ys - middle[xs])
        reach = max(2.0, 1.3 * float(np.median(np.abs(ys - middle[xs]))))
        for _ in range(3):
            drops = ys - middle[xs]
            weights = np.exp(-0.5 * (drops / reach) ** 2)
            pull, mass = (
                smoothed(np.bincount(xs, w, width), 1.3 * pitch) for w in (weights * drops, weights)
            )
            middle += pull / (mass + 0.05 * mass.max() + 1e-6)
    return np.column_stack((columns + inside.left, middle + inside.top))


@dataclass(frozen=True, eq=False)
class Strip:
    """The slices that have ink, in reading order. Lengths are in slices.

    White space is taken out and recorded in `gaps`, so letter-spaced and crowded lines look alike.
    """

    rows: Array
    """For each slice, how much ink each row has."""
    gaps: Array
    """The white space before each slice, and after the last."""
    bridges: Array
    """How much ink a cut before each slice, and after the last, would go through."""
    places: Array
    """The slice of each pixel of the writing."""
    step: float
    """The width of a slice in pixels."""

    def __len__(self) -> int:
        return len(self.rows)


def slice_up(
    writing: Writing, x_height: float, leftwards: bool, fineness: int = SLICES_PER_X_HEIGHT
) -> Strip:
    top, own_height = writing.body
    heights = (writing.drops - top - own_height / 2) / x_height + 0.5
    along = (writing.xs + writing.slant * writing.drops) * (-1 if leftwards else 1)
    step = max(1.0, x_height / fineness)
    columns = ((along - along.min()) / step + 0.5).astype(int)
    count = columns.max() + 1
    cells = np.bincount(columns * 9 + np.searchsorted(_ROWS, heights), minlength=count * 9)
    rows = np.minimum(cells.reshape(count, 9) / (step * x_height / 3), 1)

    # The head of an f overhangs the next space, so only the body of a blot takes up room.
    _, blot = np.unique(writing.blots, return_inverse=True)
    in_body = (heights > -0.05) & (heights < 1.1)
    solid = in_body | (np.bincount(blot, in_body) < 0.1 * np.bincount(blot))[blot]
    firsts, lasts = np.full(blot.max() + 1, count), np.zeros(blot.max() + 1, int)
    np.minimum.at(firsts, blot[solid], columns[solid])
    np.maximum.at(lasts, blot[solid], columns[solid])
    kept = np.bincount(columns[solid], minlength=count) > 0
    inner = in_body & (columns > firsts[blot]) & (columns < lasts[blot])
    thickness = np.bincount(columns[inner], minlength=count) / (step * x_height)
    bridges = np.minimum(thickness, np.roll(thickness, 1))

    index = np.maximum(np.cumsum(kept) - 1, 0)
    gaps = np.zeros(kept.sum() + 1)
    for start, end in runs(~kept):
        if start > 0 and end < count:
            gaps[index[end]] = (end - start) * step / x_height * fineness
    places = index[np.clip(columns, firsts[blot], lasts[blot])]
    return Strip(rows[kept], gaps, np.append(bridges[kept], 0), places, step)


def x_heights(writings: list[Writing]) -> list[float]:
    """Each line's own, or the page's where the two are close, since that is measured better."""
    own = np.array([writing.body[1] for writing in writings])
    usual = np.median(np.repeat(own, [1 + len(writing.xs) // 500 for writing in writings]))
    heights: list[float] = np.where(
        np.abs(np.log(own / usual)) < 0.2, usual, np.maximum(own, 0.55 * usual)
    ).tolist()
    return heights
