"""A witness's reading text as words, each with its paragraph and its places on the page."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import regex
from msgspec import Struct

from edition.formats.tei.elements import BLOCKS
from edition.source.documents import Document
from edition.source.pages import Level, descend
from edition.source.passages import BARRIER, BLOCK_END, LINE_END, Layer, Tag
from edition.source.roles import Role
from edition.source.units import Section
from edition.text.folding import folding_for
from edition.text.layers import Projection
from edition.text.transcript import JOINING_HYPHENS, Place
from edition.text.words import UNSPACED, run_together

_SPACE = f" {LINE_END}{BLOCK_END}{BARRIER}"
_SPACES = re.compile(f"[{_SPACE}]+")
_BLOCK = re.compile(f"[^{_SPACE}][^{BLOCK_END}{BARRIER}]*")
_CHARACTER = rf"[[{UNSPACED}]&&[\p{{L}}\p{{N}}]]"
_SIGN = rf"[^{_SPACE}\p{{L}}\p{{N}}]"
_OPENING = r"[\p{Ps}\p{Pi}]"
# In a script without spaces, each character is a word.
_TOKEN = regex.compile(rf"(?V1){_SIGN}*{_CHARACTER}[{_SIGN}--{_OPENING}]*|[^{_SPACE}{_CHARACTER}]+")
_PUNCTUATION = regex.compile(r"(?V1)[\p{P}\p{Z}--&⁊]+")
_OPENS = regex.compile(_OPENING)
# 1.5 is not 15.
_NOT_IN_NUMBER = re.compile(r"(?<!\d) | (?!\d)")


class Block(Struct, eq=False):
    """A paragraph, a verse, a heading or the like."""

    tags: tuple[Tag, ...]
    """Its own element after those around it."""
    is_in_work: bool


class Word(Struct, eq=False):
    text: str
    """With its punctuation, even if a space parts the two."""
    key: str
    """The same for all its spellings."""
    is_attached: bool
    """No space stands before it."""
    block: Block
    opens_block: bool
    places: Sequence[tuple[int, Place]]
    """Each with the offset in `text` from which it holds."""


class _Stretch(NamedTuple):
    start: int
    end: int
    place: Place


def spelt_out(words: Sequence[Word]) -> str:
    """With the space before the first, if it has one."""
    return "".join([word.text if word.is_attached else f" {word.text}" for word in words])


def joined_keys(keys: Sequence[str]) -> str:
    """The same however the words are divided."""
    return _NOT_IN_NUMBER.sub("", " ".join(keys))


@lru_cache(maxsize=65_536)
def _key(text: str) -> str:
    return joined_keys(folding_for({}).fold(text).split()) or text


def words_of(document: Document) -> list[Word]:
    """Those of its `.txt`: no notes, no paratext, and split words joined."""
    source = _Text(document)
    text, words = source.text, list[Word]()
    for match in _BLOCK.finditer(text):
        block, first = source.block_at(match.start()), match.start()
        for start, end in _tokens(text, *match.span()):
            own = _SPACES.sub(" ", text[start:end])
            if start == first:
                is_attached = run_together(words[-1].text if words else own[0], own)
            else:
                is_attached = text[start - 1] not in _SPACE
            places = source.places(start, end)
            words.append(Word(own, _key(own), is_attached, block, start == first, places))
    return words


def _tokens(text: str, start: int, end: int) -> list[tuple[int, int]]:
    """Punctuation that stands by itself goes with the word before it, or with one that it opens."""
    tokens: list[tuple[int, int]] = []
    is_waiting = False
    for match in _TOKEN.finditer(text, start, end):
        is_mark = bool(_PUNCTUATION.fullmatch(match[0]))
        leads = is_mark and (is_waiting or not tokens or bool(_OPENS.match(match[0])))
        goes_on = is_waiting or (is_mark and not leads)
        tokens.append((tokens.pop()[0] if goes_on else match.start(), match.end()))
        # Or another witness's paragraph might end there, and the hyphen would be read as joining.
        is_waiting = leads or match[0][-1] in JOINING_HYPHENS
    return tokens


class _Text:
    """The reading text of a whole document, and what the model says of each offset in it."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._parts = [Projection(each, Layer.READING, Role.MAIN) for each in document.passages]
        self._starts = [0, *accumulate(len(part.text) for part in self._parts)]
        self.text = "".join(part.text for part in self._parts)
        self._blocks = list(self._blocks_by_run())
        self._block_starts = [start for start, _ in self._blocks]
        self._zoned = sorted(self._spans(), key=lambda stretch: stretch.start)
        self._zone_starts = [stretch.start for stretch in self._zoned]
        self._reached = list(accumulate((stretch.end for stretch in self._zoned), max))

    def block_at(self, offset: int) -> Block:
        return self._blocks[bisect_right(self._block_starts, offset) - 1][1]

    def places(self, start: int, end: int) -> list[tuple[int, Place]]:
        near = self._zoned[bisect_right(self._reached, start) : bisect_left(self._zone_starts, end)]
        if near:
            return [
                (len(_SPACES.sub(" ", self.text[start : each.start])), each.place)
                for each in near
                if each.end > start
            ]
        page = self._document.passages[bisect_right(self._starts, start) - 1].page
        return [(0, Place(self._document.pages[page - 1]))] if page else []

    def _blocks_by_run(self) -> Iterator[tuple[int, Block]]:
        offset = 0
        for passage, markup in zip(self._document.passages, self._document.markup, strict=True):
            for index, around in markup.around_runs():
                if (run := passage.runs[index]).layers & Layer.READING and run.role is Role.MAIN:
                    tags = tuple(tag for tag in around if tag.name in BLOCKS)
                    yield offset, Block(tags, passage.section_at(run.start) is Section.WORK)
                    offset += run.end - run.start

    def _spans(self) -> Iterator[_Stretch]:
        document = self._document
        for passage, part, shift in zip(document.passages, self._parts, self._starts, strict=False):
            if not (passage.page and passage.spans):
                continue
            page = document.pages[passage.page - 1]
            places = {
                zone.id: Place(page, tuple(z for z in (*above, zone) if z.level is not Level.GLYPH))
                for zone, above in descend(page.zones)
            }
            for span in passage.spans:
                start, end = part.from_passage(span.start), part.from_passage(span.end)
                if own := part.text[start:end].lstrip(_SPACE):
                    start = shift + end - len(own)
                    yield _Stretch(start, start + len(own.rstrip(_SPACE)), places[span.zone])
