"""A day before its month, as in "le douze mars" and "the 3rd day of May"."""

from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.months import DAYS_AND_SLIPS, month_at
from edition.source.dates.finding.numbers import Form, Number
from edition.source.dates.finding.phrases import Certainty, Phrase
from edition.source.dates.finding.words import Words

_MOST_LINKS = 6


def day_first(words: Words, start: int, number: Number | None) -> Phrase | None:
    """It is a fragment if only a year can show that it is a date."""
    if not number:
        return _last_day(words, start) if words[start] in cues.LAST_DAY else None
    after = words.skip(number.end, (".",))
    is_joined = words[after] in ("-", "/") and words.is_attached(after)
    if is_joined and words.is_attached(after + 1):
        month = after + 1
    else:
        month = words.skip(after, cues.DAY_TO_MONTH, _MOST_LINKS)
    if not words.all[month].month:
        return _in_some_month(words, number, after)
    links = {words[index] for index in range(after, month)}
    if not may_be_day(words, number, has_noun=bool(links & cues.DAY_NOUNS)):
        return None
    is_latin = number.form is Form.ROMAN or "la" in number.languages
    is_latin = is_latin or words[month].endswith(("is", "ii"))
    phrase = month_at(words, month, start - (is_latin and words[start - 1] == "die"))
    phrase.day = number.value
    phrase.is_fragment = words.all[month].needs_day or _is_other_word(words, number, month)
    phrase.doubt(Certainty.HIGH if _is_marked(words, number) else Certainty.MEDIUM)
    return phrase


def is_introduced(words: Words, day: int) -> bool:
    return words[words.before(day)] in cues.BEFORE_DAYS


def _is_marked(words: Words, day: Number) -> bool:
    return day.is_ordinal or words[day.end] == "." or is_introduced(words, day.start)


def may_be_day(words: Words, number: Number, has_noun: bool = False) -> bool:
    start = number.start
    if number.value not in DAYS_AND_SLIPS or number.digits > 2:
        return False
    if numbers.is_referred_to(words, start) or words[start - 1] in ("£", "$", "€"):
        return False
    if number.form is Form.FIGURES:
        return words[start - 1] in ("/", "-") or not numbers.follows_figures(words, start)
    is_doubtful = number.end == start + 1 and words[start] in cues.DOUBTFUL_DAYS
    if number.form is Form.ROMAN:
        # As in "Charles V".
        is_doubtful = is_doubtful or words.all[start - 1].is_capital
    elif not number.is_ordinal and (number.value == 1 or not number.languages & {"fr", "it"}):
        return False
    return has_noun or not is_doubtful or (is_introduced(words, start) and words[start] != "i")


def _is_other_word(words: Words, day: Number, month: int) -> bool:
    """Whether what follows a number may be a verb or a name, as in "these 3 may go"."""
    word, following = words.all[month], words.all[month + 1]
    if day.is_ordinal and words[month - 1] in cues.DAY_TO_MONTH:
        return False
    is_sure = is_introduced(words, day.start) or (day.is_ordinal and day.form is Form.FIGURES)
    if word.plain in cues.VERBS:
        is_french = words.language != "en" and words[day.start - 1] in ("le", "ce", "du", "au")
        if not (word.is_capital or is_french) or "en" in day.languages:
            return True
        return not is_sure and following.plain in cues.AFTER_MAY
    if is_sure or word.plain not in cues.NAMES:
        return False
    has_surname = following.is_capital or following.plain in ("von", "van")
    return day.form is Form.ROMAN or (has_surname and not words.begins_line(month + 1))


def _in_some_month(words: Words, number: Number, after: int) -> Phrase | None:
    """As in "the 12th instant", "le 12 du courant" and "am 12. d. M."."""
    last = words.skip(after, ("du",))
    if words[after] in ("d", "v", "l") and (words[after + 1], words[after + 2]) == (".", "m"):
        last = after + 2
    elif words[last] not in cues.SOME_MONTH:
        return None
    if number.form is not Form.FIGURES or not (
        _is_marked(words, number) and may_be_day(words, number)
    ):
        return None
    end = last + 1 + (len(words[last]) <= 4 and words[last + 1] == ".")
    return Phrase(number.start, end, day=number.value, certainty=Certainty.MEDIUM)


def _last_day(words: Words, start: int) -> Phrase | None:
    """As in "le dernier jour de mars", but not in "last May" or "the last month of May"."""
    index = words.skip(start + 1, cues.DAY_TO_MONTH, _MOST_LINKS)
    month = words.all[index]
    is_day = words[start] in ("ultimo", "ultima") or words[start + 1] in cues.DAY_NOUNS | cues.OF
    if not (is_day and month.month and month.calendar == GREGORIAN):
        return None
    phrase = month_at(words, index, start)
    phrase.day = -1
    phrase.doubt(Certainty.MEDIUM if month.month == 2 else Certainty.HIGH)
    return phrase
