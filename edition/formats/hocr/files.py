"""Telling an hOCR file from a web page, and getting at its characters."""

import codecs
import gzip
import re
import zlib
from pathlib import Path

from edition.formats.xml import MAX_FILE_BYTES, prolog
from edition.formats.xml.encodings import Decoded, decode
from edition.formats.xml.messages import check_format
from edition.source.problems import RefusalError
from edition.source.sources import without_suffixes

SUFFIXES = (".hocr", ".html", ".htm", ".xhtml")
HEAD_BYTES = 256 * 1024

_GZIP = b"\x1f\x8b"
_NAMED_SO = re.compile(r"(\.hocr|[._]c?hocr\.x?html?)(\.gz)?$", re.IGNORECASE)
# The Internet Archive calls a book's words `book_hocr.html`, and its letters `book_chocr.html`.
_FORMAT_IN_NAME = re.compile(r"(?<=.)[-_]c?hocr$", re.IGNORECASE)
_TAG = re.compile(r"<[A-Za-z][^<>]*+")
_OWN_TAG = re.compile(
    r"""\sname\s*=\s*["']?ocr-(?:system|capabilities)\b"""
    r"""|\sclass\s*=\s*(?:["'](?:[^"']{0,200}\s)?)?ocr(?:_page|x?_(?:line|word)(?P<part>))(?![\w-])""",
    re.IGNORECASE,
)
_NOT_MARKUP = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style|textarea)\b(?:[^<>]*/>|.*?(?:</\1\s*>|\Z))",
    re.DOTALL | re.IGNORECASE,
)
_CHARSET = re.compile(r"""<meta\s[^<>]{0,200}?charset\s*=[\s"']*([\w.:-]+)""", re.I | re.ASCII)


def has_suffix(name: str) -> bool:
    """Whether it may be hOCR, or else a web page."""
    return name.lower().removesuffix(".gz").endswith(SUFFIXES)


def bare_name(path: Path) -> str:
    """What the book or page in it is called."""
    return _FORMAT_IN_NAME.sub("", without_suffixes(path.name))


def is_named_hocr(name: str) -> bool:
    return bool(_NAMED_SO.search(name))


def is_hocr(path: Path) -> bool:
    """By its name, so that a broken one is refused and not passed over, or by how it begins."""
    if is_named_hocr(path.name):
        return True
    try:
        with path.open("rb") as file:
            return begins_as_hocr(file.read(HEAD_BYTES))
    except OSError:
        return False


def begins_as_hocr(head: bytes) -> bool:
    text = without_remarks(roughly(head))
    if "ocr" not in text:
        return False
    found = ((tag[0], _OWN_TAG.search(tag[0])) for tag in _TAG.finditer(text))
    return any(own and (own["part"] is None or "bbox" in tag) for tag, own in found)


def roughly(head: bytes) -> str:
    """Enough to find tags in the first bytes of a file, however it is packed or encoded."""
    if head.startswith(_GZIP):
        try:
            head = zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(head, HEAD_BYTES)
        except zlib.error:
            return ""
    return head.replace(b"\0", b"").decode("latin-1")


def without_remarks(text: str) -> str:
    """Comments, scripts and style sheets go, and every line stays in its place."""

    def blanked(remark: re.Match[str]) -> str:
        return f"<!--{ends}-->" if (ends := prolog.line_ends(remark[0])) else ""

    return _NOT_MARKUP.sub(blanked, text)


def read_text(path: Path) -> Decoded:
    """As XML is decoded, except that a `meta` element may name the encoding too."""
    content = _content(path)
    check_format(content, path)
    head = content[:HEAD_BYTES].removeprefix(codecs.BOM_UTF8).decode("latin-1")
    if not prolog.declared_encoding(head) and (charset := _CHARSET.search(head)):
        declaration = f'<?xml version="1.0" encoding="{charset[1]}"?>'
        text, notice = decode(declaration.encode() + content.removeprefix(codecs.BOM_UTF8), path)
        return Decoded(text.removeprefix(declaration), notice)
    return decode(content, path)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            is_packed = file.peek(2).startswith(_GZIP)
            content = (gzip.GzipFile(fileobj=file) if is_packed else file).read(MAX_FILE_BYTES + 1)
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        cause = f"it cannot be unpacked, and may have been cut off: {error}"
        raise RefusalError(path, None, cause) from error
    except OSError as error:
        raise RefusalError(path, None, f"cannot be read: {error.strerror}") from error
    if len(content) > MAX_FILE_BYTES:
        size = f"larger than {MAX_FILE_BYTES >> 20} MB"
        raise RefusalError(path, None, f"the file is {size}{' when unpacked' * is_packed}")
    return content
