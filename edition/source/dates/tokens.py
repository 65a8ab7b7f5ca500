"""The wording of a date, cut into numbers, months, eras and the words that qualify them."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from edition.source.dates import vocabulary
from edition.source.dates.calendars import REPUBLICAN
from edition.source.dates.date import GREGORIAN
from edition.source.dates.numerals import ROMAN, roman_value


class Token(NamedTuple):
    kind: str
    """One of `vocabulary.SIGNS`, or of the groups of `_pattern`."""
    value: int = 0
    digits: int = 0
    calendar: str = ""

    @property
    def is_long(self) -> bool:
        """A number that can only be a year."""
        return self.kind == "number" and self.digits > 2


_SUFFIX = r"(?:st|nd|rd|th|ere?|i?eme|[eo]|te[nrs]?|de|\.)"
_WORD_ENDS = r"(?:(?<![^\W\d])|(?![^\W\d]))"
# Only with a hyphen, and with no word before it: "c. 1401-10" and "1401–10" are ranges.
_ISO_MONTH = re.compile(r"(?:^|(?<=/))(\d{4})-(0[1-9]|1[0-2])(?![\d-])")
# Spellings that are easier to read once they are rewritten. § marks the number of a month, and
# ~ a figure that is left open.
_REWRITINGS: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r".*\bi\. ?e\.", ""),
    (r"[\[\]<>⟨⟩]", ""),
    # The days before the Kalends are in the month before the one that is named.
    (r"\b[kc]al(?:end\w*|\.) ?\w+", "kalends"),
    (r"\bm(?:[. ]+[dclxvi]+\b)+", lambda match: re.sub("[. ]", "", match[0])),
    (r"(\d{3,4}) ?年 ?(\d\d?) ?月 ?(\d\d?) ?日", r"\3 §\2 \1"),
    (r"\b(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)(?:t[\d:.]+z?)?", r"\4 §\3 \1"),
    (r"\b(\d\d?)\. ?(\d\d?|[ivx]{1,4})\.? ?(\d{4})\b", r"\1 §\2 \3"),
    (r"\b(\d\d?)[/-](\d\d?)[/-](\d{4})\b", lambda match: _day_and_month(*map(int, match.groups()))),
    (r"(?<=\d)e(?=s\.)|(?<=\d)er(?=q\.)", "e "),
    (r"(\d(?:st|nd|rd|th))[ -]c\b\.?", r"\1 century"),
    (r"\b(\d\d)(?:00'?s|--|uu|xx|\.\.|\?\?)(?![\w-])", r"\1~~"),
    (r"\b(\d{3})(?:0'?s|0er|[-ux])(?![\w-]| ?\d)|\bannees (\d{3})0\b", r"\1\2~"),
]


def _day_and_month(first: int, second: int, year: int) -> str:
    """Only the year, where nothing tells which of the two is the day."""
    if first != second and max(first, second) <= 12:
        return str(year)
    return f"{max(first, second)} §{min(first, second)} {year}"


@cache
def _pattern() -> re.Pattern[str]:
    words = {
        "bce": vocabulary.BEFORE_THE_ERA,
        "ce": vocabulary.COMMON_ERA,
        **{
            f"month_{calendar}_{number}": month
            for calendar, months in vocabulary.MONTHS.items()
            for number, month in enumerate(months, 1)
        },
        "an": rf"(?:l')?an (?:\d\d?|{ROMAN})",
        **{
            f"era_{name}": rf"(?:(?<=\d{{3}})|(?<=\d{{3}} )|(?<=century ))(?:{era})"
            rf"|(?:{era})(?= ?\d{{3}})"
            for name, era in vocabulary.ERAS.items()
        },
        **vocabulary.SIGNS,
        "ordinal": "|".join(vocabulary.ORDINALS),
        "roman": rf"(?=[mdclxvi]){ROMAN}(?:th|e|er|eme|o|\.)?",
    }
    others = {
        "month": r"§(?:\d\d?|[ivx]{1,4})",
        "rounded": r"\d{3}~|\d\d~~",
        "number": rf"\d{{1,9}}(?:{_SUFFIX}{_WORD_ENDS})?",
        "dash": r"-+",
        "slash": "/",
        "comma": ",",
        "clause": r"[();=]",
        "doubt": r"\?",
        "word": r"[^\W\d]+",
    }
    groups = [f"(?P<{kind}>(?:{word}){_WORD_ENDS})" for kind, word in words.items()]
    return re.compile("|".join(groups + [f"(?P<{kind}>{sign})" for kind, sign in others.items()]))


def tokens(wording: str) -> list[Token]:
    text = vocabulary.plain(_ISO_MONTH.sub(r"§\2 \1", wording))
    for pattern, replacement in _REWRITINGS:
        text = re.sub(pattern, replacement, text)
    matches = _pattern().finditer(text)
    return [token for match in matches for token in _read(match.lastgroup or "", match[0])]


def _read(group: str, text: str) -> Iterator[Token]:
    kind, _, detail = group.partition("_")
    if kind == "month":
        calendar, _, number = detail.partition("_")
        yield Token(kind, _value(number or text[1:]), calendar=calendar or GREGORIAN)
    elif kind == "era":
        yield Token(kind, calendar=detail)
    elif kind in ("bce", "ce"):
        yield Token("era", -1 if kind == "bce" else 1)
    elif kind == "an":
        yield Token("number", _value(text.split()[-1]), 4)
        yield Token("era", calendar=REPUBLICAN)
    elif kind == "ordinal":
        yield Token("number", vocabulary.ORDINALS.index(text) + 1, 2)
    elif kind == "rounded":
        yield Token(kind, int(text.replace("~", "0")), text.count("~"))
    elif kind == "number":
        digits = re.sub(r"\D", "", text)
        yield Token(kind, int(digits), len(digits))
    elif kind == "roman":
        # Short words, such as "mi" and "mix", are numerals too.
        value = _value(re.sub("[^mdclxvi].*", "", text))
        yield Token("number", value, 4) if value > 1100 else Token(kind, value)
    elif kind != "filler":
        yield Token(kind)


def _value(numeral: str) -> int:
    return int(numeral) if numeral.isdecimal() else roman_value(numeral)
