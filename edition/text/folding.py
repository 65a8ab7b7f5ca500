"""Reducing words to the form in which search compares them.

Folded text is its words, each after one space, so that plain string search finds a word or phrase.
"""

import re
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from itertools import accumulate
from unicodedata import decimal, is_normalized, normalize

import regex
from msgspec import Struct

from edition.source.passages import BARRIER, BLOCK_END, LINE_END
from edition.text.words import CLOSING, OPENING, search_words

# Longer words are compared by their beginning, since every index has some limit.
MAX_WORD = 100

# Shapes of letters that no language of today tells from the usual ones.
OLD_LETTERS = {
    **dict(zip("ȷꝛꝺꝼᵹꞇꞃꞅ", "jrdfgtrs", strict=True)),
    "ꜳ": "aa",
    "ꜵ": "ao",
    "ꜷ": "au",
    "ꜹ": "av",
    "ꝏ": "oo",
}
_LETTERS = str.maketrans(
    {
        **{old: new.replace("j", "i").replace("v", "u") for old, new in OLD_LETTERS.items()},
        **dict(zip("vjıøđłħŧ⁊", "uiiodlht&", strict=True)),
        **dict(zip("ٱىیېکةךםןףץ", "ايييكهכמנפצ", strict=True)),
        "æ": "ae",
        "œ": "oe",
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

# Marks a character whose word must be folded by itself.
_ODD = b"\0"
_INKED = b"x" * 32 + b" " + b"x" * 223
_OVERLONG = b"x" * (MAX_WORD + 1)
# Common signs for which the table has no byte, and which should not make their words odd.
_RESPELT = (("ß", "ss"), ("æ", "ae"), ("œ", "oe"), ("?", " "), (BARRIER, f" {BARRIER} "))
_SPACES = re.compile(b"  +")

# No character beyond the first two planes of Unicode has a case.
_CASED = 0x20000

_CACHED_CHUNKS = 200_000
_LONGEST_CACHED = 40


class Word(Struct, frozen=True, order=True, gc=False):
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
        self._respelt = () if exact or equivalences else _RESPELT
        self._words = _Cache(self._fold_word)
        self._chunks = _Cache(self._fold_chunk)

    def fold(self, text: str) -> str:
        """Of text that has been `spaced`. Western text goes through one table of bytes."""
        for sign, spelling in self._respelt:
            text = text.replace(sign, spelling)
        simple = text.encode("cp1252", "replace").translate(self._table)
        if simple.count(_ODD) * 8 > len(text) or _OVERLONG in simple.translate(_INKED):
            return "".join(map(self._chunks.__getitem__, text.split(" ")))
        pieces = [b" "]
        done = 0
        while (odd := simple.find(_ODD, done)) >= 0:
            start, end = chunk_at(text, odd, odd)
            pieces += (simple[done:start], self._chunks[text[start:end]].encode())
            done = end
        return _SPACES.sub(b" ", b"".join([*pieces, simple[done:]])).rstrip(b" ").decode()

    def words(self, text: str, start: int, end: int) -> list[Word]:
        matches, known = self._pattern.finditer(text, start, end), self._words
        return [Word(*match.span(), folded) for match in matches if (folded := known[match[0]])]

    def offsets(self, text: str) -> list[int]:
        """Where each word of `fold` begins in the text, and where it ends, in turn."""
        words, offsets = _cut(self._pattern, text)
        kept = list(map(self._words.__getitem__, words))
        return offsets if all(kept) else [at for n, at in enumerate(offsets) if kept[n // 2]]

    def query_words(self, text: str) -> list[str]:
        """The same for what a reader types, where `*` and `?` stay as they are."""
        words = (
            "".join(
                piece if piece in "*?" else self._fold_word(piece)
                for piece in re.split(r"([*?])", word)
            )
            for word in self._query_pattern.findall(spaced(text))
        )
        return [word for word in words if word]

    def fold_word(self, word: str) -> str:
        return self._words[word]

    def with_accents(self, word: str) -> str:
        """Folded but for its accents, each of which follows its letter, and its punctuation."""
        word = _plain(word)
        if self._equivalents:
            return self._keys.sub(lambda key: self._equivalents[key[0]], word)
        return word

    def tables(self) -> dict[str, object]:
        """What `query_words` goes by, for the static copy. Other letters are simply made small."""
        signs = (sign for sign in map(chr, range(_CASED)) if _uncased(sign) != sign.lower())
        return {
            "tag": _TAG,
            "word": self._query_pattern,
            "invisible": _INVISIBLE,
            "letters": {sign: _uncased(sign) for sign in signs if is_normalized("NFKD", sign)},
            "equivalent": self._keys if self._equivalents else None,
            "equivalents": self._equivalents,
            "ignored": _IGNORED,
            "longest": MAX_WORD,
        }

    @cached_property
    def _query_pattern(self) -> regex.Pattern[str]:
        return search_words(self._signs, wildcards="*?")

    @cached_property
    def _table(self) -> bytes:
        """For each byte: the one ASCII letter that it folds to, a space, or `_ODD`."""
        if self._equivalents:
            return _ODD * 256
        signs = bytes(range(256)).decode("cp1252", "replace")
        table = bytearray(_ODD * 256)
        for byte, sign in enumerate(signs):
            folded = self._fold_chunk(f"a{sign}a")
            # A question mark is also what the encoder gives for any character that it lacks.
            if sign != "?" and (match := re.fullmatch(" a([A-Za-z0-9 ])a", folded)):
                table[byte] = ord(match[1])
        return bytes(table)

    def _fold_chunk(self, chunk: str) -> str:
        words = filter(None, map(self._words.__getitem__, self._pattern.findall(chunk)))
        return "".join([" " + word for word in words])

    def _fold_word(self, word: str) -> str:
        if word == BARRIER:
            return word
        if self.exact:
            return normalize("NFC", _INVISIBLE.sub("", word))
        word = self.with_accents(word)
        if not (word.isascii() and word.isalnum()):
            word = normalize("NFC", _IGNORED.sub("", word))
        return word[:MAX_WORD]


def folding_for(equivalences: Mapping[str, str], exact: bool = False) -> Folding:
    """Shared, since its caches are what makes it quick."""
    return _shared(tuple(equivalences.items()), exact)


@lru_cache(maxsize=4)
def _shared(equivalences: tuple[tuple[str, str], ...], exact: bool) -> Folding:
    return Folding(dict(equivalences), exact)


@lru_cache(maxsize=8)
def _cut(pattern: regex.Pattern[str], text: str) -> tuple[list[str], list[int]]:
    """Kept for a moment, since the exact folding is asked about the same texts as the loose one."""
    pieces = regex.split(f"({pattern.pattern})", text)
    return pieces[1::2], list(accumulate(map(len, pieces[:-1])))


def _plain(word: str) -> str:
    """Without case and variant letters, but still with the marks that an equivalence may name."""
    if word.isascii() and word.isalnum():
        return word.lower().replace("v", "u").replace("j", "i")
    return _uncased(normalize("NFKD", _INVISIBLE.sub("", word)))


def _uncased(decomposed: str) -> str:
    # Case folding would make a full letter of an iota subscript.
    return decomposed.replace("\u0345", "").casefold().translate(_LETTERS)


def chunk_at(text: str, start: int, end: int) -> tuple[int, int]:
    """Widened to the nearest spaces."""
    space = text.find(" ", end)
    return text.rfind(" ", 0, start) + 1, space if space >= 0 else len(text)


def spaced(text: str) -> str:
    """With spaces for line ends, and for the brackets of `<b>…</b>`, which are not an editor's."""
    text = text.replace(LINE_END, " ").replace(BLOCK_END, " ")
    return _TAG.sub(r" \1 ", text) if "<" in text else text
