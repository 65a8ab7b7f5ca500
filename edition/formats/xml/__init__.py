"""Parsing XML that nobody vouches for, as its editor meant it."""

from edition.formats.xml.limits import MAX_FILE_BYTES, MAX_NESTING, TOO_DEEP
from edition.formats.xml.names import (
    EXAMPLES,
    TEI,
    XML_BASE,
    XML_ID,
    XML_LANG,
    Element,
    local_name,
    text_before,
    without_namespace,
    xpath,
)
from edition.formats.xml.parsing import Parsed, parse, parse_bytes, parse_file

__all__ = [
    "EXAMPLES",
    "MAX_FILE_BYTES",
    "MAX_NESTING",
    "TEI",
    "TOO_DEEP",
    "XML_BASE",
    "XML_ID",
    "XML_LANG",
    "Element",
    "Parsed",
    "local_name",
    "parse",
    "parse_bytes",
    "parse_file",
    "text_before",
    "without_namespace",
    "xpath",
]
