"""What a word is made of."""

import regex

# Medieval letters and abbreviation signs live in the private use area.
LETTER = r"\p{L}\p{M}\p{Co}"
# Scripts that are written without spaces.
UNSPACED = r"\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}"

WORD = regex.compile(f"[{LETTER}]+")
_LAST_WORD = regex.compile(rf"(?r)[{LETTER}]*\Z")
_UNSPACED_SEAM = regex.compile(f"[{UNSPACED}\uff01-\uff60]{{2}}")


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
