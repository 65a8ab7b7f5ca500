"""Years without a month, and ranges of them. Only the words around tell them from other numbers."""

from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.eras import era_at
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words
from edition.source.dates.finding.years import RECENT, YEARS, in_era, is_near_in_time, read_year
from edition.source.dates.limits import in_full

_LONGEST_RANGE, _LONGEST_WITH_A_SLASH = 110, 3
# Those of title pages and bibliographies.
_OF_PRINTING = range(1450, 2051)


def year_alone(words: Words, number: Number) -> Phrase | None:
    """It is a fragment where nothing speaks against it and nothing for it."""
    if numbers.is_other_number(words, number.start) or words[number.start - 1] == "/":
        return None
    year = read_year(words, number)
    if other := _other_end(words, number):
        if era := era_at(words, other.end):
            first = in_era(Phrase(number.start, number.end, number.value), era)
            first.last = in_era(Phrase(other.start, other.end, other.value), era)
            return first
        if year and number.value in YEARS and (span := _range(words, year, number, other)):
            return span
    if not year or numbers.goes_on_as_code(words, number.end):
        return None
    if (year.start, year.end) != (number.start, number.end):
        if number.form is Form.FIGURES and words[words.before(number.start)] in cues.YEAR_NOUNS:
            year.start = number.start
        return year
    if number.value not in YEARS or (number.form is Form.FIGURES and number.is_ordinal):
        return None
    certainty = _by_its_neighbours(words, number)
    year.certainty, year.is_fragment = certainty or Certainty.MEDIUM, not certainty
    return year


def _by_its_neighbours(words: Words, number: Number) -> Certainty | None:
    start, end, year = number.start, number.end, number.value
    is_free, is_round = numbers.counts_nothing(words, end), year % 100 == 0
    if number.form is Form.ROMAN:
        # Shorter ones are words or initials.
        if sum(len(words[index].strip(".°")) for index in range(start, end)) < 4 or year < 1100:
            return None
        return Certainty.MEDIUM if year in _OF_PRINTING else Certainty.LOW
    if _has_preposition(words, start) and (is_free or not is_round):
        is_far_ahead = bool(words.written) and year > words.written[-1] + RECENT
        may_count = not is_free and bool(words.written) and not is_near_in_time(words, year)
        return Certainty.LOW if is_round or is_far_ahead or may_count else Certainty.MEDIUM
    if number.form is Form.WORDS or is_round or not is_free:
        return None
    is_supplied = words.gaps[start].endswith("[") and words.gaps[end].startswith(("]", "?]"))
    if is_supplied or (words[start - 1], words[end]) == ("(", ")"):
        return Certainty.MEDIUM if is_near_in_time(words, year) else Certainty.LOW
    return Certainty.LOW if is_near_in_time(words, year) or _is_cited(words, number) else None


def _has_preposition(words: Words, year: int) -> bool:
    """Or a season, or the like."""
    before = words.before(year)
    word = words[before if words[before] in ("c", "ca", "geb", "gest") else year - 1]
    return word in cues.BEFORE_YEARS or (word == "in" and words.language in ("en", ""))


def _is_cited(words: Words, number: Number) -> bool:
    """As in "London, 1784." In a dated text, also as in "Wien 1784" and "the law of 1691"."""
    before = number.start - 1
    if number.value not in _OF_PRINTING:
        return False
    if words[before] == ",":
        return words.all[before - 1].is_capital and not words[number.end][:1].isalpha()
    is_past = bool(words.written) and number.value <= words.written[-1]
    return is_past and (words.all[before].is_capital or words[before] in cues.OF | {"von", "bis"})


def _other_end(words: Words, number: Number) -> Number | None:
    """As in "1850–52", "1848/49", "de 1784 à 1789" and "between 384 and 322 BC"."""
    sign = words[number.end]
    is_between = sign in cues.AND and words[number.start - 1] in cues.BETWEEN
    if not (sign in cues.UNTIL or sign == "/" or is_between) or words.begins_line(number.end):
        return None
    other = number_at(words, words.skip(number.end + 1, cues.AFTER_JOINS | {"-"}))
    if not other or (number.form, other.form) != (Form.FIGURES, Form.FIGURES) or other.is_ordinal:
        return None
    return None if words.all[words.skip(other.end, (".",))].month else other


def _range(words: Words, year: Phrase, number: Number, other: Number) -> Phrase | None:
    is_short = other.digits <= 2 and words.is_attached(other.start)
    value = in_full(other.value, other.digits, number.value) if is_short else other.value
    longest = _LONGEST_WITH_A_SLASH if words[number.end] == "/" else _LONGEST_RANGE
    last = read_year(words, other._replace(value=value, digits=4))
    if not last:
        # What the second number counts, the first does too.
        return impossible(number.start, other.end) if other.value > number.value else None
    if not 0 < value - number.value <= longest:
        return None
    is_named = year.start < number.start
    certainty = Certainty.HIGH if is_named else Certainty.MEDIUM
    if number.value % 50 == value % 50 == 0 and not is_named:
        if not numbers.counts_nothing(words, other.end):
            return impossible(number.start, other.end)
        certainty = Certainty.LOW
    return Phrase(number.start, last.end, number.value, certainty=certainty, last=last)
