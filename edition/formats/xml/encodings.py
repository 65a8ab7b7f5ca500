"""From a file's bytes to its characters, whatever it says of its encoding."""

import codecs
import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from edition.formats.xml import prolog
from edition.formats.xml.warnings import WRONG_ENCODING
from edition.source.problems import Notice, RefusalError

_HEAD_BYTES = 64 * 1024
# By a byte-order mark, or by where the zeros of the first character are.
_WIDE = {
    "UTF-32LE": re.compile(rb"\xff\xfe\0\0|[^\0]\0\0\0"),
    "UTF-32BE": re.compile(rb"\0\0\xfe\xff|\0\0\0[^\0]"),
    "UTF-16LE": re.compile(rb"\xff\xfe|[<\s]\0"),
    "UTF-16BE": re.compile(rb"\xfe\xff|\0[<\s]"),
}
_NAMES_WIDE = re.compile("utf.?(16|32)|ucs|unicode$", re.IGNORECASE)
_NAMES_UTF8 = re.compile("(utf.?8)?", re.IGNORECASE)
# What Windows writes when it is asked for each of these.
_WINDOWS = {
    "iso8859-1": "Windows-1252", "iso8859-15": "Windows-1252", "iso8859-2": "Windows-1250",
    "iso8859-5": "Windows-1251", "iso8859-6": "Windows-1256", "iso8859-7": "Windows-1253",
    "iso8859-8": "Windows-1255", "iso8859-9": "Windows-1254", "iso8859-13": "Windows-1257",
    "shift_jis": "CP932", "gb2312": "GB18030", "gbk": "GB18030", "big5": "CP950", "euc_kr": "CP949",
}  # fmt: skip
_WESTERN = ("iso8859-1", "iso8859-15", "cp1252")
_CONTROLS = re.compile("[\x80-\x9f]")
# In Latin-1, É or ß before a closing mark happens to be valid UTF-8 too.
_ACCIDENT = re.compile(rb"(?<=[A-Za-z])[\xc9\xdf][\x85\x92-\x94\xa0\xab\xbb](?![A-Za-z])")
_STRAY = re.compile("[\udc80-\udcff]")
_NOT_STRAY = re.compile("[^\0-\x7f\udc80-\udcff]")
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
# Whole words of another script, the letters of Polish, and bytes that Windows-1252 does not have.
_NOT_WESTERN = re.compile(
    "[\udcc0-\udcff]{4}|[a-z][\udcb1\udcb3\udcb9\udcbf][a-z]|[\udc81\udc8d\udc8f\udc90\udc9d]"
)
_SAMPLE = re.compile(r"[^\s<>\"'=]{0,20}?[^\0-\x7f][^\s<>\"'=]{0,20}")


class Decoded(NamedTuple):
    text: str
    """Its lines end in line feeds."""
    notice: Notice | None


def decode(content: bytes, path: Path) -> Decoded:
    if wide := next((name for name, start in _WIDE.items() if start.match(content)), None):
        try:
            text = content.decode(wide).removeprefix("\ufeff")
        except UnicodeDecodeError as error:
            raise _unreadable(error, wide, path) from error
        declared = prolog.declared_encoding(text)
        actual = wide[:6] if declared and not _NAMES_WIDE.search(declared) else ""
    else:
        bare = content.removeprefix(codecs.BOM_UTF8)
        declared = prolog.declared_encoding(bare[:_HEAD_BYTES].decode("latin-1"))
        text, actual = _narrow(bare, declared, path)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text, _notice(text, declared, actual, path) if actual else None)


