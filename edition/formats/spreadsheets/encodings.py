"""The characters of a file that does not name its encoding, told by which reading gives words."""

import codecs
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import regex

from edition.source.problems import RefusalError

# Each with its name, and how much better than Windows-1252 it must read.
_CODE_PAGES = {
    "cp1252": ("Windows-1252", 0.0),
    "mac_roman": ("Mac Roman", 0.2),
    "cp850": ("MS-DOS (850)", 0.6),
    "cp1250": ("Windows-1250", 0.6),
}
_USUAL = ("cp1252", "mac_roman")
# The letters beyond ASCII that one language has.
_ALPHABETS = [
    set(letters)
    for letters in """àâæçéèêëîïôœùûüÿ äöüßé àèéìíòóùú áéíñóúü áâãàçéêíóôõú àçèéíïòóúü æøåé åäöé
    áéíóúýðþæö áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ""".split()
]
_WORD = regex.compile(r'[^\x00-\x20;,"|./\\()_:-]+')
_LETTER = r"[^\P{L}\x00-\x7fºª]"
# What speaks against a reading: 1 for what words do not have, and less for what they seldom do.
# They are compiled when they are used, since that is slow and seldom needed.
_ODDITIES = {
    r"[^\p{L}\x00-\x7f\xa0’‘“”„‚«»‹›–—…°§£€©·¿¡´½¼¾†×]": 1,
    r"\p{L}[‘“”„‚«»‹›¿¡×]\p{L}|[§£€©†½¼¾]\p{L}|\p{L}[§£€©½¼¾¿¡]|\p{L}‚": 1,
    rf"\p{{Ll}}(?={_LETTER})\p{{Lu}}|\p{{Lu}}(?={_LETTER})\p{{Lu}}\p{{Ll}}": 1,
    rf"(?!ß){_LETTER}(?<=\p{{Ll}})\p{{Lu}}": 1,
    rf"\d(?![èé]){_LETTER}|{_LETTER}\d": 1,
    rf"^(?!(?i:[àáåèéíòóôøú])){_LETTER}$": 1,
    rf"{_LETTER}{{4}}": 2,
    r"(?i)[šžÿ]|œ(?![uil])|^ß": 0.3,
    r"(?i)[aeiou][äö]|[äö][aeio]|^ñ": 0.5,
    r"(?i)(?<!^(?:[cdjlmnost]|\w*qu|\w*ll|un|\w*nt))(?<=\p{L})’(?![st]$)\p{L}": 0.3,
    r"\p{Ll}[–—]\p{Ll}|[…·]\p{L}|\p{L}—$": 0.3,
}
_SAMPLE = 2000


class Decoded(NamedTuple):
    text: str
    doubt: str = ""
    """How it was read, if that may be wrong."""


def decode(content: bytes, path: Path) -> Decoded:
    if wide := _wide_encoding(content):
        try:
            return Decoded(content.decode(wide))
        except UnicodeDecodeError as error:
            raise _unreadable(path) from error
    content = content.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return Decoded(content.decode())
    readings = {codec: text for codec in _CODE_PAGES if (text := _in(codec, content))}
    costs = {codec: _costs(text) for codec, text in readings.items()}
    # Only the Macintosh ends its lines with a carriage return alone.
    favoured = "mac_roman" if b"\r" in content and b"\n" not in content else ""

    def unlikeliness(codec: str) -> float:
        return sum(costs[codec].values()) + (-0.2 if codec == favoured else _CODE_PAGES[codec][1])

    codec = min(readings, key=unlikeliness)
    words = costs[codec]
    odd = [word for word, cost in words.items() if cost >= 1]
    if sum(words.values()) > max(len(words), 1.5):
        raise _unreadable(path)
    if codec in _USUAL and not odd:
        return Decoded(readings[codec])
    example = next(iter([*odd, *words]), "")[:40]
    return Decoded(readings[codec], f"it was read as {_CODE_PAGES[codec][0]}, giving “{example}”")


def _wide_encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    return "" if even + odd < 4 else "utf-16-le" if odd > even else "utf-16-be"


def _in(codec: str, content: bytes) -> str:
    try:
        return content.decode(codec)
    except UnicodeDecodeError:
        return ""


def _costs(text: str) -> dict[str, float]:
    """Of each word that is not all ASCII."""
    words = dict.fromkeys(word for word in _WORD.findall(text) if not word.isascii())
    return {word: _cost(word) for word in list(words)[:_SAMPLE]}


def _cost(word: str) -> float:
    letters = set(regex.findall(_LETTER, word.lower()))
    is_of_one_language = any(letters <= alphabet for alphabet in _ALPHABETS)
    oddities = (cost for pattern, cost in _ODDITIES.items() if regex.search(pattern, word))
    return (not is_of_one_language) + sum(oddities)


def _unreadable(path: Path) -> RefusalError:
    return RefusalError(path, None, "its encoding cannot be told; save it as “CSV UTF-8”")
