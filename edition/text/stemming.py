"""Snowball's stems, for the languages that it has."""

from collections.abc import Iterable
from functools import lru_cache
from unicodedata import normalize

from Stemmer import Stemmer

from edition.text.folding import OLD_LETTERS

_KNOWN_AS = {"nb": "no", "nn": "no"}
# A small e above a vowel is the older umlaut.
_MODERN = str.maketrans({**OLD_LETTERS, "\u0364": "\u0308"})
_DOTTED, _TURKISH = str.maketrans("ıİ", "ii"), str.maketrans("Iİ", "ıi")


@lru_cache(maxsize=256)
def stemmer_for(language: str) -> str:
    """The code by which Snowball knows the language of a BCP 47 tag, or "" if it does not."""
    code = language.partition("-")[0]
    code = _KNOWN_AS.get(code, code)
    try:
        Stemmer(code)
    except KeyError:
        return ""
    return code


def stems(words: Iterable[str], stemmer: str) -> list[str]:
    """Only capitals and old shapes are folded first, since the rules turn on v, j and accents."""
    letters = _TURKISH if stemmer == "tr" else _DOTTED
    plain = [
        normalize("NFKC", word.translate(letters).lower().translate(_MODERN)) for word in words
    ]
    # A new one each time, because threads cannot share one.
    return list(Stemmer(stemmer, 0).stemWords(plain))
