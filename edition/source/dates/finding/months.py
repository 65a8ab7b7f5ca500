"""A month that is named, with its day if it has one. The year is added elsewhere."""

from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues, numbers
from edition.source.dates.finding.numbers import Form, Number, number_at
from edition.source.dates.finding.phrases import Certainty, Phrase
from edition.source.dates.finding.words import Words

_AMBIGUOUS = cues.VERBS | cues.NAMES | cues.OTHER_WORDS
_SHORT_AND_WHOLE = frozenset(
    "may mai maj mars marz merz june july juni juli juny juin aout maii maij mayo".split()
)
# So large a number is still a slip for a day. Larger ones are other numbers.
_LAST_SLIP = 39


def day_and_month(words: Words, start: int, number: Number | None) -> Phrase | None:
    """`number` is the one that begins there."""
    if number and (phrase := _from_day(words, number)):
        return phrase
    if words[start] in cues.LAST_DAY:
        return _last_day(words, start)
    return _from_month(words, start) if words.all[start].month else None


def month_at(words: Words, index: int, start: int) -> Phrase:
    """With the full stop that shortens it."""
    word = words.all[index]
    is_short = (
        len(word.plain) <= 4 + (word.calendar != GREGORIAN) and word.plain not in _SHORT_AND_WHOLE
    )
    end = index + 1 + (is_short and words[index + 1] == ".")
    return Phrase(start, end, month=word.month, calendar=word.calendar)


def is_introduced(words: Words, day: int) -> bool:
    return words[words.before(day)] in cues.BEFORE_DAYS


def may_be_day(words: Words, number: Number, has_noun: bool = False) -> bool:
    start = number.start
    if not 0 < number.value <= _LAST_SLIP or number.digits > 2:
        return False
    if numbers.is_referred_to(words, start) or words[start - 1] in ("£", "$", "€"):
        return False
    if number.form is Form.FIGURES:
        return words[start - 1] in ("/", "-") or not numbers.follows_figures(words, start)
    if has_noun or is_introduced(words, start):
        is_told = has_noun or number.form is Form.WORDS or words[start] not in ("i", "j")
    elif number.form is Form.ROMAN:
        # As in "Charles V".
        is_told = not words.all[start - 1].is_capital and words[start] not in ("i", "j", "v", "vi")
    else:
        is_told = number.end > start + 1 or words[start] not in cues.DOUBTFUL_DAYS
    if number.form is Form.ROMAN or number.is_ordinal:
        return is_told
    return is_told and number.value > 1 and not number.languages.isdisjoint(("fr", "it"))


def _from_day(words: Words, number: Number) -> Phrase | None:
    after = words.skip(number.end, (".",))
    if words[after] in ("-", "/") and words.is_attached(after) and words.is_attached(after + 1):
        index = after + 1
    else:
        index = words.skip(after, cues.DAY_TO_MONTH, 6)
    word = words.all[index]
    if not word.month:
        return _in_some_month(words, number, after)
    links = [words[each] for each in range(after, index)]
    if not may_be_day(words, number, has_noun=not cues.DAY_NOUNS.isdisjoint(links)):
        return None
    phrase = month_at(
        words,
        index,
        number.start - (words[number.start - 1] == "die" and _is_latin(words, number, index)),
    )
    phrase.day = number.value
    if word.needs_day or _is_other_word(words, number, index, bool(links)):
        phrase.is_fragment = True
    elif not (number.is_ordinal or after > number.end or is_introduced(words, number.start)):
        phrase.doubt(Certainty.MEDIUM)
    return phrase


def _is_latin(words: Words, day: Number, month: int) -> bool:
    """If so, "die" is no article."""
    return day.form is Form.ROMAN or "la" in day.languages or words[month].endswith(("is", "ii"))


def _is_other_word(words: Words, day: Number, month: int, is_linked: bool) -> bool:
    """Whether what follows a number may be a verb or a name, as in "these 3 may go"."""
    word, following = words.all[month], words.all[month + 1]
    if word.plain not in _AMBIGUOUS or (is_linked and day.is_ordinal):
        return False
    if word.plain in cues.VERBS:
        is_french = words.language != "en" and words[day.start - 1] in ("le", "ce", "du", "au")
        if not (word.is_capital or is_french) or "en" in day.languages:
            return True
    if is_introduced(words, day.start) or (day.is_ordinal and day.form is Form.FIGURES):
        return False
    if word.plain in cues.VERBS:
        return following.plain in cues.AFTER_MAY
    is_name = following.is_capital or following.plain in ("von", "van")
    is_name = is_name and not words.begins_line(month + 1)
    return is_name or day.form is Form.ROMAN or word.plain in ("mei", "mar", "mart", "marc")


