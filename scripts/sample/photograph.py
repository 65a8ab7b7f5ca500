"""An albumen print on a card mount, with a scholar's pencil and a museum's stamp on the back."""

import math

import numpy as np

from . import astrolabe
from .lettering import Hand
from .masks import Stencil, as_mask, blur, clouds, grid, noise, ramp
from .materials import AGE, card, cover, tint, water_stain
from .sheet import Sheet
from .transcript import Transcript
from .zones import corners

SIZE = (1500, 2060)
PRINT = (160, 160, 160 + astrolabe.SIZE[0], 160 + astrolabe.SIZE[1])
# From the shadows to the highlights.
ALBUMEN = [
    (0.11, 0.07, 0.07),
    (0.32, 0.21, 0.16),
    (0.58, 0.44, 0.3),
    (0.8, 0.69, 0.51),
    (0.95, 0.9, 0.75),
]
PENCIL = Hand(72, "pencil", "pencil", italic=True, tracking=-0.005)


def _paste_print(sheet: Sheet) -> None:
    light = astrolabe.exposure(sheet.chance)
    x, y = grid(light)
    edge = np.minimum(np.minimum(x, x[:, ::-1]), np.minimum(y, y[::-1]))
    fading = np.exp(-edge / 55) * ramp(clouds(sheet.chance, light, 260), -3, 3) * 0.3
    dust = ramp(noise(sheet.chance, light, 3), 3.3, 3.9) * 0.4
    light = as_mask(light + (fading + dust) * (1 - light) + noise(sheet.chance, light, 1.6) * 0.008)
    tones = [np.interp(light, np.linspace(0, 1, 5), tone) for tone in zip(*ALBUMEN, strict=True)]
    left, top, right, bottom = PRINT
    cover(sheet.picture[top:bottom, left:right], ramp(edge, 0, 1.5), np.stack(tones, axis=-1))
    sheet.region("print", "GraphicZone:illustration", [], PRINT)


def _front(lines: Transcript) -> Sheet:
    sheet = Sheet("front", "front", SIZE, card)
    _paste_print(sheet)
    frame = Stencil(SIZE)
    for inset, width in ((100, 4), (112, 1.5)):
        box = corners((inset, inset, SIZE[0] - inset, SIZE[1] - inset))
        frame.line([*box, *box[:2]], width)
    sheet.press(frame.mask, (0, 0), "red")
    measure = (PRINT[0], PRINT[2])
    setting = ((1750, Hand(74, italic=True)), (1820, Hand(38, tracking=0.05)))
    caption = [
        sheet.write(line, hand, measure, y, "centre")
        for line, (y, hand) in zip(lines["caption"], setting, strict=True)
    ]
    sheet.region("caption", "MainZone", caption)
    studio = sheet.write(
        lines["studio"][0], Hand(42, ink="red", italic=True), measure, 1908, "right"
    )
    sheet.region("studio", "MainZone", [studio])
    return sheet


def _stamp(sheet: Sheet, lines: Transcript) -> None:
    (x, y), oval = (440, 1770), Stencil(SIZE)
    turn = [math.radians(degrees) for degrees in range(0, 366, 3)]
    for across, down, width in ((250, 150, 6), (236, 136, 2)):
        oval.line([(x + across * math.cos(a), y + down * math.sin(a)) for a in turn], width)
    for height in (-102, 104):
        oval.star((x, y + height), 15, 6)
    bounds = sheet.press(oval.mask, (0, 0), "violet")
    zones = [
        sheet.write(
            line, Hand(size, ink="violet", tracking=0.08), (x - 230, x + 230), y + down, "centre"
        )
        for line, size, down in zip(lines["stamp"], (48, 48, 36), (-32, 20, 70), strict=True)
    ]
    sheet.region("stamp", "StampZone", zones, bounds)


def _old_hinges(sheet: Sheet) -> None:
    """The glue that once held the mount in an album."""
    glue = Stencil(SIZE)
    for left, top in ((110, 70), (690, 64), (1270, 1860)):
        glue.polygon(corners((left, top, left + 125, top + 85)))
    patches = as_mask(blur(glue.mask, 16) - 0.5 + clouds(sheet.chance, sheet.blank, 30) * 0.1)
    water_stain(sheet.picture, patches)
    tint(
        sheet.picture, ramp(patches, 0, 0.1) * ramp(noise(sheet.chance, patches, 7), -1, 4) / 2, AGE
    )


def _back(lines: Transcript) -> Sheet:
    sheet = Sheet("back", "back", SIZE, card)
    _old_hinges(sheet)
    number = sheet.write(lines["number"][0], Hand(66, "quill", "red", True), (1090, 1400), 190)
    sheet.region("number", "NumberingZone", [number])
    zones, y = [], 230
    for line in lines["notes"]:
        y += 128 if line.opens else 88
        left = 820 if line.kind == "closer" else 165 + sheet.chance.normal(0, 9)
        slope = sheet.chance.normal(-0.014, 0.004)
        zones.append(sheet.write(line, PENCIL, (left, 1420), y, slope=slope))
    sheet.region("notes", "MainZone", zones)
    _stamp(sheet, lines)
    return sheet


def draw(lines: Transcript) -> list[Sheet]:
    return [_front(lines), _back(lines)]
