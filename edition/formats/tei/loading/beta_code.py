"""Beta Code, in which Greek is typed with Latin letters: `mantikh/n` is μαντικήν."""

import re
from unicodedata import normalize

# Stands in a text where markup does, without ending the word.
SEAM = "\0"

_LETTERS = dict(zip("abgdezhqiklmncoprstufxywv", "αβγδεζηθικλμνξοπρστυφχψωϝ", strict=True))
# In the order in which Unicode composes them.
_MARKS = {
    "_": "\u0304", "^": "\u0306", "+": "\u0308", ")": "\u0313", "(": "\u0314", "/": "\u0301",
    "\\": "\u0300", "=": "\u0342", "|": "\u0345", "?": "\u0323",
}  # fmt: skip
_SIGMAS = {"s1": "σ", "s2": "ς", "s3": "ϲ", "j": "ς"}
_SIGNS = {
    ":": "·", "'": "’", "_": "—", "#": "ʹ", "#1": "ϟ", "#2": "ϛ", "#3": "ϙ", "#5": "ϡ", "#22": "͵",
    "[1": "(", "]1": ")", "[2": "⟨", "]2": "⟩", "[3": "{", "]3": "}", "[4": "⟦", "]4": "⟧",
    "%": "†", "%1": "?", "%2": "*", "%4": "!", "%5": "|",
}  # fmt: skip
_ANY_MARK = r"[()/\\=+|]"
_WORD = re.compile(
    rf"(?:\*{_ANY_MARK}*)?[a-z](?:[a-z*^{SEAM}]|(?<=s)[123]|{_ANY_MARK}|_(?<=[aiu]_)|\?)*"
    r"|(?P<sign>[:'_]|[#%\[\]]\d*)",
    re.IGNORECASE,
)
_LETTER = re.compile(
    rf"(?P<capital>\*{_ANY_MARK}*)?(?P<letter>s[123]|[a-z])(?P<marks>{SEAM}*[()/\\=+|_^?]+)?"
)
# An accent, a capital or a breathing, where Greek can have one.
_MARKED = re.compile(rf"[aehiouw][()+_^|{SEAM}]*[/\\=]|^\*|^(?:[aehiouw]{{1,2}}|r)[()]", re.I)
# At the end of a word, only one that is a single vowel or a diphthong has a breathing.
_CLOSING_BRACKET = re.compile(rf"(?<!^[aehiouw])(?<!^[aehiouw]{{2}})\){SEAM}*$")
_HINT = re.compile(r"[aehiouw|+][()]?[/\\=]|\*[a-z()]|\b[aehiouwr]{1,2}[()][a-z]|\bou\)", re.I)
_GOES_ON = re.compile(rf"[{SEAM}\[\]<>\d]*[a-z]|{SEAM}*['-]", re.IGNORECASE)
# Enclitics and elided words, which have no accent to tell them by.
_UNACCENTED = frozenset(
    """ge te de toi per pou poi pw pws ph pote poqen tis ti tinos tini tina tines tinwn tisi tisin
    tinas mou moi me sou soi se min nin fhmi fhsi fhsin fasi fasin kat met par di kaq meq""".split()
)


def may_occur_in(text: str) -> bool:
    return bool(_HINT.search(text))


def evidence(text: str) -> tuple[int, int]:
    """How many of its words can only be Beta Code, and how many look like something else."""
    if any(character.isalpha() for character in set(text) if not character.isascii()):
        return 0, 1
    words = [found[0] for found in _WORD.finditer(text) if not found["sign"]]
    marked = sum(map(_is_marked, words))
    return marked, len(words) - marked - sum(map(_needs_no_mark, words))


def _is_marked(word: str) -> bool:
    return _has_one_case(word) and bool(_MARKED.search(word))


def _has_one_case(word: str) -> bool:
    return word.islower() or word.isupper()


def _needs_no_mark(word: str) -> bool:
    bare = word.replace(SEAM, "").lower()
    return (len(bare) == 1 or bare in _UNACCENTED) and not _is_marked(word)


def to_unicode(text: str, is_mixed: bool = False) -> str:
    """Sigla and names with a Latin capital stay. In a mixed text, so does every unmarked word."""
    is_upper = text.isupper()

    def converted(found: re.Match[str]) -> str:
        word = found[0]
        if found["sign"]:
            return word if is_mixed else _SIGNS.get(word, word)
        is_possible = (is_upper or word.islower()) and not is_mixed
        if not (is_possible or _is_marked(word)):
            return word
        return _word(word.lower(), goes_on=bool(_GOES_ON.match(text, found.end())))

    return _WORD.sub(converted, text)


def _word(word: str, goes_on: bool) -> str:
    def letter(found: re.Match[str]) -> str:
        code, after = found["letter"], found["marks"] or ""
        marks = (found["capital"] or "") + after.replace(SEAM, "")
        possible = _MARKS if code in "aehiouw" else "()?" if code == "r" else "?"
        others = "".join(m for m in after if m not in possible and m != SEAM)
        greek = _SIGMAS.get(code) or _LETTERS[code]
        if code == "s" and not (goes_on or _GOES_ON.match(word, found.end())):
            greek = "ς"
        greek = greek.upper() if found["capital"] else greek
        greek += "".join(sign for m, sign in _MARKS.items() if m in marks and m not in others)
        return normalize("NFC", greek) + SEAM * after.count(SEAM) + others

    closing = _CLOSING_BRACKET.search(word)
    end = closing.start() if closing else len(word)
    return _LETTER.sub(letter, word[:end]) + word[end:]
