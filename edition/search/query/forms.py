"""Matching a word or a phrase in which each word stands for a set of others."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from edition.search.contents import Strand
from edition.search.excerpts import Words
from edition.search.query.likeness import Resembling, Wildcard
from edition.search.query.syntax import has_wildcard
from edition.source.passages import BARRIER

# Offsets in folded text, from the space before the first word to the end of the last.
Match = tuple[int, int]
# Some folded words, or the keys of some lemmas.
Forms = frozenset[str] | Wildcard | Resembling


class Step(NamedTuple):
    """One word of the text, for the typed words from `start` up to `end`."""

    start: int
    end: int
    forms: Forms | None
    """None stands for any word."""

    def takes(self, word: str) -> bool:
        return self.forms is None or word in self.forms


def forms_of(word: str) -> Forms | None:
    """Of a folded word, as it was typed."""
    if has_wildcard(word):
        return None if word == "*" else Wildcard(word)
    return frozenset([word])


class Pattern:
    def __init__(self, steps: Sequence[Step], slop: int) -> None:
        """The steps are in the order of their starts, and the first is not for any word."""
        self.steps, self.slop = steps, slop
        self.length = max(step.end for step in steps)
        self.whole = [step for step in steps if (step.start, step.end) == (0, self.length)]
        """The steps that match by themselves."""
        self.pairs = [(one, other) for one in steps for other in steps if one.end == other.start]

    def matches(self, words: Words | Strand) -> list[Match]:
        """Those that begin in the passage."""
        row = words.text.split(" ")[1:-1]
        first_steps = (step for step in self.steps if not step.start)
        firsts = {word for step in first_steps for word in filter(step.takes, set(row))}
        offsets = [0, *accumulate(len(word) + 1 for word in row)] if firsts else []
        found, done = [], 0
        for start in [n for n, word in enumerate(row) if word in firsts]:
            if start >= done and offsets[start] < words.own and (end := self._end(row, start)):
                found.append((offsets[start], offsets[end]))
                done = end
        return found

    def may_vary(self, strand: Strand) -> bool:
        """Whether another layer might have a match that the preferred one has not."""
        if any(step.takes(extra.word) for step in self.whole for extra in strand.extras):
            return True
        if self.slop > 1:
            return bool(strand.seams)
        return any(a.takes(u) and b.takes(v) for a, b in self.pairs for u, v in strand.seams)

    def _end(self, row: list[str], start: int) -> int:
        """Of the shortest match that begins there, or 0."""
        # Where the text may go on, after each number of typed words.
        reached = {0: {start}}
        for step in self.steps:
            for place in reached.get(step.start, ()):
                for end, word in enumerate(row[place : place + self._reach(step)], place + 1):
                    if word == BARRIER:
                        break
                    if step.takes(word):
                        reached.setdefault(step.end, set()).add(end)
        return min(reached.get(self.length, ()), default=0)

    def _reach(self, step: Step) -> int:
        return self.slop if step.start else 1
