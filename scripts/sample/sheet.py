"""One side of a leaf: its inks, the zones of what is written on it, and its photograph."""

import zlib
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Literal

import cv2
import numpy as np
from PIL import Image

from .lettering import Hand
from .masks import Chance, Mask, as_mask, blur, clouds, grid, noise, ramp
from .materials import AGE, INKS, Picture, cover, tint
from .transcript import Line, Run
from .zones import Bounds, Point, Surface, Zone, around, corners

Alignment = Literal["left", "centre", "right", "justify"]
_BORDER = 34  # Of the table that shows around the sheet.


class Sheet:
    def __init__(
        self,
        id: str,
        n: str,
        size: tuple[int, int],
        material: Callable[[Mask, Chance], Picture],
        spine: Literal["left", "right"] | None = None,
    ) -> None:
        self.id, self.n, self.size, self.spine = id, n, size, spine
        self.chance = np.random.default_rng(zlib.crc32(id.encode()))
        self.blank = np.zeros(size[::-1], np.float32)
        self.picture = material(self.blank, self.chance)
        self.inks: dict[str, Mask] = defaultdict(self.blank.copy)
        self.zones: list[Zone] = []

    def press(self, mask: Mask, at: Point, ink: str = "black") -> Bounds:
        """Ink a mask with its top left corner at a point, and say where the ink fell."""
        x, y = map(round, at)
        area = self.inks[ink][y : y + mask.shape[0], x : x + mask.shape[1]]
        np.maximum(area, mask[: area.shape[0], : area.shape[1]], out=area)
        left, top, width, height = cv2.boundingRect((mask > 0.2).astype(np.uint8))
        return x + left, y + top, x + left + width, y + top + height

    def region(self, id: str, label: str, lines: list[Zone], bounds: Bounds | None = None) -> None:
        bounds = bounds or around((point for line in lines for point in line.polygon), 6)
        self.zones.append(Zone(id, label, corners(bounds), children=lines))

    def initial(self, line: Line, bounds: Bounds) -> None:
        """Record a drop capital, which is a region with one line."""
        box = corners(bounds)
        words = [Zone(run.word, "word", box) for run in line.runs if run.word]
        zone = Zone(line.id, "DropCapitalLine", box, [box[3], box[2]], line.text, words)
        self.region(line.id.rpartition("-")[0], "DropCapitalZone", [zone], bounds)

    def write(
        self,
        line: Line,
        hand: Hand,
        measure: tuple[float, float],
        y: float,
        align: Alignment = "left",
        slope: float = 0,
    ) -> Zone:
        """Set a line on the baseline `y`, between the two edges of its measure."""
        x, space = _spacing(line, hand, measure, align)
        placed: list[tuple[Run, Bounds]] = []
        for run in line.runs:
            x += space * run.spaced
            style, base = _hand_for(run, hand), y + slope * (x - measure[0])
            if "above" in run.rend:
                at = (placed[-1][1][0], base - hand.size * 0.8)
            else:
                at, x = (x, base), x + style.width(run.text)
            if "supplied" not in run.rend:
                placed.append((run, self._write_run(run, style, at)))
        polygon = _outline([box for _, box in placed], hand)
        left, _, right, _ = around(polygon)
        baseline = [(x, y + slope * (x - measure[0])) for x in (left, right)]
        label = "HeadingLine" if line.kind in ("head", "speaker") else "DefaultLine"
        return Zone(line.id, label, polygon, baseline, line.text, _words(placed))

    def _write_run(self, run: Run, hand: Hand, at: Point) -> Bounds:
        mask, em = hand.write(run.text, self.chance), hand.size
        for rend, height, ink in (("strikethrough", 1.28, "red"), ("underline", 1.68, hand.ink)):
            if rend in run.rend:
                stroke, row = np.zeros_like(mask), round(height * em)
                cv2.line(stroke, (em - 3, row + 2), (mask.shape[1] - em + 3, row - 1), (1,), 2)
                self.press(blur(stroke, 0.7), (at[0] - em, at[1] - 1.5 * em), ink)
        if "unclear" in run.rend:
            mask = blur(mask, 1.8) * ramp(noise(self.chance, mask, 14), -3, 3)
        y = at[1] - 1.5 * em + self.chance.normal(0, 0.45)
        return self.press(mask, (at[0] - em, y), hand.ink)

    def show_through(self, other_side: Mask) -> None:
        unevenness = ramp(clouds(self.chance, self.blank, 300), -4, 2)
        tint(self.picture, blur(other_side[:, ::-1], 2.2) * unevenness * 0.125, (0.42, 0.33, 0.22))

    def save(self, folder: Path, image: str) -> Surface:
        for ink, mask in self.inks.items():
            INKS[ink].lay(self.picture, mask, self.chance)
        self._lay_on_table()
        width, height = self.size
        turn = cv2.getRotationMatrix2D((width / 2, height / 2), self.chance.uniform(-0.4, 0.4), 1)
        turned = cv2.warpAffine(
            self.picture, turn, self.size, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
        )
        pixels = (ramp(turned, 0, 1) * 255).astype(np.uint8)
        Image.fromarray(pixels).save(folder / image, quality=76, optimize=True, progressive=True)

        def project(point: Point) -> Point:
            x, y = turn @ (*point, 1)
            return float(x), float(y)

        return Surface(self.id, self.n, self.size, image, self.zones, project)

    def _lay_on_table(self) -> None:
        """Brown the edges, trim them, and show the leaves below and the shadow of the binding."""
        (x, y), (width, height) = grid(self.blank), self.size
        x = as_mask(width - x) if self.spine == "right" else x
        across = width - x - 14 if self.spine else np.minimum(x, width - x)
        radius = 10 if self.spine else 36
        corner = [np.maximum(_BORDER + radius - d, 0) for d in (across, np.minimum(y, height - y))]
        depth = np.minimum(across, np.minimum(y, height - y)) - _BORDER
        depth = np.where(depth < radius, radius - np.hypot(corner[0], corner[1]), depth)
        handling = np.exp(-np.abs(depth) / 70) * 0.3 + np.exp(-np.abs(depth) / 7) * 0.3
        tint(self.picture, handling * ramp(clouds(self.chance, self.blank, 200), -4, 2), AGE)
        ground = as_mask(np.ones_like(self.picture) * (0.16, 0.15, 0.145))
        for below in (15, 10, 5, 0) if self.spine else (0,):
            ragged = clouds(self.chance, self.blank, 110) * (1.3 if self.spine else 0.25)
            leaf = ramp(depth + below * ramp(x, 0, width) + ragged, -0.8, 0.8)
            tint(ground, blur(leaf, 3) * 0.8, (0.3, 0.25, 0.2))
            cover(ground, leaf, (0.84, 0.76, 0.61) if below else self.picture)
        if self.spine:
            tint(ground, np.exp(-x / 60) * 0.45 + np.exp(-x / 11) * 0.45, (0.36, 0.29, 0.2))
        self.picture = ground


