"""A line of ink on a page, whatever its text, and how such lines are cut and joined."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from operator import itemgetter
from statistics import fmean, linear_regression, median
from typing import NamedTuple, Self

from msgspec import Struct

from edition.source.geometry import Box, ExactPoint, Point, clipped, rounded
from edition.source.pages import Level, Zone


class Course(NamedTuple):
    """The middle of a line at its two ends, and how tall its writing is."""

    left: float
    right: float
    height: float


class InkLine(Struct, frozen=True, array_like=True, dict=True, cache_hash=True):
    box: Box
    polygon: tuple[Point, ...] = ()
    baseline: tuple[Point, ...] = ()

    @classmethod
    def of(cls, zone: Zone) -> Self | None:
        box = zone.box or zone.rejected
        return cls(box, tuple(zone.polygon), tuple(zone.baseline)) if box else None

    @classmethod
    def around(cls, points: Sequence[ExactPoint]) -> Self:
        """With an outline that follows them above and below. They must lie close together."""
        left, _, width, height = Box.around(rounded(points))
        step, columns = max(height / 2, width / 60, 4), defaultdict(list)
        for x, y in points:
            columns[int(max(x - left, 0) / step)].append(y)
        tops, feet = [], []
        for index, ys in sorted(columns.items()):
            for x in (left + index * step, min(left + (index + 1) * step, left + width)):
                tops.append((x, min(ys) - 1))
                feet.append((x, max(ys) + 1))
        polygon = (*_corners(rounded(tops)), *_corners(rounded(reversed(feet))))
        return cls(Box.around(polygon), polygon)

    @classmethod
    def joined(cls, lines: Sequence[Self]) -> Self:
        if len(lines) == 1:
            return lines[0]
        whole = cls.around([point for line in lines for point in _dense(line.outline)])
        is_ruled = all(line.baseline for line in lines)
        baseline = sorted(point for line in lines for point in line.baseline) if is_ruled else []
        return cls(whole.box, whole.polygon, tuple(baseline))

    @property
    def outline(self) -> Sequence[Point]:
        return self.polygon or self.box.corners

    @property
    def ends(self) -> tuple[int, int]:
        return self.box.x, self.box.x + self.box.w

    @cached_property
    def course(self) -> Course:
        """The boxes of sloping lines overlap, so this is what tells them apart."""
        x, y, width, height = self.box
        count = min(2 * width // max(height, 1), 12)
        edges = (x + width * index / max(count, 1) for index in range(count + 1))
        slabs = [
            ((left + right) / 2, min(ys), max(ys))
            for left, right in pairwise(edges)
            if (ys := [point[1] for point in clipped(self.outline, left, right)])
        ]
        if len(slabs) < 6:
            return Course(y + height / 2, y + height / 2, max(height, 1))
        slope, at_zero = linear_regression([s[0] for s in slabs], [fmean(s[1:]) for s in slabs])
        tall = median(foot - top for _, top, foot in slabs) - abs(slope) * width / count
        return Course(at_zero + slope * x, at_zero + slope * (x + width), max(tall, 1))

    def middle_at(self, x: float) -> float:
        """Beyond its ends, it goes on level."""
        share = min(max((x - self.box.x) / max(self.box.w, 1), 0), 1)
        return self.course.left + share * (self.course.right - self.course.left)

    def drop_to(self, other: "InkLine") -> float:
        """How far below it the other is, where they are closest."""
        x = (max(self.box.x, other.box.x) + min(self.ends[1], other.ends[1])) / 2
        return other.middle_at(x) - self.middle_at(x)

    def is_level_with(self, other: "InkLine") -> bool:
        return abs(self.drop_to(other)) < 0.2 * (self.course.height + other.course.height)

    def shares_ink_with(self, other: "InkLine") -> bool:
        shared = min(self.ends[1], other.ends[1]) - max(self.box.x, other.box.x)
        narrower = min(self.box.w, other.box.w)
        return shared > min(narrower / 2, self.course.height) and self.is_level_with(other)

    def between(self, left: int, right: int) -> "InkLine | None":
        if left <= self.box.x and self.ends[1] <= right:
            return self
        polygon = rounded(clipped(self.outline, left, right))
        if len(polygon) < 3 or not (box := Box.around(polygon)).w:
            return None
        baseline = sorted(set(rounded(clipped(self.baseline, left, right, is_closed=False))))
        return InkLine(box, polygon, tuple(baseline) if len(baseline) > 1 else ())

    def stretched(self, box: Box) -> "InkLine":
        if box == (old := self.box):
            return self
        across, down = box.w / max(old.w, 1), box.h / max(old.h, 1)
        polygon, baseline = (
            rounded((box.x + (x - old.x) * across, box.y + (y - old.y) * down) for x, y in points)
            for points in (self.polygon, self.baseline)
        )
        return InkLine(box, polygon, baseline)

    def as_zone(self, name: str) -> Zone:
        return Zone(name, Level.LINE, None, self.box, self.polygon, self.baseline)


def without_overlaps(kept: Iterable[InkLine], others: Iterable[InkLine]) -> list[InkLine]:
    """Some lines, and of each of the others what none before it has."""
    lines = list(dict.fromkeys(kept))
    for other in others:
        parts = [other]
        for line in filter(other.shares_ink_with, lines):
            parts = [rest for part in parts for rest in _beside(part, line)]
        lines += parts
    return lines


def _beside(line: InkLine, taken: InkLine) -> Iterator[InkLine]:
    for ends in ((line.box.x, taken.box.x), (taken.ends[1], line.ends[1])):
        if ends[1] - ends[0] > line.course.height and (rest := line.between(*ends)):
            yield rest


def _corners(edge: Sequence[Point]) -> Iterator[Point]:
    """The two ends of each of its level stretches."""
    for _, level in groupby(edge, itemgetter(1)):
        first, *others = level
        yield from (first, *others[-1:])


def _dense(outline: Sequence[Point]) -> Iterator[ExactPoint]:
    for (x, y), (next_x, next_y) in pairwise([*outline, outline[0]]):
        steps = min(abs(next_x - x) // 3 + 1, 200)
        for step in range(steps):
            yield x + (next_x - x) * step / steps, y + (next_y - y) * step / steps
