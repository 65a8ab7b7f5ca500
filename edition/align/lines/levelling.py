"""A page turned so that its lines are level, and a line of writing on it."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, rectangle
from edition.align.lines.ink import Ink
from edition.align.lines.ridges import Ridge, measure_skew
from edition.source.geometry import Box, Point

# The darkness of a rule, of 255.
FAINT_RULE, INKED_RULE = 10, 80


class LevelPage:
    """The layers of an `Ink`, turned, and the way back to the image."""

    def __init__(self, ink: Ink, coloured: Array, size: tuple[int, int]) -> None:
        height, width = ink.mask.shape
        turn = cv2.getRotationMatrix2D((0, 0), measure_skew(ink.mask, ink.pitch), 1)
        corners = np.array(Box(0, 0, width, height).corners) @ turn[:, :2].T
        turn[:, 2] = -corners.min(axis=0)
        frame = np.ceil(np.ptp(corners, axis=0)).astype(int).tolist()
        self.mask: Array = cv2.warpAffine(ink.mask * np.uint8(255), turn, frame) > 110
        self.coloured: Array = self.mask & (
            cv2.warpAffine(coloured * np.uint8(255), turn, frame) > 60
        )
        self.darkness: Array = cv2.warpAffine(ink.darkness, turn, frame)
        self.ground: Array = cv2.warpAffine(
            ink.ground, turn, frame, borderMode=cv2.BORDER_REPLICATE
        )
        self.pitch, self.size, self.scale = ink.pitch, size, ink.scale
        self._back = cv2.invertAffineTransform(turn) / ink.scale

    @cached_property
    def blots(self) -> Blots:
        return Blots(self.mask)

    @cached_property
    def rules(self) -> Array:
        """The darkness of the upright rules, even of those too faint to count as ink."""
        return _upright_rules(self.darkness, 3 * self.pitch, self.pitch / 2)

    @cached_property
    def ruling(self) -> Array:
        """The same for level ones, such as the lines of a stave."""
        turned = cv2.transpose(self.darkness)
        return cv2.transpose(_upright_rules(turned, 1.5 * self.pitch, self.pitch / 5))

    def to_image(self, points: Array) -> list[Point]:
        placed = np.clip(np.rint(points @ self._back[:, :2].T + self._back[:, 2]), 0, self.size)
        return [(int(x), int(y)) for x, y in placed]


def _upright_rules(darkness: Array, length: float, width: float) -> Array:
    steady = cv2.dilate(cv2.blur(darkness, (1, 5)), rectangle(3, 1))
    opened = cv2.morphologyEx(steady, cv2.MORPH_OPEN, rectangle(1, length))
    rules: Array = cv2.morphologyEx(opened, cv2.MORPH_TOPHAT, rectangle(width, 1))
    return rules


@dataclass(frozen=True, eq=False)
class InkedLine:
    ridge: Ridge
    xs: Array
    ys: Array
    """The pixels of its ink."""

    @cached_property
    def box(self) -> Box:
        return Box(*cv2.boundingRect(np.column_stack((self.xs, self.ys)).astype(np.int32)))

    @property
    def drops(self) -> Array:
        """How far below the ridge each pixel is."""
        drops: Array = self.ys - self.ridge.at(self.xs)
        return drops
