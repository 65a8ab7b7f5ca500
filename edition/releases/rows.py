"""Two states of one text, cut into rows that are short enough to be compared word by word."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

# In characters. No side of a row is longer than the two together.
_LINE, _ROW = 1000, 1500
_SENTENCE_END = re.compile(r"(?<=[.;·!?؟।] )|(?<=[。！？])")
_CUT = re.compile(rf"(?s).{{1,{_LINE}}}(?:\s|\Z)|.{{{_LINE}}}")

# The number of lines that lie before a place, in the earlier text and in the later.
Cut = tuple[int, int]


class Row(NamedTuple):
    start: int
    """In the earlier text."""
    earlier: str
    later: str

    @property
    def is_changed(self) -> bool:
        return self.earlier != self.later


def rows(earlier: str, later: str) -> list[Row]:
    """All of both, in time that grows hardly faster than their length."""
    old, new = _lines(earlier), _lines(later)
    cuts = [(0, 0)]
    for left, right in (*_landmarks(old, new), (len(old), len(new))):
        i, j = cuts[-1]
        cuts += [(i + a, j + b) for a, b in _between(old[i:left], new[j:right])]
        cuts += [(left + 1, right + 1)] * (left < len(old))
    starts = [0, *accumulate(map(len, old))]
    return [
        Row(starts[i], "".join(old[i:left]), "".join(new[j:right]))
        for (i, j), (left, right) in pairwise(dict.fromkeys(cuts))
    ]


def _lines(text: str) -> list[str]:
    """A long one is cut into sentences, so that a change in it moves no other cut."""
    lines = []
    for line in text.splitlines(keepends=True):
        sentences = _SENTENCE_END.split(line) if len(line) > _LINE else [line]
        lines += [piece for sentence in sentences for piece in _CUT.findall(sentence)]
    return lines


def _between(old: Sequence[str], new: Sequence[str]) -> list[Cut]:
    """The cuts in a stretch that has no landmark among its lines."""
    before = _alike(old, new)
    after = _alike(old[before:][::-1], new[before:][::-1])
    old, new = old[before : len(old) - after], new[before : len(new) - after]
    inner = pairwise([(0, 0), *_by_words(old, new), (len(old), len(new))])
    return [
        *((count, count) for count in range(before + 1)),
        *((before + i, before + j) for ends in inner for i, j in _evenly(old, new, *ends)),
        *((before + len(old) + count, before + len(new) + count) for count in range(after + 1)),
    ]


def _alike(old: Sequence[str], new: Sequence[str]) -> int:
    unlike = (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    return next(unlike, min(len(old), len(new)))


def _by_words(old: Sequence[str], new: Sequence[str]) -> Iterator[Cut]:
    """Where a word that both have once is the first such in its line, on both sides."""
    ours, theirs = (
        [(word, number) for number, line in enumerate(lines) for word in line.split()]
        for lines in (old, new)
    )
    found = _landmarks([word for word, _ in ours], [word for word, _ in theirs])
    lines = [(ours[left][1], theirs[right][1]) for left, right in found]
    return (
        cut for last, cut in pairwise([(0, 0), *lines]) if last[0] < cut[0] and last[1] < cut[1]
    )


def _evenly(old: Sequence[str], new: Sequence[str], start: Cut, end: Cut) -> Iterator[Cut]:
    """What nothing ties together is cut by its length, or line by line if both have as many."""
    (i, j), (left, right) = start, end
    length = 1 if left - i == right - j else _ROW
    while (i, j) != end:
        i, j = _reach(old, i, left, length), _reach(new, j, right, length)
        yield i, j


def _reach(lines: Sequence[str], index: int, limit: int, length: int) -> int:
    while index < limit and length > 0:
        index, length = index + 1, length - len(lines[index])
    return index


def _landmarks(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """The indexes of the most items that each has just once, and both in the same order."""
    ours, theirs = Counter(old), Counter(new)
    places = {item: index for index, item in enumerate(new) if theirs[item] == 1 == ours[item]}
    pairs = [(index, places[item]) for index, item in enumerate(old) if item in places]
    # For each length of a rising run, the pair with which it can end soonest.
    ends: list[tuple[int, int]] = []
    before: dict[tuple[int, int], tuple[int, int] | None] = {}
    for pair in pairs:
        length = bisect_left(ends, pair[1], key=lambda end: end[1])
        before[pair] = ends[length - 1] if length else None
        ends[length : length + 1] = [pair]
    run, last = [], ends[-1] if ends else None
    while last:
        run.append(last)
        last = before[last]
    return run[::-1]
