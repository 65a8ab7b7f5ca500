"""Matching a page's text with its ink several times, learning its hand and its order on the way."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from edition.align.arrays import Array
from edition.align.placing.letters import Letter, TextLine, width_of
from edition.align.placing.matching import hints
from edition.align.placing.matching.choosing import Choice, Chooser
from edition.align.placing.matching.confidence import confidences
from edition.align.placing.matching.evidence import Hand
from edition.align.placing.matching.fitting import EVERYWHERE, Fits, Fitter
from edition.align.placing.matching.order import Order
from edition.align.placing.matching.rows import SLICES_PER_LETTER, Rows

ROUNDS = 4
"""At most. They end once one changes nothing."""
UNITS = SLICES_PER_LETTER * 1.14 ** np.arange(-2, 5)
"""The widths of an n that are tried for a page. The widest are for scripts of many strokes."""
SAMPLE = 7
"""The number of lines by which a page is measured."""
WORST_RATE = -0.7
"""For each letter. A line of the sample that is not on the image must not outweigh the rest."""
GOOD_FIT = 6.0
"""A line that fits nowhere so well may be a heading or a gloss, and is tried at other sizes."""
OTHER_SIZES, OTHER_SIZE = (0.78, 1.28), 2.0
"""Those sizes, and their cost."""
SETTLED = 20.0
"""A line that fits the learnt letters so well is not fitted again."""


class Match(NamedTuple):
    slices: range
    """From the middle of its first letter to that of its last."""
    confidence: float


def match_lines(rows: Rows, text: Sequence[TextLine], scale: float) -> dict[int, Match]:
    """For each line of the text that fits somewhere, by its index."""
    page = _Page(rows, text)
    each = page.fits(range(len(text)), ())
    before = None
    for number in range(1, ROUNDS + 1):
        fits = Fits(*map(np.array, zip(*each.values(), strict=True)))
        weights = [hints.weights(rows, text[line], own, scale) for line, own in each.items()]
        choices = Chooser(rows, page.order, text, fits, np.array(weights)).choose()
        chosen = {line: choice.fit for line, choice in choices.items()}
        if chosen == before or number == ROUNDS:
            break
        page.learn(fits, choices)
        settled = {line for line, choice in choices.items() if choice.score > SETTLED}
        each |= page.fits(each.keys() - settled if before else each, OTHER_SIZES)
        before = chosen
    moves = _moves(rows, fits, choices)
    followed = {line for line, move in moves.items() if page.order.is_usual(*move)}
    return {
        line: Match(_slices(fits, line, choices[line]), confidence)
        for line, confidence in confidences(text, choices, followed).items()
    }


def _slices(fits: Fits, line: int, choice: Choice) -> range:
    return range(fits.starts[line, choice.fit], fits.ends[line, choice.fit] + 1)


def _moves(rows: Rows, fits: Fits, choices: dict[int, Choice]) -> dict[int, tuple[int, int]]:
    """The line of the image in which each line of the text ends, and that where the next begins."""
    return {
        line: (
            rows.line_at[fits.ends[line, choice.fit]],
            rows.line_at[fits.starts[line + 1, choices[line + 1].fit]],
        )
        for line, choice in choices.items()
        if line + 1 in choices
    }


class _Page:
    """What is known so far of how a page is written."""

    def __init__(self, rows: Rows, text: Sequence[TextLine]) -> None:
        self._rows, self._text = rows, [line.letters for line in text]
        self._widths = np.array([width_of(line) for line in self._text])
        spaces = sum(letter.spaced for line in self._text for letter in line[1:])
        self._fitter, self._hand = Fitter(rows, spaces / self._widths.sum()), Hand(rows)
        self.order = Order(rows)
        longer = np.flatnonzero(self._widths >= np.median(self._widths))
        self._sample: list[int] = longer[:: -(-len(longer) // SAMPLE)].tolist()
        self._unit = max(
            UNITS.tolist(),
            key=lambda unit: sum(self._rate(line, self._text[line], unit) for line in self._sample),
        )

    def _learnt(self, line: int, part: slice = EVERYWHERE) -> dict[str, Array]:
        return self._hand.for_letters((letter.text[0] for letter in self._text[line]), line, part)

    def _rate(self, line: int, letters: Sequence[Letter], unit: float) -> float:
        """The score for each letter of their best fit."""
        best = self._fitter.fits(letters, self._learnt(line), unit).scores.max()
        return max(float(best) / len(letters), WORST_RATE)

    def fits(self, lines: Iterable[int], sizes: Sequence[float]) -> dict[int, Fits]:
        """Any text fits somewhere, so scores count from what the same letters get backwards."""
        rates = [
            self._rate(line, _backwards(self._text[line]), self._unit) for line in self._sample
        ]
        return {line: self._fit(line, float(np.median(rates)), sizes) for line in lines}

    def _fit(self, line: int, by_chance: float, sizes: Sequence[float]) -> Fits:
        letters, learnt = self._text[line], self._learnt(line)
        fits = self._fitter.fits(letters, learnt, self._unit)
        for size in sizes if fits.scores.max() - by_chance * len(letters) < GOOD_FIT else ():
            other = self._fitter.fits(letters, learnt, size * self._unit)
            other = other._replace(scores=other.scores - OTHER_SIZE)
            better = other.scores > fits.scores
            fits = Fits(*(np.where(better, *pair) for pair in zip(other, fits, strict=True)))
        return fits._replace(scores=fits.scores - by_chance * len(letters))

    def learn(self, fits: Fits, choices: dict[int, Choice]) -> None:
        spans = {line: _slices(fits, line, choice) for line, choice in choices.items()}
        examples = []
        for line, span in spans.items():
            letters, unit = self._text[line], fits.units[line, choices[line].fit]
            part = slice(span.start, span.stop)
            middles = self._fitter.middles(letters, self._learnt(line, part), unit, part)
            examples += [(x.text[0], line, at) for x, at in zip(letters, middles, strict=True)]
        self._hand.learn(examples)
        self.order.learn(_moves(self._rows, fits, choices).values())
        long = [line for line in spans if self._widths[line] > 8]
        if len(long) > 2:
            self._unit = float(np.median([len(spans[n]) / (self._widths[n] - 1) for n in long]))


def _backwards(letters: Sequence[Letter]) -> list[Letter]:
    spaces = [True, *(letter.spaced for letter in letters[:0:-1])]
    return [Letter(x.text, spaced) for x, spaced in zip(letters[::-1], spaces, strict=True)]
