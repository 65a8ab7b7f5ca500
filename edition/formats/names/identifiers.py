"""The identifiers in a row. A bare number gets its authority only where that is certain."""

import re
from collections.abc import Iterable, Iterator, Mapping

from edition.formats.names import warnings
from edition.formats.names.columns import AUTHORITIES
from edition.formats.spreadsheets.cells import Warn, several

_NUMBER = r"Q?\d[\dX-]*"
_BARE = re.compile(_NUMBER, re.IGNORECASE | re.ASCII)
_ADDRESS = re.compile(r"https?://\S+|[\w.-]+\.[a-z]+/\S+", re.IGNORECASE)
# Commas and spaces part identifiers too, but not an authority's name from its number.
_ONE = re.compile(
    rf"(?:{_ADDRESS.pattern})(?<!,)|\d[.,]\d+E\+\d+|(?:[a-z]+(?: id)?[:, ] ?|\(DE-588\) ?)?"
    rf"{_NUMBER}(?:\.0)?(?![^\s,])|[^\s,]+",
    re.IGNORECASE | re.ASCII,
)
_NAMED = re.compile(
    rf"(?:{'|'.join(AUTHORITIES)}|wd|pnd|getty|\(DE-588\))(?:[-_ ]?id)?[-_,./=:]? ?{_NUMBER}",
    re.IGNORECASE | re.ASCII,
)
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
_WIKIDATA = re.compile(r"Q[1-9]\d*", re.IGNORECASE)
_GND = re.compile(r"1\d{7,8}[\dX]|[1-9]\d{0,7}-[\dX]")
# One number in eleven has a GND's check digit by chance.
_FEWEST_TO_TELL = 3


class IdentifierColumns:
    def __init__(self, rows: Iterable[Mapping[str, str]]) -> None:
        written = {each for cells in rows for each in _parted(cells.get("identifier", ""))}
        numbers = [each for each in written if each.isdecimal()]
        self._are_all_gnd = len(numbers) >= _FEWEST_TO_TELL and all(map(_is_gnd, numbers))

    def read(self, cells: Mapping[str, str], warn: Warn) -> Iterator[tuple[str, str]]:
        """Each with the name of its authority, if it does not say that itself."""
        for column in ("identifier", *AUTHORITIES):
            for text in _parted(cells.get(column, "")):
                is_told = column != "identifier" and not _WIKIDATA.fullmatch(text)
                authority = column if is_told else self._authority(text)
                if _ROUNDED.fullmatch(text):
                    detail = f"“{text}” has lost its last figures, and was left out"
                    warn(warnings.UNKNOWN_IDENTIFIER, detail)
                elif _BARE.fullmatch(text) and authority:
                    yield "Q" * (authority == "wikidata" and text.isdecimal()) + text, authority
                else:
                    if not (_ADDRESS.fullmatch(text) or _NAMED.fullmatch(text)):
                        detail = f"“{text}” is shown as it is written, with no link"
                        warn(warnings.UNKNOWN_IDENTIFIER, detail)
                    yield text, ""

    def _authority(self, text: str) -> str:
        if _WIKIDATA.fullmatch(text):
            return "wikidata"
        return "gnd" if _is_gnd(text) and (self._are_all_gnd or not text.isdecimal()) else ""


def _parted(cell: str) -> Iterator[str]:
    for part in several(cell):
        pieces = [re.sub(r"^(\d+)\.0$", r"\1", piece) for piece in _ONE.findall(part)]
        yield from pieces if all(re.search(r"[\d/]", piece) for piece in pieces) else [part]


def _is_gnd(text: str) -> bool:
    """By its form and its check digit, which older numbers with a hyphen count the other way."""
    if not _GND.fullmatch(text):
        return False
    figures, check = text[:-1].rstrip("-"), text[-1]
    total = sum(weight * int(figure) for weight, figure in enumerate(reversed(figures), 2))
    return check in {
        "0123456789X"[each % 11] for each in (-total, total if "-" in text else -total)
    }
