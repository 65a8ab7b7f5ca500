"""What a character should look like, in any hand: its width, and whether it rises or descends."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from edition.source.geometry import Box

NEVER, PERHAPS, ALWAYS = 0.0, 0.5, 1.0

UNKNOWN = "\ufffd"
"""Stands for a letter that the editor could not read."""

# In widths of an n.
_WIDTHS = {
    0.3: ".,'’‘·`",
    0.4: ":;!|",
    0.5: "iıjȷlIι()[]/",
    0.6: 'ſfJ-¬⸗=‐\u00ad"“”„',
    0.72: "trꝛcs1?",
    0.85: "ezç⁊",
    1.05: "SPFLEZ",
    1.3: "ABCDGHKNOQRTUVXY&ꝑꝓꝗ",
    1.5: "mwæœωшщжм",
    1.7: "MWÆŒ—…",
}
_RISES = {ALWAYS: "bdfhklſßþðđħłβδζθλξб!?()[]/'’‘\"“”|", PERHAPS: "tijs&ꝰ*φψф0123456789"}
_DESCENDS = {ALWAYS: "gjpqyȷþꝑꝓꝗꝙβγζημξρφχψруф", PERHAPS: "fſßhzxʒ⁊ꝯꝫJQGYP,;„()[]/|34579дцщς"}
# Hebrew and Arabic. Most Arabic letters change with their place in the word, and are left open.
_RTL_WIDTHS = {
    0.4: "ויןا",
    0.6: "נגזلبتثني",
    0.8: "רדךدذرزفقوهة",
    1.3: "שسشصض",
}
_RTL_RISES = {
    ALWAYS: "לالكطظ",
    NEVER: "אבגדהוזחטיכךמםנןסעפףצץקרשתبجحرسصعمويى",
}
_RTL_DESCENDS = {
    ALWAYS: "ךןףץקرزو",
    NEVER: "אבגדהוזחטיכלמםנסצרשתاتثدذطظفكة",
}
_SMALL = ".,'’‘·`-¬⸗=‐\u00ad\"“”„—…"
_KNOWN_SCRIPTS = ("LATIN", "GREEK", "CYRILLIC")
_ABOVE, _BELOW = range(228, 235), (*range(200, 205), *range(218, 223))


class Shape(NamedTuple):
    width: float
    rises: float
    descends: float
    fills: float
    """Whether it has ink from the top of the small letters to their foot."""


class Letter(NamedTuple):
    """A character on the line, with its combining marks."""

    text: str
    spaced: bool
    """The transcription has a space before it."""


class TextLine(NamedTuple):
    """A line of the transcription, and what the editor says of its place."""

    letters: Sequence[Letter]
    """Never none."""
    heads_column: bool = False
    column: int | None = None
    """From 0, on the side where the script begins."""
    aside: bool = False
    """It stands outside the text block, like a running title or a gloss."""
    within: Box | None = None


@lru_cache(maxsize=4096)
def shape_of(text: str) -> Shape:
    base, *marks = list(unicodedata.normalize("NFD", text))
    if base not in _SMALL and len(parts := unicodedata.normalize("NFKD", base)) > 1:
        return _ligature([shape_of(part) for part in parts])
    width = _look_up(base, 1.0, _WIDTHS, _RTL_WIDTHS)
    known = (
        unicodedata.name(base, "").startswith(_KNOWN_SCRIPTS) or base.isascii() or base in _SMALL
    )
    otherwise = NEVER if known else PERHAPS
    rises = ALWAYS if base.isupper() else _look_up(base, otherwise, _RISES, _RTL_RISES)
    descends = _look_up(base, otherwise, _DESCENDS, _RTL_DESCENDS)
    if any(unicodedata.combining(mark) in _ABOVE for mark in marks):
        rises = max(rises, PERHAPS)
    if any(unicodedata.combining(mark) in _BELOW for mark in marks):
        descends = max(descends, PERHAPS)
    fills = NEVER if base in _SMALL else ALWAYS if known and base.isalnum() else PERHAPS
    return Shape(width, rises, descends, fills)


def width_of(letters: Iterable[Letter]) -> float:
    """In widths of an n, without the spaces."""
    return sum(shape_of(letter.text).width for letter in letters)


def in_capitals(letters: Sequence[Letter]) -> bool:
    """Such a line has no small letters to measure an x-height by, and nothing rises above it."""
    tall = sum(letter.text[0].isupper() or letter.text[0].isdigit() for letter in letters)
    return tall > 2 * sum(letter.text[0].islower() for letter in letters) and tall > 0


def _look_up(base: str, otherwise: float, *tables: dict[float, str]) -> float:
    values = (value for table in tables for value, members in table.items() if base in members)
    return next(values, otherwise)


def _ligature(parts: list[Shape]) -> Shape:
    widths, rises, descends, fills = zip(*parts, strict=True)
    return Shape(0.9 * sum(widths), max(rises), max(descends), max(fills))


def letters_of(text: str) -> list[Letter]:
    """The letters of a plain line of text."""
    letters: list[Letter] = []
    for word in text.split():
        first = len(letters)
        for character in word:
            if not is_mark(character):
                letters.append(Letter(character, len(letters) == first))
            elif len(letters) > first:
                letters[-1] = letters[-1]._replace(text=letters[-1].text + character)
    return letters


def is_mark(character: str) -> bool:
    """Whether it takes no room on the line. A transcribed soft hyphen is a real one."""
    return unicodedata.category(character) in {"Mn", "Me", "Cf"} and character != "\u00ad"
