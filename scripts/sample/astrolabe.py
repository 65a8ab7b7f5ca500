"""An astrolabe for the latitude of Syracuse, built up in brass plates and lit from the left."""

import math

import numpy as np

from .masks import Chance, Mask, Stencil, as_mask, blur, clouds, grid, noise, polar, ramp
from .zones import Point

SIZE = (1180, 1480)
CENTRE = (590.0, 865.0)
RIM, CAPRICORN = 490, 418
LATITUDE, OBLIQUITY = 37.08, 23.5
TURN = 28  # Of the rete on its pin.
SIGNS = "CAPRICORN SAGITTAR SCORPIO LIBRA VIRGO LEO CANCER GEMINI TAVRVS ARIES PISCES AQVARIVS"
# Right ascension and declination in degrees, roughly as they were in 1400.
STARS = [
    (60, 15), (68, 45), (71, -9), (95, -16), (107, 6), (134, -6), (144, 15), (177, -14),
    (207, 22), (227, 29), (257, 13), (274, 38), (290, 7), (338, 25), (11, -13), (33, -1),
]  # fmt: skip


def _projected(declination: float) -> float:
    """The distance from the pin, in the stereographic projection."""
    equator = CAPRICORN / math.tan(math.radians(45 + OBLIQUITY / 2))
    return equator * math.tan(math.radians(45 - declination / 2))


def _circle(far: float, near: float, heading: float = 0) -> tuple[Point, float]:
    """The circle that crosses a diameter at two signed distances from the pin."""
    return polar(CENTRE, (far + near) / 2, heading), abs(far - near) / 2


ECLIPTIC = _circle(CAPRICORN, -_projected(OBLIQUITY), TURN)


def _plate() -> tuple[Stencil, Stencil]:
    """Each part is its shape, and the lines engraved on it."""
    shape, lines = Stencil(SIZE), Stencil(SIZE)
    shape.disc(CENTRE, RIM - 4)
    zenith, nadir = _projected(LATITUDE), -_projected(-LATITUDE)
    (x, y), half = _circle(zenith, nadir)
    for azimuth in map(math.radians, range(-75, 90, 15)):
        lines.ring((x + half * math.tan(azimuth), y), half / math.cos(azimuth), 1.5)
    horizon, radius = _circle(_projected(LATITUDE - 90), -_projected(90 - LATITUDE))
    lines.ring(horizon, radius + 300, 600, tone=0)
    for height in range(0, 90, 5):
        far, near = _projected(LATITUDE - 90 + height), _projected(LATITUDE + 90 - height)
        lines.ring(*_circle(far, near), 1.5)
    for declination in (0, OBLIQUITY):
        lines.ring(CENTRE, _projected(declination), 1.5)
    for heading in (0, 90):
        lines.line([polar(CENTRE, reach, heading) for reach in (RIM, -RIM)], 1.5)
    return shape, lines


def _limb() -> tuple[Stencil, Stencil]:
    shape, lines = Stencil(SIZE), Stencil(SIZE)
    x, top = CENTRE[0], CENTRE[1] - RIM
    throne = [(0, -62, 56), (84, -26, 38), (146, 2, 27), (190, 26, 17)]
    for across, down, radius in throne:
        for side in (-1, 1):
            centre = (x + side * across, top + down)
            shape.disc(centre, radius + 8)
            lines.ring(centre, radius - 1, 2)
            for degrees in range(0, 360, 90):
                shape.disc(polar(centre, radius * 0.4, degrees), radius * 0.27, tone=0)
    shape.ring(CENTRE, (RIM + CAPRICORN + 4) / 2, RIM - CAPRICORN - 4)
    for radius in (RIM - 5, RIM - 19, RIM - 29, CAPRICORN + 9):
        lines.ring(CENTRE, radius, 1.5)
    for degrees in range(360):
        depth = 66 if degrees % 15 == 0 else 29 if degrees % 5 == 0 else 19
        lines.line([polar(CENTRE, RIM - inset, degrees) for inset in (5, depth)], 1.5)
    for hour, letter in enumerate("ABCDEFGHIKLMNOPQRSTVXYZ✝"):
        heading = hour * 15 + 7.5
        lines.letters(letter, polar(CENTRE, RIM - 46, heading), 34, heading)
    return shape, lines


