"""Vine scrolls, cut in wood for the printer and painted for the scribe, and a compass rose."""

import math

import cv2
import numpy as np

from .masks import Chance, Mask, Stencil, as_mask, blur, grow, noise, polar, ramp, tremble
from .materials import Picture, cover, tint
from .zones import Point, corners

BLUE, GREEN, ROSE = (0.17, 0.28, 0.52), (0.29, 0.46, 0.35), (0.68, 0.30, 0.31)
OUTLINE = (0.3, 0.2, 0.13)


def _stem(stencil: Stencil, points: list[Point], width: float) -> None:
    """A stem has an edge, so that it passes over those drawn before it."""
    stencil.line(points[3:], width + 3, tone=0)
    stencil.line(points, width)


def _leaf(stencil: Stencil, foot: Point, length: float, degrees: float) -> None:
    def outline(size: float) -> list[Point]:
        return [
            polar(foot, size * (1 - abs(a) / 52) ** 0.6, degrees + a) for a in range(-52, 53, 4)
        ]

    stencil.polygon(outline(length))
    stencil.line([polar(foot, length * part, degrees) for part in (0.3, 0.72)], 1, tone=0)


def scroll(stencil: Stencil, centre: Point, radius: float, start: float, turn: int) -> None:
    """A stem that winds in to a flower, clockwise if `turn` is 1 and the other way if -1."""
    width = max(radius * 0.15, 3)
    angles = [start + turn * step * 6 for step in range(84)]
    points = [polar(centre, radius * (1 - n / 135), angle) for n, angle in enumerate(angles)]
    for step in (9, 24, 39, 52):
        _leaf(stencil, points[step], radius * 0.52, angles[step] + turn * 42)
    _stem(stencil, points, width)
    stencil.disc(centre, radius * 0.36, tone=0)
    for petal in range(5):
        stencil.disc(polar(centre, radius * 0.23, start + petal * 72), radius * 0.135)
    stencil.ring(centre, radius * 0.1, 1.2, tone=0)


def vine(stencil: Stencil, start: Point, end: Point, radius: float) -> None:
    """Scrolls that wind to either side in turn, along a waving stem."""
    length = math.dist(start, end)
    count = round(length / radius / 2.1)
    heading = math.degrees(math.atan2(end[0] - start[0], start[1] - end[1]))
    for n in range(count):
        side = 1 if n % 2 else -1
        centre = polar(start, length * (n + 0.5) / count, heading)
        scroll(stencil, centre, radius, heading + 180, side)
    wave = [
        polar(
            polar(start, length * step / 20 / count, heading),
            math.sin(step / 20 * math.pi) * radius * 1.08,
            heading - 90,
        )
        for step in range(20 * count + 1)
    ]
    _stem(stencil, wave, max(radius * 0.15, 3))


def _framed(cut: Mask) -> Mask:
    """White lines on a black block, inside a rule."""
    block = np.pad(1 - cut, 3, constant_values=1)
    return as_mask(np.pad(np.pad(block, 5), 3, constant_values=1))


def woodcut_initial(letter: str, side: int) -> Mask:
    inner = side - 22
    ground, capital = Stencil((inner, inner)), Stencil((inner, inner))
    for n, (x, y) in enumerate(corners((0.25, 0.25, 0.75, 0.75))):
        scroll(ground, (x * inner, y * inner), inner * 0.21, 135 + 90 * n, 1 if n % 2 else -1)
    capital.letters(letter, (inner / 2, inner / 2), inner * 1.02)
    bold = grow(capital.mask, 2)
    return _framed(np.maximum(ground.mask * (1 - grow(bold, 6)), bold))


def headpiece(width: int, height: int) -> Mask:
    half, inner = (width - 22) // 2, height - 22
    left = Stencil((half, inner))
    vine(left, (half - inner * 0.5, inner / 2), (8, inner / 2), inner * 0.36)
    left.ring((half, inner / 2), inner * 0.43, 3)
    left.star((half, inner / 2), inner * 0.36, 8)
    return _framed(np.hstack([left.mask, left.mask[:, ::-1]]))


