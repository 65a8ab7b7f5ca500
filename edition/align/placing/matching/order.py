"""Where a transcription is likely to go on, from each line of the image."""

from collections.abc import Iterable

import numpy as np

from edition.align.arrays import Array
from edition.align.placing.matching.rows import Rows

# How often a transcription makes each kind of move.
MOVES = {
    "to the line below": 0.55,
    "to the next in reading order": 0.25,
    "along its row": 0.03,
    "back to the next row": 0.02,
    "to the head of a later column": 0.02,
    "past a few lines": 0.1,
    "anywhere": 0.03,
}
TRUST = 6
"""So many moves that were seen on the page count as much as the usual shares."""
USUAL = 0.04
"""A move with less chance is a jump."""


class Order:
    def __init__(self, rows: Rows) -> None:
        count = len(rows.lines)
        (lefts, left_ys), (rights, right_ys) = rows.courses.transpose(1, 2, 0)
        lengths, sizes = np.maximum(rights - lefts, 1), [line.x_height for line in rows.lines]
        starts, ends = np.maximum.outer(lefts, lefts), np.minimum.outer(rights, rights)
        # Lines slope, so two are compared where they are nearest. Drops are in x-heights.
        along = np.clip(((starts + ends) / 2 - lefts) / lengths, 0, 1)
        heights = left_ys + (right_ys - left_ys) * along
        drops = (heights - heights.T) / np.minimum.outer(sizes, sizes)
        stacked = ends - starts > 0.3 * np.minimum.outer(lengths, lengths)
        under = stacked & (drops > 1)
        # The lines between two count by their length, since a scrap hardly parts them.
        cover = np.where(under & ~rows.spare, (ends - starts) / lengths[:, None], 0)
        between = np.array([c @ (d[:, None] < d - 1) for c, d in zip(cover, drops, strict=True)])
        above = under & ~rows.spare[:, None] & (drops < 8) & (ends - starts > lengths / 2)
        self.heads: Array = ~above.any(axis=0) & ~rows.spare
        """The lines that begin a column."""
        beside = np.zeros((count, count))
        beside[list(rows.following), list(rows.following.values())] = 1
        back = (rights < lefts[:, None]) & (drops > 1)
        past = under * (between > 0.5) * 0.5**between
        moves = np.array(
            [
                under * np.exp(-4 * between) * np.where(rows.spare, 0.2, 1),
                np.eye(count, k=1),
                beside,
                back & (drops < np.where(back, drops, np.inf).min(axis=1, keepdims=True) + 3),
                self.heads & (lefts > lefts[:, None]),
                past + 0.3 * np.eye(count, k=2) + 0.2 * stacked * (np.abs(drops) < 6),
                np.ones((count, count)),
            ]
        ) * (1 - np.eye(count))
        self._moves = moves / np.maximum(moves.sum(axis=2, keepdims=True), 1)
        self._usual = self._shares = np.array(list(MOVES.values()))

    def chances(self) -> Array:
        """Of a move from each line to each other."""
        chances: Array = np.tensordot(self._shares, self._moves, 1)
        return chances

    def is_usual(self, a: int, b: int) -> bool:
        return a == b or bool(self._shares @ self._moves[:, a, b] > USUAL)

    def learn(self, moves: Iterable[tuple[int, int]]) -> None:
        """A table may be transcribed by rows or by columns, and the lines placed so far tell."""
        seen = TRUST * self._usual
        for a, b in moves:
            if a != b:
                chances = self._shares * self._moves[:, a, b]
                seen = seen + chances / chances.sum()
        self._shares = seen / seen.sum()