def _pointer(shape: Stencil, lines: Stencil, ascension: float, declination: float) -> None:
    """A flame of brass from the nearest band to the place of a star."""
    tip = polar(CENTRE, _projected(declination), TURN + 270 - ascension)
    bands = [(CENTRE, CAPRICORN - 14), (ECLIPTIC[0], ECLIPTIC[1] - 28), (CENTRE, 50)]
    feet = [polar(centre, radius, a) for centre, radius in bands for a in range(0, 360, 4)]
    foot = min(feet, key=lambda p: abs(math.dist(p, tip) - 95) + math.dist(p, CENTRE) / 50)
    heading = math.degrees(math.atan2(tip[0] - foot[0], foot[1] - tip[1]))
    for part in np.linspace(0, 1, 70):
        on_axis = polar(foot, math.dist(foot, tip) * part, heading)
        sway = math.sin(part * 2 * math.pi) * 8
        shape.disc(polar(on_axis, sway, heading + 90), 1 + 13 * (1 - part) ** 1.2)
    boss = polar(foot, 30, heading)
    shape.disc(boss, 16)
    lines.ring(boss, 8, 2)


def _rete() -> tuple[Stencil, Stencil]:
    shape, lines = Stencil(SIZE), Stencil(SIZE)
    for star in STARS:
        _pointer(shape, lines, *star)
    shape.ring(CENTRE, CAPRICORN - 14, 24)
    shape.line([polar(CENTRE, side * (CAPRICORN - 8), TURN + 90) for side in (-1, 1)], 22)
    shape.line([polar(CENTRE, reach, TURN) for reach in (130, -240)], 20)
    shape.disc(CENTRE, 58)
    for reach, size in ((232, 54), (-308, 42)):
        middle = polar(CENTRE, reach, TURN)
        lobes = [polar(middle, size * 0.95, TURN + 90 * n) for n in range(4)]
        for extent, tone in ((size + 4, 255), (size - 9, 0)):
            for lobe in lobes:
                shape.disc(lobe, extent, tone)
        shape.disc(middle, size / 2, tone=0)
    centre, radius = ECLIPTIC
    shape.ring(centre, radius - 28, 58)
    lines.ring(centre, radius - 28, 58, tone=0)
    for inset in (4, 16, 52):
        lines.ring(centre, radius - inset, 1.5)
    for degrees in range(0, 360, 3):
        depth = 16 if degrees % 30 else 52
        lines.line([polar(centre, radius - inset, TURN + degrees) for inset in (4, depth)], 1.5)
    for number, sign in enumerate(SIGNS.split()):
        for place, letter in enumerate(sign):
            heading = TURN + number * 30 - 15 + (place - (len(sign) - 1) / 2) * 3.1
            lines.letters(letter, polar(centre, radius - 34, heading), 22, heading)
    return shape, lines


def _fittings() -> tuple[Stencil, Stencil]:
    """The rule, and the ring from which the whole hangs."""
    shape, lines = Stencil(SIZE), Stencil(SIZE)
    for heading in (-18, 162):
        tip, shoulder = (polar(CENTRE, reach, heading) for reach in (RIM - 12, RIM - 70))
        shape.polygon([CENTRE, tip, *(polar(p, 27, heading + 90) for p in (shoulder, CENTRE))])
        for reach in range(70, RIM - 70, 16):
            mark = polar(CENTRE, reach, heading)
            lines.line([mark, polar(mark, 11, heading + 90)], 1.5)
    shape.disc(CENTRE, 40)
    lines.ring(CENTRE, 31, 2)
    lines.star(CENTRE, 24, 8)
    x, top = CENTRE[0], CENTRE[1] - RIM
    shape.ring((x, top - 198), 68, 17)
    shape.line([(x, top - 146), (x, top - 98)], 26)
    shape.disc((x, top - 100), 17)
    shape.line([(x, 0), (x, top - 258)], 7)
    return shape, lines


def exposure(chance: Chance) -> Mask:
    """The light that reaches the plate, from 0 to 1."""
    blank = np.zeros(SIZE[::-1], np.float32)
    x, y = grid(blank)
    drape = noise(chance, blank, 1500, stretch=0.07) * 0.035 + noise(chance, blank, 2) * 0.012
    light = as_mask(0.3 - x / 11000 - y / 22000 + drape)
    parts = ((_plate, 0.47, 26), (_limb, 0.72, 7), (_rete, 0.8, 7), (_fittings, 0.7, 9))
    for part, brightness, height in parts:
        shape, lines = (stencil.mask for stencil in part())
        light *= 1 - 0.66 * blur(np.roll(shape, (height, height), (0, 1)), height * 0.6)
        down, across = np.gradient(blur(shape, 2) - blur(lines, 0.9) * 0.2)
        sheen = np.cos((x + y * 0.7) / 230 - 3 + height * 0.06) * 0.09 - (x + y - 1400) / 9000
        patina = clouds(chance, blank, 90) * 0.03 + noise(chance, blank, 2, stretch=9) * 0.012
        brass = (brightness + sheen + patina) * (1 - lines * 0.72) + (down + across) * 1.3
        light += shape * (brass - light)
    return ramp(blur(light, 0.8), 0, 1)
