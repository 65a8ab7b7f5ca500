"""Following one witness through its words, to mark where its pages and lines begin."""

from collections.abc import Iterator
from typing import NamedTuple

from edition.collation.tei.facsimile import Facsimile, line_of
from edition.collation.witnesses import Witness
from edition.collation.words import Word
from edition.source.pages import Page, Zone
from edition.text.transcript import HYPHENS, Place


class Break(NamedTuple):
    offset: int
    """In its word."""
    name: str
    attributes: dict[str, str]


class Progress:
    def __init__(self, witness: Witness, facsimile: Facsimile) -> None:
        self._witness, self._facsimile = witness, facsimile
        self._position = 0
        self._page: Page | None = None
        self._line: Zone | None = None

    @property
    def following(self) -> list[Word]:
        """Its next word, if it has one."""
        return self._witness.words[self._position : self._position + 1]

    @property
    def neighbours(self) -> list[Place]:
        """The places just before and after, between which it omits what others have."""
        before = self._witness.words[max(self._position - 1, 0) : self._position]
        ends = (*(w.places[-1:] for w in before), *(w.places[:1] for w in self.following))
        return [place for end in ends for _, place in end]

    def advance(self) -> Iterator[Break]:
        """Past its next word."""
        word, last = self._witness.words[self._position], -1
        self._position += 1
        for offset, place in word.places:
            line, is_new = line_of(place), place.page is not self._page
            # A word may be said to stand in two lines, with nothing to tell where it is divided.
            if offset > last and (is_new or line is not self._line):
                if is_new:
                    yield self._break(word, offset, "pb", place.page)
                if line or not is_new:
                    yield self._break(word, offset, "lb", line)
                self._page, self._line = place.page, line
            last = offset

    def _break(self, word: Word, offset: int, name: str, begun: Page | Zone | None) -> Break:
        text = word.text
        parts = " " in text[offset - 1 : offset + 1] if offset else not word.is_attached
        # A hyphen before the break would be read as the line's, and this one is the word's.
        while offset > 1 and not parts and text[offset - 1] in HYPHENS:
            offset -= 1
        attributes = {
            "edRef": f"#{self._witness.id}",
            "n": begun.label if isinstance(begun, Page) else "",
            "facs": self._facsimile.pointer(begun),
            "break": "yes" if parts else "no",
        }
        return Break(offset, name, attributes)
