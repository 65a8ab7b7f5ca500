"""An index: some rows of words end to end, and the positions at which each word stands in them."""

from array import array
from collections import defaultdict
from functools import partial
from itertools import chain, repeat
from operator import sub
from typing import NamedTuple

from edition.search.browser.packing import Writing, in_columns, written
from edition.source.roles import Role
from edition.source.units import Section

# What a word adds to a file, besides its positions, in the cost of one of those.
_COST_OF_A_WORD = 4


class Listing(NamedTuple):
    """All that is needed to count the hits of a row, and to find the text of those shown."""

    document: int
    """Its place in the part of the site that the index is of."""
    passage: int
    length: int
    margin: int
    """So many of its last words only complete phrases."""
    role: Role
    excerpt: int
    """Which of the passage's it is."""
    sections: list[tuple[Section, int]]
    """Each with the first word that begins in it. Before the first, the text is the work."""
    zones: list[tuple[str, int, int]]
    """Each type of region, with the first word that touches it and the first that is past it."""
    apart: list[list[int]] | None
    """See `overlaps.Overlap`. None if its role has no other row."""


class Index:
    def __init__(self) -> None:
        self._rows: list[Listing] = []
        self._positions: dict[str, array[int]] = defaultdict(partial(array, "I"))
        self._pieces = array("i")
        """Two numbers for each position, up to the last row that has any. -1 stands for none."""
        self._length = 0

    def add(self, listing: Listing, words: list[str], pieces: list[tuple[int, int]]) -> None:
        self._rows.append(listing)
        positions = self._positions
        for position, word in enumerate(words, self._length):
            positions[word].append(position)
        if pieces:
            self._pieces.extend(repeat(-1, 2 * self._length - len(self._pieces)))
            self._pieces.extend(chain.from_iterable(pieces))
        self._length += len(words)

    def write(self, size: int) -> Writing[str]:
        """In alphabetical files of about `size` positions. A commoner word has its own."""
        words = sorted(self._positions, key=as_javascript_sorts)
        groups: list[list[str]] = []
        filled = size
        for word in words:
            cost = len(self._positions[word]) + _COST_OF_A_WORD
            if filled + cost > size:
                groups.append([])
                filled = 0
            groups[-1].append(word)
            filled += cost
        files = []
        for group in groups:
            content = {"words": group, "positions": list(map(self._listed, group))}
            files.append((group[0], (yield from written("words", content))))
        vocabulary = yield from written("words", words)
        rows = in_columns([row._asdict() for row in self._rows])
        index = {"rows": rows, "files": files, "vocabulary": vocabulary}
        return (yield from written("tables", index))

    def _listed(self, word: str) -> list[object]:
        """Each as its distance from the last, and with its pieces if it has any."""
        positions = self._positions[word]
        steps: list[object] = list(map(sub, positions, [0, *positions]))
        for index, position in enumerate(positions if self._pieces else ()):
            first, end = self._pieces[2 * position : 2 * position + 2] or (-1, -1)
            if first >= 0:
                steps[index] = (steps[index], first, end - first)
        return steps


def as_javascript_sorts(text: str) -> bytes:
    return text.encode("utf-16-be")
