"""Fitting one line of text to the ink, at every place in the rows at once.

Each letter takes the slice that speaks most for it, at about the right distance from the last.
The line may begin and end anywhere, at a price for the ink that it leaves over.
"""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from edition.align.arrays import Array
from edition.align.placing.letters import PERHAPS, Letter, Shape, in_capitals, shape_of
from edition.align.placing.matching import evidence
from edition.align.placing.matching.rows import BETWEEN_ROWS, SLICES_PER_LETTER, Rows

# Costs are in the units of the evidence.
OUTSIDE = 50
"""The cost of a letter between two rows, which no evidence makes up for."""
LEFT_OVER = 7.0
"""The most that the rest of a line costs, which may be a rubric, a filler or the next column."""
WITHIN_WORD = 1.5
"""The further cost of beginning or ending where the ink has no gap."""
JOIN = 2.0
"""The cost of running on into the next line of a row, and again if that is another column's."""
SPARE = 2.0
"""The cost of ending on what was not taken for a line."""
STRETCH = 0.25
"""By what share the distance between two letters usually differs from the expected one."""
END = 3 * SLICES_PER_LETTER
"""A fit that comes so close to the end of a line takes it to its end."""
# A path's cost and its first slice share one integer, so that the cheapest brings its start along.
_START_BITS, _FINENESS = 12, 8
_START = (1 << _START_BITS) - 1
LONGEST = 500
"""In letters. The start of a longer line might not fit into those bits."""
EVERYWHERE = slice(None)


class Fits(NamedTuple):
    """For each line of the image, the best fit that ends with it and the best that ends in it."""

    starts: Array
    ends: Array
    """The middle slices of the first and the last letter."""
    scores: Array
    """The evidence, less all costs."""
    units: Array
    """The width of an n, in slices."""
    before: Array
    after: Array
    """What the ink that is left over on either side has cost."""


class _Step(NamedTuple):
    """To a letter or a space from the one before."""

    distances: list[tuple[int, Array]]
    """Each with its cost."""
    costs: Array
    """Of arriving at each slice."""
    is_letter: bool


def _packed(costs: ArrayLike) -> Array:
    packed: Array = np.rint(np.multiply(costs, _FINENESS)).astype(np.int32) << _START_BITS
    return packed


@lru_cache(maxsize=1024)
def _distances(expected: float) -> list[tuple[int, Array]]:
    distances = np.arange(1, BETWEEN_ROWS)
    costs = 0.5 * (np.log((distances + 1) / (max(expected, 1) + 1)) / STRETCH) ** 2
    costs = np.where(costs > 1, 2 * np.sqrt(costs) - 1, costs)
    likely = costs <= max(2.3, costs.min())
    return list(zip(distances[likely].tolist(), _packed(costs[likely]), strict=True))


