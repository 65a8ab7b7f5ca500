"""Finding the columns and lines of a page from its image alone."""

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, runs, smoothed, weighted_median
from edition.align.lines.clutter import might_be_letters, written
from edition.align.lines.columns import bridges, in_columns
from edition.align.lines.ink import find_ink, pitch_of
from edition.align.lines.levelling import InkedLine, LevelPage
from edition.align.lines.ridges import Ridge, find_ridges, letter_height
from edition.align.lines.strokes import share_out
from edition.source.geometry import Box
from edition.source.pages import Level, Zone

WORKING_PITCH = 32


def find_columns(grey: Array, pitch: float, leftwards: bool = False) -> list[Zone]:
    """A region for each column, with its lines, in reading order."""
    page = LevelPage(find_ink(grey, pitch, WORKING_PITCH), (grey.shape[1], grey.shape[0]))
    blots = Blots(page.mask)
    letters = might_be_letters(blots, page.pitch)
    lines = _lines(blots.select(letters), page, page.pitch)
    initials = _drop_capitals(blots, lines, page.pitch)
    mask = blots.select(letters & ~initials)
    if initials.any():
        lines = _lines(mask, page, page.pitch)
    lines = written(_with_small_script(lines, mask, blots, page), page, blots)
    if lines:
        lines += [_initial(blots, int(label), page.pitch) for label in np.flatnonzero(initials)]
    gutters = bridges([_core(line) for line in lines], page.pitch)
    lines = [part for i, line in enumerate(lines) for part in _parted(line, gutters.get(i))]
    cores = [_core(line) for line in lines]
    if leftwards:
        cores = [core._replace(x=-core.x - core.w) for core in cores]
    columns = in_columns(cores, page.pitch)
    return [
        _region(f"column_{number}", [lines[index] for index in column], page)
        for number, column in enumerate(columns, 1)
    ]


def _lines(mask: Array, page: LevelPage, pitch: float) -> list[InkedLine]:
    ridges = find_ridges(mask, page.rules, pitch)
    shares = share_out(mask, [ridge.course(0.25 * pitch) for ridge in ridges], pitch)
    return [
        InkedLine(ridge, xs, ys, pitch)
        for ridge, (xs, ys) in zip(ridges, shares, strict=True)
        if len(xs)
    ]


def _with_small_script(
    lines: list[InkedLine], mask: Array, blots: Blots, page: LevelPage
) -> list[InkedLine]:
    """Footnotes and glosses are set closer than the text, so look again at their own pitch."""
    if not lines:
        return []
    sizes = np.array([letter_height(line.ridge, blots, page.pitch) for line in lines])
    small = sizes < 0.8 * weighted_median(sizes, np.array([len(line.xs) for line in lines]))
    # A rule is low too, but is not made of many letters.
    letters = sum(
        len(np.unique(blots.labels[lines[i].ys, lines[i].xs])) for i in np.flatnonzero(small)
    )
    if letters < 60:
        return lines
    large = [lines[index] for index in np.flatnonzero(~small)]
    rest = mask.copy()
    for line in large:
        rest[line.ys, line.xs] = False
    pitch = pitch_of(rest)
    if pitch is None or not 0.35 < pitch / page.pitch < 0.8:
        return lines
    return large + _lines(rest, page, pitch)


def _drop_capitals(blots: Blots, lines: list[InkedLine], pitch: float) -> Array:
    """The large letters at the head of a line. Lines that touch make lighter blots."""
    inked = blots.labels > 0
    weight = np.bincount(blots.labels[inked], blots.depths[inked], blots.count)
    weight = weight / np.maximum(blots.area, 1)
    heavy = weight > 1.35 * weighted_median(weight, np.sqrt(blots.area) * (weight > 0))
    sized = (blots.height > 1.35 * pitch) & (blots.height < 6 * pitch)
    square = (blots.width > 0.55 * blots.height) & (blots.width < 1.6 * blots.height)
    capitals: Array = heavy & sized & square
    for label in np.flatnonzero(capitals):
        left, top = blots.left[label], blots.top[label]
        right, bottom = left + blots.width[label], top + blots.height[label]
        beside = [
            letter_height(line.ridge, blots, pitch) < 0.5 * blots.height[label]
            for line in lines
            if left - pitch < line.ridge.left < right + pitch < line.ridge.right - pitch
            and top < line.ridge.at(right + int(pitch)) < bottom
        ]
        capitals[label] = len(beside) > 1 and all(beside)
    return capitals


