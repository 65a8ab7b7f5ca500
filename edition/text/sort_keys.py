"""The form under which a catalogue files a title or a name."""

import re
from unicodedata import normalize

import regex

_IGNORED = regex.compile(r"^[\p{Quotation_Mark}\p{Ps}\s]+|\p{M}")
# Letters that Unicode does not decompose, and that would be filed after Z.
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "æ": "ae", "œ": "oe"})
_WORD = regex.compile(r"\w+")
_PRIVATE_USE = 0xF0000


def filed(text: str) -> str:
    """Without case, accents and opening quotation marks. Unlike in search, u is not v."""
    return _IGNORED.sub("", normalize("NFKD", text)).casefold().translate(_PLAIN_LETTERS)


class Alphabet:
    """The order of a language that files some letters apart, as Spanish does ñ."""

    def __init__(self, letters: str) -> None:
        """`letters` are in their order, with spaces between them."""
        self.own_letters: dict[str, str] = {}
        """Each with its key: the plain letter before it, and a character beyond all letters."""
        before = ""
        for letter in _composed(letters).split():
            if len(letter) == 1 and letter.isascii():
                before = letter
            else:
                self.own_letters[letter] = before + chr(_PRIVATE_USE + len(self.own_letters))
        longest_first = sorted(self.own_letters, key=len, reverse=True)
        self._own = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def filed(self, text: str) -> str:
        return filed(self._own.sub(lambda found: self.own_letters[found[0]], _composed(text)))

    def refiled(self, key: str, text: str) -> str:
        """`key` was filed from the words of `text`, perhaps with a surname put first."""
        if not self._own.search(text := _composed(text)):
            return key
        words = {filed(word): self.filed(word) for word in reversed(_WORD.findall(text))}
        return _WORD.sub(lambda word: words.get(word[0], word[0]), key)


def _composed(text: str) -> str:
    return normalize("NFC", text).lower()
