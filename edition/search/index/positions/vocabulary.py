"""Finding words in the sorted list of a table. A word's number is its index there."""

import re
from bisect import bisect_left

import numpy as np

from edition.search.arrays import NEVER, Integers, integers
from edition.search.index.positions.layout import Table
from edition.search.query.forms import Forms
from edition.search.query.likeness import Resembling, Wildcard

_SPACE, _ANY_LETTER = b" ?"
# How many bytes a character has in UTF-8, by its first.
_WIDTHS = np.repeat(np.array([1, 2, 3, 4], np.int32), [0xC0, 0x20, 0x10, 0x10])


class Vocabulary:
    def __init__(self, table: Table) -> None:
        self._words, self._bytes = table.words, np.frombuffer(table.words, np.uint8)
        # One at a time, Python reads them more quickly than NumPy does.
        self._start, self._starts = table.word_starts.cast("i"), integers(table.word_starts)
        self._numbers = range(len(self._start) - 1)

    def word(self, number: int) -> bytes:
        return bytes(self._words[self._start[number] : self._start[number + 1] - 1])

    def numbers(self, forms: Forms) -> Integers:
        if isinstance(forms, Wildcard):
            return self._matching(forms.text)
        if isinstance(forms, Resembling):
            return np.array(forms.indexes_in(str(self._words, "utf-8").split(" ")[:-1]), np.intp)
        places = ((word, self._place(word)) for word in map(str.encode, forms))
        return np.array([n for w, n in places if n in self._numbers and self.word(n) == w], np.intp)

    def _place(self, word: bytes) -> int:
        return bisect_left(self._numbers, word, key=self.word)

    def _matching(self, pattern: str) -> Integers:
        """All words are followed at once. Each has a cursor after what has matched so far."""
        # A ? may as well come before a *. Then all that follows a * begins with a known letter.
        pattern = re.sub(r"\*[*?]*", lambda signs: signs[0].replace("*", "") + "*", pattern)
        first, *others = f"{pattern} ".encode().split(b"*")
        prefix = first.partition(b"?")[0]
        low, high = self._place(prefix), self._place(prefix + b"\xff")
        starts = self._starts[low : high + 1].copy()
        cursors = np.full(high - low, NEVER, np.int32)
        kept, ends = self._follow(starts[:-1], first)
        cursors[kept] = ends
        for piece in others[:-1] if others[-1:] == [b" "] else others:
            begins = self._find(piece.partition(b"?")[0], starts[0], starts[-1])
            kept, ends = self._follow(begins, piece)
            owners = starts.searchsorted(begins[kept], "right") - 1
            is_next = begins[kept] >= cursors[owners]
            cursors = np.full_like(cursors, NEVER)
            np.minimum.at(cursors, owners[is_next], ends[is_next])
        return low + np.flatnonzero(cursors < NEVER)

    def _find(self, letters: bytes, start: int, end: int) -> Integers:
        size = max(end - start - len(letters) + 1, 0)
        fits = np.ones(size, bool)
        for offset, letter in enumerate(letters, start):
            fits &= self._bytes[offset : offset + size] == letter
        return (start + np.flatnonzero(fits)).astype(np.int32)

    def _follow(self, cursors: Integers, piece: bytes) -> tuple[Integers, Integers]:
        """The indexes of the cursors at which it stands, and where it ends there."""
        kept: Integers = np.arange(len(cursors))
        for sign in piece:
            found = self._bytes[cursors]
            fits = found != _SPACE if sign == _ANY_LETTER else found == sign
            kept = kept[fits]
            cursors = cursors[fits] + (_WIDTHS[found[fits]] if sign == _ANY_LETTER else 1)
        return kept, cursors
