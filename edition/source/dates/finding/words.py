"""A text cut into words, figures and signs, each with what it could be in a date."""

import re
from collections.abc import Container
from functools import cache, cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from edition.source.dates.calendars import REPUBLICAN
from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues
from edition.source.dates.numerals import Numeral, read_numeral
from edition.source.dates.vocabulary import MONTHS, plain

_LETTER = r"[^\W\d_²³¹⁰-⁹¼-¾]"
# An editor's brackets count for nothing, as in "[1]849" and "Sept[ember?]". Nor does a note's mark.
_INSIDE = r"[\u0300-\u036f\[\]]+|[¬\xad]\s*|-\n"
_WORD = re.compile(
    r"((?:[789xX]|10)[ .^]?b(?:re|er|ris)\b|[Ss]ans-culottides?"
    rf"|{_LETTER}+(?:(?:{_INSIDE}){_LETTER}+)*[\u0300-\u036f]*(?:['’](?=[^\W\d]))?"
    rf"|(?:\d{{4,}}|\d+(?:[\[\]]\d+)*)(?:\^?{_LETTER}+|°)?"
    r"|\n[^\S\n]*\n|(?!\?\])[^\s\[\]^²³¹⁰-⁹])"
)
_IGNORED = re.compile(r"(?<=\w)(?:[\[\]¬\xad^ .]|-(?=\s))+\s*")
_FIGURE = re.compile(r"([0-9]{1,9})(\D*)")
# Its raised letters have come down: MoCCoLo.
_ROMAN_ORDINAL = re.compile("M(?:[oº][CDLXVIJ]+)+[oº]?")
_OPENING = cues.KALENDS | cues.NONES | cues.IDES | cues.LAST_DAY
# Unless they are in capitals, these are words.
_NO_NUMERALS = frozenset("ci cm co d di div do io l li lo mi mix mm".split())
_LONGEST = 60
# More than any reader looks ahead or back.
_MARGIN = 8


class Word(NamedTuple):
    plain: str
    is_capital: bool = False
    may_open: bool = False
    """Whether a date is looked for from here."""
    figures: str = ""
    ending: str = ""
    """The letters after its figures."""
    numeral: Numeral | None = None
    month: int = 0
    calendar: str = GREGORIAN
    needs_day: bool = False
    """It is a month only after a day, as "mag." is."""


class Words:
    """An index just outside the text gives an empty word."""

    def __init__(self, text: str, language: str, written: range) -> None:
        self.text = text
        self.language = language
        self.written = written
        """The years in which it may have been written. It is empty if they are not known."""
        self._pieces = _WORD.split(text)
        self.all = [*map(_word, self._pieces[1::2]), *[Word("")] * _MARGIN]
        self.gaps = [*self._pieces[::2], *[" "] * _MARGIN]
        """What stands before each word."""

    def __getitem__(self, index: int) -> str:
        return self.all[index].plain

    def skip(self, index: int, words: Container[str], most: int = 1) -> int:
        """The index after so many of these words."""
        last = index + most
        while index < last and self.all[index].plain in words:
            index += 1
        return index

    def before(self, index: int) -> int:
        """The index of the word before, past a full stop that may shorten it."""
        return index - 2 if self[index - 1] in (".", "°", ":") else index - 1

    def is_attached(self, index: int) -> bool:
        """To the word before it."""
        return index > 0 and not self.gaps[index].strip("[]^?")

    def begins_line(self, index: int) -> bool:
        return "\n" in self.gaps[index]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """In characters."""
        return self._ends[2 * start], self._ends[min(2 * end, len(self._ends)) - 1]

    def in_text(self, start: int, end: int) -> str:
        """These words as they are written."""
        return self.text[slice(*self.span(start, end))]

    @cached_property
    def _ends(self) -> list[int]:
        return list(accumulate(map(len, self._pieces)))


@lru_cache(maxsize=2**16)
def _word(written: str) -> Word:
    bare = written if written.isalnum() else _IGNORED.sub("", written[:_LONGEST])
    bare = re.sub("[oº]", "", bare) if _ROMAN_ORDINAL.fullmatch(bare) else bare
    text, is_capital = plain(bare[:_LONGEST]).replace("ß", "ss"), written[0].isupper()
    # With a day before it and a full stop after it, which some months need.
    match = _months().match(f"1 {text}.", 2)
    if match and match.lastindex and match.end() == len(text) + 2:
        needs_day = not _months().fullmatch(text)
        month = Word(text, is_capital, True, month=match.lastindex, needs_day=needs_day)
        # "Sept" is also seven.
        return month._replace(numeral=read_numeral(text))
    if number := _republican_months().get(text):
        return Word(text, is_capital, True, month=number, calendar=REPUBLICAN)
    if written[0].isdecimal() and (match := _FIGURE.fullmatch(text)):
        return Word(text, False, True, match[1], match[2])
    is_word = text in _NO_NUMERALS and not written.rstrip("o").isupper()
    numeral = None if is_word else read_numeral(text)
    return Word(text, is_capital, bool(numeral) or text in _OPENING, numeral=numeral)


@cache
def _months() -> re.Pattern[str]:
    """The number of the group is that of the month."""
    return re.compile(rf"(?:{'|'.join(f'({month})' for month in MONTHS[GREGORIAN])})(?![^.])")


@cache
def _republican_months() -> dict[str, int]:
    """Cut short in any way, since they count only with a year of the Republic."""
    names = MONTHS[REPUBLICAN][:12]
    months = {
        name[:length]: month
        for month, name in enumerate(names, 1)
        for length in range(min(4, len(name) // 2), len(name) + 1)
    }
    last = ("complementaire", "sans-culottide", "sansculottide")
    return months | {name + plural: 13 for name in last for plural in ("", "s")}
