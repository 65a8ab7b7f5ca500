"""A leaf in two columns, as a scribe and an illuminator of Padua might have left it."""

import numpy as np

from .lettering import Hand
from .masks import Stencil, as_mask, blur, clouds, grid, grow, polar, ramp
from .materials import cover, parchment, tint, water_stain
from .ornaments import BLUE, GREEN, OUTLINE, gild, paint_white_vine, vine
from .sheet import Alignment, Sheet
from .transcript import Line, Transcript
from .zones import Point, corners

SIZE = (2000, 2640)
COLUMNS = {"col-a": (320, 930), "col-b": (1010, 1620)}
TOP, LEADING, LINES = 385, 72, 23
SCRIBE = Hand(50, "quill", "gall", tracking=-0.008)
GLOSSATOR = Hand(36, "quill", "gloss", italic=True)
INITIAL = (294, TOP + LEADING + 34, 596, TOP + 7 * LEADING + 4)
ROUNDEL = (970, 2270)
# The Plough, from the middle of the roundel.
STARS = [(-78, -14), (-48, -30), (-24, -18), (6, -4), (14, 30), (62, 34), (72, -8)]


def _rule(sheet: Sheet) -> None:
    ruling, pricks = Stencil(SIZE), Stencil(SIZE)
    for y in range(TOP + 3, TOP + LINES * LEADING, LEADING):
        pricks.disc((SIZE[0] - 80 + sheet.chance.normal(0, 1.5), y), 2)
        for left, right in COLUMNS.values():
            ruling.line([(left - 8, y), (right + 8, y)], 1.5)
    for left, right in COLUMNS.values():
        for x in (left - 8, right + 8):
            ruling.line([(x, 60), (x, SIZE[1] - 60)], 1.5)
    wear = ramp(clouds(sheet.chance, sheet.blank, 200), -3, 2)
    tint(sheet.picture, ruling.mask * wear * 0.33 + pricks.mask * 0.8, (0.45, 0.36, 0.28))


def _column(sheet: Sheet, name: str, lines: list[Line], number: int) -> None:
    zones = []
    for row, line in enumerate(lines):
        (left, right), y = COLUMNS[name], TOP + row * LEADING
        if left < INITIAL[2] and INITIAL[1] < y < INITIAL[3]:
            left = INITIAL[2] + 22
        align: Alignment = "left" if line.closes else "justify"
        slope = sheet.chance.normal(0, 0.002)
        zones.append(sheet.write(line, SCRIBE, (left, right + 8), y, align, slope))
    sheet.region(name, f"MainZone:column#{number}", zones)


def _gloss(sheet: Sheet, name: str, lines: list[Line], at: Point) -> None:
    x, y = at
    zones = [
        sheet.write(line, GLOSSATOR, (x, x + 270), y + row * 44, slope=-0.012)
        for row, line in enumerate(lines)
    ]
    sheet.region(name, "MarginTextZone:commentary", zones)


def _bezants(sheet: Sheet, gold: Stencil, centres: list[Point]) -> None:
    """Gold dots with rays of ink."""
    rays = Stencil(SIZE)
    for centre in centres:
        gold.disc(centre, 8)
        for degrees in range(15, 375, 45):
            rays.line([centre, polar(centre, sheet.chance.uniform(17, 26), degrees)], 1.2)
    tint(sheet.picture, rays.mask * 0.8, OUTLINE)


