"""From a page's bytes to its characters. Unlike XML, Markdown cannot name its encoding."""

import re
from contextlib import suppress
from pathlib import Path
from unicodedata import normalize

from bifolium.about.problems import Problem
from edition.formats.xml import encodings
from edition.source.problems import RefusalError

_ADVICE = "save it as plain text, in UTF-8"
# What Windows writes for the languages that are not western.
_CODE_PAGES = {
    language: code_page
    for code_page, languages in {
        "Windows-1250": "bs cs hr hu pl ro sk sl sq",
        "Windows-1251": "be bg mk ru uk",
        "Windows-1253": "el",
        "Windows-1254": "tr",
        "Windows-1255": "he yi",
        "Windows-1256": "ar fa ur",
        "Windows-1257": "et lt lv",
        "CP932": "ja",
        "CP949": "ko",
    }.items()
    for language in languages.split()
}
_WIDE_MARK = re.compile(rb"\xff\xfe|\xfe\xff|\0\0\xfe\xff")
_WORD = re.compile(r"\S{0,20}?[^\0-\x7f]\S{0,20}")


def decode(content: bytes, path: Path, language: str) -> tuple[str, list[Problem]]:
    """Raises RefusalError. An encoding that had to be guessed is a problem."""
    try:
        text, guessed = _characters(content, path, language)
    except RefusalError as error:
        raise RefusalError(path, error.line, f"its encoding is not known; {_ADVICE}") from error
    if "\0" in text or text.startswith("{\\rtf"):
        raise RefusalError(path, None, f"it is not plain text; {_ADVICE}")
    text = normalize("NFC", re.sub("\r\n?", "\n", text))
    if not (guessed and (word := _WORD.search(text))):
        return text, []
    cause = f"it is not in UTF-8, and was read as {guessed}, which gives “{word[0]}”; {_ADVICE}"
    return text, [Problem(path, text.count("\n", 0, word.start()) + 1, cause)]


def _characters(content: bytes, path: Path, language: str) -> tuple[str, str]:
    if _WIDE_MARK.match(content):
        return encodings.decode(content, path).text, ""
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8-sig"), ""
    if code_page := _CODE_PAGES.get(language.partition("-")[0]):
        with suppress(UnicodeDecodeError):
            return content.decode(code_page), code_page
    return encodings.decode(content, path).text, "Windows-1252"
