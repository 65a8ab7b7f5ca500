"""The form in which references are compared, however people type them."""

import re

import regex

from edition.text.folding import folding_for

_PARTS = regex.compile(r"~|\p{Nd}+|[\p{L}\p{Co}][\p{L}\p{M}\p{Co}]*")
_ROMAN = re.compile(r"(?=.)m{0,3}(?:cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})")
_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
MAX_LENGTH = 200


def reference_key(text: str) -> str:
    """`I.22`, `1, 22` and `01:22` are all `1 22`, and a headword loses its case and accents."""
    return " ".join(map(_part, _PARTS.findall(text[:MAX_LENGTH].casefold())))[:MAX_LENGTH].strip()


def _part(text: str) -> str:
    if text.isdecimal():
        return str(int(text))
    if text == "~":
        return text
    return str(roman(text) or "") or folding_for({}).fold(text).strip()


def roman(text: str) -> int | None:
    """The value of a Roman numeral in small letters."""
    if not _ROMAN.fullmatch(text):
        return None
    values = [_VALUES[letter] for letter in text]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))
