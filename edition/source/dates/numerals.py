"""Numbers in Roman numerals, and in the words of English, French, German, Italian and Latin.

All words have been through `plain`.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Final, NamedTuple

from edition.source.dates.vocabulary import ORDINALS

ROMAN = r"m{0,2}(?:cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})(?<=[mdclxvi])"
# It stands among the languages of a numeral.
IN_LETTERS: Final = "roman"

_ROMAN_VALUES = dict(zip("ivxlcdm", (1, 5, 10, 50, 100, 500, 1000), strict=True))
# French clerks wrote 400 as iiiic, and 80 as iiiixx. Most endings would make words of the larger
# numerals, such as "der" and "cite".
_ROMAN_WORD = re.compile(
    rf"(?:(?P<whole>{ROMAN})|(?P<times>v?i{{0,4}}|ix)(?P<unit>c|xx))"
    r"(?P<ending>m?o|to|(?<![lcdm]i)(?<=[ivx])(?:m?e|[ei]me|i?es?me|er|st|th|ten?))?"
)
_NO_NUMERALS = frozenset("cito dio dito limo mimo mito ve vie vite vito".split())
_VALUES = (*range(1, 21), *range(30, 100, 10), *range(100, 1001, 100))
# In the order of `_VALUES`. A dash stands for what is only put together from others.
_CARDINALS = {
    "en": """one two three four/foure five six/sixe seven eight nine ten eleven twelve thirteen
    fourteen fifteen sixteen seventeen eighteen nineteen twenty/twentie thirty/thirtie
    forty/fourty/fortie fifty/fiftie sixty/sixtie seventy/seventie eighty/eightie ninety/ninetie
    hundred/hundreth - - - - - - - - thousand""",
    "fr": """un/une/ung deux trois quatre cinq/cinque six sept huit/huict neuf dix onze/unze douze
    treize/treze quatorze quinze seize/seze - - - vingt/vingts/vint trente quarante cinquante
    soixante septante huitante/octante nonante cent/cents/cens - - - - - - - - mil/mille""",
    "de": """ein/eins zwei/zwo drei vier funf/fuenf sechs sieben acht neun zehn/zehen elf/eilf
    zwolf/zwoelf - - - sechzehn siebzehn - - zwanzig/zwantzig dreissig/dreisig vierzig
    funfzig/fuenfzig sechzig/sechszig siebzig/siebenzig achtzig/achzig neunzig hundert
    - - - - - - - - tausend/tausent""",
    "it": """uno/un due tre quattro cinque sei sette otto nove dieci undici dodici tredici
    quattordici quindici sedici diciassette/diciasette diciotto diciannove/dicianove venti/vent
    trenta/trent quaranta/quarant cinquanta/cinquant sessanta/sessant settanta/settant
    ottanta/ottant novanta/novant cento/cent dugento - - - - - - - mille/mill""",
    "la": "",
}
# Those that no rule makes of a cardinal, without their endings.
_ORDINALS = {
    "en": " ".join(ORDINALS) + " thirtieth",
    "fr": "premier second tiers quart quint",
    "de": "erst - dritt - - - siebt acht",
    "it": "prim second terz quart quint sest settim ottav non decim undecim duodecim",
    "la": """prim secund terti/terci quart quint sext septim octav non decim undecim duodecim
    tredecim - quindecim sedecim - duodevicesim/duodevigesim undevicesim/undevigesim
    vicesim/vigesim tricesim/trigesim quadragesim quinquagesim sexagesim septuagesim
    octogesim/octuagesim nonagesim centesim ducentesim trecentesim/tricentesim
    quadringentesim/quadrigentesim quingentesim sescentesim/sexcentesim/seicentesim
    septingentesim octingentesim nongentesim/noningentesim millesim/milesim""",
}
_ENDINGS = {
    "en": ("", "e"),
    "fr": ("", "e"),
    "de": ("e", "en", "er", "em", "es"),
    "it": ("o", "a"),
    "la": ("o", "a", "i", "ae", "e", "us", "um", "am"),
}
_OLD_LETTERS = str.maketrans("vjy", "uii")
_LONGEST = 50


class Numeral(NamedTuple):
    parts: tuple[int, ...]
    """As they are said: "vierundzwanzig" is 4 and 20."""
    is_ordinal: bool
    languages: frozenset[str]


def roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[letter] for letter in numeral]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))


def read_numeral(word: str) -> Numeral | None:
    """A word before a Roman numeral, so "dix" is ten."""
    spelt = word.translate(_OLD_LETTERS)
    if spelt[:3] in _beginnings() and len(word) <= _LONGEST:
        readings = {
            language: reading
            for language in _CARDINALS
            if (reading := _in_parts(spelt, language)) and total(reading[0], language)
        }
        if readings:
            return Numeral(*next(iter(readings.values())), frozenset(readings))
    # Printers set a thousand as CIƆ, and five hundred as IƆ.
    letters = word.replace("ↄ", "ɔ").replace("ciɔ", "m").replace("iɔ", "d")
    return _in_letters(letters.replace("j", "i"))


def _in_letters(word: str) -> Numeral | None:
    if word in _NO_NUMERALS or not (match := _ROMAN_WORD.fullmatch(word)):
        return None
    value = roman_value(match["whole"] or match["times"])
    value *= roman_value(match["unit"]) if match["unit"] else 1
    return Numeral((value,), bool(match["ending"]), frozenset((IN_LETTERS,))) if value else None


def _in_parts(word: str, language: str) -> tuple[tuple[int, ...], bool] | None:
    forms = _forms(language)
    if word in forms:
        return (forms[word][0],), forms[word][1]
    for length in range(len(word) - 2, 1, -1):
        value, is_ordinal = forms.get(word[:length], (0, False))
        if value and (language in ("la", "it") or not is_ordinal):
            rest = word[length:].removeprefix("und") if language == "de" else word[length:]
            if following := _in_parts(rest, language):
                return (value, *following[0]), following[1]
    return None


@cache
def _forms(language: str) -> dict[str, tuple[int, bool]]:
    """Each with its value, and whether it is an ordinal."""
    cardinals = dict(_listed(_CARDINALS[language]))
    stems = {
        stem: value for word, value in cardinals.items() for stem in _stems(word, value, language)
    }
    stems |= _listed(_ORDINALS[language])
    forms = {
        stem + end: (value, True) for stem, value in stems.items() for end in _ENDINGS[language]
    }
    forms |= {word: (value, False) for word, value in cardinals.items()}
    return {form.translate(_OLD_LETTERS): meaning for form, meaning in forms.items()}


def _listed(words: str) -> Iterator[tuple[str, int]]:
    for spellings, value in zip(words.split(), _VALUES, strict=False):
        yield from ((word, value) for word in spellings.split("/") if word != "-")


def _stems(cardinal: str, value: int, language: str) -> list[str]:
    """Of the ordinals that are made of it by rule."""
    if language == "fr":
        stem = {"cinq": "cinqu", "neuf": "neuv"}.get(cardinal, cardinal.removesuffix("e"))
        return [stem + ending for ending in ("iem", "iesm")]
    if language == "de":
        return [cardinal + ("st" if value >= 20 else "t")]
    return [cardinal[:-1] + "esim"] if language == "it" and value > 10 else []


@cache
def _beginnings() -> frozenset[str]:
    return frozenset(form[:3] for language in _CARDINALS for form in _forms(language))


def total(parts: Sequence[int], language: str) -> int:
    """0 if they are no one number, as "deux trois" is not."""
    thousands = rest = 0
    for part in parts:
        if part >= 1000:
            if thousands or (rest and part > 1000):
                return 0
            thousands, rest = (rest or 1) * (part - part % 1000), part % 1000
        elif part == 100 and rest < (10 if thousands else 20):
            rest = (rest or 1) * 100
        elif not (rest := _added(rest, part, language, is_first=not thousands)):
            return 0
    return thousands + rest


def _added(number: int, part: int, language: str, is_first: bool) -> int:
    if language == "fr" and (number % 100, part) == (4, 20):
        return number + 76
    if language == "fr" and number % 100 in (60, 80) and 10 <= part < 20:
        return number + part
    if language == "en" and is_first and 13 <= number < 20 and 10 <= part < 100:
        return number * 100 + part
    shared = [place for place in (1, 10, 100) if number // place % 10 and part // place % 10]
    if language == IN_LETTERS and len(shared) == 1:
        # A five may stand apart from what is added to it, as in "M. D. CC. L. XX".
        place = shared[0]
        return number + part if number % (10 * place) == 5 * place and part < 4 * place else 0
    return 0 if shared or (number and part >= 100) else number + part
