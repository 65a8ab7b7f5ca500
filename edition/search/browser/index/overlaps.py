"""Telling from the index alone whether matches in two layers of a passage are one hit.

They are if they share a character or a `choice`. So the text is cut wherever a word of any layer
begins or ends, and the pieces that two layers share are numbered. A word is a range of these.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain, combinations, pairwise
from typing import NamedTuple

from edition.search.browser.rows import Row
from edition.source.documents import Extent
from edition.source.passages import Passage

# In the texts of some passages, end to end.
_Stretch = tuple[int, int]


class Overlap(NamedTuple):
    pieces: list[tuple[int, int]]
    """For each word, the number of its first piece and of that after its last."""
    apart: list[list[int]]
    """For each earlier row, the pieces that it does not share with this one."""


def with_overlaps(rows: list[Row], passages: list[Passage]) -> list[tuple[Row, Overlap | None]]:
    """The rows of one role, less any that can have no hit of its own."""
    if len(rows) < 2:
        return [(row, None) for row in rows]
    extents = [list(chain(*row.tokens)) if row.tokens else row.extents for row in rows]
    text = _Text([passages[n] for n in sorted({each.passage for each in chain(*extents)})])
    kept: dict[object, tuple[Row, list[_Stretch], int]] = {}
    for row, own in zip(rows, extents, strict=True):
        words = text.of_tokens(row.tokens) if row.tokens else text.of_words(row.offsets, own)
        kept.setdefault((row.own, *row.words, *words), (row, words, text.taken(own)))
    if len(kept) == 1:
        return [(rows[0], None)]
    differing, stretches, taken = zip(*kept.values(), strict=True)
    return list(zip(differing, _overlaps(stretches, taken), strict=True))


def _overlaps(rows: Sequence[list[_Stretch]], taken: Sequence[int]) -> list[Overlap]:
    cuts = sorted({offset for words in rows for word in words for offset in word})
    shared: dict[tuple[int, int], list[bool]] = {}
    for a, b in combinations(range(len(rows)), 2):
        both = (taken[a] & taken[b]).to_bytes(taken[a].bit_length() // 8 + 1, "little")
        shared[a, b] = [both.find(1, *piece) >= 0 for piece in pairwise(cuts)]
    counted = list(map(any, zip(*shared.values(), strict=True)))
    numbers = dict(zip(cuts, accumulate(counted, initial=0), strict=True))

    def apart(a: int, b: int) -> list[int]:
        return [numbers[cuts[n]] for n, both in enumerate(shared[a, b]) if counted[n] and not both]

    return [
        Overlap([(numbers[x], numbers[y]) for x, y in words], [apart(a, b) for a in range(b)])
        for b, words in enumerate(rows)
    ]


class _Text:
    """Some passages end to end. Whatever touches a `choice` in them takes up all of it."""

    def __init__(self, passages: list[Passage]) -> None:
        starts = list(accumulate((len(passage.text) for passage in passages), initial=0))
        self._starts = {passage.number: starts[n] for n, passage in enumerate(passages)}
        # For each character, where its outermost choice begins and ends.
        self._before, self._after = list(range(starts[-1])), list(range(1, starts[-1] + 1))
        for passage, shift in zip(passages, starts, strict=False):
            for start, end in sorted(passage.choices, key=lambda choice: choice[1] - choice[0]):
                self._before[shift + start : shift + end] = [shift + start] * (end - start)
                self._after[shift + start : shift + end] = [shift + end] * (end - start)

    def of_words(self, offsets: list[int], extents: list[Extent]) -> list[_Stretch]:
        """Their offsets count in the text of these extents."""
        starts = list(accumulate((each.end - each.start for each in extents), initial=0))
        shifts = [self._starts[e.passage] + e.start - starts[n] for n, e in enumerate(extents)]

        def placed(offset: int) -> int:
            return offset + shifts[bisect_right(starts, offset) - 1]

        words = zip(offsets[::2], offsets[1::2], strict=True)
        return [(self._before[placed(start)], self._after[placed(end - 1)]) for start, end in words]

    def of_tokens(self, tokens: list[list[Extent]]) -> list[_Stretch]:
        return [(self._of(t[0])[0], self._of(t[-1])[1]) if t else (0, 0) for t in tokens]

    def taken(self, extents: Iterable[Extent]) -> int:
        """With a byte for each character, so that `&` gives what two layers share."""
        flags = bytearray(len(self._before))
        for start, end in map(self._of, extents):
            flags[start:end] = b"\1" * (end - start)
        return int.from_bytes(flags, "little")

    def _of(self, extent: Extent) -> _Stretch:
        shift = self._starts[extent.passage]
        return self._before[shift + extent.start], self._after[shift + extent.end - 1]
