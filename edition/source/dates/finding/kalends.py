"""Days that are counted back from the Kalends, the Nones or the Ides."""

from edition.source.dates.date import GREGORIAN
from edition.source.dates.finding import cues
from edition.source.dates.finding.months import month_at
from edition.source.dates.finding.numbers import Form, Number
from edition.source.dates.finding.phrases import Certainty, Phrase, impossible
from edition.source.dates.finding.words import Words

MARKS = cues.KALENDS | cues.NONES | cues.IDES

# In these months, the Nones and the Ides fall two days later.
_FULL_MONTHS = (3, 5, 7, 10)
_LINKS = cues.OF | {"mensis", "ipsis"}
_BEFORE_MARKS = frozenset(("die", "ante", "of", "the", "des"))


def roman_day(words: Words, start: int, number: Number | None) -> Phrase | None:
    """As in "a.d. III Kal. Mai.", "pridie Nonas Iunias" and "the Ides of March"."""
    mark = words.skip(words.skip(number.end, (".",)), _BEFORE_MARKS, 2) if number else start
    if words[mark] not in MARKS:
        return None
    after = words.skip(mark + 1, (".",))
    index = words.skip(after, _LINKS)
    month = words.all[index]
    is_other_word = words[mark] in ("non", "id", "cal") and after == mark + 1
    if (
        not month.month
        or month.calendar != GREGORIAN
        or (is_other_word and not (number and month.is_capital))
    ):
        return None
    if number and (number.value > 31 or (number.form is Form.WORDS and not number.is_ordinal)):
        return None
    count = number.value if number else 1
    if not number and words[eve := words.before(start)] in cues.EVE:
        start, count = eve, 2
    is_day_after = count == 1 and words[start - 1] == "postridie"
    phrase = month_at(words, index, _with_ante_diem(words, start))
    if not _count_back(phrase, words[mark], count):
        return impossible(phrase.start, phrase.end)
    phrase.start, phrase.day = phrase.start - is_day_after, phrase.day + is_day_after
    return phrase


def _with_ante_diem(words: Words, start: int) -> int:
    last = words.before(start)
    first = words.before(last)
    return first if (words[first], words[last]) in (("a", "d"), ("ante", "diem")) else start


def _count_back(phrase: Phrase, mark: str, count: int) -> bool:
    """Both ends count. It fails if it reaches the mark before, from which it would be counted."""
    nones = _nones(phrase.month)
    if mark in cues.KALENDS and count > 1:
        phrase.month, phrase.day = (phrase.month - 2) % 12 + 1, 1 - count
        # Some give the last days of December the year of their Kalends. February may be longer.
        phrase.doubt(Certainty.MEDIUM if phrase.month in (2, 12) else Certainty.HIGH)
        return phrase.point.day > _nones(phrase.month) + 8
    if mark in cues.KALENDS:
        day, before = 1, 0
    else:
        day, before = (nones, 1) if mark in cues.NONES else (nones + 8, nones)
    phrase.day = day + 1 - count
    return count > 0 and phrase.day > before


def _nones(month: int) -> int:
    return 7 if month in _FULL_MONTHS else 5