def _narrow(content: bytes, declared: str, path: Path) -> tuple[str, str]:
    """The text, and its encoding if that is not the one declared."""
    codec = _codec(declared)
    if not codec and (rare := _by_libxml2(content, declared)):
        return rare, ""
    as_utf8 = content.decode("utf-8", "surrogateescape")
    is_utf8 = not _STRAY.search(as_utf8)
    if codec in ("", "utf-8", "ascii"):
        if not is_utf8:
            return _western(content, as_utf8, path)
        is_right = _NAMES_UTF8.fullmatch(declared) or (codec and content.isascii())
        return as_utf8, "" if is_right else "UTF-8"
    if is_utf8 and not _ACCIDENT.sub(b"", content).isascii():
        return as_utf8, "UTF-8"
    if codec in _WESTERN and _is_mixed(content):
        return as_utf8.translate(_WINDOWS_1252), "a mixture of UTF-8 and Windows-1252"
    return _as_declared(content, codec, declared, path)


def _as_declared(content: bytes, codec: str, declared: str, path: Path) -> tuple[str, str]:
    windows = _WINDOWS.get(codec, codec)
    try:
        text = content.decode(codec)
    except UnicodeDecodeError as error:
        if rare := _by_libxml2(content, declared):
            return rare, ""
        with suppress(UnicodeDecodeError):
            return content.decode(windows), windows
        raise _unreadable(error, declared, path) from error
    if codec in _WINDOWS and _CONTROLS.search(text):
        return content.decode(windows, "replace"), windows
    return text, ""


def _western(content: bytes, as_utf8: str, path: Path) -> tuple[str, str]:
    """Where nothing names the code page, only one that reads like a western language is tried."""
    if _NOT_WESTERN.search(as_utf8):
        try:
            content.decode()
        except UnicodeDecodeError as error:
            raise _unreadable(error, "UTF-8", path) from error
    if _is_mixed(content):
        return as_utf8.translate(_WINDOWS_1252), "a mixture of UTF-8 and Windows-1252"
    return content.decode("cp1252", "replace"), "Windows-1252"


def _is_mixed(content: bytes) -> bool:
    """Whether it has more characters in UTF-8 than chance would give."""
    text = _ACCIDENT.sub(b"", content).decode("utf-8", "surrogateescape")
    return 20 * len(_NOT_STRAY.findall(text)) > len(_STRAY.findall(text))


def _codec(declared: str) -> str:
    """Python's name for it, if a file in that encoding could begin as this one does."""
    with suppress(LookupError, UnicodeError):
        codec = codecs.lookup(declared or "utf-8").name
        if b"<?xml\\u".decode(codec) == "<?xml\\u" and codec != "idna":
            return codec
    return ""


def _by_libxml2(content: bytes, declared: str) -> str:
    """It knows some encodings that Python does not. The file is only text to it here."""
    quoted = content.replace(b"]]>", b"]]]]><![CDATA[>")
    wrapped = b'<?xml version="1.0" encoding="%s"?><a><![CDATA[%s]]></a>'
    with suppress(etree.XMLSyntaxError):
        if not _NAMES_WIDE.search(declared):
            parser = etree.XMLParser(huge_tree=True)
            return etree.fromstring(wrapped % (declared.encode(), quoted), parser).text or ""
    return ""


def _notice(text: str, declared: str, actual: str, path: Path) -> Notice:
    said = f"it says that it is in {declared}" if declared else "it names no encoding"
    detail = f"{said}, but was read as {actual}"
    if not (first := re.search("[^\0-\x7f]", text)):
        return Notice(WRONG_ENCODING, path, 1, detail)
    word = _SAMPLE.search(text, max(first.start() - 20, 0))[0]  # type: ignore[index]
    line = prolog.line_at(text, first.start())
    return Notice(WRONG_ENCODING, path, line, f"{detail}, which gives “{word}”")


def _unreadable(error: UnicodeDecodeError, encoding: str, path: Path) -> RefusalError:
    before = error.object[: error.start].decode(encoding, "replace")
    cause = (
        f"it has a byte ({error.object[error.start]:02X}) that is no character in {encoding}; save"
        ' it as UTF-8, or name its real encoding, as in <?xml version="1.0"'
        ' encoding="windows-1251"?>'
    )
    return RefusalError(path, prolog.line_at(before, len(before)), cause)
