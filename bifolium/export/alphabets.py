"""What the server makes of single letters, for static/copy/folding.js, which has no tables."""

from collections.abc import Callable
from functools import cache
from unicodedata import normalize

from edition.text.folding import folding_for
from edition.text.sort_keys import filed

# The alphabets that have cases, or letters that are read as others.
_BLOCKS = (range(0x30, 0x700), range(0x1D00, 0x2100), range(0xA720, 0xA800))


@cache
def filing_letters() -> dict[str, str]:
    """For the library's titles and authors."""
    return _differences(filed)


@cache
def search_letters() -> dict[str, str]:
    """For the names in the registers, and for references."""
    return _differences(folding_for({}).fold_word)


def _differences(fold: Callable[[str], str]) -> dict[str, str]:
    """Of the letters that are left when capitals and accents are gone."""
    letters = (chr(point) for block in _BLOCKS for point in block)
    plain = (each for each in letters if each.isalnum() and each == normalize("NFKD", each).lower())
    return {letter: fold(letter) for letter in plain if fold(letter) != letter}
