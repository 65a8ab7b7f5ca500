"""Finding the dates in running text, in English, French, German, Italian and Latin."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from edition.source.dates.date import Date
from edition.source.dates.finding.days import may_be_day
from edition.source.dates.finding.figures import in_figures
from edition.source.dates.finding.joining import day_then_year, year_then_day
from edition.source.dates.finding.lone_years import year_alone
from edition.source.dates.finding.numbers import Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase
from edition.source.dates.finding.series import JOINS, joined
from edition.source.dates.finding.words import Words
from edition.source.dates.finding.years import republican_year

__all__ = ["FoundDate", "find_dates"]

# An editor's doubt.
_QUERY = re.compile(r" ?[\[(]?\?[\])]")
_CLOSING = re.compile(r"\??\]")


class FoundDate(NamedTuple):
    start: int
    end: int
    """Offsets in the text."""
    iso: str
    """For `@when-iso`: `1891-05-14`, `1891-05`, `--05-14`, `1850/1852` and the like."""
    certainty: str
    """For `@cert`: `high`, `medium` or `low`."""


def find_dates(text: str, language: str = "", written: Date | None = None) -> list[FoundDate]:
    """In their order, and none inside another. No date runs over an empty line.

    `language` is a tag such as `fr`, and tells the order of day and month. `written` is the date of
    the document, and tells which numbers are likely to be years.
    """
    words = Words(text, _primary(language), _years(written))
    found = []
    for phrase in joined(words, list(_phrases(words))):
        with suppress(ValueError):
            start, end = _with_brackets(text, *words.span(phrase.start, phrase.end))
            if "?" in text[start:end] or _QUERY.match(text, end):
                phrase.doubt(Certainty.LOW)
            found.append(FoundDate(start, end, phrase.iso(), phrase.certainty.name.lower()))
    return found


def _primary(language: str) -> str:
    tag = language.lower().partition("-")[0]
    return {"und": "", "mul": "", "enm": "en", "fro": "fr", "frm": "fr"}.get(tag, tag)


def _years(written: Date | None) -> range:
    if not (written and written.place) or written.is_of_edition:
        return range(0)
    return range((written.start or written.place).year, (written.end or written.place).year + 1)


def _phrases(words: Words) -> Iterator[Phrase]:
    done = taken = 0
    for index in [index for index, word in enumerate(words.all) if word.may_open]:
        if index < done:
            continue
        number = number_at(words, index)
        if phrase := _phrase_at(words, index, number):
            phrase.start = max(phrase.start, taken)
            done = taken = phrase.end
            yield phrase
        elif number:
            done = number.end


def _phrase_at(words: Words, index: int, number: Number | None) -> Phrase | None:
    if not number:
        return day_then_year(words, index, None)
    return (
        in_figures(words, number)
        or day_then_year(words, index, number)
        or year_then_day(words, number)
        or republican_year(words, number)
        or year_alone(words, number)
        or _day_alone(words, number)
    )


def _day_alone(words: Words, number: Number) -> Phrase | None:
    """It may share the month of the next date."""
    if words[words.skip(number.end, (".",))] in JOINS and may_be_day(words, number):
        return Phrase(number.start, number.end, day=number.value, is_fragment=True)
    return None


def _with_brackets(text: str, start: int, end: int) -> tuple[int, int]:
    """Those that open or close inside it."""
    inside = text[start:end]
    opens, closes = inside.find("["), inside.find("]")
    if closes >= 0 and not 0 <= opens < closes and text[start - 1 : start] == "[":
        start -= 1
    closing = _CLOSING.match(text, end) if inside.rfind("[") > inside.rfind("]") else None
    return start, closing.end() if closing else end