def _illuminate(sheet: Sheet, initial: Line) -> None:
    stems, field, gold, letter = (Stencil(SIZE) for _ in range(4))
    left, top, right, bottom = INITIAL
    field.polygon(corners(INITIAL))
    for x in (left + 56, left + 153, left + 250):
        vine(stems, (x, top + 6), (x, bottom - 6), 43)
    vine(stems, (215, 1330), (215, 185), 45)
    vine(stems, (262, 215), (930, 215), 38)
    x, y = ROUNDEL
    for side in (-1, 1):
        vine(stems, (x + side * 140, y), (x + side * 610, y), 52)
    paint_white_vine(sheet.picture, stems.mask, field.mask, sheet.chance)
    _roundel(sheet, gold)
    ends = [((215, 1335), 180), ((935, 215), 90), ((x - 615, y), 270), ((x + 615, y), 90)]
    fan = ((62, -32), (92, 0), (62, 32))
    _bezants(sheet, gold, [polar(end, far, way + turn) for end, way in ends for far, turn in fan])
    letter.letters(initial.text, ((left + right) / 2, (top + bottom) / 2), 490)
    gild(sheet.picture, np.maximum(gold.mask, grow(letter.mask, 7)), sheet.chance)
    sheet.initial(initial, INITIAL)
    sheet.region("left-border", "GraphicZone:ornamentation", [], (145, 150, 285, 1450))
    sheet.region("top-border", "GraphicZone:ornamentation", [], (285, 150, 1055, 280))
    sheet.region("roundel", "GraphicZone:illustration", [], (x - 730, y - 155, x + 730, y + 155))


def _roundel(sheet: Sheet, gold: Stencil) -> None:
    """The night sky in a laurel wreath, where an owner's arms would go."""
    sky, wreath, veins = Stencil(SIZE), Stencil(SIZE), Stencil(SIZE)
    sky.disc(ROUNDEL, 120)
    wreath.ring(ROUNDEL, 130, 32)
    for degrees in range(0, 360, 9):
        tips = [polar(ROUNDEL, r, degrees + a) for r, a in ((117, 0), (130, 8), (143, 0))]
        veins.line(tips, 2.5)
    brushwork = 1 + clouds(sheet.chance, sheet.blank, 30)[..., None] * 0.05
    cover(sheet.picture, sky.mask, as_mask(BLUE) * brushwork)
    cover(sheet.picture, wreath.mask, as_mask(GREEN) * brushwork)
    tint(sheet.picture, veins.mask * 0.7, OUTLINE)
    for radius in (112, 149):
        gold.ring(ROUNDEL, radius, 6)
    for x, y in STARS:
        gold.star((ROUNDEL[0] + x, ROUNDEL[1] + y), 14, 6)


def _spill(sheet: Sheet) -> None:
    """The drop of water that took the words now marked `gap` and `supplied`."""
    centre, (across, down) = (1505, TOP + 20 * LEADING - 12), (150, 50)
    x, y = grid(sheet.blank)
    distance = np.hypot((x - centre[0]) / across, (y - centre[1]) / down)
    wetness = as_mask(1 - distance + clouds(sheet.chance, sheet.blank, 70) * 0.1)
    water_stain(sheet.picture, as_mask(wetness * 0.5))
    ghost = blur(np.roll(sheet.inks["gall"], 5 * LEADING, axis=0), 6)
    tint(sheet.picture, ghost * ramp(wetness, 0.1, 0.5) * 0.6, OUTLINE)
    bounds = (centre[0] - across, centre[1] - down, centre[0] + across, centre[1] + down)
    sheet.region("stain", "DamageZone:soaked", [], bounds)


def draw(lines: Transcript) -> list[Sheet]:
    sheet = Sheet("f17r", "17r", SIZE, parchment, "left")
    _rule(sheet)
    folio = sheet.write(lines["folio"][0], Hand(58, "pencil", "pencil", True), (1760, 1880), 190)
    sheet.region("folio", "NumberingZone:folio", [folio])
    for number, name in enumerate(COLUMNS, 1):
        _column(sheet, name, lines[name], number)
    _gloss(sheet, "gloss-a", lines["gloss-a"], (112, TOP + 16 * LEADING - 30))
    _gloss(sheet, "gloss-b", lines["gloss-b"], (1648, TOP + 11 * LEADING))
    # The verso is not in the edition, so the recto's own lines, shifted, stand in for it.
    sheet.show_through(np.roll(sheet.inks["gall"], (6, 60), axis=(0, 1)))
    _illuminate(sheet, lines["initial"][0])
    _spill(sheet)
    return [sheet]
