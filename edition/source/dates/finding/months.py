"""A month that is named, and a day that follows it. The year is added elsewhere."""

from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Phrase
from edition.source.dates.finding.words import Words

# Up to here, a number is a slip for a day, and no date. A larger one is some other number.
DAYS_AND_SLIPS = range(1, 40)


def month_at(words: Words, index: int, start: int) -> Phrase:
    """With the full stop or colon that shortens it."""
    word = words.all[index]
    longest = 4 if word.calendar == GREGORIAN else 5
    is_short = len(word.plain) <= longest and word.plain not in cues.SHORT_MONTHS
    end = index + 1 + (is_short and words[index + 1] in (".", ":"))
    return Phrase(start, end, month=word.month, calendar=word.calendar)


def month_first(words: Words, index: int, number: Number | None) -> Phrase | None:
    """As in "May 14th" and "mense Maio, die tertio". A month alone is a fragment."""
    word = words.all[index]
    if not word.month or word.needs_day:
        return None
    noun = index - 1 - (words[index - 1] in cues.OF)
    has_noun = words[noun] in cues.MONTH_NOUNS
    if not has_noun and _is_other_word(words, index, number):
        return None
    phrase = month_at(words, index, noun if has_noun else index)
    phrase.is_fragment = not has_noun
    day_noun = words.skip(phrase.end, (",",))
    is_latin = has_noun and words[day_noun] == "die"
    at = words.skip(day_noun + 1, ("vero",)) if is_latin else words.skip(phrase.end, ("the", "ye"))
    if (day := number_at(words, at)) and _may_follow(words, day, is_latin):
        phrase.end, phrase.day = day.end, day.value
        phrase.is_fragment = not (is_latin or day.is_ordinal or _is_english(words, index, day))
        _add_last_day(words, phrase)
    return phrase


def _is_other_word(words: Words, index: int, number: Number | None) -> bool:
    word, before = words.all[index], words[index - 1]
    if number:
        # It is the French "sept".
        return number.end > index + 1 or before in cues.YEAR_NOUNS
    if word.plain == "jun" and not word.is_capital:
        return True
    if word.plain in cues.VERBS and not word.is_capital:
        return before not in ("in", "en", "im", "of", "de")
    is_name = word.plain in cues.NAMES or word.plain in cues.VERBS
    return is_name and (before in cues.TITLES or words[index - 2] in ("mr", "mrs", "dr"))


def _is_english(words: Words, month: int, day: Number) -> bool:
    """Other languages put a day after its month only beside a year: "im Mai 20 Schüler"."""
    if words.language:
        return words.language == "en"
    is_numbered = words[month] in cues.NAMES and words[day.end] == "."
    return (
        words.all[month].is_capital and numbers.counts_nothing(words, day.end) and not is_numbered
    )


def _may_follow(words: Words, day: Number, is_latin: bool = False) -> bool:
    unit = numbers.unit_after(words, day.end)
    if unit in cues.MONEY or unit in cues.COUNTED or words.begins_line(day.start):
        return False
    if numbers.goes_on_in_figures(words, day.end) and len(words.all[day.end + 1].figures) != 4:
        return False
    is_of_next_month = words.all[words.skip(words.skip(day.end, (".",)), cues.OF)].month
    if is_of_next_month or day.value not in DAYS_AND_SLIPS or day.digits > 2:
        return False
    if day.form is Form.FIGURES or is_latin:
        return day.form is not Form.WORDS or day.is_ordinal
    return day.is_ordinal and "en" in day.languages


def _add_last_day(words: Words, phrase: Phrase) -> None:
    """As in "May 3–5"."""
    other = number_at(words, phrase.end + 1) if words[phrase.end] in cues.UNTIL else None
    if other and other.value > phrase.day and _may_follow(words, other):
        phrase.last = Phrase(other.start, other.end, month=phrase.month, day=other.value)
        phrase.end = other.end
