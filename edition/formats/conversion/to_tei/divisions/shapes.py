"""The lines that stand in a shape which METS draws on a page."""

import math
from collections.abc import Iterator

from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.mets.pointers import Pointer
from edition.source.geometry import Box, ExactPoint, parse_points

_ROUND_SIDES = 16


def outline_of(pointer: Pointer, sheet: Sheet) -> list[ExactPoint]:
    """In the page file's own unit. Raises ValueError."""
    points = _points(pointer.get("SHAPE").upper(), pointer.get("COORDS"))
    if pointer.image_size and sheet.size:
        across, down = (a / b for a, b in zip(sheet.size, pointer.image_size, strict=True))
        return [(x * across, y * down) for x, y in points]
    if pointer.is_on_image and sheet.unit != "pixel":
        raise ValueError(f"the page is measured in {sheet.unit}, and its image has no stated size")
    return points


def _points(shape: str, coordinates: str) -> list[ExactPoint]:
    is_circle = shape == "CIRCLE"
    points = parse_points(coordinates + ",0" * is_circle)
    if len(points) < 2:
        raise ValueError("they are too few")
    if is_circle:
        (x, y), (radius, _) = points[:2]
        angles = (math.tau * side / _ROUND_SIDES for side in range(_ROUND_SIDES))
        return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
    if len(points) > 2:
        return points
    (left, top), (right, bottom) = points
    if right < left or bottom < top:
        raise ValueError("they are not the upper left and the lower right corner")
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def size_of(outline: list[ExactPoint]) -> float:
    return abs(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in _sides(outline))) / 2


def inside(outline: list[ExactPoint], areas: list[Area], around: Box | None = None) -> list[Area]:
    """The lines and the empty regions whose middle is in it. One with no box goes by its region."""
    found = []
    for area in areas:
        box = area.box or around
        if area.lines or area.regions:
            found += inside(outline, area.children, box)
        elif box and _holds(outline, box.x + box.w / 2, box.y + box.h / 2):
            found.append(area)
    return found


def _holds(outline: list[ExactPoint], x: float, y: float) -> bool:
    crossed = sum(
        (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
        for (x1, y1), (x2, y2) in _sides(outline)
    )
    return crossed % 2 == 1


def _sides(outline: list[ExactPoint]) -> Iterator[tuple[ExactPoint, ExactPoint]]:
    return zip(outline, [*outline[1:], outline[0]], strict=True)
