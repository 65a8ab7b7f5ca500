"""A number in a text: in figures, in Roman numerals, or in one word or several."""

from enum import Enum, auto
from typing import NamedTuple

from edition.source.dates.finding import cues
from edition.source.dates.finding.words import Words
from edition.source.dates.numerals import IN_LETTERS, total

_AND = frozenset(("and", "et", "und", "e"))
_DETACHED_ENDINGS = frozenset("st nd rd th er eme ieme te ten ter tem ste sten °".split())
# In small letters, these are words.
_NO_NUMERALS = frozenset("di mi li ci de le ce me die dio mio vie lie io lo do co d l mix".split())


class Form(Enum):
    FIGURES = auto()
    ROMAN = auto()
    WORDS = auto()


class Number(NamedTuple):
    value: int
    start: int
    end: int
    form: Form
    is_ordinal: bool
    digits: int = 0
    languages: frozenset[str] = frozenset()


def number_at(words: Words, start: int) -> Number | None:
    word = words.all[start]
    if not word.figures:
        return _in_words(words, start) if _is_numeral(words, start) else None
    if word.ending and word.ending not in cues.ORDINAL_ENDINGS:
        return None
    end, digits = start + 1, len(word.figures)
    if digits <= 2 and not word.ending:
        after = words.skip(end, (".", "-"))
        if words[after] in _DETACHED_ENDINGS and not words.all[after].is_capital:
            end = after + 1
    is_ordinal = bool(word.ending) or end > start + 1
    return Number(int(word.figures), start, end, Form.FIGURES, is_ordinal, digits)


def _is_numeral(words: Words, index: int) -> bool:
    word = words.all[index]
    if word.plain in _NO_NUMERALS:
        return (
            word.is_capital
            and words.text[slice(*words.span(index, index + 1))].isupper()
            and word.plain[-1] not in "eo"
        )
    return word.numeral is not None


def _in_words(words: Words, start: int) -> Number | None:
    """As many words as make one number. Only a year may go on in Roman numerals, or from them."""
    parts: tuple[int, ...] = ()
    number, index = None, start
    languages: frozenset[str] = frozenset()
    while (numeral := words.all[index].numeral) and _is_numeral(words, index):
        own = numeral.languages - {IN_LETTERS}
        shared = languages & own if languages and own else languages or own
        if number and not _goes_on(words, number, index, bool(own and languages), shared):
            break
        value = max(total(parts + numeral.parts, each) for each in shared or [IN_LETTERS])
        if not value:
            break
        parts, languages = parts + numeral.parts, shared
        form = Form.WORDS if languages else Form.ROMAN
        end = index + 1 + (not own and words[index + 1] == "°")
        number = Number(value, start, end, form, numeral.is_ordinal, languages=languages)
        index = words.skip(end, _AND if words[end] in _AND else ("-",) if own else (".",))
    return number


def _goes_on(
    words: Words, number: Number, index: int, are_words: bool, languages: frozenset[str]
) -> bool:
    if not are_words:
        return number.value >= 1000
    # "Le trois et dix mars" are two days, and "four and twentieth" is one.
    is_second = words[index - 1] in _AND and number.value < 10 and words[index] in ("dix", "dieci")
    is_complete = number.is_ordinal and languages.isdisjoint(("la", "it"))
    return bool(languages) and not (is_second or is_complete)


def is_referred_to(words: Words, index: int) -> bool:
    """As a page or an article is."""
    before = words.before(index)
    return words[before] in cues.REFERENCES and not words.begins_line(before + 1)


def is_amount(words: Words, index: int) -> bool:
    """By the words before it, as in "the sum of"."""
    is_linked = words[index - 1] in cues.OF or words[index - 1] in ("von", "to")
    return words[words.before(index - is_linked)] in cues.AMOUNTS


def follows_figures(words: Words, index: int) -> bool:
    """As the end of 1.850, 23/1860 or 12:30 does."""
    is_joined = words[index - 1] in (".", ",", ":", "/", "-") and words.is_attached(index)
    return is_joined and words.is_attached(index - 1) and bool(words.all[index - 2].figures)


def goes_on_in_figures(words: Words, end: int) -> bool:
    """As the beginning of 1850,50 does."""
    is_joined = words[end] in (".", ",", ":") and words.is_attached(end)
    return is_joined and words.is_attached(end + 1) and bool(words.all[end + 1].figures)


def unit_after(words: Words, end: int) -> str:
    """The word that may say what a number counts. A capital letter alone is an initial."""
    index = (
        end + 2
        if words[end] == "." and words[end + 1] == "-"
        else words.skip(end, ("-", "de", "d'"))
    )
    is_initial = words.all[index].is_capital and len(words[index]) == 1
    return "" if is_initial or words.begins_line(end) else words[index]


def counts_nothing(words: Words, end: int) -> bool:
    """Whether no word follows that could be a noun."""
    word = words[end]
    return words.begins_line(end) or not word[:1].isalnum() or word in cues.PARTICLES
