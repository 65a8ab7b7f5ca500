"""A line's text, in which HTML's indentation must be told from the spaces between words."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import IntEnum

from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.page_description import Area, Mark
from edition.formats.conversion.tags import style_mark
from edition.formats.hocr.properties import Corners, around
from edition.source.pages import Level
from edition.text.words import run_together

# Tesseract ends a right-to-left word with one, though hOCR forbids them.
_DIRECTION_MARKS = dict.fromkeys((0x200E, 0x200F))
_BLANKS = re.compile(r"[ \t\n]+")
_UNBROKEN = re.compile(r"\S+")
_OPENING, _CLOSING = "([{", ".,;:!?)]}"


class _Gap(IntEnum):
    NONE = 0
    INDENT = 1
    """White space that may only lay the markup out."""
    SPACE = 2
    SPELT = 3
    """A space that was recognised as a character."""


@dataclass(eq=False)
class Part:
    """An element in a line, and the stretch of the line's text that it holds."""

    area: Area
    boxes: list[Corners | None] = field(default_factory=list)
    """Of its characters."""
    start: int = 0
    end: int = 0
    is_capital: bool = False


class LineText:
    def __init__(self, line: Area, *, is_stated: bool, spells_spaces: bool) -> None:
        """`spells_spaces` says that words are parted only by the spaces inside their elements."""
        self.line, self.is_stated, self._spells_spaces = line, is_stated, spells_spaces
        self.whole = Part(line)
        self.words: list[Part] = []
        self.word: Part | None = None
        """The one that is open."""
        self.glyph: Part | None = None
        self._glyphs: list[Part] = []
        self._last_word: Part | None = None
        self._last_glyph: Part | None = None
        self._gap = _Gap.NONE

    def ends_before(self, word: Area) -> bool:
        """Words that are in no line element make a line for as long as they stand level."""
        last = self.words[-1].area.corners if self.words and not self.is_stated else None
        if not (last and word.corners):
            return False
        ((_, top), (_, bottom)), ((_, above), (_, below)) = last, word.corners
        return min(bottom, below) - max(top, above) < min(bottom - top, below - above) / 4

    @contextmanager
    def holding(self, part: Part, *, is_capital: bool) -> Iterator[None]:
        """What is written meanwhile is the text of this word or glyph."""
        word, glyph = self.word, self.glyph
        if part.area.level is Level.GLYPH:
            self.glyph = part
        elif not word or part.area.corners:  # Tesseract 3.0 has a bare word inside each word.
            part.is_capital = is_capital or bool(word and word.is_capital)
            self.word = part
        length = len(self.line.text)
        yield
        # A tag that was left open does not take in what follows its neighbour.
        self.word = None if word and word.end and self.word is not word else word
        self.glyph = glyph
        if part.area.level is Level.GLYPH:
            if len(part.boxes) > 1 and len(self.line.text) == length:
                (word or self.whole).boxes = part.boxes  # Cuneiform lists them after the text.
            part.boxes = part.boxes or [part.area.corners]

    def write(self, text: str, styles: tuple[str, ...] = ()) -> None:
        if text.isspace():
            self._skip(text)
            return
        text = text if text.isprintable() else xml_safe(text.translate(_DIRECTION_MARKS))
        before, core, after = text.partition(text.strip()) if text.strip() else (text, "", "")
        self._skip(before)
        if core:
            self._append(_BLANKS.sub(" ", core), styles)
        self._skip(after)

    def write_gap(self) -> None:
        self._append("…", ())
        end = len(self.line.text)
        self.line.marks.append(Mark(end - 1, end, "gap", {"reason": "illegible"}))

    def _skip(self, blank: str) -> None:
        if not blank:
            return
        is_between_glyphs = self.word and self.word is self._last_word and self._last_glyph
        if "\n" in blank or (is_between_glyphs and not self.glyph):
            self._gap = max(self._gap, _Gap.INDENT)
        else:
            self._gap = max(self._gap, _Gap.SPELT if self.word or self.glyph else _Gap.SPACE)

    def _append(self, text: str, styles: tuple[str, ...]) -> None:
        line = self.line
        if line.text and self._is_parted(line.text[-1], text[0]):
            line.text += " "
        start = len(line.text)
        line.text += text
        for part, parts in ((self.word, self.words), (self.glyph, self._glyphs)):
            if part and not part.end:
                part.start = start
                parts.append(part)
            if part:
                part.end = len(line.text)
        if styles and (mark := style_mark(sorted(set(styles)), start, len(line.text))):
            line.add(mark._replace(continued=True))
        self._last_word, self._last_glyph, self._gap = self.word, self.glyph, _Gap.NONE

    def _is_parted(self, before: str, after: str) -> bool:
        gap, word, glyph = self._gap, self._last_word, self._last_glyph
        if gap is _Gap.SPELT or (word and word is self.word):
            return gap is _Gap.SPELT
        if word and word.is_capital:
            return gap is _Gap.SPACE
        if word and self.word:
            if self._spells_spaces or run_together(before, after):
                return False
            return gap is not _Gap.NONE or not (before in _OPENING or after in _CLOSING)
        if glyph and self.glyph and not (word or self.word) and glyph.end - glyph.start == 1:
            return gap is _Gap.SPACE
        return gap is not _Gap.NONE

    def finish(self) -> None:
        """Give the line its words, and them their glyphs."""
        text = self.line.text
        self.whole.end = len(text)
        glyphs = self._boxed_glyphs()
        starts = [glyph.start for glyph in glyphs]
        # Where only characters have boxes, a search should still find that of a word.
        found = () if self.words or not glyphs else _UNBROKEN.finditer(text)
        words = self.words or [Part(self._area(Level.WORD), [], *each.span()) for each in found]
        for word in words:
            own = glyphs[bisect_left(starts, word.start) : bisect_left(starts, word.end)]
            word.area.children = [glyph.area for glyph in own if glyph.end <= word.end]
            if not (word.area.corners or word.area.polygon):
                word.area.corners = around([glyph.area for glyph in own])
        for part in (*words, *glyphs):
            part.area.text = text[part.start : part.end]
        self.line.children = [word.area for word in words]

    def _boxed_glyphs(self) -> list[Part]:
        """Boxes that are not as many as their characters cannot be shared out, and are dropped."""
        text, glyphs = self.line.text, {}
        for part in (self.whole, *self.words, *self._glyphs):
            if len(part.boxes) == 1 and part.area.level is Level.GLYPH:
                part.area.corners = part.boxes[0]
                glyphs[part.start] = part
            elif part.boxes:
                offsets, boxes = list(range(part.start, part.end)), part.boxes
                if len(offsets) != len(boxes):
                    offsets = [offset for offset in offsets if text[offset] != " "]
                    boxes = [box for box in boxes if box]
                for offset, box in zip(offsets, boxes, strict=False):
                    if len(offsets) == len(boxes) and text[offset] != " ":
                        glyphs[offset] = Part(self._area(Level.GLYPH, box), [], offset, offset + 1)
        return [glyphs[start] for start in sorted(glyphs) if glyphs[start].area.corners]

    def _area(self, level: Level, corners: Corners | None = None) -> Area:
        return Area(level, "", corners=corners, line=self.line.line)
