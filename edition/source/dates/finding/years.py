"""Reading a number as a year, in its era."""

from edition.source.dates.calendars import HIJRI, JULIAN, REPUBLICAN
from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues, eras, numbers
from edition.source.dates.finding.numbers import Form, Number
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words

YEARS = range(1000, 2101)
# How long before and after its own time a text is likely to speak of.
RECENT, SOON = 60, 10

# Smaller ones are not years of this millennium without their thousand.
_SHORTENED = range(500, 1000)
_LAST_OF_THE_REPUBLIC, _LAST_OF_THE_COMMUNE = 14, 79
_YEAR = ("an", "annee")


def is_near_in_time(words: Words, year: int) -> bool:
    written = words.written
    return bool(written) and written[0] - RECENT <= year <= written[-1] + SOON


def read_year(words: Words, number: Number, has_month: bool = False) -> Phrase | None:
    """If it can be one, with the words that name it and its era. Other evidence is not weighed."""
    if _is_quantity(words, number, has_month):
        return None
    year = Phrase(eras.named_from(words, number.start), number.end, number.value)
    is_named = year.start < number.start
    if is_named and eras.is_foreign(words, year.start, year.end):
        return impossible(year.start, year.end)
    if number.form is Form.FIGURES or number.value in YEARS:
        era = eras.era_at(words, number.end) or eras.era_before(words, number.start)
        if era:
            return in_era(year, era, has_month)
    if 100 <= number.value < 1000 and (is_named or number.digits == 3):
        return _below_a_thousand(words, year, number)
    is_a_thousand = number.form is not Form.FIGURES and number.value == 1000
    return year if number.value in YEARS and (is_named or not is_a_thousand) else None


def _is_quantity(words: Words, number: Number, has_month: bool) -> bool:
    """After a month it takes more to show that, since "on 3 May 1851 troops came"."""
    unit = numbers.unit_after(words, number.end)
    is_like_year = has_month and number.value > 1000 and number.value % 100 > 0
    is_counted = unit in cues.MONEY or (unit in cues.COUNTED and not is_like_year)
    return is_counted or numbers.goes_on_in_figures(words, number.end)


def in_era(year: Phrase, era: eras.Era, has_month: bool = False) -> Phrase:
    start, end = min(year.start, era.start), max(year.end, era.end)
    if era.calendar not in (GREGORIAN, JULIAN, HIJRI) or (era.calendar == HIJRI and has_month):
        return impossible(start, end)
    return Phrase(start, end, era.sign * year.year, calendar=era.calendar)


def _below_a_thousand(words: Words, year: Phrase, number: Number) -> Phrase | None:
    """Clerks wrote 854 for 1854, which only the document's own date can tell from 854."""
    may_be_short = number.form is Form.FIGURES and number.value in _SHORTENED
    in_full = 1000 + number.value
    is_short = may_be_short and number.value % 100 > 0 and is_near_in_time(words, in_full)
    is_named = year.start < number.start
    has_era = is_named and words[words.before(number.start)] in cues.ERA_NOUNS
    is_likely = (is_named or may_be_short) and numbers.counts_nothing(words, number.end)
    if not (has_era or is_likely):
        return None
    is_open = may_be_short and (not words.written or in_full <= words.written[-1] + SOON)
    year.doubt(Certainty.LOW if is_open and not is_short else Certainty.MEDIUM)
    year.year = in_full if is_short else number.value
    return year


def republican_year(words: Words, number: Number, has_month: bool = False) -> Phrase | None:
    """As in "an VIII", "l'an 2e de la République" and "deuxième année de la République"."""
    if number.value > _LAST_OF_THE_COMMUNE:
        return None
    start = number.start - (words[number.start - 1] in _YEAR)
    is_named = start < number.start
    start -= is_named and words[start - 1] == "l'"
    after = words.skip(words.skip(number.end, (".",)), _YEAR)
    end = words.skip(after, cues.REPUBLIC | {"de", "la", "une", "et"}, 8)
    while end > after and words[end - 1] not in cues.REPUBLIC:
        end -= 1
    if end > after and (is_named or words[after - 1] in _YEAR):
        return Phrase(start, end, number.value, calendar=REPUBLICAN)
    is_roman = number.form is Form.ROMAN and words.all[number.start].is_capital
    if has_month:
        is_told = is_named or is_roman
    else:
        # "L'an III de son règne" is not one.
        is_french = words[start] == "l'" or words.language == "fr"
        is_own = number.value <= _LAST_OF_THE_REPUBLIC and words[number.end] not in cues.OF
        is_told = is_named and is_roman and is_french and is_own
    return Phrase(start, number.end, number.value, calendar=REPUBLICAN) if is_told else None
