"""Folded text, and the way between its offsets and those of its source."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import accumulate, pairwise

from edition.text.folding import Folding, Word, chunk_at, spaced

# Only the block that has a word is taken apart to find it again. Blocks end at a space.
_BLOCK = re.compile(r".{1,200}[^ ]*", re.DOTALL)
# How many words on each side a change can affect: the one that it touches, and a neighbour.
_NEAR = 2


class Folded:
    def __init__(self, source: str, folding: Folding) -> None:
        self._source, self._folding = spaced(source), folding
        self.text = folding.fold(self._source)
        self._placed: dict[int, tuple[list[int], list[Word]]] = {}

    @property
    def offsets(self) -> list[int]:
        """Where each of its words begins in the source, and where it ends, in turn."""
        return self._folding.offsets(self._source)

    def from_source(self, offset: int) -> int:
        """Where the first word that begins at or after `offset` is, with its space."""
        index = bisect_right(self._blocks, offset, hi=len(self._blocks) - 1) - 1
        if index < 0:
            return 0
        starts, words = self._words_of(index)
        return starts[bisect_left(words, offset, key=lambda word: word.start)]

    def from_margin(self, offset: int) -> int:
        """The same for one offset near either end, without going through the whole text."""
        start, end = chunk_at(self._source, offset, offset)
        words = self._folding.words(self._source, start, end)
        begun = sum(len(word.folded) + 1 for word in words if word.start < offset)
        if 2 * start < len(self._source):
            return len(self._folding.fold(self._source[:start])) + begun
        return len(self.text) - len(self._folding.fold(self._source[start:])) + begun

    def to_source(self, start: int, end: int) -> tuple[int, int]:
        """For whole words, with the space before the first."""
        return self._word_at(start).start, self._word_at(end - 1).end

    def around(self, start: int, end: int) -> tuple[int, int]:
        """The words that a stretch of the source could have changed, had it been left out."""
        start, end = max(start, 0), min(end, len(self._source))
        low, high = map(self.from_source, chunk_at(self._source, start, end))
        # In a script without spaces that is a whole paragraph, of which little is concerned.
        before = self.text[low : self.from_source(start)].rsplit(" ", _NEAR)[0]
        after = self.text[self.from_source(end) : high].split(" ", _NEAR + 1)[_NEAR + 1 :]
        return low + len(before), high - sum(len(rest) + 1 for rest in after)

    def _word_at(self, offset: int) -> Word:
        starts, words = self._words_of(bisect_right(self._folded_blocks, offset) - 1)
        return words[bisect_right(starts, offset) - 1]

    def _words_of(self, index: int) -> tuple[list[int], list[Word]]:
        """Those of a block, after their offsets in the folded text."""
        if index not in self._placed:
            words = self._folding.words(self._source, *self._blocks[index : index + 2])
            lengths = (len(word.folded) + 1 for word in words)
            starts = list(accumulate(lengths, initial=self._folded_blocks[index]))
            self._placed[index] = starts, words
        return self._placed[index]

    @cached_property
    def _blocks(self) -> list[int]:
        """Where each begins, and where the last ends."""
        return [0, *(block.end() for block in _BLOCK.finditer(self._source))]

    @cached_property
    def _folded_blocks(self) -> list[int]:
        blocks = (self._source[start:end] for start, end in pairwise(self._blocks))
        return list(accumulate(map(len, map(self._folding.fold, blocks)), initial=0))
