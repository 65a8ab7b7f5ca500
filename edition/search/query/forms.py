"""Matching a word or a phrase in which each word stands for a set of others."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from edition.search.contents import Strand
from edition.search.excerpts import Words
from edition.source.passages import BARRIER

# Offsets in folded text, from the space before the first word to the end of the last.
Match = tuple[int, int]


class Step(NamedTuple):
    """One word of the text, for the typed words from `start` up to `end`."""

    start: int
    end: int
    forms: frozenset[str] | None
    """None stands for any word."""


class Forms:
    def __init__(self, steps: Sequence[Step], slop: int) -> None:
        """The steps are in the order of their starts, and the first is not for any word."""
        self._steps, self._slop = steps, slop
        self._length = max(step.end for step in steps)
        covering = ([s.forms for s in steps if s.start <= n < s.end] for n in range(self._length))
        self.required = [
            frozenset[str]().union(*filter(None, f)) for f in covering if None not in f
        ]
        """A passage that matches has a word of each."""

    def matches(self, words: Words | Strand) -> list[Match]:
        """Those that begin in the passage."""
        row = words.text.split(" ")[1:-1]
        if any(forms.isdisjoint(row) for forms in self.required):
            return []
        offsets = [0, *accumulate(len(word) + 1 for word in row)]
        found, done = [], 0
        for start in [n for n, word in enumerate(row) if word in self.required[0]]:
            if start >= done and offsets[start] < words.own and (end := self._end(row, start)):
                found.append((offsets[start], offsets[end]))
                done = end
        return found

    def may_vary(self, strand: Strand) -> bool:
        if self._slop > 1 or len(self.required) < self._length:
            return True
        near = (strand.seams if self._length > 1 else strand.variants).split()
        return not all(forms.isdisjoint(near) for forms in self.required)

    def _end(self, row: list[str], start: int) -> int:
        """Of the shortest match that begins there, or 0."""
        # Where the text may go on, after each number of typed words.
        reached = {0: {start}}
        for step in self._steps:
            for place in reached.get(step.start, ()):
                for end, word in enumerate(row[place : place + self._reach(step)], place + 1):
                    if word == BARRIER:
                        break
                    if step.forms is None or word in step.forms:
                        reached.setdefault(step.end, set()).add(end)
        return min(reached.get(self._length, ()), default=0)

    def _reach(self, step: Step) -> int:
        return self._slop if step.start else 1
