"""The outline and the baseline of a line, on the image."""

import cv2
import numpy as np

from edition.align.arrays import Array, smoothed
from edition.align.lines.levelling import InkedLine, LevelPage
from edition.source.geometry import Box
from edition.source.pages import Level, Zone


def region(name: str, lines: list[InkedLine], page: LevelPage) -> Zone:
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
    pitch = line.ridge.pitch
    air, left, right = 0.09 * pitch, line.xs.min(), line.xs.max()
    steps = max(1, round((right - left) / (0.5 * pitch)))
    xs = np.linspace(left - air, right + air, steps + 1)
    middle = line.ridge.at(xs.astype(int))
    top, bottom = middle - pitch / 3, middle + pitch / 3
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
    xs = np.linspace(line.xs.min(), line.xs.max(), 2 + int(len(line.ridge.ys) / line.ridge.pitch))
    points = np.column_stack((xs, line.ridge.at(xs.astype(int)) + foot)).astype(np.float32)
    baseline: Array = cv2.approxPolyDP(points, 0.03 * line.ridge.pitch, False)[:, 0]
    return baseline if len(baseline) > 1 else points[[0, -1]]
