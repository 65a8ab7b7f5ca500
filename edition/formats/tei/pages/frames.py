"""Coordinate spaces: a surface's own need not start at 0,0 or have its image's scale."""

from contextlib import suppress
from itertools import chain
from statistics import fmean
from typing import NamedTuple, Self

from edition.formats.xml import Element
from edition.source.geometry import (
    MAX_COORDINATE,
    ExactPoint,
    Orientation,
    Point,
    parse_length,
    parse_points,
)


def corners(element: Element) -> list[ExactPoint]:
    """The upper left and lower right corner, if stated. Raises ValueError if unreadable."""
    if not (element.get("lrx") and element.get("lry")):
        return []
    left, top, right, bottom = (
        parse_length(element.get(name) or "0") for name in ("ulx", "uly", "lrx", "lry")
    )
    return [(left, top), (right, bottom)]


def bounds(element: Element) -> list[ExactPoint]:
    """Points that span the element; none if it has no readable geometry."""
    with suppress(ValueError):
        return corners(element) or parse_points(element.get("points", ""))
    return []


class Frame(NamedTuple):
    """The rectangle of a coordinate space that an image shows. False if it has no extent."""

    left: float = 0
    top: float = 0
    width: float = 0
    height: float = 0
    orientation: Orientation = Orientation.UPRIGHT
    """How it is turned to lie on the canvas."""

    @classmethod
    def of(cls, element: Element | None) -> Self:
        points = [] if element is None else bounds(element)
        if not points:
            return cls()
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))

    def __bool__(self) -> bool:
        return self.area > 1e-9 and self.width > 0

    @property
    def area(self) -> float:
        return self.width * self.height

    def holds(self, points: list[ExactPoint]) -> bool:
        """Whether their middle lies inside."""
        if not points:
            return False
        x, y = fmean(x for x, _ in points), fmean(y for _, y in points)
        return 0 <= x - self.left <= self.width and 0 <= y - self.top <= self.height

    def is_that_of(self, canvas: tuple[int, int] | None) -> bool:
        """Whether its coordinates hold on the canvas as they are."""
        return not (self and canvas) or self == Frame(0, 0, *canvas)

    def onto(self, canvas: tuple[int, int] | None, points: list[ExactPoint]) -> list[Point]:
        """Raises ValueError if they are scaled beyond all bounds."""
        if canvas and not self.is_that_of(canvas):
            left, top, width, height, orientation = self
            across, down = canvas[0] / width, canvas[1] / height
            if orientation is Orientation.UPRIGHT:
                points = [((x - left) * across, (y - top) * down) for x, y in points]
            else:
                shown = (
                    orientation.shown((x - left) / width, (y - top) / height) for x, y in points
                )
                points = [(x * canvas[0], y * canvas[1]) for x, y in shown]
            if max(map(abs, chain.from_iterable(points)), default=0) > MAX_COORDINATE:
                raise ValueError("its coordinates lie far outside its surface")
        return [(round(x), round(y)) for x, y in points]
