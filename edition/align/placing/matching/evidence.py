"""How far the ink at each slice of the rows speaks for a letter, or for a space.

All of it is the logarithm of a ratio: how much likelier the ink is if that letter stands there
than if any letter does. So it adds up along a line, and what is not writing gains nothing.
"""

from collections import defaultdict
from collections.abc import Iterable

import cv2
import numpy as np

from edition.align.arrays import Array
from edition.align.placing.letters import ALWAYS, NEVER, Shape
from edition.align.placing.matching.rows import SLICES_PER_LETTER, Rows

# For a space at a clear gap, against a space at none, and against a word that runs over one.
SPACE_AT_GAP, SPACE_WITHOUT_GAP, GAP_IN_WORD = 1.6, 1.5, 2.0
SEEN = {ALWAYS: 0.85, NEVER: 0.08}
"""How often a letter is seen to rise, descend or fill the line, by what the table says of it."""
MEASURES = 40
"""How many are kept of a letter's look. Further ones vary little, and by chance."""
FEW = 6
"""With so many examples of a letter, their mean is trusted by half."""
SUREST = 1.5
"""The most that its learnt look may say for or against one letter, which may be blotted."""


def spaces(rows: Rows, per_letter: float) -> tuple[Array, Array]:
    """For a space before each slice, and against a word that runs on there.

    The text tells how many of the gaps are spaces, and so how wide a space is in this hand.
    """
    count = round(per_letter * rows.inked.sum() / SLICES_PER_LETTER)
    widths = rows.gaps / np.clip(np.sort(rows.gaps)[-np.clip(count, 1, len(rows))], 0.15, 0.8)
    clear = widths**3 / (1 + widths**3)
    space = SPACE_AT_GAP * clear - SPACE_WITHOUT_GAP * np.maximum(1 - widths, 0)
    return space, GAP_IN_WORD * clear**2


def for_shape(rows: Rows, shape: Shape) -> Array:
    """For a letter with its middle at each slice, by the table of shapes, in any hand."""
    width = max(2, round(0.8 * shape.width * SLICES_PER_LETTER))
    stroke = np.percentile(rows.ink[rows.inked, 1:-1].mean(axis=1), 80) + 1e-6
    ink = cv2.blur(rows.ink, (1, width)) * width / stroke
    amounts = ink[:, 0] / 2, ink[:, -1] / 2, ink[:, 1:-1].min(axis=1) * 2
    evidence = np.zeros(len(rows), np.float32)
    for amount, expected, weight in zip(amounts, shape[1:], (1, 1.2, 0.5), strict=True):
        if chance := SEEN.get(expected):
            seen = np.minimum(amount, 1)
            # Under music or a flourish everything seems to rise, and that proves nothing.
            usual = np.clip((rows.mean_nearby(seen) + seen[rows.inked].mean()) / 2, 0.05, 0.95)
            evidence += weight * np.log(
                seen * chance / usual + (1 - seen) * (1 - chance) / (1 - usual)
            )
    return evidence


class Hand:
    """What each letter looks like on this page, from the lines that have been placed so far."""

    def __init__(self, rows: Rows) -> None:
        own = np.sqrt(np.column_stack((4 * rows.ink, rows.edges, np.minimum(rows.gaps, 0.5))))
        own = cv2.GaussianBlur(own, (1, 3), 0, sigmaY=0.7)
        own -= own[rows.inked].mean(axis=0)
        looks = np.hstack([np.roll(own, step, axis=0) for step in (-1, 0, 1)])
        # Measures that are independent and vary alike make likeness a plain distance.
        sample = looks[rows.inked][::2]
        spreads, axes = np.linalg.eigh(sample.T @ sample / len(sample))
        spreads, axes = spreads[-MEASURES:], axes[:, -MEASURES:]
        self._looks = (axes / np.sqrt(spreads + 0.05 * spreads.mean() + 1e-6)).T @ looks.T
        self._examples: dict[str, Array] = {}

    def learn(self, letters: Iterable[tuple[str, int, int]]) -> None:
        """From the text, the line and the middle slice of each letter, and from nothing earlier."""
        examples = defaultdict(list)
        for text, line, middle in letters:
            examples[text].append((line, middle))
        self._examples = {text: np.array(found).T for text, found in examples.items()}

    def for_letters(self, texts: Iterable[str], line: int, part: slice) -> dict[str, Array]:
        """A line's own letters are left out, or it would only confirm its place, right or wrong."""
        means = {}
        for text in sorted(self._examples.keys() & set(texts)):
            lines, middles = self._examples[text]
            others = middles[lines != line]
            means[text] = self._looks[:, others].sum(axis=1) / (len(others) + FEW)
        if not means:
            return {}
        looks = np.array(list(means.values()), np.float32)
        evidence = looks @ self._looks[:, part] - (looks**2).sum(axis=1, keepdims=True) / 2
        # Neighbouring letters share slices, so each counts by half.
        return dict(zip(means, np.clip(evidence / 2, -SUREST, SUREST), strict=True))