class Fitter:
    def __init__(self, rows: Rows, spaces_per_letter: float) -> None:
        self._rows, self._slices = rows, np.arange(len(rows))
        outside = OUTSIDE * ~rows.inked
        space, crossing = evidence.spaces(rows, spaces_per_letter)
        # Every gap that a line runs over is charged, and a space there is paid back.
        self._space = _packed(outside - space - crossing)
        self._optional_space = _packed(outside - np.maximum(space, 0) / 2 - crossing)
        for a, b in rows.following.items():
            crossing[rows.starts[b]] += JOIN * (1 + (rows.lines[a].column != rows.lines[b].column))
        self._crossed = np.cumsum(crossing)
        self._of_shape = cache(partial(_costs_of_shape, rows))
        self._left_over = cache(partial(_left_over, rows))

    def fits(self, letters: Sequence[Letter], learnt: Mapping[str, Array], unit: float) -> Fits:
        """`learnt` has further evidence for the letters that it knows, by their first character."""
        rows = self._rows
        first, last = (shape_of(letters[at].text).width * unit / 2 for at in (0, -1))
        before, after = (
            self._left_over(round(0.5 - first), -1),
            self._left_over(round(0.5 + last), 1),
        )
        steps = self._steps(letters[:LONGEST], learnt, unit, EVERYWHERE)
        totals = deque(self._totals(steps, before, EVERYWHERE), maxlen=1)[0]
        costs = (totals >> _START_BITS) / _FINENESS + self._crossed + after
        found = []
        for start, end in zip(rows.starts.tolist(), rows.ends.tolist(), strict=True):
            cut = max(start, end - END)
            found += [cut + costs[cut:end].argmin(), start + costs[start : cut + 1].argmin()]
        ends = np.array(found)
        starts = np.maximum(ends - ((ends - totals[ends]) & _START), 0)
        possible = rows.inked[starts] & (len(letters) <= LONGEST)
        possible &= rows.row_at[starts] == rows.row_at[ends]
        possible[1::2] &= ends[1::2] < rows.ends - END
        starts = np.where(possible, starts, ends)
        scores = np.where(possible, -costs[ends] - SPARE * rows.spare.repeat(2), -np.inf)
        return Fits(starts, ends, scores, np.full(len(ends), unit), before[starts], after[ends])

    def middles(
        self, letters: Sequence[Letter], learnt: Mapping[str, Array], unit: float, part: slice
    ) -> list[int]:
        """The slice of each letter in one of the fits. `learnt` is for that part of the rows."""
        steps, span = self._steps(letters, learnt, unit, part), range(part.start, part.stop)
        before = np.where(self._slices[part] == span.start, 0, OUTSIDE)
        totals = list(self._totals(steps, before, part))
        at, middles = len(span) - 1, []
        for step, earlier in zip(steps[:0:-1], totals[-2::-1], strict=True):
            middles += [span[at]] * step.is_letter
            ways = [(earlier[at - far] + cost, far) for far, cost in step.distances if far <= at]
            at -= min(ways, default=(0, 0))[1]
        return [span[at], *reversed(middles)]

    def _steps(
        self, letters: Sequence[Letter], learnt: Mapping[str, Array], unit: float, part: slice
    ) -> list[_Step]:
        capitals, tables = in_capitals(letters), {}
        steps, behind = [], 0.0
        for index, letter in enumerate(letters):
            shape = shape_of(letter.text)
            if index and letter.spaced:
                # Editors space punctuation by their own rules, not by the page's.
                is_sure = shape.fills and shape_of(letters[index - 1].text).fills
                space = self._space if is_sure else self._optional_space
                steps.append(_Step(_distances(round(behind + 0.5, 1)), space[part], False))
                behind = -0.5
            if letter.text not in tables:
                costs = self._of_shape(shape._replace(rises=PERHAPS) if capitals else shape)
                tables[letter.text] = costs[part] - _packed(learnt.get(letter.text[0], 0))
            half = shape.width * unit / 2
            steps.append(_Step(_distances(round(behind + half, 1)), tables[letter.text], True))
            behind = half
        return steps

    def _totals(self, steps: list[_Step], before: Array, part: slice) -> Iterator[Array]:
        """After each step, the cheapest path to each of a run of slices."""
        slices = self._slices[part]
        totals = _packed(before - self._crossed[part]) + steps[0].costs
        totals += slices & _START
        yield totals
        earlier, other = (
            np.full(BETWEEN_ROWS + len(slices), _packed(100 * OUTSIDE), np.int32),
            totals.copy(),
        )
        for step in steps[1:]:
            earlier[BETWEEN_ROWS:] = totals
            (far, cost), *further = step.distances
            totals = earlier[BETWEEN_ROWS - far : -far] + cost
            for far, cost in further:
                np.add(earlier[BETWEEN_ROWS - far : -far], cost, out=other)
                np.minimum(totals, other, out=totals)
            totals += step.costs
            yield totals


def _costs_of_shape(rows: Rows, shape: Shape) -> Array:
    return _packed(OUTSIDE * ~rows.inked - evidence.for_shape(rows, shape))


def _left_over(rows: Rows, offset: int, side: int) -> Array:
    """The cost of a line that begins (`side` -1) or ends (1) so far from each slice."""
    edge = np.arange(len(rows)) + offset
    rest = side * ((rows.ends if side > 0 else rows.starts)[rows.line_at] - edge)
    letters = np.maximum(rest / SLICES_PER_LETTER - 0.6, 0)
    uncut = 1 - rows.near_gap.take(edge, mode="clip")
    costs: Array = LEFT_OVER * (1 - np.exp(-letters / 3))
    costs += WITHIN_WORD * uncut * np.minimum(letters, 1)
    return costs
