"""Years: beside a month, by themselves, and as a range."""

from edition.source.dates.calendars import HIJRI, JULIAN, REPUBLICAN
from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.eras import Era, era_at, era_before, named_from
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words
from edition.source.dates.limits import in_full

YEARS = range(1000, 2101)
# How long before and after its own time a text is likely to speak of.
_RECENT, _SOON = 60, 10
_LONGEST_RANGE = 110
# On a title page, or after a place.
_SINCE_PRINTING = range(1450, 2051)


def is_near_in_time(words: Words, year: int) -> bool:
    return bool(words.written) and words.written[0] - _RECENT <= year <= words.written[-1] + _SOON


def read_year(words: Words, number: Number, has_month: bool = False) -> Phrase | None:
    """If it can be one, with the words that name it and its era. Other evidence is not weighed."""
    unit = numbers.unit_after(words, number.end)
    is_counted = unit in cues.COUNTED and (
        not has_month or number.value % 100 == 0 or number.value < 1000
    )
    if unit in cues.MONEY or is_counted or numbers.goes_on_in_figures(words, number.end):
        return None
    start = named_from(words, number.start)
    year = Phrase(start, number.end, number.value)
    if era := era_at(words, number.end) or era_before(words, number.start):
        return (
            _in_era(year, era, has_month)
            if number.form is not Form.WORDS or year.year > 99
            else None
        )
    if number.digits == 3 or (start < number.start and 100 <= year.year < 1000):
        return _without_thousand(words, year, number)
    if year.year not in YEARS or (
        number.form is Form.WORDS and year.year == 1000 and start == number.start
    ):
        return None
    if words[year.end] == "?" and "]" in words.gaps[year.end + 1]:
        year.end += 1
        year.doubt(Certainty.LOW)
    return year


def _in_era(year: Phrase, era: Era, has_month: bool) -> Phrase:
    year.start, year.end = min(year.start, era.start), max(year.end, era.end)
    if era.calendar not in (GREGORIAN, JULIAN, HIJRI) or (era.calendar == HIJRI and has_month):
        return impossible(year.start, year.end)
    year.year, year.calendar = era.sign * year.year, era.calendar
    return year


def _without_thousand(words: Words, year: Phrase, number: Number) -> Phrase | None:
    """Clerks wrote 854 for 1854, which only the document's own date can tell from 854."""
    is_named = year.start < number.start
    is_near = number.form is Form.FIGURES and is_near_in_time(words, 1000 + year.year)
    is_near = is_near and year.year % 100 > 0
    if not (is_named and words[words.before(number.start)] in cues.ERA_NOUNS) and not (
        numbers.counts_nothing(words, number.end) and (is_named or is_near or year.year >= 500)
    ):
        return None
    may_be_short = number.form is Form.FIGURES and year.year >= 500
    is_later = not words.written or words.written[-1] + _SOON >= 1000 + year.year
    year.doubt(Certainty.LOW if may_be_short and is_later and not is_near else Certainty.MEDIUM)
    year.year += 1000 * is_near
    return year


def republican_year(words: Words, number: Number, has_month: bool = False) -> Phrase | None:
    """As in "an VIII", "l'an 2e de la République" and "deuxième année de la République"."""
    start = number.start - (words[number.start - 1] in ("an", "annee"))
    start -= start < number.start and words[start - 1] == "l'"
    after = words.skip(words.skip(number.end, (".",)), ("an", "annee"))
    end = words.skip(after, cues.REPUBLIC, 8)
    while end > after and words[end - 1] not in (
        "republique",
        "francaise",
        "francoise",
        "indivisible",
    ):
        end -= 1
    is_roman = number.form is Form.ROMAN and words.all[number.start].is_capital
    if end > after:
        is_told = start < number.start or after > number.end
    elif has_month:
        is_told = start < number.start or is_roman
    else:
        is_french = words[start] == "l'" or words.language == "fr"
        is_told = start < number.start and is_roman and is_french and number.value <= 14
        is_told = is_told and words[number.end] not in cues.OF
    if not is_told or number.value > 79:
        return None
    return Phrase(start, end if end > after else number.end, number.value, calendar=REPUBLICAN)


