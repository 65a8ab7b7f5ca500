"""Joining a day and month to its year, which may stand after or before them."""

from edition.source.dates.calendars import REPUBLICAN
from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.days import day_first
from edition.source.dates.finding.kalends import roman_day
from edition.source.dates.finding.months import month_first
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words
from edition.source.dates.finding.years import is_near_in_time, read_year, republican_year

_MOST_BEFORE_YEAR, _MOST_BEFORE_DAY = 14, 7
_IN = frozenset(("in", "im", "en"))


def day_then_year(words: Words, start: int, number: Number | None) -> Phrase | None:
    """Also without a year, or without a day. `number` is the one that begins there."""
    phrase = (
        roman_day(words, start, number)
        or day_first(words, start, number)
        or month_first(words, start, number)
    )
    if not (phrase and phrase.month):
        return phrase
    if year := _year_after(words, phrase):
        phrase.end = year.end
        return _with_year(phrase, year)
    if not phrase.day:
        phrase.doubt(Certainty.MEDIUM)
    elif words[phrase.end] == "'" and len(words.all[phrase.end + 1].figures) == 2:
        # The century is left out, and is not supplied.
        phrase.end += 2
    return phrase


def _with_year(phrase: Phrase, year: Phrase) -> Phrase:
    if not year.year:
        return impossible(phrase.start, phrase.end)
    for end in filter(None, (phrase, phrase.last)):
        end.year, end.calendar, end.is_fragment = year.year, year.calendar, False
    # The year settles that it is a date, but not how its day was counted back.
    phrase.certainty = min(year.certainty, phrase.certainty if phrase.day < 0 else Certainty.HIGH)
    return phrase


def _year_after(words: Words, phrase: Phrase) -> Phrase | None:
    # Where a colon has shortened the month, it also ends the day: "Sept: 3: 1750".
    stop = words.skip(phrase.end, (".", ":") if words[phrase.end - 2] == ":" else (".",))
    is_joined = words[stop] in ("-", "/") and words.is_attached(stop)
    first = stop + 1 if is_joined else words.skip(stop, (",", "("))
    if not (number := number_at(words, words.skip(first, cues.MONTH_TO_YEAR, _MOST_BEFORE_YEAR))):
        return None
    if phrase.calendar == REPUBLICAN:
        return republican_year(words, number, has_month=True)
    year = read_year(words, number, has_month=True)
    if not (year and _belongs(words, phrase, first, number, year)):
        return None
    if words[first - 1] == "(":
        year.end += 1
        return year if words[year.end - 1] == ")" else None
    later = words.all[year.end + 1].figures
    is_dual = words[year.end] in ("/", "-") and words.is_attached(year.end) and phrase.month <= 3
    if is_dual and phrase.day and later and str(year.year + 1).endswith(later):
        # As in "12 February 1700/01", written where the year began on 25 March.
        year.year, year.end = year.year + 1, year.end + 2
        year.doubt(Certainty.MEDIUM)
    return year


def _belongs(words: Words, phrase: Phrase, first: int, number: Number, year: Phrase) -> bool:
    """`first` is the first word after the month and its punctuation."""
    links = [words[index] for index in range(first, number.start)]
    if words[first - 1] == "." and links and words.all[first].is_capital:
        # A new sentence has begun, unless it is as in "Sept. Anno 1620".
        return links[0] in cues.YEAR_NOUNS
    if year.start < number.start or (links and links[-1] in cues.YEAR_NOUNS):
        return True
    if links and (len(links) > 1 or links[0] not in cues.OF):
        return False
    if words[phrase.end] == "." and not phrase.day:
        return False
    if number.value >= 1000 or year.end > number.end:
        return True
    is_apart = words[first - 1] in (",", "(") or bool(links) or words.begins_line(number.start)
    return not is_apart and (bool(phrase.day) or is_near_in_time(words, year.year))


def year_then_day(words: Words, number: Number) -> Phrase | None:
    """As in "l'an 1784, le douze mars" and "1456 März 12"."""
    year = republican_year(words, number, has_month=True) or read_year(words, number, True)
    if not year or numbers.is_other_number(words, number.start):
        return None
    first = _past_indiction(words, words.skip(year.end, (",", ".")))
    at = words.skip(first, cues.YEAR_TO_DAY, _MOST_BEFORE_DAY)
    phrase = day_then_year(words, at, number_at(words, at)) if words.all[at].may_open else None
    if not (phrase and phrase.month) or phrase.year:
        return None
    if (phrase.calendar == REPUBLICAN) != (year.calendar == REPUBLICAN):
        return None
    if not (certainty := _of_year_first(words, number, year, phrase, at)):
        return None
    year.doubt(certainty)
    phrase.start = year.start
    return _with_year(phrase, year)


def _of_year_first(
    words: Words, number: Number, year: Phrase, phrase: Phrase, at: int
) -> Certainty | None:
    """How certain it is that a year goes with the day or month at that index."""
    links = {words[index] for index in range(year.end, at)}
    is_new_sentence = (
        words[year.end] == "." and words.all[year.end + 1].is_capital and bool(links - {"."})
    )
    if is_new_sentence or not (phrase.day or not phrase.is_fragment or links & _IN):
        return None
    if number.form is not Form.FIGURES:
        # The last word of the year may be the day: "millesimo ducentesimo quinto kalendas Maii".
        is_open = number.end > number.start + 1 and links <= {"."} and not number_at(words, at)
        return Certainty.LOW if is_open else Certainty.HIGH
    if year.start < number.start:
        return Certainty.HIGH
    is_apart = any(map(words.begins_line, range(year.end, at + 1))) or links & {".", "et", *_IN}
    return None if is_apart or number.value < 1000 else Certainty.MEDIUM


def _past_indiction(words: Words, index: int) -> int:
    """Notaries give it between the year and the day."""
    if not words[index].startswith(("indict", "indicion", "indizion")):
        return index
    number = number_at(words, words.skip(index + 1, (".", "vero"), 2))
    return number.end if number else index
