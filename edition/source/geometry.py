"""Points and boxes on a page."""

import math
import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, NamedTuple, Self

from msgspec import DecodeError, Meta, json

Point = tuple[int, int]
ExactPoint = tuple[float, float]
Size = tuple[int, int]

# Far beyond any scan, and small enough for every integer column and image library.
MAX_COORDINATE = 1e9

_LENGTH = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(?:px)?\s*", re.ASCII)
_WHOLE_NUMBERS = json.Decoder(list[Annotated[int, Meta(ge=0, lt=int(MAX_COORDINATE))]])
_BETWEEN_NUMBERS = re.compile(r"[\s,;()]+")


@lru_cache(maxsize=16_384, typed=True)
def _shared(number: int) -> int:
    """The same object for the same number, since four of their own would be most of a box."""
    return number


class Box(NamedTuple):
    """An upright rectangle, in the order of IIIF's `xywh`."""

    x: int
    y: int
    w: int
    h: int

    @classmethod
    def around(cls, points: Iterable[Point]) -> Self:
        return cls.spanning(*zip(*points, strict=True))

    @classmethod
    def spanning(cls, xs: Sequence[int], ys: Sequence[int]) -> Self:
        left, top = min(xs), min(ys)
        return cls._make(map(_shared, (left, top, max(xs) - left, max(ys) - top)))

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> Self:
        return cls.around(corner for box in boxes for corner in box.corners)

    @property
    def corners(self) -> list[Point]:
        right, bottom = self.x + self.w, self.y + self.h
        return [(self.x, self.y), (right, self.y), (right, bottom), (self.x, bottom)]

    def __str__(self) -> str:
        return f"{self.x},{self.y},{self.w},{self.h}"


class Orientation(IntEnum):
    """What is done to an image as it is stored, to show it. The numbers are those of EXIF."""

    UPRIGHT = 1
    MIRRORED = 2
    TURNED_UPSIDE_DOWN = 3
    MIRRORED_AND_TURNED_UPSIDE_DOWN = 4
    MIRRORED_AND_TURNED_LEFT = 5
    TURNED_RIGHT = 6
    MIRRORED_AND_TURNED_RIGHT = 7
    TURNED_LEFT = 8

    @property
    def is_sideways(self) -> bool:
        return self >= 5

    @property
    def wording(self) -> str:
        return f"{self.name.lower().replace('_', ' ')} by its orientation tag"

    @property
    def undone(self) -> "Orientation":
        """Only a plain quarter turn is not its own inverse."""
        return Orientation({6: 8, 8: 6}.get(self, self))

    def shown(self, x: float, y: float) -> ExactPoint:
        """Where a stored point comes to lie. Both are in shares of the image's sides."""
        if self.is_sideways:
            x, y = y, x
        return 1 - x if self in (2, 3, 6, 7) else x, 1 - y if self in (3, 4, 7, 8) else y


def clipped(
    points: Sequence[ExactPoint], left: float, right: float, is_closed: bool = True
) -> list[ExactPoint]:
    """The part of an outline between two x. What it loses is replaced by a straight edge."""
    inside = []
    for (x, y), (next_x, next_y) in pairwise(
        [*points, *(points[:1] if is_closed else points[-1:])]
    ):
        if left <= x <= right:
            inside.append((x, y))
        for edge in (left, right) if x < next_x else (right, left):
            if min(x, next_x) < edge < max(x, next_x):
                inside.append((edge, y + (next_y - y) * (edge - x) / (next_x - x)))
    return inside


def rounded(points: Iterable[ExactPoint]) -> tuple[Point, ...]:
    return tuple((round(x), round(y)) for x, y in points)


def parse_length(text: str) -> float:
    """Read one coordinate or size, with or without `px`. Raises ValueError on anything else."""
    match = _LENGTH.fullmatch(text)
    if not match:
        raise ValueError(f"{text!r} is not a number of pixels")
    length = float(match[1])
    if not math.isfinite(length) or abs(length) > MAX_COORDINATE:
        raise ValueError(f"{text!r} is too large for a coordinate")
    return length


def whole_numbers(text: str) -> list[int] | None:
    """Of `x,y x,y` as programs write it, which JSON's parser reads several times faster."""
    try:
        numbers = _WHOLE_NUMBERS.decode(f"[{text.replace(' ', ',')}]")
    except DecodeError:
        return None
    return None if len(numbers) % 2 else numbers


def parse_points(text: str) -> list[ExactPoint]:
    """Read `x,y x,y` or `x y x y`. Raises ValueError on anything else."""
    if whole := whole_numbers(text):
        numbers = list(map(float, whole))
    else:
        numbers = [parse_length(part) for part in _BETWEEN_NUMBERS.split(text) if part]
    if len(numbers) % 2:
        raise ValueError(f"{len(numbers)} numbers do not make pairs of x and y")
    return list(zip(numbers[::2], numbers[1::2], strict=True))
