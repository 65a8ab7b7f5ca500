"""One passage's text in one role and layer, with margins into which words and phrases may run.

Ingest and search both cut excerpts here, so what was counted is what is later shown.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property, reduce
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from edition.source.documents import Extent
from edition.source.passages import BARRIER, Layer, Passage
from edition.source.roles import Role
from edition.source.versions import LACUNA, UNKNOWN_READING
from edition.text.context import Context, context_in
from edition.text.folded import Anchor, Folded
from edition.text.folding import Folding, Word
from edition.text.layers import Projection
from edition.text.words import CLOSING, INNER_RING, OPENING, rings_as_letters

# The selections of the text that are searched, in the order in which their hits are preferred.
LAYERS = (Layer.READING, Layer.UNBROKEN, Layer.HYPHENATED, Layer.THIRD)
PREFERRED, SEARCHED = LAYERS[0], reduce(or_, LAYERS)
# Running titles and unedited lines are the edition's, and the reading view of a version has none.
VERSION_ROLES = (Role.MAIN, Role.NOTES)
# The most words that one phrase can span.
REACH = 64
# In characters.
_MARGIN_BEFORE = 200
_MARGIN_AFTER = 1_000


def as_searched(text: str, layer: int) -> str:
    """With a barrier of the same length wherever a version is lacking or unknown."""
    for sign in () if layer & Layer.FIXED else (UNKNOWN_READING, LACUNA):
        text = text.replace(sign, BARRIER.center(len(sign)))
    return text


class Words(NamedTuple):
    """Folded text with a space at its end."""

    text: str
    own: int
    """Words before this offset are the passage's. The rest only complete its phrases."""


class Flow:
    """One role and layer of some passages, end to end."""

    def __init__(self, passages: Sequence[Passage], role: Role, layer: int) -> None:
        self.layer = layer
        self._numbers = [passage.number for passage in passages]
        self._projections = [Projection(passage, layer, role) for passage in passages]
        self._starts = [0, *accumulate(len(p.text) for p in self._projections)]
        self.text = "".join(projection.text for projection in self._projections)

    def bounds(self, number: int) -> tuple[int, int]:
        index = bisect_left(self._numbers, number)
        return self._starts[index], self._starts[index + 1]

    def offset(self, number: int, offset: int) -> int:
        index = bisect_left(self._numbers, number)
        return self._starts[index] + self._projections[index].from_passage(offset)

    def position(self, offset: int) -> tuple[int, int]:
        """The other way round: a character's passage, and its offset there."""
        index = bisect_right(self._starts, offset) - 1
        return self._numbers[index], self._projections[index].offset_of(
            offset - self._starts[index]
        )

    def extents(self, start: int, end: int) -> list[Extent]:
        """One for each run, so that what belongs to other roles and layers is left out."""
        indexes = range(bisect_right(self._starts, start) - 1, bisect_left(self._starts, end))
        return [
            Extent(self._numbers[index], *stretch)
            for index in indexes
            for stretch in self._projections[index].to_passage(
                max(start - self._starts[index], 0), end - self._starts[index]
            )
        ]

    def numbers(self, start: int, end: int) -> list[int]:
        """Of the passages that have text between these offsets."""
        indexes = range(bisect_right(self._starts, start) - 1, bisect_left(self._starts, end))
        return [self._numbers[index] for index in indexes if self._projections[index].text]


