"""The lines on an image, each with its ink."""

from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np

from edition.align.arrays import Array
from edition.align.lines.ink import Ink
from edition.align.placing.strips import Writing, writing_on, x_heights
from edition.source.geometry import Box, clipped, rounded
from edition.source.pages import Level, Zone


@dataclass(frozen=True)
class Found:
    """A line on the image."""

    zone: Zone
    column: int
    writing: Writing
    x_height: float
    is_spare: bool = False
    """It looks too little like writing to count as a line, unless a text fits it."""

    @property
    def box(self) -> Box:
        return self.zone.box or Box(0, 0, 0, 0)

    @cached_property
    def course(self) -> Array:
        """The left and the right end of its middle, in the coordinates of its ink."""
        xs, middles = self.writing.xs, self.writing.ys - self.writing.drops
        ends: Array = np.array([(xs[at], middles[at]) for at in (xs.argmin(), xs.argmax())])
        return ends

    def distance(self, other: "Found") -> float:
        return float(np.linalg.norm(self.course.mean(axis=0) - other.course.mean(axis=0)))

    def part(self, chosen: Array, scale: float) -> "Found":
        """With some of its pixels, and its outline cut back to them."""
        if chosen.all():
            return self
        writing = self.writing.part(chosen)
        box = writing.box(scale)
        ends = box.x, box.x + box.w
        outline = rounded(clipped(self.zone.polygon or self.box.corners, *ends)) or box.corners
        baseline = rounded(clipped(self.zone.baseline, *ends, is_closed=False))
        zone = Zone("", Level.LINE, None, Box.around(outline), outline, baseline)
        return replace(self, zone=zone, writing=writing)


def found_lines(ink: Ink, columns: list[Zone]) -> list[Found]:
    """The lines of some regions that have any ink in them."""
    lines = [(line, number) for number, column in enumerate(columns) for line in column.children]
    writings = writing_on(ink, [line for line, _ in lines])
    inked = [(*line, w) for line, w in zip(lines, writings, strict=True) if len(w.xs)]
    heights = x_heights([writing for _, _, writing in inked]) if inked else []
    return [Found(*line, height) for line, height in zip(inked, heights, strict=True)]


def joined(parts: list[Found]) -> Found:
    """Several that stand side by side, as one."""
    if len(parts) == 1:
        return parts[0]
    parts = sorted(parts, key=lambda part: part.box)
    corners = [point for part in parts for point in part.zone.polygon or part.box.corners]
    hull = [(x, y) for x, y in cv2.convexHull(np.array(corners, np.int32))[:, 0].tolist()]
    baseline = [point for part in parts for point in part.zone.baseline]
    zone = Zone("", Level.LINE, None, Box.around(hull), hull, baseline)
    longest = max(parts, key=lambda part: part.box.w)
    return replace(longest, zone=zone, writing=Writing.together([part.writing for part in parts]))
