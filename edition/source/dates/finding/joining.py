"""Joining a day and month to its year, which may stand after or before them."""

from edition.source.dates.calendars import REPUBLICAN
from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.kalends import roman_day
from edition.source.dates.finding.months import day_and_month
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words
from edition.source.dates.finding.years import is_near_in_time, read_year, republican_year

_YEAR_TO_DAY = (
    cues.ARTICLES | cues.WEEKDAYS | cues.MONTH_NOUNS | cues.DAY_NOUNS | cues.EVE | cues.OF
)
_YEAR_TO_DAY |= {",", ".", "et", "a", "d", "vero", "in", "im", "ante", "jourd'", "hui"}
_MOST_LINKS = 14


def day_then_year(words: Words, start: int, number: Number | None) -> Phrase | None:
    """Also without a year, or without a day."""
    phrase = roman_day(words, start, number) or day_and_month(words, start, number)
    if phrase and phrase.month and (year := _year_after(words, phrase)):
        phrase.end = year.end
        return _with_year(phrase, year)
    if phrase and phrase.day > 0 and words[phrase.end] in ("'", "’"):
        # The century is left out, and is not supplied.
        phrase.end += 2 * (len(words.all[phrase.end + 1].figures) == 2)
    if phrase and not phrase.day:
        phrase.doubt(Certainty.MEDIUM)
    return phrase


def _with_year(phrase: Phrase, year: Phrase) -> Phrase:
    if year.month:
        return impossible(phrase.start, phrase.end)
    for end in filter(None, (phrase, phrase.last)):
        end.year, end.calendar, end.is_fragment = year.year, year.calendar, False
    if phrase.certainty is Certainty.MEDIUM and phrase.day >= 0:
        phrase.certainty = Certainty.HIGH
    phrase.doubt(year.certainty)
    return phrase


def _year_after(words: Words, phrase: Phrase) -> Phrase | None:
    stop = words.skip(phrase.end, (".",))
    is_joined = words[stop] in ("-", "/") and words.is_attached(stop)
    first = stop + 1 if is_joined else words.skip(stop, (",", "("))
    if words[first] in ("d", "i", "l") and words[first + 2] == "j":
        first += 3
    at = words.skip(first, cues.MONTH_TO_YEAR, _MOST_LINKS)
    if not (number := number_at(words, at)):
        return None
    if phrase.calendar == REPUBLICAN:
        return republican_year(words, number, has_month=True)
    if not (year := read_year(words, number, has_month=True)):
        return None
    is_named = year.start < number.start or words[at - 1] in cues.YEAR_NOUNS
    if at > first and not is_named and (at > first + 1 or words[first] not in cues.OF | {"."}):
        return None
    # After a full stop, a new sentence may begin with a year.
    is_new = words.all[first].is_capital and at > first and words[first] not in cues.YEAR_NOUNS
    if words[first - 1] == "." and (is_new or (stop > phrase.end and not (phrase.day or is_named))):
        return None
    if number.value < 1000 and not is_named and year.end == number.end:
        is_apart = words[first - 1] in (",", "(") or at > first or words.begins_line(at)
        if is_apart or not (phrase.day or is_near_in_time(words, year.year)):
            return None
    if words[first - 1] == "(":
        if words[year.end] != ")":
            return None
        year.end += 1
    return _in_new_style(words, phrase, year)


def _in_new_style(words: Words, phrase: Phrase, year: Phrase) -> Phrase:
    """As in "12 February 1700/01", written where the year began on 25 March."""
    later = words.all[year.end + 1].figures
    is_dual = words[year.end] in ("/", "-") and words.is_attached(year.end) and phrase.month <= 3
    if is_dual and phrase.day and later and str(year.year + 1).endswith(later):
        year.year, year.end = year.year + 1, year.end + 2
        year.doubt(Certainty.MEDIUM)
    return year


def year_then_day(words: Words, number: Number) -> Phrase | None:
    """As in "l'an 1784, le douze mars" and "1456 März 12"."""
    if numbers.is_referred_to(words, number.start) or numbers.is_amount(words, number.start):
        return None
    year = republican_year(words, number, has_month=True) if number.value < 100 else None
    if not (year := year or read_year(words, number, has_month=True)):
        return None
    is_named = year.start < number.start
    if not is_named and (number.value < 1000 or numbers.follows_figures(words, number.start)):
        return None
    at = _past_indiction(words, words.skip(year.end, (",", ".")))
    at = words.skip(at, _YEAR_TO_DAY, 6)
    if not (words.all[at].may_open and (phrase := day_then_year(words, at, number_at(words, at)))):
        return None
    is_of_calendar = (phrase.calendar == REPUBLICAN) == (year.calendar == REPUBLICAN)
    if phrase.year or not (phrase.month and is_of_calendar):
        return None
    links = {words[index] for index in range(year.end, at)}
    is_apart = any(map(words.begins_line, range(year.end, at + 1))) or "." in links
    if not (is_named or number.form is not Form.FIGURES):
        is_plain = bool(phrase.day or links & cues.MONTH_NOUNS)
        if (
            is_apart
            or not is_plain
            or links & {"et", "in", "im", "a"} - ({"a"} if "di" in links else set())
        ):
            return None
        year.doubt(Certainty.MEDIUM)
    elif not phrase.day and phrase.is_fragment and words[year.end] == ".":
        return None
    if number.form is not Form.FIGURES and number.end > number.start + 1 and links <= {"."}:
        # The last word of the year may be the day: "millesimo ducentesimo quinto kalendas Maii".
        if not number_at(words, at):
            year.doubt(Certainty.LOW)
    phrase.start = year.start
    return _with_year(phrase, year)


def _past_indiction(words: Words, index: int) -> int:
    """Notaries give it between the year and the day."""
    if not words[index].startswith(("indict", "indic", "indizion")):
        return index
    number = number_at(words, words.skip(index + 1, (".", "vero"), 2))
    return number.end if number else index
