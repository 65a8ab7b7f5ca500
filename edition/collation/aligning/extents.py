"""Where each witness has text. One that lacks much is a fragment, and does not omit it."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from edition.collation.aligning.anchors import phrases
from edition.collation.aligning.matching import PASSAGE, Column, first_word

# In words. A fragment lacks so many at its two ends together, or a quarter of a short text.
_AT_THE_ENDS, _AT_LEAST = 20, 5
# Fewer at one end are an omission even in a fragment.
_AT_ONE_END = 3
_PHRASE = 3


class Extent(NamedTuple):
    parts: list[range]
    """The columns in which it is present."""
    moved: list[range]
    """Those of the passages that it has somewhere else, and so does not lack."""


def extent_of(columns: list[Column], witness: int) -> Extent:
    @cache
    def not_in(other: int) -> set[tuple[str, ...]]:
        keys = [word.key for column in columns if (word := column[witness]) and not column[other]]
        return set(phrases(keys, _PHRASE))

    def is_moved(hole: range) -> bool:
        lacking = list(phrases([first_word(columns[at]).key for at in hole], _PHRASE))
        middle = columns[hole[len(hole) // 2]]
        elsewhere = not_in(middle.index(first_word(middle)))
        return 2 * sum(phrase in elsewhere for phrase in lacking) > len(lacking)

    parts, moved, start = [], [], 0
    for hole in _holes(columns, witness):
        if is_moved(hole):
            moved.append(hole)
        else:
            parts.append(range(start, hole.start))
            start = hole.stop
    return Extent([part for part in (*parts, range(start, len(columns))) if part], moved)


def _holes(columns: list[Column], witness: int) -> Iterator[range]:
    own = [at for at, column in enumerate(columns) if column[witness]]
    head, tail = range(own[0]), range(own[-1] + 1, len(columns))
    is_fragment = len(head) + len(tail) >= min(_AT_THE_ENDS, max(_AT_LEAST, len(columns) / 4))
    if is_fragment and len(head) >= _AT_ONE_END:
        yield head
    yield from (range(i + 1, j) for i, j in pairwise(own) if j - i > PASSAGE)
    if is_fragment and len(tail) >= _AT_ONE_END:
        yield tail
