"""Cutting a strip into its letters along the lightest path.

A letter costs as much as its slices differ from its expected shape. A cut costs as much as it
goes through ink, and a space in the transcription makes a gap likely, never certain.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from edition.align.arrays import Array
from edition.align.placing.letters import PERHAPS, Letter, in_capitals, shape_of, width_of
from edition.align.placing.strips import ASCENDERS, BODY, DESCENDERS, Strip

# In widths of an n.
WIDEST_LETTER = 3.2
IMPOSSIBLE = 1e6


class Cutting(NamedTuple):
    cuts: list[int]
    """The first slice of each letter, and the end of the last."""
    certainties: list[float]
    """For each cut, from 0 to 1."""
    cost: float
    """For each letter, on average."""


class Costs:
    """What each stretch of a strip costs as a letter. Tables are by its width, then its end."""

    def __init__(self, strip: Strip, letters: Sequence[Letter], fill: float = 1) -> None:
        """`fill` is the share of the strip that the letters are expected to take up."""
        self.strip, self.letters = strip, letters
        self.unit = fill * len(strip) / width_of(letters)
        self._capitals = in_capitals(letters)
        self.widths = np.arange(min(len(strip), int(WIDEST_LETTER * self.unit) + 2) + 1)[:, None]
        spaces = max(1, round(sum(letter.spaced for letter in letters[1:]) / fill))
        usual_space = np.median(np.sort(strip.gaps)[-spaces:])
        # A gap's likeness to a space is judged by the spaces of this very line.
        likeness = np.minimum(
            strip.gaps / np.clip(usual_space, 0.3 * self.unit, 1.2 * self.unit), 1.3
        )
        through = np.where(strip.bridges > 0, 0.5, 0) + 2.5 * np.minimum(strip.bridges, 0.8)
        self.within_word = through + 2.0 * np.maximum(likeness - 0.35, 0)
        self.between_words = 1.5 * through + 3.5 * np.maximum(0.8 - likeness, 0) - 0.5 * likeness
        skipped = np.where(strip.gaps > 0, 0.3, 0) + 3.5 * likeness
        inner_gaps = self.sums(skipped[1:]) - skipped * (self.widths > 0)
        self._inner_gaps = inner_gaps.astype(np.float32)

    def sums(self, values: Array) -> Array:
        """The sum of a value over the slices of each stretch."""
        totals = np.concatenate(([0], np.cumsum(values))).astype(np.float32)
        sums: Array = totals - self.behind(totals, 0)
        return sums

    def behind(self, values: Array, before_start: float) -> Array:
        """For each width and end, the value at the start of that stretch."""
        padded = np.concatenate((np.full(len(self.widths) - 1, before_start, values.dtype), values))
        return sliding_window_view(padded, len(values))[::-1]

    @cached_property
    def _seen(self) -> list[Array]:
        """How clearly each stretch rises, descends and fills the line, from 0 to 1."""
        rows, enough = self.strip.rows, 0.07 * self.unit
        rises, descends = (self.sums(rows[:, part].sum(axis=1)) for part in (ASCENDERS, DESCENDERS))
        fills = np.minimum.reduce([self.sums(row) for row in rows[:, BODY].T])
        return [np.minimum(seen / enough, 1) for seen in (rises, descends, fills)]

    def of_letter(self, text: str, ends: slice = slice(None)) -> Array:
        shape = shape_of(text)._replace(rises=PERHAPS) if self._capitals else shape_of(text)
        ratio = np.log((self.widths + 0.25 * self.unit) / ((shape.width + 0.25) * self.unit))
        by_width = np.minimum(9 * ratio**2, 1 + 4 * np.abs(ratio)) + 3 * (self.widths == 0)
        costs: Array = self._inner_gaps[:, ends] + by_width.astype(np.float32)
        for seen, expected, weight in zip(self._seen, shape[1:], (1.0, 1.0, 1.5), strict=True):
            if expected != PERHAPS:
                costs += weight * np.abs(seen[:, ends] - expected)
        return costs

    def tolls(self) -> list[Array]:
        """The cost of each cut at each slice, from the one before the first letter."""
        slices = np.arange(len(self.strip) + 1)
        # Ink before the first letter or after the last may be something that was not transcribed.
        stray = 1.5 * np.minimum(slices, 1) + 2.5 * slices / self.unit
        through = 4 * self.strip.bridges
        inner = map(self.before, range(1, len(self.letters)))
        return [t.astype(np.float32) for t in (stray + through, *inner, stray[::-1] + through)]

    def before(self, index: int) -> Array:
        """The cost of a cut before a letter, at each slice."""
        previous, letter = self.letters[index - 1], self.letters[index]
        if letter.spaced and shape_of(letter.text).fills:
            costs: Array = self.between_words
        elif not letter.spaced and shape_of(previous.text).fills and shape_of(letter.text).fills:
            costs = self.within_word
        else:
            # Editors space punctuation by their own rules, not by the page's.
            costs = np.minimum(self.within_word, self.between_words + (0 if letter.spaced else 0.8))
        return costs


class LightestPath:
    def __init__(self, costs: Costs, learnt: Mapping[str, Array]) -> None:
        """`learnt` adds to the costs of the letters that it knows."""
        tables = {
            text: costs.of_letter(text) + learnt.get(text, 0)
            for text in {letter.text for letter in costs.letters}
        }
        self._costs, self._tolls = costs, costs.tolls()
        self._tables = [tables[letter.text] for letter in costs.letters]
        self._forward, starts = [self._tolls[0]], []
        for table, toll in zip(self._tables, self._tolls[1:], strict=True):
            starts.append(costs.behind(self._forward[-1], IMPOSSIBLE))
            self._forward.append((starts[-1] + table).min(axis=0) + toll)
        cuts = [int(self._forward[-1].argmin())]
        for before, table in zip(starts[::-1], self._tables[::-1], strict=True):
            cuts.append(cuts[-1] - int((before[:, cuts[-1]] + table[:, cuts[-1]]).argmin()))
        self.cuts = np.array(cuts[::-1])

    def cutting(self) -> Cutting:
        """A cut is as certain as the best path that cuts elsewhere is dearer."""
        costs, best = self._costs, float(self._forward[-1].min())
        starts = np.arange(len(costs.strip) + 1)
        ends = starts + costs.widths
        cells = costs.widths * len(starts) + np.minimum(ends, starts[-1])
        overrun = np.where(ends > starts[-1], IMPOSSIBLE, 0).astype(np.float32)
        certainties = []
        backward = np.zeros(len(starts), np.float32)
        for index in range(len(self._tables), -1, -1):
            elsewhere = np.abs(starts - self.cuts[index]) > 0.35 * costs.unit
            rival = (self._forward[index] + backward)[elsewhere].min(initial=best + 20)
            certainties.append(float(1 - 0.6 * np.exp(min(0, best - rival) / 2.5)))
            if index:
                onward = self._tables[index - 1] + (backward + self._tolls[index])
                backward = (onward.take(cells) + overrun).min(axis=0)
        return Cutting(self.cuts.tolist(), certainties[::-1], best / len(self._tables))
