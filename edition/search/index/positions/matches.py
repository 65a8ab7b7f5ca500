"""The matches of one word or phrase in one table. They are those that `Pattern` finds."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edition.search.arrays import NEVER, Integers, Truths, are_in
from edition.search.index.positions.tables import Table
from edition.search.query.forms import Pattern, Step

# A match is sorted as one integer, whose last bits are its length. That is less than twice `REACH`.
_BITS = 7
_LONGEST = 2**_BITS - 1


class Spans(NamedTuple):
    starts: Integers
    ends: Integers

    def where(self, chosen: Truths) -> "Spans":
        return Spans(self.starts[chosen], self.ends[chosen])


class Matches:
    def __init__(self, table: Table, pattern: Pattern, entries: int) -> None:
        """`entries` is how many the segment has."""
        self._table, self._pattern, self._entries = table, pattern, entries
        all_forms = {step.forms for step in pattern.steps if step.forms is not None}
        self.numbers = {forms: table.vocabulary.numbers(forms) for forms in all_forms}
        self._positions = {forms: table.positions(own) for forms, own in self.numbers.items()}
        self.is_phrase = pattern.length > 1
        self.unsure = np.zeros(entries, bool)
        """The entries in which another layer may have further matches of a phrase."""
        if self.is_phrase:
            self.spans, self.extras = self._phrases(), np.empty(0, np.int32)
            self._note_doubts()
        else:
            (positions,) = self._positions.values()
            starts, self.extras = table.text.within(positions), table.extras.within(positions)
            self.spans = Spans(starts, starts + 1)

    def present(self) -> Truths:
        """The entries that have a match. A rival stands in its extra's entry anyway."""
        text, extras = self._table.text, self._table.extras
        stretches = text.counts(self.spans.starts)[0]
        found = np.zeros(self._entries, bool)
        found[text.entries[stretches[~self._table.is_margin[stretches]]]] = True
        found[extras.entries[extras.counts(self.extras)[0]]] = True
        return found

    def _phrases(self) -> Spans:
        """The shortest from each start in the passage, less those that an earlier one overlaps."""
        pattern, table = self._pattern, self._table
        # Where the typed words match from each on. Going backwards needs no trial of every gap.
        rests: dict[int, Spans] = {}
        for start in reversed(range(pattern.length)):
            steps = (step for step in pattern.steps if step.start == start)
            rests[start] = _shortest([self._before(step, rests.get(step.end)) for step in steps])
        return apart([rests[0].where(~table.is_margin[table.text.of(rests[0].starts)])])

    def _before(self, step: Step, rest: Spans | None) -> Spans:
        """Its words, each with the nearest match of the rest of the phrase, if there is a rest."""
        barriers, slop = self._table.barriers, self._pattern.slop
        if step.forms is None and rest is not None:
            longer = Spans(rest.starts - 1, rest.ends)
            return longer.where((longer.starts >= 0) & ~are_in(longer.starts, barriers))
        starts = self._table.text.within(self._of(step))
        if rest is None:
            return Spans(starts, starts + 1)
        nearest = rest.starts.searchsorted(starts, "right")
        is_near = np.append(rest.starts, NEVER)[nearest] - starts <= slop
        starts, nearest = starts[is_near], nearest[is_near]
        spans = Spans(starts, rest.ends[nearest])
        if slop == 1:
            return spans
        return spans.where(barriers[barriers.searchsorted(starts)] > rest.starts[nearest])

    def _note_doubts(self) -> None:
        """As `Pattern.may_vary` does."""
        pattern, extras, seams = self._pattern, self._table.extras, self._table.seams
        for step in pattern.whole:
            self.unsure[extras.entries[extras.of(extras.within(self._of(step)))]] = True
        if pattern.slop > 1:
            self.unsure[seams.entries] = True
        for one, other in pattern.pairs if pattern.slop == 1 else ():
            firsts = self._in_seams(one, 0)
            found = firsts[are_in(firsts + 1, self._in_seams(other, 1))]
            self.unsure[seams.entries[seams.of(found)]] = True
        # That was loose, so the entry must at least have the words somewhere.
        if pattern.slop > 1 or any(step.forms is None for step in pattern.steps):
            for word in range(pattern.length):
                self.unsure &= self._having([s for s in pattern.steps if s.start <= word < s.end])

    def _in_seams(self, step: Step, side: int) -> Integers:
        """The positions that it takes on one side of a pair."""
        seams = self._table.seams
        if step.forms is None:
            return np.arange(seams.bounds[0] + side, seams.bounds[-1], 2, dtype=np.int32)
        positions = seams.within(self._of(step))
        on_side: Integers = positions[(positions - seams.bounds[0]) % 2 == side]
        return on_side

    def _having(self, steps: list[Step]) -> Truths:
        found = np.full(self._entries, any(step.forms is None for step in steps))
        for part in (self._table.text, self._table.extras, self._table.seams):
            for step in (step for step in steps if step.forms is not None):
                found[part.entries[part.counts(part.within(self._of(step)))[0]]] = True
        return found

    def _of(self, step: Step) -> Integers:
        assert step.forms is not None
        return self._positions[step.forms]


def apart(parts: Sequence[Spans]) -> Spans:
    """As `distinct` does: of those that overlap, the earliest and then the longest is kept."""
    starts, ends = map(np.concatenate, zip(*parts, strict=True))
    keys = np.sort(starts.astype(np.int64) << _BITS | _LONGEST - (ends - starts))
    starts = (keys >> _BITS).astype(np.int32)
    ends = (starts + _LONGEST - (keys & _LONGEST)).astype(np.int32)
    kept = starts >= np.maximum.accumulate(np.append(0, ends))[:-1]
    # Those that overlap only others which may be dropped themselves are few.
    is_open = ~kept & (starts >= np.maximum.accumulate(ends * kept))
    done = 0
    for index in np.flatnonzero(is_open).tolist():
        if starts[index] >= done:
            kept[index], done = True, ends[index]
    return Spans(starts[kept], ends[kept])


def _shortest(parts: Sequence[Spans]) -> Spans:
    """From each start, in order."""
    if len(parts) == 1:
        return parts[0]
    starts, ends = map(np.concatenate, zip(*parts, strict=True))
    order = np.lexsort((ends, starts))
    return Spans(starts[order], ends[order]).where(np.diff(starts[order], prepend=-1) > 0)
