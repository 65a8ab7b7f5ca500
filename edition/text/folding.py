"""Reducing words to the form in which search compares them.

Folded text is its words, each after one space, so that plain string search finds a word or phrase.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple
from unicodedata import decimal, normalize

import regex

from edition.source.passages import BARRIER, BLOCK_END, LINE_END
from edition.text.words import CLOSING, OPENING, search_words

# Longer words are compared by their beginning, since every index has some limit.
MAX_WORD = 100

_LETTERS = str.maketrans(
    {
        **dict(zip("vjıȷꝛꝺꝼᵹꞇꞃꞅøđłħŧ⁊", "uiiirdfgtrsodlht&", strict=True)),
        **dict(zip("ٱىیېکةךםןףץ", "ايييكهכמנפצ", strict=True)),
        "æ": "ae",
        "œ": "oe",
        "ꜳ": "aa",
        "ꜵ": "ao",
        "ꜷ": "au",
        "ꜹ": "au",
        "ꝏ": "oo",
        "װ": "וו",
        "ױ": "וי",
        "ײ": "יי",
        **{digit: str(decimal(digit)) for digit in "٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹"},
    }
)
_INVISIBLE = regex.compile(rf"[\p{{Cf}}{regex.escape(OPENING + CLOSING)}]")
# Accents and vowel marks, with tatweel and the half rings of transliteration. The vowel signs of
# Indic scripts and the voicing marks of kana make other letters, and stay.
_IGNORED = regex.compile(
    r"(?V1)[[\p{M}&&[\p{Inherited}\p{Latin}\p{Greek}\p{Cyrillic}\p{Coptic}\p{Hebrew}\p{Arabic}"
    r"\p{Syriac}]--[\u3099\u309a]]\u0640\u02b9-\u02bf[^\p{L}\p{M}\p{N}\p{Co}&⁄]]"
)
_TAG = re.compile(r"<(\w+)>(?=.{0,400}?</\1>)", re.DOTALL)

_CACHED_CHUNKS = 200_000
_LONGEST_CACHED = 40
# How many words on each side a change can affect: brackets join or part at most their neighbours.
_NEAR = 2


class Word(NamedTuple):
    start: int
    end: int
    folded: str


class _Cache(dict[str, str]):
    """Its own `__getitem__` can be mapped over a text with no Python call for a known word."""

    def __init__(self, compute: Callable[[str], str]) -> None:
        self._compute = compute

    def __missing__(self, key: str) -> str:
        value = self._compute(key)
        if len(self) > _CACHED_CHUNKS:
            self.clear()
        if len(key) <= _LONGEST_CACHED:
            self[key] = value
        return value


class Folding:
    """A site's rules. With `exact`, words are found in the same way but keep their spelling."""

    def __init__(self, equivalences: Mapping[str, str], exact: bool) -> None:
        self.exact = exact
        self.loose: Folding = folding_for(equivalences) if exact else self
        self._equivalents = {
            plain: _plain(value) for key, value in equivalences.items() if (plain := _plain(key))
        }
        keys = sorted(self._equivalents, key=len, reverse=True)
        self._keys = re.compile("|".join(map(re.escape, keys)))
        self._signs = [key for key in equivalences if regex.search(r"[\p{P}\p{S}]", key)]
        self._pattern = search_words(self._signs)
        self._words = _Cache(self._fold_word)
        self._chunks = _Cache(self._fold_chunk)

    def fold(self, text: str) -> "Folded":
        chunks = _untagged(text).replace(LINE_END, " ").replace(BLOCK_END, " ").split(" ")
        return Folded(self, chunks, list(map(self._chunks.__getitem__, chunks)))

    def words(self, chunk: str) -> list[Word]:
        found = (Word(*m.span(), self._words[m[0]]) for m in self._pattern.finditer(chunk))
        return [word for word in found if word.folded]

    def query_words(self, text: str) -> list[str]:
        """The same for what a reader types, where `*` and `?` stay as they are."""
        words = (
            "".join(
                piece if piece in "*?" else self._fold_word(piece)
                for piece in re.split(r"([*?])", word)
            )
            for word in self._query_pattern.findall(_untagged(text))
        )
        return [word for word in words if word]

    @cached_property
    def _query_pattern(self) -> regex.Pattern[str]:
        return search_words(self._signs, wildcards="*?")

    def _fold_chunk(self, chunk: str) -> str:
        if chunk.isascii() and not self._equivalents and (word := chunk.rstrip(",.;:")).isalnum():
            return " " + self._fold_word(word)
        words = filter(None, map(self._words.__getitem__, self._pattern.findall(chunk)))
        return "".join([" " + word for word in words])

    def _fold_word(self, word: str) -> str:
        if word == BARRIER:
            return word
        if self.exact:
            return normalize("NFC", _INVISIBLE.sub("", word))
        word = _plain(word)
        if self._equivalents:
            word = self._keys.sub(lambda key: self._equivalents[key[0]], word)
        if not (word.isascii() and word.isalnum()):
            word = normalize("NFC", _IGNORED.sub("", word))
        return word[:MAX_WORD]


