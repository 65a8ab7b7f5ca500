"""Dates without the name of a month: 14.5.1891, 14. V. 1891, 1891-05-14 and 12/3 854."""

from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.days import is_introduced
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words
from edition.source.dates.finding.years import YEARS, is_near_in_time, read_year

_SIGNS = (".", "/", "-")
# Their writers put the day first.
_DAY_FIRST = frozenset("de fr it la es pt nl ca cs da el no pl ru gmh gml".split())


def in_figures(words: Words, first: Number) -> Phrase | None:
    if first.form is not Form.FIGURES or first.is_ordinal:
        return None
    at = first.end
    sign = words[at] if words[at] in _SIGNS and words.is_attached(at) else ""
    at += bool(sign)
    at = words.skip(at, ("/",)) if sign == "." else at
    second = number_at(words, at)
    if not second or second.is_ordinal or second.form is Form.WORDS or second.digits > 2:
        return None
    is_roman = second.form is Form.ROMAN
    if not (sign or is_roman) or numbers.is_referred_to(words, first.start):
        return None
    if words[first.start - 1] != "-" and numbers.follows_figures(words, first.start):
        return None
    if first.digits == 4:
        return None if is_roman else _year_first(words, first, second)
    if first.digits > 2 or words.begins_line(at) or (is_roman and second.value > 12):
        return None
    return _with_year(words, first, second) or _without_year(words, first, second)


def _year_first(words: Words, year: Number, month: Number) -> Phrase | None:
    day, end = words.all[month.end + 1], month.end + 2
    is_joined = all(words.is_attached(index) for index in range(year.end, end))
    if not (is_joined and words[month.end] == words[year.end] and year.value in YEARS):
        return None
    # A T begins the time of day.
    if not (0 < len(day.figures) <= 2 and day.ending in ("", "t")) or _goes_on(words, end):
        return None
    if not (month.value and int(day.figures)):
        return impossible(year.start, end)
    return Phrase(year.start, end, year.value, month.value, int(day.figures))


def _goes_on(words: Words, end: int) -> bool:
    """As a longer number does. A dash may begin the second date of a range."""
    is_joined = words[end] in (".", "/") and words.is_attached(end) and words.is_attached(end + 1)
    return is_joined and bool(words.all[end + 1].figures)


def _with_year(words: Words, first: Number, second: Number) -> Phrase | None:
    at = words.skip(second.end, (words[first.end], ".") if words[first.end] in _SIGNS else (".",))
    third = number_at(words, at)
    if not third or third.form is not Form.FIGURES or third.is_ordinal or words.begins_line(at):
        return None
    if (at == second.end and words[first.end] == "-") or _goes_on(words, third.end):
        return None
    phrase = Phrase(first.start, third.end)
    is_short = third.digits in (2, 3) and _may_have_short_year(words, first, second, third)
    if not (is_short or third.digits == 4):
        return None
    if third.digits == 2:
        # The century is not supplied.
        phrase.doubt(Certainty.MEDIUM)
    elif year := read_year(words, third, has_month=True):
        phrase.year, phrase.end, phrase.certainty = year.year, year.end, year.certainty
        phrase.calendar = year.calendar
        # Nobody wrote a day of the first millennium in figures.
        phrase.year += 1000 * (0 < phrase.year < 1000)
    else:
        return None
    if at == second.end and first.value < second.value and not is_introduced(words, first.start):
        # It may be a fraction.
        phrase.doubt(Certainty.MEDIUM)
    return _ordered(words, phrase, first, second, is_continental=at == second.end)


def _may_have_short_year(words: Words, first: Number, second: Number, year: Number) -> bool:
    """Passages are cited in the same way, as 1.22.14, and tables have such rows."""
    is_fraction = words[first.end] == "/" and year.start == second.end
    is_close = words.is_attached(second.start) and (is_fraction or words.is_attached(year.start))
    if not (is_close or second.form is Form.ROMAN) or not numbers.counts_nothing(words, year.end):
        return False
    if numbers.goes_on_as_code(words, year.end) and words[year.end] == "/":
        return False
    if words[words.before(first.start)] in cues.BEFORE_DAYS - cues.OF:
        return True
    if year.digits == 3:
        return is_near_in_time(words, 1000 + year.value) or (is_fraction and year.value >= 700)
    has_slashes = words[first.end] == words[second.end] == "/"
    is_its_own = any(each % 100 == year.value for each in words.written[:2])
    return not is_fraction and (has_slashes or is_its_own)


def _without_year(words: Words, first: Number, second: Number) -> Phrase | None:
    """Only after words such as "vom", which no fraction follows."""
    end, is_dotted = words.skip(second.end, (".",)), words[first.end] == "."
    cue = words[words.before(first.start)]
    if not (cue in cues.BEFORE_FIGURES or (is_dotted and cue == "den")) or words[first.end] == "-":
        return None
    if second.form is Form.ROMAN and not words.all[second.start].is_capital:
        return None
    if words.all[end].month or words.all[end].figures or (is_dotted and end == second.end):
        return None
    if words[end] in ("der", "des", "teil", "theil") and not is_dotted:
        return None
    phrase = Phrase(first.start, end if is_dotted else second.end, certainty=Certainty.MEDIUM)
    return _ordered(words, phrase, first, second, is_continental=cue != "dated")


def _ordered(
    words: Words, phrase: Phrase, first: Number, second: Number, is_continental: bool
) -> Phrase:
    """Gives it its day and month. `is_continental` says that only that custom writes it so."""
    day, month = first.value, second.value
    is_dotted = words[first.end] == "."
    if not (day and month):
        return impossible(phrase.start, phrase.end)
    if month > 12 and not (is_dotted or is_continental):
        day, month = month, day
    elif day != month and max(day, month) <= 12 and second.form is Form.FIGURES:
        if words.language in _DAY_FIRST or (is_dotted and words.language != "en"):
            phrase.doubt(Certainty.MEDIUM)
        elif is_dotted or is_continental:
            phrase.doubt(Certainty.LOW)
        else:
            phrase.doubt(Certainty.LOW)
            phrase.is_fragment = not phrase.year
            return phrase
    phrase.day, phrase.month = day, month
    return phrase
