"""Parsing XML that nobody vouches for."""

import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from lxml import etree

from edition.source.problems import RefusalError

Element = etree._Element

TEI = "{http://www.tei-c.org/ns/1.0}"
EXAMPLES = "{http://www.tei-c.org/ns/Examples}"
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"

MAX_FILE_BYTES = 256 * 1024**2
MAX_NESTING = 128
TOO_DEEP = f"elements are nested more than {MAX_NESTING} deep"

_PLACE_IN_MESSAGE = re.compile(r",? line \d+, column \d+.*", re.DOTALL)
_EXPLANATIONS = {
    "Excessive depth": TOO_DEEP,
    "amplification": "its entities expand to many times the size of the file",
    "entity reference loop": "its entities expand without end",
    "not defined": "{}; only entities declared in the file itself are read",
    "Invalid bytes": '{}; save it as UTF-8, or declare its encoding in <?xml … encoding="…"?>',
}


def parse(path: Path) -> Element:
    """The root of a file. libxml2 bounds nesting and entity expansion, and fetches nothing."""
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise RefusalError(path, None, f"the file is larger than {MAX_FILE_BYTES >> 20} MB")
        content = path.read_bytes()
    except OSError as error:
        raise RefusalError(path, None, f"cannot be read: {error.strerror}") from error
    return parse_bytes(content, path)


def parse_bytes(content: bytes, path: Path) -> Element:
    # Real files have duplicate and invalid ids, on which a parser that collects them fails.
    parser = etree.XMLParser(collect_ids=False, no_network=True, resolve_entities="internal")
    try:
        return etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise RefusalError(path, error.lineno or 1, _explain(error.msg)) from error


def _explain(message: str) -> str:
    cause = _PLACE_IN_MESSAGE.sub("", message).strip()
    for clue, explanation in _EXPLANATIONS.items():
        if clue in cause:
            return explanation.format(cause)
    return f"not well-formed XML: {cause}"


def local_name(element: Element) -> str:
    """The name without its namespace; empty for a comment or a processing instruction."""
    return without_namespace(element.tag)


def text_before(element: Element) -> str:
    """The characters between it and the tag before it."""
    previous, parent = element.getprevious(), element.getparent()
    return (previous.tail if previous is not None else parent is not None and parent.text) or ""


def _without_namespace(name: object) -> str:
    return name.rpartition("}")[2] if isinstance(name, str) else ""


without_namespace: Callable[[object], str] = lru_cache(maxsize=4096)(_without_namespace)
