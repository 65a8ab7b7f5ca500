"""A document's reading text and its notes as one row of words, and the way back to its passages."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import accumulate, pairwise
from typing import NamedTuple

import regex

from edition.source.documents import Document, Extent
from edition.source.passages import BARRIER, BLOCK_END, Layer, Passage
from edition.source.roles import Role
from edition.text.folding import Folding, spaced
from edition.text.layers import Projection
from entities.annotating.bearers import Bearer

ROLES = (Role.MAIN, Role.NOTES)

# Two names keep company in a short document, or within so many passages of a long one.
_SCENE = 8
# Recognition often loses the space before a name, as in "rueSedaine".
_GLUED = regex.compile(r"(?<!\w)\p{Ll}++(?=\p{Lu}\p{Ll})")
_OUTER_SPACES = re.compile(r"\A\s+|(?<!\s)\s+\Z")


class Tagged(NamedTuple):
    """Words that the editor has tagged as a name."""

    first: int
    end: int
    bearers: tuple[Bearer, ...]
    is_speaker: bool


class Text:
    """Offsets count the characters of `string`, and indexes its words. It has no paratext."""

    def __init__(self, document: Document, folding: Folding) -> None:
        passages, self.metadata = document.passages, document.metadata
        self._parts = [Projection(p, Layer.READING, role) for role in ROLES for p in passages]
        self._offsets = [0, *accumulate(len(part.text) for part in self._parts)]
        self._count = len(passages)
        self.notes_offset = self._offsets[self._count]
        self.string = _joined(self._parts, passages)
        cuts = [0, *(glued.end() for glued in _GLUED.finditer(self.string)), len(self.string)]
        plain = spaced(self.string)
        found = (word for stretch in pairwise(cuts) for word in folding.words(plain, *stretch))
        words = [word for word in found if word.folded != BARRIER]
        self.words = [word.folded for word in words]
        self.starts, self.ends = [word.start for word in words], [word.end for word in words]
        self.tagged: list[Tagged] = []
        self.closed: set[int] = set()
        """The words that are tagged already, or that stand where no name belongs."""
        self.proposed: set[int] = set()
        """Those that an earlier run has proposed."""
        self.parties: dict[str, set[Bearer]] = defaultdict(set)
        """Those whom its header names, by their capacity, such as "sender" or none."""
        self.heading: set[str] = set()
        """The words of its title, its summary and its correspondents' names."""
        self.own: set[Bearer] = set()
        """Those whose records it has itself."""

    @property
    def years(self) -> tuple[int | None, int | None]:
        """The first and the last in which it can have been written."""
        if not (date := self.metadata.date) or date.is_of_edition:
            return None, None
        return date.start.year if date.start else None, date.end.year if date.end else None

    def written(self, index: int) -> str:
        return self.string[self.starts[index] : self.ends[index]]

    def gap_before(self, index: int) -> str:
        """What stands between a word and the one before it. Nothing runs past either end."""
        if not 0 < index < len(self.words):
            return BARRIER
        start, end = self.ends[index - 1], self.starts[index]
        return BARRIER if start <= self.notes_offset <= end else self.string[start:end]

    def passage_of(self, index: int) -> int:
        return (bisect_right(self._offsets, self.starts[index]) - 1) % self._count

    def scene_of(self, index: int) -> int:
        return self.passage_of(index) // _SCENE

    def words_in(self, start: int, end: int) -> range:
        """Those that a stretch touches."""
        return range(bisect_right(self.ends, start), bisect_left(self.starts, end))

    def offset_of(self, passage: int, offset: int, role: Role) -> int:
        part = ROLES.index(role) * self._count + passage
        return self._offsets[part] + self._parts[part].from_passage(offset)

    def extents(self, start: int, end: int) -> list[Extent]:
        found = []
        for part in range(bisect_right(self._offsets, start) - 1, bisect_left(self._offsets, end)):
            shift = self._offsets[part]
            if stretches := self._parts[part].to_passage(max(start - shift, 0), end - shift):
                found.append(Extent(part % self._count, stretches[0][0], stretches[-1][1]))
        return found


def _joined(parts: list[Projection], passages: list[Passage]) -> str:
    """A name may go on past the end of a page, though a recognised one always ends a block."""
    texts = [part.text for part in parts]
    for number in (passage.number for passage in passages if passage.page):
        texts[number] = _OUTER_SPACES.sub(lambda gap: gap[0].replace(BLOCK_END, " "), texts[number])
    return "".join(texts)