def flowers(width: int, size: int) -> Mask:
    """A row of printer's flowers, in pairs that face each other."""
    flower = Stencil((size, size))
    flower.letters("❧", (size / 2, size / 2), size * 1.25)
    return as_mask(np.tile(np.hstack([flower.mask, flower.mask[:, ::-1]]), width // size // 2))


def compass_rose(side: int) -> Mask:
    rose, centre, radius = Stencil((side, side)), (side / 2, side / 2), side / 2 - 4
    for part, width in ((1, 4), (0.95, 1.5), (0.86, 1.5), (0.56, 1.5)):
        rose.ring(centre, radius * part, width)
    for degrees in range(0, 360, 5):
        rose.line([polar(centre, radius * part, degrees) for part in (0.86, 0.95)], 2)
        rose.line([polar(centre, radius * part, degrees) for part in (0.2, 0.56)], 1)
    for first, step, reach in ((22.5, 45, 0.68), (45, 90, 0.82), (0, 90, 0.99)):
        for heading in (first + n * step for n in range(360 // step)):
            tip = polar(centre, radius * reach, heading)
            dark, light = (polar(centre, radius * reach * 0.21, heading + a) for a in (45, -45))
            rose.polygon([centre, dark, tip])
            rose.polygon([centre, light, tip], tone=0)
            rose.line([centre, light, tip, centre], 2)
    rose.disc(centre, radius * 0.07, tone=0)
    rose.ring(centre, radius * 0.07, 2)
    return rose.mask


def paint_white_vine(picture: Picture, stems: Mask, field: Mask, chance: Chance) -> None:
    """The vine is bare parchment. Blue surrounds it, and its loops are green or rose."""
    stems = tremble(chance, stems, 22, 0.9)
    ground = np.maximum(ramp(blur(grow(stems, 9), 5), 0.35, 0.5), field)
    gaps = (grow(stems, 2) < 0.4).astype(np.uint8)
    count, loops, sizes, _ = cv2.connectedComponentsWithStats(gaps, connectivity=4)
    colours = as_mask([GREEN, ROSE, ROSE, GREEN, BLUE])[chance.integers(5, size=count)]
    colours[sizes[:, cv2.CC_STAT_AREA] > 4000] = BLUE
    colours[0] = OUTLINE
    brushwork = 1 + noise(chance, stems, 7) * 0.07 + noise(chance, stems, 2) * 0.05
    cover(picture, ground * (1 - stems) * 0.93, colours[loops] * brushwork[..., None])
    tint(picture, stems * ramp(blur(1 - stems, 2), 0, 1) * 0.7, (0.75, 0.62, 0.42))
    room = as_mask(cv2.distanceTransform(gaps * (ground > 0.9), cv2.DIST_L2, 3))
    room += chance.random(room.shape, np.float32) / 10  # Breaks ties between neighbours.
    dots = Stencil((stems.shape[1], stems.shape[0]))
    for y, x in np.argwhere((room > 6) & (room == grow(room, 12))):
        for degrees in (0, 120, 240):
            dots.disc(polar((x, y), 3, degrees), 1.2)
    cover(picture, dots.mask * 0.9, (0.95, 0.92, 0.84))


def gild(picture: Picture, leaf: Mask, chance: Chance) -> None:
    """Burnished gold on a raised ground, outlined in ink and rubbed here and there."""
    down, across = np.gradient(blur(leaf, 2.5))
    shine = noise(chance, leaf, 70) * 0.14 + noise(chance, leaf, 3) * 0.05 + (down + across) * 1.8
    gold = as_mask((0.82, 0.64, 0.25)) + shine[..., None] * as_mask((0.55, 0.62, 0.6))
    cover(picture, grow(leaf, 2) * 0.85, OUTLINE)
    cover(picture, leaf, gold)
    rubbed = ramp(noise(chance, leaf, 3) + noise(chance, leaf, 30), 2.3, 3)
    cover(picture, leaf * rubbed * 0.7, (0.62, 0.33, 0.2))