class Folded:
    """Folded text, and the way between its offsets and those of its source."""

    def __init__(self, folding: Folding, chunks: list[str], folded_chunks: list[str]) -> None:
        self.text = "".join(folded_chunks)
        self._folding, self._chunks, self._folded_chunks = folding, chunks, folded_chunks
        self._words: dict[int, list[tuple[int, Word]]] = {}

    def from_source(self, offset: int) -> int:
        """Where the first word that begins at or after `offset` is, with its space."""
        index = bisect_right(self._source_starts, offset) - 1
        later = (at for at, word in self._words_of(index) if word.start >= offset)
        return next(later, self._starts[index + 1])

    def to_source(self, start: int, end: int) -> tuple[int, int]:
        """For whole words, with the space before the first."""
        return self._word_at(start).start, self._word_at(end - 1).end

    def around(self, start: int, end: int) -> tuple[int, int]:
        """The words that a stretch of the source could have changed, had it been left out."""
        last = len(self._chunks) - 1
        low = min(bisect_right(self._source_starts, max(start, 0)) - 1, last)
        high = min(bisect_right(self._source_starts, end) - 1, last)
        # A chunk of a script without spaces is a whole paragraph, of which little is concerned.
        first = [at for at, word in self._words_of(low) if word.end < start][-_NEAR:]
        after = [at for at, word in self._words_of(high) if word.start > end][_NEAR:]
        return (
            first[0] if len(first) == _NEAR else self._starts[low],
            after[0] if after else self._starts[high + 1],
        )

    def _word_at(self, offset: int) -> Word:
        words = self._words_of(bisect_right(self._starts, offset) - 1)
        return words[bisect_right(words, offset, key=lambda placed: placed[0]) - 1][1]

    def _words_of(self, index: int) -> list[tuple[int, Word]]:
        """Those of a chunk, each after its offset in the folded text."""
        if index not in self._words:
            words, shift = self._folding.words(self._chunks[index]), self._source_starts[index]
            starts = accumulate((len(w.folded) + 1 for w in words), initial=self._starts[index])
            moved = (Word(w.start + shift, w.end + shift, w.folded) for w in words)
            self._words[index] = list(zip(starts, moved, strict=False))
        return self._words[index]

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate(map(len, self._folded_chunks), initial=0))

    @cached_property
    def _source_starts(self) -> list[int]:
        return list(accumulate([len(chunk) + 1 for chunk in self._chunks], initial=0))


def folding_for(equivalences: Mapping[str, str], exact: bool = False) -> Folding:
    """Shared, since its caches are what makes it quick."""
    return _shared(tuple(equivalences.items()), exact)


@lru_cache(maxsize=4)
def _shared(equivalences: tuple[tuple[str, str], ...], exact: bool) -> Folding:
    return Folding(dict(equivalences), exact)


def _plain(word: str) -> str:
    """Without case and variant letters, but still with the marks that an equivalence may name."""
    if word.isascii() and word.isalnum():
        return word.lower().replace("v", "u").replace("j", "i")
    # Case folding would make a full letter of an iota subscript.
    word = normalize("NFKD", _INVISIBLE.sub("", word)).replace("\u0345", "")
    return word.casefold().translate(_LETTERS)


def _untagged(text: str) -> str:
    """In `<b>word</b>` the brackets are not an editor's. The length stays the same."""
    return _TAG.sub(r" \1 ", text) if "</" in text else text
