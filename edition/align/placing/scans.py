"""One page image, and the lines on it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageOps

from edition.align.arrays import Array
from edition.align.lines.detection import detect
from edition.align.lines.ink import Ink, as_positive, find_ink, measure_pitch
from edition.align.placing.found import Found, found_lines
from edition.formats.images.headers import read_headers
from edition.source.geometry import Box, Point
from edition.source.pages import Level, Page, Zone, descend
from edition.source.problems import RefusalError

# Letters are cut and traced at the resolution of the image, within these bounds.
COARSEST_PITCH, FINEST_PITCH = 42, 64


def load_grey(path: Path) -> Array:
    """An image as a viewer shows it, in 256 greys."""
    return _grey(load_image(path))


def _grey(image: Array) -> Array:
    return image if image.ndim == 2 else cv2.cvtColor(image, cv2.COLOR_RGB2GRAY)


def load_image(path: Path) -> Array:
    """An image as a viewer shows it, in red, green and blue unless it has only greys."""
    try:
        read_headers(path)
        with Image.open(path) as opened:
            turns = opened.format in ("JPEG", "MPO", "WEBP")
            image = ImageOps.exif_transpose(opened) if turns else opened
            if image.mode.startswith(("I", "F")):
                deep = np.asarray(image, np.float32)
                return (deep * (255 / max(float(deep.max()), 1e-6))).clip(0).astype(np.uint8)
            if image.has_transparency_data:
                paper = Image.new("RGBA", image.size, "white")
                image = Image.alpha_composite(paper, image.convert("RGBA"))
            return np.asarray(image.convert("L" if image.mode in ("1", "L") else "RGB"))
    except (OSError, ValueError, SyntaxError) as error:
        raise RefusalError(path, None, f"cannot be read as an image: {error}") from error


class Scan:
    def __init__(self, image: Array, given: Page | None = None, leftwards: bool = False) -> None:
        """`given` has lines that were found by other means."""
        self._grey = grey = as_positive(_grey(image))
        self.size = grey.shape[1], grey.shape[0]
        self._pitch = measure_pitch(grey)
        self.columns: list[Zone] = []
        self._spare: list[Zone] = []
        if given:
            self.columns = _given_columns(given, self.size)
            self._pitch = _plausible(self._pitch, self.columns)
        elif self._pitch:
            self.columns, self._spare = detect(grey, image, self._pitch, leftwards)

    @cached_property
    def ink(self) -> Ink:
        pitch = self._pitch or max(self.size)
        return find_ink(self._grey, pitch, min(max(pitch, COARSEST_PITCH), FINEST_PITCH))

    @cached_property
    def candidates(self) -> list[Found]:
        """Its lines, and whatever else a text might fit, in the column of the nearest line."""
        found = found_lines(self.ink, self.columns + self._spare) if self.columns else []
        lines = [line for line in found if line.column < len(self.columns)]
        return lines + [
            replace(line, column=min(lines, key=line.distance).column, is_spare=True)
            for line in (found[len(lines) :] if lines else [])
        ]

    @cached_property
    def lines(self) -> list[Found]:
        return [line for line in self.candidates if not line.is_spare]


def _given_columns(page: Page, size: tuple[int, int]) -> list[Zone]:
    """The regions and lines of a page at the size of the image, without their text."""
    stated = size if page.size_is_estimated else page.size or size

    def scaled(points: Sequence[Point]) -> list[Point]:
        return [(round(x * size[0] / stated[0]), round(y * size[1] / stated[1])) for x, y in points]

    regions: dict[str, list[Zone]] = {}
    for line, ancestors in descend(page.zones):
        outline = line.polygon or (line.box.corners if line.box else _around(line.baseline, stated))
        if line.level is Level.LINE and outline:
            outline = scaled(outline)
            copy = Zone(
                line.id, Level.LINE, line.label, Box.around(outline), outline, scaled(line.baseline)
            )
            regions.setdefault(ancestors[-1].id if ancestors else "column", []).append(copy)
    return [
        Zone(
            name,
            Level.REGION,
            box=Box.around(p for line in lines for p in line.polygon),
            children=lines,
        )
        for name, lines in regions.items()
    ]


def _around(baseline: Sequence[Point], size: tuple[int, int]) -> list[Point]:
    """An outline for a line that has only a baseline."""
    height = size[1] // 50
    return [(x, y - height) for x, y in baseline] + [
        (x, y + height // 3) for x, y in baseline[::-1]
    ]


def _plausible(pitch: float | None, columns: list[Zone]) -> float | None:
    """Where a picture misleads the measure of the pitch, the given lines know better."""
    heights = [line.box.h for column in columns for line in column.children if line.box]
    if not heights:
        return pitch
    usual = max(8.0, float(np.median(heights)))
    return pitch if pitch and 0.4 < pitch / usual < 2.2 else usual
