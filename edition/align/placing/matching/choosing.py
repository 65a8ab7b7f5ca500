"""Choosing one fit for each line of the text, so that they make a likely way over the page.

It is a hidden Markov model whose state is the line of the image where the text has got to. The
chance of a fit is the share of all ways that take it, by the forward-backward algorithm.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edition.align.arrays import Array
from edition.align.placing.letters import TextLine
from edition.align.placing.matching.fitting import END, Fits
from edition.align.placing.matching.order import Order
from edition.align.placing.matching.rows import SLICES_PER_LETTER, Rows

# The chances of a line, against one that simply follows the last.
MISSING = 0.0025
"""That it is on none of the lines that were found."""
ASTRAY = 0.05
"""That it stands elsewhere and the text then goes on where it was, as after a gloss."""
SAME_LINE = 0.05
"""That it goes on in the same line of the image, as a rubric may."""
AT_HEAD, AT_HEAD_AFTER_CB = 0.3, 0.7
"""That a text begins at the head of a column, and that a line after a `cb` does."""
STAGES = 0.99, 0.9, 0.7, 0.5, 0.3, 0.15
"""The model would use the same ink twice, so the surest lines take theirs first."""


class Choice(NamedTuple):
    fit: int
    """Its index among those of its line."""
    chance: float
    score: float
    """The evidence of its letters, and of the editor's hints."""


class Chooser:
    """`fits` and `hints` have a row for each line of the text."""

    def __init__(
        self, rows: Rows, order: Order, text: Sequence[TextLine], fits: Fits, hints: Array
    ) -> None:
        self._text, self._fits, self._hints = text, fits, hints
        self._firsts, self._lasts = rows.line_at[fits.starts], rows.line_at[fits.ends]
        self._inner = fits.starts - rows.starts[self._firsts] > 2 * SLICES_PER_LETTER
        heads = order.heads / max(1, order.heads.sum())
        opening, after_cb = (
            share * heads + (1 - share) / len(heads) for share in (AT_HEAD, AT_HEAD_AFTER_CB)
        )
        ways = np.vstack((order.chances(), opening))
        after_cb = np.tile(after_cb, (len(ways), 1))
        self._ways = [after_cb if line.heads_column else ways for line in text]
        """From each line of the image, and lastly from before the text has begun, to each."""
        self._taken = np.zeros(len(rows), bool)
        self._chosen: dict[int, tuple[int, float]] = {}

    def choose(self) -> dict[int, Choice]:
        """For each line of the text that fits somewhere."""
        starts, ends = self._fits.starts, self._fits.ends + 1
        for least in STAGES:
            scores = self._scores()
            chances = self._chances(scores)
            best = chances.argmax(axis=1)
            for line in np.argsort(-scores[np.arange(len(best)), best]).tolist():
                start, end = starts[line, best[line]], ends[line, best[line]]
                shared = np.minimum(ends[line], end) - np.maximum(starts[line], start)
                chance = float(chances[line] @ (shared > 0.7 * (end - start)))
                is_free = _is_free(self._taken[start:end].sum(), end - start)
                if line not in self._chosen and chance >= least and is_free:
                    self._taken[start:end], self._chosen[line] = True, (int(best[line]), chance)
            if len(self._chosen) == len(self._text):
                break
        scores = self._scores()
        return {
            line: Choice(fit, chance, float(scores[line, fit] + np.log(self._hints[line, fit])))
            for line, (fit, chance) in sorted(self._chosen.items())
        }

    def _taken_between(self, starts: Array, ends: Array) -> Array:
        totals = np.concatenate(([0], np.cumsum(self._taken)))
        taken: Array = totals.take(ends, mode="clip") - totals.take(starts, mode="clip")
        return taken

    def _scores(self) -> Array:
        """Ink that another line has taken is not left over."""
        fits = self._fits
        before = self._taken_between(fits.starts - END, fits.starts) > 0
        after = self._taken_between(fits.ends + 1, fits.ends + END) > 0
        scores: Array = fits.scores + before * fits.before + after * fits.after
        return scores

    def _weights(self, scores: Array) -> tuple[Array, Array]:
        """Of each fit, and of having none."""
        starts, ends = self._fits.starts, self._fits.ends + 1
        # A true line may be blotted or misread, so a bad fit is never quite ruled out. And two
        # very good fits, as of a refrain, differ only by chance, so the order must decide.
        weights = (1 + np.maximum(scores, 0) / 20) ** 20 / (1 - np.minimum(scores, 0) / 4) ** 4
        weights *= self._hints * _is_free(self._taken_between(starts, ends), ends - starts)
        missing = np.full(len(weights), MISSING)
        for line, (fit, _) in self._chosen.items():
            weights[line], missing[line] = np.arange(weights.shape[1]) == fit, 0
        return weights, missing

    def _chances(self, scores: Array) -> Array:
        weights, missing = self._weights(scores)
        count, firsts, lasts = self._ways[0].shape[1], self._firsts, self._lasts
        astray = weights * [[1 if line.aside else ASTRAY] for line in self._text] / count
        staying = missing + astray.sum(axis=1)
        here, forward = np.append(np.zeros(count), 1), []
        for line, first in enumerate(firsts):
            reached = (here @ self._ways[line])[first] + SAME_LINE * self._inner[line] * here[first]
            forward.append((here, reached * weights[line]))
            here = here * staying[line] + np.bincount(lasts[line], forward[-1][1], count + 1)
            here /= here.sum()
        onward, chances = np.ones(count + 1), np.zeros(weights.shape)
        for line, (here, arriving) in reversed(list(enumerate(forward))):
            passing, ahead = here @ onward, weights[line] * onward[lasts[line]]
            chances[line] = arriving * onward[lasts[line]] + passing * astray[line]
            chances[line] /= chances[line].sum() + passing * missing[line]
            onward = (
                onward * staying[line]
                + self._ways[line] @ np.bincount(firsts[line], ahead, count)
                + SAME_LINE * np.bincount(firsts[line], ahead * self._inner[line], count + 1)
            )
            onward /= onward.max()
        return chances


def _is_free(taken: Array, length: Array) -> Array:
    """Two parts of one line may dispute a letter or two."""
    is_free: Array = taken <= np.minimum(2 * SLICES_PER_LETTER, length / 4)
    return is_free
