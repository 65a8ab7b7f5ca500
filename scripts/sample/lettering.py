"""Three ways to make letters from one font: type, a broad quill and a pencil.

The pens follow the centre line of each of Cardo's letters, never twice in quite the same way.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Literal

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from .masks import Chance, Mask, as_mask, cardo

_FEATURES = ["dlig", "hlig", "onum"]
_EM = 160  # The size at which the pens work.
_NEIGHBOURS = [(-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1)]


@dataclass(frozen=True)
class Hand:
    size: int
    tool: Literal["type", "quill", "pencil"] = "type"
    ink: str = "black"
    italic: bool = False
    tracking: float = 0
    """Between letters, in ems."""

    def width(self, text: str) -> float:
        return sum(advance for _, advance in self._sorts(text))

    def write(self, text: str, chance: Chance) -> Mask:
        """The text with its origin one em from the left, and one and a half from the top."""
        size = (round(self.width(text)) + 2 * self.size, round(2.2 * self.size))
        if self.tool == "type" or text == "¶":  # A paraph is painted, not written.
            return self._print(text, size)
        return self._trace(text, size, chance)

    def _sorts(self, text: str) -> list[tuple[str, float]]:
        """The pieces that are placed one by one, each with its advance."""
        text = text.replace("¬", "-")
        if self.tool == "quill":
            text = re.sub(r"s(?=[a-zā-ū])", "ſ", text)
        pieces = [text] if self.tool == "type" and not self.tracking else _letters(text)
        font = cardo(self.size, self.italic)
        return [
            (piece, font.getlength(piece, features=_FEATURES) + self.tracking * self.size)
            for piece in pieces
        ]

    def _print(self, text: str, size: tuple[int, int]) -> Mask:
        image, x = Image.new("L", size), float(self.size)
        font, y = cardo(self.size, self.italic), 1.5 * self.size
        for piece, advance in self._sorts(text):
            ImageDraw.Draw(image).text((x, y), piece, 255, font, "ls", features=_FEATURES)
            x += advance
        return as_mask(as_mask(image) / 255)

    def _trace(self, text: str, size: tuple[int, int], chance: Chance) -> Mask:
        scale, pencil = _EM / self.size, self.tool == "pencil"
        track = np.zeros((round(size[1] * scale), round(size[0] * scale)), np.float32)
        looseness, slant, x = (1.7, 0.16, _EM * 1.0) if pencil else (1, 0.02, _EM * 1.0)
        for letter, advance in self._sorts(text):
            across, down = _centre_line(letter, self.italic)
            lean, tall, rise, phase = chance.normal(size=4) * (0.025, 0.03, 1.2, 3) * looseness
            sway = np.sin(down / 22 + phase) * 1.2 * looseness
            columns = x + across - down * (slant + lean) + sway
            rows = 1.5 * _EM + down * (1 + tall) + rise + np.sin(across / 18 + phase) * looseness
            track[rows.astype(int), columns.astype(int)] = chance.uniform(0.86, 1)
            x += advance * scale
        stroke = cv2.GaussianBlur(cv2.dilate(track, _nib(pencil)), (0, 0), 1.3)
        return as_mask(cv2.resize(stroke, size, interpolation=cv2.INTER_AREA))


def _letters(text: str) -> list[str]:
    letters: list[str] = []
    for character in text:
        letters.append(letters.pop() + character if unicodedata.combining(character) else character)
    return letters


@cache
def _nib(pencil: bool) -> NDArray[np.uint8]:
    nib = np.zeros((25, 25), np.uint8)
    cv2.ellipse(nib, (12, 12), (3, 3) if pencil else (11, 2), -36, 0, 360, (1,), -1)
    return nib


@cache
def _centre_line(letter: str, italic: bool) -> tuple[Mask, Mask]:
    """The x and y of its points, from the letter's origin."""
    image = Image.new("L", (3 * _EM, 2 * _EM))
    ImageDraw.Draw(image).text((_EM, 1.4 * _EM), letter, 255, cardo(_EM, italic), "ls")
    shape = np.asarray(image) > 100
    line = _thinned(shape)
    # A pen makes smaller serifs than a punch, but a mark of abbreviation must stay whole.
    for _ in range(7 if letter.isascii() and not italic else 1):
        line &= _turns(_ring(line)) > 1
    # Dots vanish in the thinning.
    count, parts, _, centres = cv2.connectedComponentsWithStats(shape.astype(np.uint8))
    for part in range(1, count):
        if not line[parts == part].any():
            x, y = map(int, centres[part])
            line[y - 3 : y + 4, x - 1 : x + 2] = True
    down, across = np.nonzero(line)
    return as_mask(across - _EM), as_mask(down - 1.4 * _EM)


def _ring(shape: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Each pixel's neighbours, clockwise from the north."""
    return np.stack([np.roll(shape, (-dy, -dx), (0, 1)) for dy, dx in _NEIGHBOURS])


def _turns(ring: NDArray[np.bool_]) -> NDArray[np.int64]:
    """How many strokes leave each pixel."""
    return np.asarray((~ring & np.roll(ring, -1, 0)).sum(0))


def _thinned(shape: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Zhang and Suen's thinning, for as many rounds as the thickest stem needs."""
    for step in range(_EM // 7):
        ring = _ring(shape)
        north, east, south, west = np.roll(ring[::2], 2 * (step % 2), 0)
        edge = (ring.sum(0) >= 3) & (ring.sum(0) <= 6) & (_turns(ring) == 1)
        shape = shape & ~(edge & ~(east & south & (north | west)))
    return shape
