"""Masks say how much of each pixel is covered, from 0 to 1. A stencil is for drawing one."""

import math
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from .zones import Point

Mask = NDArray[np.float32]
Chance = np.random.Generator
FONTS = Path(__file__).parents[2] / "static" / "vendor" / "cardo"


@cache
def cardo(size: float, italic: bool = False) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONTS / f"cardo-{'italic' if italic else 'regular'}.woff2", size)


def as_mask(values: object) -> Mask:
    return np.asarray(values, dtype=np.float32)


def blur(mask: Mask, radius: float) -> Mask:
    return as_mask(cv2.GaussianBlur(as_mask(mask), (0, 0), radius))


def grow(mask: Mask, radius: int) -> Mask:
    disc = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (2 * radius + 1,) * 2)
    return as_mask(cv2.dilate(mask, disc))


def ramp(values: object, low: float, high: float) -> Mask:
    """0 at `low`, 1 at `high`, and level beyond them."""
    return as_mask(np.clip((as_mask(values) - low) / (high - low), 0, 1))


def noise(chance: Chance, like: Mask, grain: float, stretch: float = 1) -> Mask:
    """Smooth noise around 0, in blots about `grain` pixels high and `stretch` times as wide."""
    height, width = like.shape[:2]
    coarse = chance.standard_normal((int(height / grain) + 2, int(width / grain / stretch) + 2))
    return as_mask(cv2.resize(as_mask(coarse), (width, height), interpolation=cv2.INTER_CUBIC))


def clouds(chance: Chance, like: Mask, grain: float) -> Mask:
    return as_mask(sum(noise(chance, like, grain / 2**n) * 0.6**n for n in range(5)))


def grid(like: Mask) -> tuple[Mask, Mask]:
    """The x and the y of every pixel."""
    y, x = np.indices(like.shape[:2])
    return as_mask(x), as_mask(y)


def tremble(chance: Chance, mask: Mask, grain: float, amount: float) -> Mask:
    x, y = (axis + noise(chance, mask, grain) * amount for axis in grid(mask))
    return as_mask(cv2.remap(mask, as_mask(x), as_mask(y), cv2.INTER_LINEAR))


def polar(centre: Point, radius: float, degrees: float) -> Point:
    """Angles run clockwise from the top."""
    angle = math.radians(degrees)
    return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)


class Stencil:
    """Shapes are drawn large and reduced, for smooth edges. A `tone` of 0 erases."""

    SCALE = 2

    def __init__(self, size: tuple[int, int]) -> None:
        self._image = Image.new("L", (size[0] * self.SCALE, size[1] * self.SCALE))
        self._draw = ImageDraw.Draw(self._image)

    @property
    def mask(self) -> Mask:
        return as_mask(as_mask(self._image.reduce(self.SCALE)) / 255)

    def _scaled(self, points: Sequence[Point]) -> list[Point]:
        return [(x * self.SCALE, y * self.SCALE) for x, y in points]

    def line(self, points: Sequence[Point], width: float, tone: int = 255) -> None:
        self._draw.line(self._scaled(points), tone, round(width * self.SCALE), joint="curve")

    def polygon(self, points: Sequence[Point], tone: int = 255) -> None:
        self._draw.polygon(self._scaled(points), tone)

    def disc(self, centre: Point, radius: float, tone: int = 255) -> None:
        self._draw.circle(self._scaled([centre])[0], radius * self.SCALE, tone)

    def ring(self, centre: Point, radius: float, width: float, tone: int = 255) -> None:
        outer, stroke = (radius + width / 2) * self.SCALE, round(width * self.SCALE)
        self._draw.circle(self._scaled([centre])[0], outer, outline=tone, width=stroke)

    def star(self, centre: Point, radius: float, rays: int) -> None:
        radii = (radius, radius * 0.4) * rays
        self.polygon([polar(centre, r, n * 180 / rays) for n, r in enumerate(radii)])

    def letters(self, text: str, centre: Point, size: float, degrees: float = 0) -> None:
        """Centred on their ink, and turned clockwise."""
        font = cardo(size * self.SCALE)
        _, _, right, bottom = font.getbbox(text)
        cut = Image.new("L", (int(right + size), int(bottom + size)))
        ImageDraw.Draw(cut).text((size / 2, size / 2), text, 255, font)
        cut = cut.crop(cut.getbbox()).rotate(-degrees, Image.Resampling.BICUBIC, expand=True)
        [(x, y)] = self._scaled([centre])
        self._image.paste(255, (round(x - cut.width / 2), round(y - cut.height / 2)), cut)
