"""The form under which a catalogue files a title or a name."""

from unicodedata import normalize

import regex

_IGNORED = regex.compile(r"^[\p{Quotation_Mark}\p{Ps}\s]+|\p{M}")
# Letters that Unicode does not decompose, and that would be filed after Z.
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "æ": "ae", "œ": "oe"})


def filed(text: str) -> str:
    """Without case, accents and opening quotation marks. Unlike in search, u is not v."""
    return _IGNORED.sub("", normalize("NFKD", text)).casefold().translate(_PLAIN_LETTERS)
