"""Folded text, and the way between its offsets and those of its source."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from operator import attrgetter

from edition.text.folding import Folding, Word, chunk_at, spaced

# The same place after a space, in the source and in the folded text.
Anchor = tuple[int, int]

# In characters, between the anchors that are spread over a text.
_BLOCK = 800
_START, _END = attrgetter("start"), attrgetter("end")
# With its space. It is only a first guess at how far to look.
_WORD_LENGTH = 8


class Folded:
    """Only as much is folded, and taken apart into words, as a question needs."""

    def __init__(self, source: str, folding: Folding) -> None:
        self._source, self._folding = spaced(source), folding
        # The anchors that are known so far, in order.
        self._in_source, self._in_text = [0], [0]
        self._words: dict[tuple[int, int], list[Word]] = {}
        self._starts: dict[tuple[int, int], list[int]] = {}

    @cached_property
    def text(self) -> str:
        return "".join(block for _, block in self._blocks)

    def spread_anchors(self) -> Iterator[Anchor]:
        """A few, from which any word is quickly found."""
        lengths = accumulate(len(block) for _, block in self._blocks)
        return zip((end for end, _ in self._blocks), lengths, strict=True)

    def add_anchor(self, in_source: int, in_text: int) -> None:
        index = bisect_right(self._in_source, in_source)
        self._in_source.insert(index, in_source)
        self._in_text.insert(index, in_text)

    @property
    def offsets(self) -> list[int]:
        """Where each of its words begins in the source, and where it ends, in turn."""
        return self._folding.offsets(self._source)

    def from_source(self, offset: int) -> int:
        """Where the first word that begins at or after `offset` is, with its space."""
        starts, words = self._chunk_at(offset)
        return starts[bisect_left(words, offset, key=_START)]

    def to_source(self, start: int, end: int) -> tuple[int, int]:
        """For whole words, with the space before the first."""
        first = self._word_at(start)
        is_alone = end == start + 1 + len(first.folded)
        return first.start, first.end if is_alone else self._word_at(end - 1).end

    def around(self, start: int, end: int, reach: int) -> list[Word]:
        """The words that overlap a stretch of the source, and `reach` more on each side."""
        size, width = len(self._source), reach * _WORD_LENGTH
        while True:
            low, high = chunk_at(self._source, max(start - width, 0), max(end + width, 0))
            words = self._words_in(low, high)
            first = bisect_right(words, start, key=_END) - reach
            last = bisect_left(words, end, key=_START) + reach
            if (first >= 0 or low == 0) and (last <= len(words) or high == size):
                return words[max(first, 0) : last]
            width *= 2

    @cached_property
    def _blocks(self) -> list[tuple[int, str]]:
        """Each folded, after the offset at which the next begins in the source."""
        blocks, start, length = [], 0, 0
        while start <= len(self._source):
            end = chunk_at(self._source, start, start + _BLOCK)[1]
            folded = self._folding.fold(self._source[start:end])
            self.add_anchor(start := end + 1, length := length + len(folded))
            blocks.append((start, folded))
        return blocks

    def _word_at(self, offset: int) -> Word:
        """Guessed by proportion from the nearest anchors, which each miss brings closer."""
        while True:
            index = bisect_right(self._in_text, offset) - 1
            low, before = self._in_source[index], self._in_text[index]
            if low > len(self._source):
                raise IndexError("The folded text is not so long.")
            if index + 1 < len(self._in_text):
                high, after = self._in_source[index + 1], self._in_text[index + 1]
                step = (offset - before) * (high - low) // (after - before)
            else:
                step = (offset - before) * (low + 1) // (before + 1)
            starts, words = self._chunk_at(min(low + step, len(self._source)), _WORD_LENGTH)
            if starts[0] <= offset < starts[-1]:
                return words[bisect_right(starts, offset) - 1]

    def _chunk_at(self, offset: int, reach: int = 0) -> tuple[list[int], list[Word]]:
        """The words between the nearest spaces, after their offsets in the folded text."""
        start, end = chunk = chunk_at(self._source, max(offset - reach, 0), offset + reach)
        words = self._words_in(start, end)
        if chunk not in self._starts:
            lengths = [len(word.folded) + 1 for word in words]
            starts = list(accumulate(lengths, initial=self._length_before(start)))
            self.add_anchor(start, starts[0])
            self.add_anchor(end + 1, starts[-1])
            self._starts[chunk] = starts
        return self._starts[chunk], words

    def _length_before(self, start: int) -> int:
        """From the nearer of the anchors on either side."""
        index = bisect_right(self._in_source, start)
        low, *high = self._in_source[index - 1 : index + 1]
        if high and high[0] - start < start - low:
            return self._in_text[index] - len(self._folding.fold(self._source[start : high[0]]))
        return self._in_text[index - 1] + len(self._folding.fold(self._source[low:start]))

    def _words_in(self, start: int, end: int) -> list[Word]:
        """Kept, since in a script without spaces they are those of a whole paragraph."""
        if (start, end) not in self._words:
            self._words[start, end] = self._folding.words(self._source, start, end)
        return self._words[start, end]