def _in_some_month(words: Words, number: Number, after: int) -> Phrase | None:
    """As in "the 12th instant" and "am 12. d. M."."""
    end = words.skip(after, ("du",)) + 1
    if words[after] in ("d", "v", "l") and (words[after + 1], words[after + 2]) == (".", "m"):
        end = after + 3
    elif words[end - 1] not in cues.SOME_MONTH:
        return None
    is_marked = number.is_ordinal or after > number.end or is_introduced(words, number.start)
    if not (is_marked and number.form is Form.FIGURES and may_be_day(words, number)):
        return None
    end += len(words[end - 1]) <= 4 and words[end] == "."
    return Phrase(number.start, end, day=number.value, certainty=Certainty.MEDIUM)


def _last_day(words: Words, start: int) -> Phrase | None:
    """As in "le dernier jour de mars", but not in "last May"."""
    index = words.skip(start + 1, cues.DAY_TO_MONTH, 6)
    word = words.all[index]
    is_day = index > start + 1 or words[start] == "ultimo"
    if (
        not (word.month and word.calendar == GREGORIAN and is_day)
        or words[start + 1] in cues.MONTH_NOUNS
    ):
        return None
    phrase = month_at(words, index, start)
    phrase.day = -1
    phrase.doubt(Certainty.MEDIUM if word.month == 2 else Certainty.HIGH)
    return phrase


def _from_month(words: Words, index: int) -> Phrase | None:
    """As in "May 14th" and "mense Maio, die tertio". Alone, it is a fragment."""
    word = words.all[index]
    noun = index - 1 - (words[index - 1] in cues.OF)
    has_noun = words[noun] in cues.MONTH_NOUNS
    is_name = word.plain in cues.NAMES and words[index - 1] in cues.TITLES
    is_verb = word.plain in cues.VERBS and not word.is_capital and not has_noun
    is_verb = is_verb and words[index - 1] not in ("in", "en", "im", "of", "de")
    if word.needs_day or is_name or is_verb:
        return None
    phrase = month_at(words, index, noun if has_noun else index)
    phrase.is_fragment = not has_noun
    at = words.skip(phrase.end, ("the", "ye"))
    if has_noun_before := words[die := words.skip(at, (",",))] == "die" and has_noun:
        at = words.skip(die + 1, ("vero",))
    day = number_at(words, at)
    if day and _follows_month(words, day, has_noun_before):
        phrase.end, phrase.day = day.end, day.value
        is_english = words.language == "en" or (
            not words.language and word.is_capital and (numbers.counts_nothing(words, day.end))
        )
        is_heading = word.plain in _AMBIGUOUS and words[day.end] == "." and words.language != "en"
        phrase.is_fragment = not (
            day.is_ordinal or has_noun_before or (is_english and not is_heading)
        )
        _add_last_day(words, phrase)
    return phrase


def _follows_month(words: Words, day: Number, has_noun: bool) -> bool:
    unit = numbers.unit_after(words, day.end)
    if unit in cues.MONEY or unit in cues.COUNTED or words.begins_line(day.start):
        return False
    if numbers.goes_on_in_figures(words, day.end) and len(words.all[day.end + 1].figures) != 4:
        return False
    is_of_next = words.all[words.skip(words.skip(day.end, (".",)), cues.OF)].month
    if is_of_next or not 0 < day.value <= _LAST_SLIP or day.digits > 2:
        return False
    return day.form is Form.FIGURES or has_noun or (day.is_ordinal and "en" in day.languages)


def _add_last_day(words: Words, phrase: Phrase) -> None:
    """As in "May 3–5"."""
    other = number_at(words, phrase.end + 1) if words[phrase.end] in cues.UNTIL else None
    if other and other.value > phrase.day and _follows_month(words, other, False):
        phrase.last = Phrase(other.start, other.end, month=phrase.month, day=other.value)
        phrase.end = other.end