def _hand_for(run: Run, hand: Hand) -> Hand:
    return replace(
        hand,
        size=round(hand.size * 0.62) if "above" in run.rend else hand.size,
        ink=next((ink for ink in INKS if ink in run.rend), hand.ink),
        italic=(hand.italic or "italic" in run.rend) and "roman" not in run.rend,
    )


def _spacing(
    line: Line, hand: Hand, measure: tuple[float, float], align: Alignment
) -> tuple[float, float]:
    """Where the line starts, and the width of its spaces."""
    left, right = measure
    runs = [run for run in line.runs if "above" not in run.rend]
    spaces, space = sum(run.spaced for run in runs), hand.size * (0.28 + 2 * max(hand.tracking, 0))
    slack = right - left - spaces * space - sum(_hand_for(r, hand).width(r.text) for r in runs)
    if slack < -spaces * space * 0.5:
        raise ValueError(f"{line.id} is {-slack:.0f} pixels too long: {line.text}")
    if spaces and (align == "justify" or slack < 0):
        return left, min(space + slack / spaces, hand.size * 0.62)
    return left + slack * {"centre": 0.5, "right": 1}.get(align, 0), space


def _outline(boxes: list[Bounds], hand: Hand) -> list[Point]:
    """A polygon that rises and falls with the words, and takes in what is added above them."""
    words: list[Bounds] = []
    for box in sorted(boxes):
        if words and box[0] < words[-1][2] + hand.size * 0.12 + 6:
            box = around(corners(words.pop()) + corners(box))
        words.append(box)
    padded = [corners(around(corners(word), 3)) for word in words]
    return [p for box in padded for p in box[:2]] + [p for box in padded[::-1] for p in box[2:]]


def _words(placed: list[tuple[Run, Bounds]]) -> list[Zone]:
    return [
        Zone(word, "word", corners(around((p for _, box in runs for p in corners(box)), 3)))
        for word, runs in groupby(placed, lambda item: item[0].word)
        if word
    ]
