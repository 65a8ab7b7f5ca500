"""Pages drawn for tests, so that the true place of every word is known."""

from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from edition.source.geometry import Box

LINES = [
    "The miller holds a meadow by the brook,",
    "and pays eight pence yearly",
    "for the right of grinding barley there.",
    "His daughter keeps geese",
    "upon the common, as her mother did",
    "before the great flood took the bridge.",
    "Witnessed by John the chaplain",
    "and many others.",
]
FONT = ImageFont.load_default(30)
PITCH = 46


class Drawn(NamedTuple):
    image: Image.Image
    lines: list[Box]
    words: list[list[Box]]

    @property
    def grey(self):
        return np.asarray(self.image)


def draw(*columns, size=None, space=11):
    image = Image.new("L", size or (120 + 620 * len(columns), 520), 235)
    pen, words = ImageDraw.Draw(image), []
    for across, column in enumerate(columns):
        for down, line in enumerate(column):
            x, y, boxes = 70 + 620 * across, 60 + PITCH * down, []
            for word in line.split():
                pen.text((x, y), word, 30, FONT)
                left, top, right, bottom = pen.textbbox((x, y), word.rstrip(",."), FONT)
                boxes.append(Box(*map(round, (left, top, right - left, bottom - top))))
                x += FONT.getlength(word) + space
            words += [boxes] if boxes else []
    return Drawn(image, [Box.union(boxes) for boxes in words], words)


def overlap(a, b):
    """Along the line."""
    shared = min(a.x + a.w, b.x + b.w) - max(a.x, b.x)
    return max(shared, 0) / (a.w + b.w - shared)


def same_place(a, b):
    return overlap(a, b) > 0.7 and abs(a.y + a.h / 2 - b.y - b.h / 2) < PITCH / 3


def by_line(lines=LINES):
    return "".join(f"<lb/>{line}\n" for line in lines)
