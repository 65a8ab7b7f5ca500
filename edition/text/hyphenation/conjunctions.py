"""A hyphen before a conjunction, which stands for half a compound: Obst- und Gemüsegarten.

Many conjunctions are also the ends of words, as in kir-ja and act-or, so most need more evidence.
"""

import re
from collections.abc import Callable

from edition.source.metadata.languages import language_tag
from edition.text.hyphenation.vocabulary import Vocabulary
from edition.text.words import first_word, last_word

# No word is divided before these, in any language.
_ALWAYS = frozenset("and beziehungsweise bzw oder sowie und".split())
# Nor before these, in their own language.
_SURE = {
    "cs": "a nebo", "da": "eller og", "de": "od u", "es": "e o y", "et": "või", "fi": "sekä",
    "fr": "et ou", "hu": "vagy és", "is": "eða og", "it": "e ed o", "nb": "eller og", "nl": "en of",
    "nn": "eller og", "no": "eller og", "pl": "i lub oraz", "pt": "e ou", "ru": "и или",
    "sv": "eller och",
}  # fmt: skip
# These count where the words around them show it.
_DOUBTFUL = frozenset("als bis ja noch nor or tai to wie".split())
_CONJUNCTIONS = _ALWAYS | _DOUBTFUL | {word for words in _SURE.values() for word in words.split()}
_WORDS = frozenset(("thousand", "husband", "gesund", "freund", "leumund"))
_FIRST_HALF = re.compile("pre|post|over|under|inter|intra|micro|macro|two|three|four|five|six")
_LONG = 10
_OFTEN = 3


def shares_its_half(
    before: str, after: str, vocabulary: Vocabulary, language: Callable[[], str]
) -> bool:
    """`before` is the text up to the hyphen, and `after` that of the next line."""
    conjunction = first_word(after)
    if conjunction not in _CONJUNCTIONS:
        return False
    first, rest = last_word(before).casefold(), after[len(conjunction) :]
    if rest[:1] not in ("", " ", ".") or (
        rest[:1] == "." and conjunction not in ("bzw", "od", "u")
    ):
        return False
    if first and (first + conjunction in _WORDS or vocabulary.count(first + conjunction)):
        return False
    following = next(iter(rest.lstrip(".").split()), "")
    if (
        conjunction in _ALWAYS
        or not first
        or "-" in following[1:-1]
        or _FIRST_HALF.fullmatch(first)
    ):
        return True
    return _is_sure(conjunction, following, vocabulary, language_tag(language()).partition("-")[0])


def _is_sure(conjunction: str, following: str, vocabulary: Vocabulary, language: str) -> bool:
    if conjunction in ("ja", "tai"):
        return language in ("fi", "et") and len(following) >= _LONG
    if language:
        return conjunction in _SURE.get(language, "").split()
    # With no language stated, a word that often stands alone in the document is one of its own.
    is_word = len(conjunction) > 2 and vocabulary.count(conjunction) >= _OFTEN
    return conjunction not in _DOUBTFUL and is_word
