"""Language tags, and the direction in which a text runs."""

import re
from typing import Literal
from unicodedata import bidirectional

_TAG = re.compile(r"([a-z]{2,3})((?:-[a-z\d]{1,8})*)", re.ASCII | re.IGNORECASE)

# Catalogues use ISO 639-2, where BCP 47 and browsers want the two-letter code.
_THREE_LETTERS = {
    "ar": "ara", "bg": "bul", "ca": "cat", "cs": "ces cze", "cy": "cym wel", "da": "dan",
    "de": "deu ger", "el": "ell gre", "en": "eng", "es": "spa", "eu": "eus baq", "fa": "fas per",
    "fi": "fin", "fr": "fra fre", "ga": "gle", "he": "heb", "hr": "hrv", "hu": "hun",
    "hy": "hye arm", "is": "isl ice", "it": "ita", "ja": "jpn", "ka": "kat geo", "ko": "kor",
    "la": "lat", "nl": "nld dut", "no": "nor", "oc": "oci", "pl": "pol", "pt": "por",
    "ro": "ron rum", "ru": "rus", "sa": "san", "sk": "slk slo", "sl": "slv", "sr": "srp",
    "sv": "swe", "tr": "tur", "uk": "ukr", "ur": "urd", "yi": "yid", "zh": "zho chi",
}  # fmt: skip
_TWO_LETTERS = {long: short for short, longs in _THREE_LETTERS.items() for long in longs.split()}
_SCRIPTS = {"ja": re.compile("[\u3041-\u30ff]"), "ko": re.compile("[\uac00-\ud7a3]")}


def language_tag(text: str) -> str:
    """The BCP 47 tag that `text` means, or "" if it is none."""
    match = _TAG.fullmatch(text.strip().replace("_", "-"))
    if not match or len(match[0]) > 64:
        return ""
    language = match[1].lower()
    return _TWO_LETTERS.get(language, language) + match[2]


def language_of_script(text: str) -> str:
    """Where the script leaves no doubt, and the language decides how Han characters are drawn."""
    found = (tag for tag, script in _SCRIPTS.items() if len(script.findall(text)) > len(text) / 4)
    return next(found, "")


def direction(text: str) -> Literal["ltr", "rtl"]:
    """By its letters, since files seldom declare it and a language may have several scripts."""
    if text.isascii():
        return "ltr"
    classes = [bidirectional(character) for character in text]
    return "rtl" if classes.count("R") + classes.count("AL") > classes.count("L") else "ltr"