def year_alone(words: Words, number: Number) -> Phrase | None:
    """A fragment, where nothing speaks against it and nothing for it."""
    if numbers.is_referred_to(words, number.start) or numbers.is_amount(words, number.start):
        return None
    if numbers.follows_figures(words, number.start) or words[number.start - 1] == "/":
        return None
    year = read_year(words, number)
    if span := _range(words, number, year):
        return span
    if not year or (words[number.end] in ("-", "/") and _is_in_a_code(words, number.end)):
        return None
    if year.start < number.start or year.end > number.end:
        if number.form is Form.FIGURES and words[words.before(number.start)] in cues.YEAR_NOUNS:
            year.start = number.start
        return year
    if number.value not in YEARS or (number.form is Form.FIGURES and number.is_ordinal):
        return None
    if certainty := _by_its_neighbours(words, number):
        year.doubt(certainty)
    else:
        year.is_fragment = True
    return year


def _is_in_a_code(words: Words, sign: int) -> bool:
    """As in the file number 1853/CUM, and in 1850-fold."""
    return words.is_attached(sign) and words.is_attached(sign + 1) and words[sign + 1].isalnum()


def _by_its_neighbours(words: Words, number: Number) -> Certainty | None:
    start, end, year = number.start, number.end, number.value
    is_free, is_round = numbers.counts_nothing(words, end), year % 100 == 0
    if number.form is Form.ROMAN:
        letters = "".join(words[index] for index in range(start, end)).replace(".", "")
        return Certainty.MEDIUM if len(letters) > 3 and year >= 1100 else None
    before = words.before(start)
    cue = words[before if len(words[before]) <= 4 and words[before] != "in" else start - 1]
    if cue in cues.BEFORE_YEARS and (is_free or not is_round):
        is_far_ahead = words.written and year > words.written[-1] + _RECENT
        return Certainty.LOW if is_round or is_far_ahead else Certainty.MEDIUM
    if number.form is Form.WORDS or is_round or not is_free:
        return None
    if words[start - 1] == "(" and words[end] == ")":
        return Certainty.MEDIUM if is_near_in_time(words, year) else Certainty.LOW
    is_after_place = words[start - 1] == "," and words.all[start - 2].is_capital
    is_imprint = is_after_place and year in _SINCE_PRINTING and not words[end][:1].isalpha()
    is_alone = words.gaps[start].endswith("[") and words.gaps[end].startswith("]")
    return Certainty.LOW if is_near_in_time(words, year) or is_imprint or is_alone else None


def _range(words: Words, number: Number, year: Phrase | None) -> Phrase | None:
    """As in "1850–52", "1848/49", "de 1784 à 1789" and "384–322 BC"."""
    sign, is_between = words[number.end], words[number.start - 1] in cues.BETWEEN
    if not (sign in cues.UNTIL or sign == "/" or (is_between and sign in cues.AND)):
        return None
    other = number_at(words, words.skip(number.end + 1, cues.AFTER_JOINS))
    if not other or (number.form, other.form) != (Form.FIGURES, Form.FIGURES) or other.is_ordinal:
        return None
    if words.begins_line(number.end) or words.all[words.skip(other.end, (".",))].month:
        return None
    if era := era_at(words, other.end):
        first = _in_era(Phrase(number.start, number.end, number.value), era, False)
        first.last = _in_era(Phrase(other.start, other.end, other.value), era, False)
        return first
    is_short = other.digits <= 2 and words.is_attached(other.start)
    value = in_full(other.value, other.digits, number.value) if is_short else other.value
    if not (year and number.value in YEARS):
        return None
    last = read_year(words, other._replace(value=value, digits=4))
    if not (last and 0 < value - year.year <= (2 if sign == "/" else _LONGEST_RANGE)):
        return None if is_short or last else impossible(number.start, other.end)
    is_cued = year.start < number.start or words[number.start - 1] in cues.BEFORE_YEARS
    if not is_cued and year.year % 50 == value % 50 == 0:
        if not numbers.counts_nothing(words, other.end):
            return impossible(number.start, other.end)
        year.doubt(Certainty.LOW)
    year.doubt(Certainty.HIGH if year.start < number.start else Certainty.MEDIUM)
    year.start, year.end, year.last = number.start, last.end, last
    return year
