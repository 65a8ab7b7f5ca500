"""The properties that hOCR keeps in an element's `title`, and the shapes that they give."""

import re
from contextlib import suppress
from functools import reduce

from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.numbers import PageFile, position
from edition.formats.conversion.page_description import Area
from edition.formats.tei.warnings import BAD_GEOMETRY
from edition.formats.xml import Element
from edition.source.geometry import ExactPoint, parse_length, parse_points
from edition.source.pages import Level

Corners = tuple[ExactPoint, ExactPoint]

# Early kraken parts properties by a comma.
_PROPERTY = re.compile(
    r"""([A-Za-z_]+)\s*+(?:"(.*?)"(?=\s*(?:[;,"]|$))|'([^']*)'|((?:[^;,]++|,(?!\s+(?:image|x_)))*+))"""
)
_CURVE_STEPS = 8


def properties(element: Element) -> dict[str, str]:
    """Values are without their quotation marks."""
    found = _PROPERTY.findall(element.get("title", ""))
    return {name: (double or single or bare).strip() for name, double, single, bare in found}


def number(text: str) -> float:
    """0 if it is none."""
    with suppress(ValueError):
        return parse_length(text)
    return 0


class Shapes:
    """Makes areas, and warns of numbers that make no sense."""

    def __init__(self, file: PageFile, lines_before: int) -> None:
        self._file, self._lines_before = file, lines_before

    def area(self, element: Element, level: Level, stated: dict[str, str]) -> Area:
        area = Area(level, xml_safe(element.get("id", "")))
        area.line = self._lines_before + (element.sourceline or 1)
        if len(boxes := self.boxes(area, stated, "bbox")) > 1:
            self._file.warn_at(BAD_GEOMETRY, area, f"bbox: {stated['bbox']!r} is not one box")
        elif boxes:
            area.corners = boxes[0]
        if "poly" in stated and len(points := self._points(area, stated, "poly")) > 2:
            area.polygon = points
        if "order" in stated:
            area.index = position(stated["order"])
        return area

    def boxes(self, area: Area, stated: dict[str, str], name: str) -> list[Corners | None]:
        """None for one of zeros or of -1, which is what programs give to a space."""
        points = self._points(area, stated, name) if name in stated else []
        if len(points) % 2:
            self._file.warn_at(BAD_GEOMETRY, area, f"{name}: a box needs four numbers")
            return []
        return [
            ((min(x0, x1), min(y0, y1)), (max(x0, x1), max(y0, y1)))
            if max(x0, y0, x1, y1) > 0
            else None
            for (x0, y0), (x1, y1) in zip(points[::2], points[1::2], strict=True)
        ]

    def _points(self, area: Area, stated: dict[str, str], name: str) -> list[ExactPoint]:
        try:
            return parse_points(stated[name])
        except ValueError as error:
            self._file.warn_at(BAD_GEOMETRY, area, f"{name}: {error}")
            return []

    def baseline(self, line: Area, stated: dict[str, str]) -> list[ExactPoint]:
        """A polynomial, counted from the lower left corner of the line's box."""
        try:
            factors = [parse_length(part) for part in stated.get("baseline", "").split()]
        except ValueError as error:
            self._file.warn_at(BAD_GEOMETRY, line, f"baseline: {error}")
            return []
        if not (factors and line.corners):
            return []
        (left, top), (right, bottom) = line.corners
        steps = _CURVE_STEPS if len(factors) > 2 else 1
        offsets = ((right - left) * step / steps for step in range(steps + 1))
        points = [(left + x, bottom + _value(factors, x)) for x in offsets]
        # Some converters count from elsewhere, and theirs would not lie under its letters.
        slack = (bottom - top) / 2
        is_near = all(top - slack <= y <= bottom + slack for _, y in points)
        return [(round(x), round(y)) for x, y in points] if is_near else []


def _value(factors: list[float], x: float) -> float:
    return reduce(lambda total, factor: total * x + factor, factors)


def around(areas: list[Area]) -> Corners | None:
    """For an area that states no shape of its own."""
    points = [point for area in areas for point in area.corners or area.polygon]
    if not points:
        return None
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))