def _initial(blots: Blots, label: int, pitch: float) -> InkedLine:
    """A drop capital as a line of its own, level with the line that it begins."""
    ys, xs = np.nonzero(blots.labels == label)
    ridge = Ridge(int(xs.min()), np.full(blots.width[label], ys.min() + 0.35 * pitch))
    return InkedLine(ridge, xs, ys, pitch)


def _parted(line: InkedLine, gutter: int | None) -> list[InkedLine]:
    """Cut a line that runs up to the next column from its neighbour, at the widest space."""
    if gutter is None:
        return [line]
    ridge, reach = line.ridge, int(2 * line.pitch)
    white = ~np.isin(np.arange(gutter - reach, gutter + reach), line.xs)
    start, end = max(runs(white), key=lambda run: run[1] - run[0], default=(0, 0))
    x = gutter - reach + (start + end) // 2
    if end - start < 0.45 * line.pitch or not ridge.left < x < ridge.right:
        return [line]
    halves = Ridge(ridge.left, ridge.ys[: x - ridge.left]), Ridge(x, ridge.ys[x - ridge.left :])
    return [
        InkedLine(half, line.xs[own], line.ys[own], line.pitch)
        for half, own in zip(halves, (line.xs < x, line.xs >= x), strict=True)
    ]


def _core(line: InkedLine) -> Box:
    top = int(np.median(line.ridge.ys) - 0.25 * line.pitch)
    return Box(line.box.x, top, line.box.w, int(0.5 * line.pitch))


def _region(name: str, lines: list[InkedLine], page: LevelPage) -> Zone:
    children = []
    for number, line in enumerate(lines, 1):
        outline = page.to_image(_outline(line))
        baseline = page.to_image(_baseline(line))
        children.append(
            Zone(f"{name}_line_{number}", Level.LINE, None, Box.around(outline), outline, baseline)
        )
    box = Box.around(point for child in children for point in child.polygon)
    return Zone(name, Level.REGION, box=box, children=children)


def _outline(line: InkedLine) -> Array:
    """A polygon that follows the ascenders and descenders, with a little air."""
    pitch = line.pitch
    air, left, right = 0.09 * pitch, line.xs.min(), line.xs.max()
    steps = max(1, round((right - left) / (0.5 * pitch)))
    xs = np.linspace(left - air, right + air, steps + 1)
    middle = line.ridge.at(xs.astype(int))
    top, bottom = middle - 0.3 * pitch, middle + 0.3 * pitch
    step = np.clip(np.searchsorted(xs, line.xs) - 1, 0, steps - 1)
    for corner in (step, step + 1):
        np.minimum.at(top, corner, line.ys.astype(float))
        np.maximum.at(bottom, corner, line.ys.astype(float))
    points = np.vstack(
        (np.column_stack((xs, top - air)), np.column_stack((xs, bottom + air))[::-1])
    )
    outline: Array = cv2.approxPolyDP(points.astype(np.float32), air / 2, True)[:, 0]
    return outline


def _baseline(line: InkedLine) -> Array:
    """The ridge, lowered to where the ink thins out."""
    drops = np.rint(line.drops).astype(int)
    rows = smoothed(np.bincount(drops - drops.min()), 1)
    foot = drops.min() + np.flatnonzero(rows >= 0.5 * rows.max())[-1] + 0.5
    xs = np.linspace(line.xs.min(), line.xs.max(), 2 + int(len(line.ridge.ys) / line.pitch))
    points = np.column_stack((xs, line.ridge.at(xs.astype(int)) + foot)).astype(np.float32)
    baseline: Array = cv2.approxPolyDP(points, 0.03 * line.pitch, False)[:, 0]
    return baseline if len(baseline) > 1 else points[[0, -1]]
