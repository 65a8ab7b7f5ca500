"""From a file to its tree. An ordinary file goes straight to libxml2; any other is mended first."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from lxml import etree

from edition.formats.folders import Folder
from edition.formats.xml import messages, prolog
from edition.formats.xml.dtd import DOCTYPE, Dtd
from edition.formats.xml.encodings import decode
from edition.formats.xml.entities import REFERENCE, Entities
from edition.formats.xml.limits import MAX_FILE_BYTES
from edition.formats.xml.names import TEI, Element
from edition.formats.xml.warnings import UNDECLARED_PREFIX
from edition.source.problems import Notice, RefusalError

_FIRST_TAG = re.compile(r"<([^\s!?<>/]+)")
# TEI P4 names its images and other documents by entities.
_NAMES_ENTITY = re.compile(r"\s(?:entity|doc)\s*=")
_UNDECLARED = re.compile(r"Namespace prefix (\S+) .*is not defined")
_USUAL_NAMESPACES = {
    "me": "http://www.menota.org/ns/1.0",
    "mml": "http://www.w3.org/1998/Math/MathML",
    "svg": "http://www.w3.org/2000/svg",
    "tei": "http://www.tei-c.org/ns/1.0",
    "xi": "http://www.w3.org/2001/XInclude",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}
_MAX_PREFIXES = 10
# DOS ended a file so, and some programs pad one.
_PADDING = "\x1a\0 \t\n"
_CHUNK_BYTES = 64 * 1024
# Real files have duplicate and invalid ids, on which a parser that collects them fails.
_SETTINGS: dict[str, Any] = {
    "collect_ids": False,
    "no_network": True,
    "resolve_entities": "internal",
}

Parser = TypeVar("Parser", bound=etree.XMLParser)
# It is given each `surface` as soon as that is whole, and may change what is in it.
OnSurface = Callable[[Element], None] | None


@dataclass
class Parsed:
    root: Element
    size: int
    """In bytes, with its entities in place."""
    mended: bytes | None = None
    """The file as any parser can read it by itself; None where it is so already."""
    notices: list[Notice] = field(default_factory=list)
    lists: list[Path] = field(default_factory=list)
    """The DTDs and entity files that were read."""
    sought: list[tuple[Path, str]] = field(default_factory=list)
    """The address of each that was looked for, after the file that gives it."""
    addresses: dict[str, str] = field(default_factory=dict)
    """Of the entities that stand for an image or another document."""


def parse(path: Path) -> Element:
    """For a glance at a file. To publish it, `parse_file` also reads its lists, and warns."""
    return parse_file(path).root


def parse_bytes(content: bytes, path: Path) -> Element:
    return _parsed(content, path, None, None).root


def parse_file(path: Path, folder: Folder | None = None, on_surface: OnSurface = None) -> Parsed:
    """No other file is opened but the entity lists in `folder`."""
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise RefusalError(path, None, f"the file is larger than {MAX_FILE_BYTES >> 20} MB")
        content = path.read_bytes()
    except OSError as error:
        raise RefusalError(path, None, f"cannot be read: {error.strerror}") from error
    return _parsed(content, path, folder, on_surface)


class _NoFiles(etree.Resolver):
    def resolve(self, url: str, id: str, context: object) -> object:  # type: ignore[override]
        return self.resolve_string("", context)


def _without_files(parser: Parser) -> Parser:
    """With our settings libxml2 would open a DTD at any path, were it ever shown a file's own."""
    parser.resolvers.add(_NoFiles())
    return parser


def _root(content: bytes, on_surface: OnSurface = None) -> Element:
    if on_surface and b"<surface" in content:
        # The other parser tells better what is wrong.
        with suppress(etree.XMLSyntaxError):
            return _root_by_chunks(content, on_surface)
    parser: etree.XMLParser = etree.XMLParser(**_SETTINGS)
    return etree.fromstring(content, _without_files(parser))


def _root_by_chunks(content: bytes, on_surface: Callable[[Element], None]) -> Element:
    parser = _without_files(etree.XMLPullParser(tag=TEI + "surface", **_SETTINGS))
    for start in range(0, len(content), _CHUNK_BYTES):
        parser.feed(content[start : start + _CHUNK_BYTES])
        for _, surface in parser.read_events():
            on_surface(surface)
    root = parser.close()
    # The parser and its last tree hold each other, which would keep ours until the next collection.
    parser.feed(b"<a/>")
    parser.close()
    return root


def _parsed(content: bytes, path: Path, folder: Folder | None, on_surface: OnSurface) -> Parsed:
    if prolog.ORDINARY.match(content):
        with suppress(etree.XMLSyntaxError):
            return Parsed(_root(content, on_surface), len(content))
    messages.check_format(content, path)
    text, notice = decode(content, path)
    try:
        parsed = _mend(text, path, folder, on_surface, is_correct=notice is None)
    except RefusalError:
        messages.check_not_html(text, path)
        raise
    if notice:
        parsed.notices.insert(0, notice)
    return parsed


def _mend(
    text: str, path: Path, folder: Folder | None, on_surface: OnSurface, is_correct: bool
) -> Parsed:
    """Write it anew in UTF-8, without its DOCTYPE and entities, but with every line in place."""
    is_needed = REFERENCE.search(text) or _NAMES_ENTITY.search(text)
    dtd = Dtd(path, folder if is_needed else None)
    lead = prolog.lead(text)
    head, start = prolog.remarks(lead), len(lead)
    if doctype := DOCTYPE.match(text, start):
        rest = prolog.lead(text, end := dtd.read(doctype))
        head += prolog.line_ends(text[start:end]) + prolog.remarks(rest)
        is_correct, start = is_correct and prolog.is_correct(" " + rest), end + len(rest)
    if not (first := _FIRST_TAG.match(text, start)):
        raise messages.no_element(text, start, path)
    body = text[first.end() :].rstrip(_PADDING)
    is_correct = is_correct and not text[first.end() + len(body) :].strip(" \t\n")
    entities = Entities(dtd, path)
    # With the line ends before it, so that lines count from the start of the file.
    body = entities.expand(prolog.line_ends(head) + body)[head.count("\n") :]
    head = prolog.DECLARATION + head + entities.doctype(first[1]) + first[0]
    parsed = _parse_mended(head, body, path, on_surface, has_outside_dtd=not dtd.is_self_contained)
    if is_correct and prolog.is_correct(lead) and dtd.is_self_contained and entities.are_declared:
        parsed.mended = None
    parsed.notices += dtd.lists.notices + entities.notices()
    parsed.lists, parsed.sought = dtd.lists.read, list(dtd.lists.sought)
    parsed.addresses = dtd.addresses
    return parsed


def _parse_mended(
    head: str, body: str, path: Path, on_surface: OnSurface, has_outside_dtd: bool
) -> Parsed:
    """`head` ends in the first tag. A DTD may be what declared a prefix, so it is supplied."""
    notices: list[Notice] = []
    while True:
        content = (head + body).encode(errors="surrogatepass")
        try:
            return Parsed(_root(content, on_surface), len(content), content, notices)
        except etree.XMLSyntaxError as error:
            prefix = _UNDECLARED.match(error.msg)
            if not (prefix and has_outside_dtd) or len(notices) == _MAX_PREFIXES:
                raise messages.ill_formed(error, head + body, path) from error
            namespace = _USUAL_NAMESPACES.get(prefix[1], f"urn:x-undeclared:{len(notices) + 1}")
            head += f' xmlns:{prefix[1]}="{namespace}"'
            notices.append(Notice(UNDECLARED_PREFIX, path, error.lineno, f"{prefix[1]}:"))
