"""Stretches of two texts that belong together, in an order that both can be read in."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from itertools import accumulate
from typing import NamedTuple

from edition.compare.columns import Column
from edition.compare.stretches import Stretch, hull, whole_words

# In characters. A row that is longer is divided, if anything tells how.
LONG = 3_000


class Evidence(Enum):
    PLACE = auto()
    LINKS = auto()
    REFERENCES = auto()
    ORDER = auto()
    WORDS = auto()
    NONE = auto()
    """They stand side by side only because a reader has asked for that."""


class Match(NamedTuple):
    first: Stretch
    second: Stretch
    evidence: Evidence
    ref: str = ""
    numbering: str = ""

    @property
    def is_long(self) -> bool:
        return max(self.first.length, self.second.length) > LONG

    def holds(self, other: "Match") -> bool:
        return self.first.holds(other.first) and self.second.holds(other.second)


def with_words(matches: Iterable[Match], first: Column, second: Column) -> Iterator[Match]:
    """Those that have some on both sides, each cut to whole words."""
    for match in matches:
        if (ours := whole_words(first.text, match.first)) and (
            theirs := whole_words(second.text, match.second)
        ):
            yield Match(ours, theirs, *match[2:])


def in_order(matches: Iterable[Match]) -> list[Match]:
    """Those that overlap or cross become one. One that leads far away is left out."""
    ordered = []
    for block in _blocks(sorted(matches, key=lambda match: match[:2])):
        if len(block) == 1:
            ordered += block
        elif _joined(block).is_long:
            ordered += map(_joined, _blocks(_without_strays(block)))
        else:
            ordered.append(_joined(block))
    return ordered


def between(settled: Sequence[Match], others: Iterable[Match]) -> Iterator[Match]:
    """Those that lie mostly between the settled ones, cut to fit there."""
    for match in others:
        index = bisect_left(settled, sum(match.first) // 2, key=lambda each: each.first.start)
        ours, theirs = match.first, match.second
        for before in settled[max(index - 1, 0) : index]:
            ours = ours.within(Stretch(before.first.end, ours.end))
            theirs = theirs.within(Stretch(before.second.end, theirs.end))
        for after in settled[index : index + 1]:
            ours = ours.within(Stretch(ours.start, after.first.start))
            theirs = theirs.within(Stretch(theirs.start, after.second.start))
        if 2 * ours.length > match.first.length and 2 * theirs.length > match.second.length:
            yield Match(ours, theirs, *match[2:])


def _joined(block: Sequence[Match]) -> Match:
    return Match(hull(m.first for m in block), hull(m.second for m in block), *block[0][2:])


def _blocks(matches: Sequence[Match]) -> Iterator[list[Match]]:
    """The shortest runs after which all the others come later, in both texts."""
    earliest = list(accumulate((match.second.start for match in reversed(matches)), min))
    block: list[Match] = []
    ours = theirs = 0
    for match, start in zip(matches, reversed(earliest), strict=True):
        if block and ours <= match.first.start and theirs <= start:
            yield block
            block = []
        block.append(match)
        ours, theirs = max(ours, match.first.end), max(theirs, match.second.end)
    yield from [block] * bool(block)


def _without_strays(matches: Sequence[Match]) -> list[Match]:
    """The longest chain that is in order, and those that only change places with a neighbour."""
    chain = _longest_chain([match.second.start for match in matches])
    starts, kept = [matches[index].second.start for index in chain], []
    for index, match in enumerate(matches):
        places = bisect_left(chain, index), bisect_left(starts, match.second.start)
        crossed = [
            matches[chain[i]] for i in (min(places), max(places) - 1) if len(set(places)) > 1
        ]
        is_chained = index in chain[places[0] : places[0] + 1]
        if is_chained or not _joined([match, *crossed]).is_long:
            kept.append(match)
    return kept


def _longest_chain(values: Sequence[int]) -> list[int]:
    """The indexes of the most values that never fall."""
    lasts: list[int] = []
    earlier: list[int] = []
    for index, value in enumerate(values):
        length = bisect_right(lasts, value, key=values.__getitem__)
        earlier.append(lasts[length - 1] if length else -1)
        lasts[length : length + 1] = [index]
    chain = [lasts[-1]]
    while earlier[chain[-1]] >= 0:
        chain.append(earlier[chain[-1]])
    return chain[::-1]
