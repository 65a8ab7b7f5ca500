"""Stretches of a column's text, and where they may be cut."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import regex

from edition.source.passages import BLOCK_END, LINE_END
from edition.text.words import LETTER, UNSPACED

# In characters. A paragraph that is longer is shown a sentence to a row.
PARAGRAPH = 600

BLOCK = re.compile(BLOCK_END)
SENTENCE = re.compile(rf"(?<=\w\w\w)[.!?;\u037e\u0387·؟][”’»)\]]*\s|[。！？।॥]+[」』]*|{BLOCK_END}")
_FEW_LINES = re.compile(rf".{{120,240}}{LINE_END}|.{{120,240}}\s|.{{240}}", re.DOTALL)
_WORD = re.compile(r"\S")
_SPACED = rf"[[{LETTER}\d]--[{UNSPACED}]]"
_REST_OF_WORD = regex.compile(
    rf"(?V1)(?<={_SPACED}[-'’…]?)[-'’…]?{_SPACED}[^\s{UNSPACED}]{{0,100}}"
    r"|(?<=\S)(?:[.,;:!?·)\]”’»。、」]|\s[;:!?»](?=\s)){1,5}"
)


class Stretch(NamedTuple):
    start: int
    end: int

    @property
    def length(self) -> int:
        return self.end - self.start

    def holds(self, other: "Stretch") -> bool:
        return self.start <= other.start and other.end <= self.end

    def within(self, other: "Stretch") -> "Stretch":
        start = max(self.start, other.start)
        return Stretch(start, max(start, min(self.end, other.end)))


def hull(stretches: Iterable[Stretch]) -> Stretch:
    starts, ends = zip(*stretches, strict=True)
    return Stretch(min(starts), max(ends))


def fills(parts: Iterable[Stretch], whole: Stretch) -> bool:
    """Whether little but the spaces between them is left over."""
    return sum(part.length + 1 for part in parts) >= 0.85 * whole.length


def word_end(text: str, offset: int) -> int:
    """A word that a line or a link divides stays whole, with the punctuation after it."""
    rest = _REST_OF_WORD.match(text, offset) if offset and not text[offset - 1].isspace() else None
    return rest.end() if rest else offset


def next_word(text: str, offset: int) -> int:
    found = _WORD.search(text, offset)
    return found.start() if found else len(text)


def trimmed(text: str, stretch: Stretch) -> Stretch | None:
    """Without the white space at its ends. None if that is all that it has."""
    if not (first := _WORD.search(text, *stretch)):
        return None
    end = stretch.end
    while text[end - 1].isspace():
        end -= 1
    return Stretch(first.start(), end)


def whole_words(text: str, stretch: Stretch) -> Stretch | None:
    return trimmed(text, Stretch(word_end(text, stretch.start), word_end(text, stretch.end)))


def breaks(text: str, stretch: Stretch) -> Iterator[int]:
    """The ends of its paragraphs, and in long ones of the sentences, or else of a few lines."""
    return _breaks(text, stretch, (BLOCK, SENTENCE, _FEW_LINES))


def _breaks(text: str, stretch: Stretch, patterns: tuple[re.Pattern[str], ...]) -> Iterator[int]:
    start = stretch.start
    while start < stretch.end:
        found = patterns[0].search(text, start, stretch.end)
        end = found.end() if found else stretch.end
        if end - start > PARAGRAPH and patterns[1:]:
            yield from _breaks(text, Stretch(start, end), patterns[1:])
        else:
            yield end
        start = end
