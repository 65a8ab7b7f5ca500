"""A number in a text: in figures, in Roman numerals, or in one word or several."""

from enum import Enum, auto
from typing import NamedTuple

from edition.source.dates.finding import cues
from edition.source.dates.finding.words import Words
from edition.source.dates.numerals import IN_LETTERS, total

_AND = frozenset(("and", "et", "und", "e", "&", "⁊"))
_DETACHED_ENDINGS = frozenset("st nd rd th er eme ieme te ten ter tem ste sten °".split())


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
        return _in_words(words, start)
    if word.ending and word.ending not in cues.ORDINAL_ENDINGS:
        return None
    end, digits = start + 1, len(word.figures)
    if digits <= 2 and not word.ending:
        after = words.skip(end, (".", "-"))
        if words[after] in _DETACHED_ENDINGS and not words.all[after].is_capital:
            end = after + 1
    is_ordinal = bool(word.ending) or end > start + 1
    return Number(int(word.figures), start, end, Form.FIGURES, is_ordinal, digits)


def _in_words(words: Words, start: int) -> Number | None:
    """As many words as make one number. Only a year may go on in Roman numerals, or from them."""
    parts: tuple[int, ...] = ()
    number, index = None, start
    languages: frozenset[str] = frozenset()
    while numeral := words.all[index].numeral:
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
        sign = ("-",) if own else (".",)
        index = words.skip(end, sign)
        index = words.skip(index + 1, sign) if words[index] in _AND else index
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
    """As a page or an article is. After a longer word, a full stop ends the sentence."""
    before = words.before(index)
    if words.begins_line(index) or (words[index - 1] == "." and len(words[before]) > 4):
        return False
    # Before a day, "v." is "vom". Only in French is "Vers" "about".
    is_verse = words[before] == "v" and len(words.all[index].figures) > 2
    is_verse |= words[before] == "vers" and words.all[before].is_capital and words.language != "fr"
    return is_verse or words[before] in cues.REFERENCES


def is_other_number(words: Words, index: int) -> bool:
    """By what stands before it: a page, "the sum of", or the first part of a longer number."""
    is_linked = words[index - 1] in cues.OF or words[index - 1] in ("von", "to")
    is_amount = words[words.before(index - is_linked)] in cues.AMOUNTS
    return is_amount or is_referred_to(words, index) or follows_figures(words, index)


def follows_figures(words: Words, index: int) -> bool:
    """As the end of 1.850, 23/1860 or 12:30 does."""
    is_joined = words[index - 1] in (".", ",", ":", "/", "-") and words.is_attached(index)
    return is_joined and words.is_attached(index - 1) and bool(words.all[index - 2].figures)


def goes_on_in_figures(words: Words, end: int) -> bool:
    """As the beginning of 1850,50 does."""
    is_joined = words[end] in (".", ",", ":") and words.is_attached(end)
    return is_joined and words.is_attached(end + 1) and bool(words.all[end + 1].figures)


def goes_on_as_code(words: Words, end: int) -> bool:
    """As the file number 1853/CUM does, and 1850-fold."""
    is_joined = words[end] in ("/", "-") and words.is_attached(end) and words.is_attached(end + 1)
    return is_joined and words[end + 1].isalnum()


def unit_after(words: Words, end: int) -> str:
    """The word that may say what a number counts. A capital letter alone is an initial."""
    index = words.skip(end + ((words[end], words[end + 1]) == (".", "-")), ("-", "de", "d'"))
    is_initial = words.all[index].is_capital and len(words[index]) == 1
    return "" if is_initial or words.begins_line(end) else words[index]


def counts_nothing(words: Words, end: int) -> bool:
    """Whether no word follows that could be a noun."""
    word = words[end]
    return words.begins_line(end) or not word[:1].isalnum() or word in cues.PARTICLES