class Excerpt:
    def __init__(
        self, flow: Flow, number: int, folding: Folding, keeps_rings: bool = False
    ) -> None:
        self.flow, self._folding = flow, folding
        self._keeps_rings = (keeps_rings or flow.layer == Layer.HYPHENATED) and not folding.exact
        self._own = start, end = flow.bounds(number)
        before = flow.text[max(start - _MARGIN_BEFORE, 0) : start].rpartition(BARRIER)[2]
        after = flow.text[end : end + _MARGIN_AFTER].partition(BARRIER)[0]
        if flow.text.endswith(BARRIER, start, end):
            after = ""
        self.start, self.end = start - len(before), end + len(after)
        self.text = flow.text[self.start : self.end]
        self._found: dict[tuple[int, int], tuple[int, int]] = {}

    @property
    def sources(self) -> list[int]:
        """A flow of only these passages gives the same excerpt, ending at the same barriers."""
        return self.flow.numbers(max(self.start - 1, 0), min(self.end + 1, len(self.flow.text)))

    @cached_property
    def words(self) -> Words:
        """From the first word that begins in the passage: the rest of a split word is none."""
        text = self.folded.text
        own = self._fold_offset(self._own[1]) if self.end > self._own[1] else len(text)
        following = text[own:]
        if self.end - self._own[1] == _MARGIN_AFTER:
            following = following.rpartition(" ")[0]  # The margin may have cut a word short.
        tail = " ".join(following.split(" ", REACH + 1)[: REACH + 1])
        return Words(f"{text[self._first : own]}{tail} ", own - self._first)

    @property
    def offsets(self) -> list[int]:
        """Where each of `words` begins in `text`, and where it ends, in turn."""
        first, count = self.folded.text.count(" ", 0, self._first), self.words.text.count(" ") - 1
        return self.folded.offsets[2 * first : 2 * (first + count)]

    def extents(self, start: int, end: int) -> list[Extent]:
        """Of a match in `words`."""
        start, end = self._source(start, end)
        return self.flow.extents(self.start + start, self.start + end)

    def context(self, start: int, end: int) -> Context:
        return context_in(self.text, *self._source(start, end))

    def anchors(self) -> list[Anchor]:
        """In its own passage, counted from where that begins in the flow and in `words`."""
        start, end = (offset - self.start for offset in self._own)
        found = self.folded.spread_anchors()
        return [(at - start, length - self._first) for at, length in found if start < at < end]

    def take_anchors(self, anchors: list[Anchor]) -> None:
        """Those of the same passage and layer. It then need not fold all that precedes a match."""
        start = self._own[0] - self.start
        for at, length in anchors:
            self.folded.add_anchor(start + at, self._first + length)

    def words_around(self, extent: Extent, reach: int) -> list[Word]:
        """Those that overlap it, and `reach` more on each side, with their offsets in `text`."""
        start = self.flow.offset(extent.passage, extent.start) - self.start
        end = self.flow.offset(extent.passage, extent.end) - self.start
        return self.folded.around(start, end, reach)

    def owns(self, word: Word) -> bool:
        return self._own[0] <= self.start + word.start < self._own[1]

    def offset_of(self, word: Word) -> int:
        """In `words`."""
        return self.folded.from_source(word.start) - self._first

    def extents_of(self, word: Word) -> list[Extent]:
        start, end = self._with_brackets(word.start, word.end)
        return self.flow.extents(self.start + start, self.start + end)

    def _source(self, start: int, end: int) -> tuple[int, int]:
        if (start, end) not in self._found:
            found = self.folded.to_source(self._first + start, self._first + end)
            self._found[start, end] = self._with_brackets(*found)
        return self._found[start, end]

    def _with_brackets(self, start: int, end: int) -> tuple[int, int]:
        """With any that completes a pair, as in `W[ildauer]`."""
        if not self.text[start:end].isalnum():
            signs = [sign for sign in self.text[start:end] if sign in OPENING + CLOSING]
            if signs and signs[0] in CLOSING and self.text.endswith(tuple(OPENING), 0, start):
                start -= self.start + start > self._own[0]
            if signs and signs[-1] in OPENING and self.text.startswith(tuple(CLOSING), end):
                end += 1
        return start, end

    @cached_property
    def folded(self) -> Folded:
        text = as_searched(self.text, self.flow.layer)
        return Folded(rings_as_letters(text) if self._keeps_rings else text, self._folding)

    @cached_property
    def _first(self) -> int:
        return self._fold_offset(self._own[0]) if self.start < self._own[0] else 0

    def _fold_offset(self, offset: int) -> int:
        return self.folded.from_source(offset - self.start)


def version_excerpts(flow: Flow, number: int, folding: Folding) -> list[Excerpt]:
    """A version is one layer, so the same text serves for the other way to fold ayn and hamza."""
    excerpts = [Excerpt(flow, number, folding)]
    if INNER_RING.search(excerpts[0].text):
        excerpts.append(Excerpt(flow, number, folding, keeps_rings=True))
    return excerpts
