"""What a word is made of."""

from collections.abc import Iterable, Iterator

import regex

from edition.source.passages import BARRIER

# Medieval letters and abbreviation signs live in the private use area.
LETTER = r"\p{L}\p{M}\p{Co}"
# Scripts that are written without spaces.
UNSPACED = r"\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}"
# An editor's brackets, which may stand inside a word.
OPENING, CLOSING = "[(<{⟨〈‹⟦⌈⌊⸢⸤", "])>}⟩〉›⟧⌉⌋⸣⸥"

WORD = regex.compile(f"[{LETTER}]+")
# The signs for ayn and hamza, for which readers type an apostrophe and some editions print one.
RINGS, APOSTROPHES = "ʹʻʽʾʿ", "'’‘ʼ`"
INNER_RING = regex.compile(f"(?<=[{LETTER}])[{RINGS}](?=[{LETTER}])")
RING_LETTER = "ʔ"
_LAST_WORD = regex.compile(rf"(?r)[{LETTER}]*\Z")
_UNSPACED_SEAM = regex.compile(f"[{UNSPACED}\uff01-\uff60]{{2}}")
_PORTION = 500_000


def in_portions(text: str) -> Iterator[str]:
    """Cut after spaces, so that a long book's words need not all be strings at once."""
    start = 0
    while start < len(text):
        end = text.find(" ", start + _PORTION) + 1 or len(text)
        yield text[start:end]
        start = end


def first_word(text: str) -> str:
    """The letters with which `text` begins."""
    match = WORD.match(text)
    return match[0] if match else ""


def last_word(text: str) -> str:
    """The letters with which `text` ends."""
    match = _LAST_WORD.match(text)
    return match[0] if match else ""


def run_together(before: str, after: str) -> bool:
    """Whether both sides of a line's end are in a script without spaces."""
    return before[-1] > "\u0dff" and bool(_UNSPACED_SEAM.match(before[-1] + after[0]))


def search_words(signs: Iterable[str] = (), wildcards: str = "") -> regex.Pattern[str]:
    """Finds the words that search counts, with `signs` and `wildcards` taken as letters.

    Each character of a script without spaces is a word, and so are `&` and the barrier.
    """
    # Unicode calls the apostrophe U+02BC a letter, but it parts words like any other.
    alphanumeric = r"[\p{L}\p{Nd}\p{Nl}\p{Co}--\u02bc]"
    letter = f"[[{alphanumeric}--[{UNSPACED}]]{wildcards}]"
    extra = "".join(f"(?i:{regex.escape(sign)})|" for sign in sorted(signs, key=len, reverse=True))
    brackets = f"[{regex.escape(OPENING + CLOSING)}]++"
    # They do not join a word to a note's number, or to a capitalised remark.
    inner = (
        rf"(?<=\d){brackets}(?=\d)"
        rf"|(?<!\d)(?!(?<=\p{{Ll}}){brackets}\p{{Lu}}){brackets}(?!\d)(?={letter})"
    )
    return regex.compile(
        rf"(?V1)(?:{extra}{letter})(?:{extra}[{letter}\p{{M}}\xad\u200c\u200d\u2060]|{inner})*+"
        rf"|{alphanumeric}\p{{M}}*+|[\p{{No}}&⁊{BARRIER}]"
    )


def rings_as_letters(text: str) -> str:
    """With a letter for each half ring inside a word, where folding would drop it."""
    return INNER_RING.sub(RING_LETTER, text)
