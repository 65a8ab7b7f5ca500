"""Why a file cannot be parsed, in an editor's words."""

import re
from pathlib import Path

from lxml import etree

from edition.formats.xml import limits, prolog
from edition.source.problems import RefusalError

_OTHER_FORMATS = {
    rb"PK\x03\x04.*(?:word/|\[Content_Types\])": "a Word or Office file",
    rb"PK\x03\x04.*opendocument": "an OpenDocument file",
    rb"PK\x03\x04": "a zip or a word processor's file",
    rb"\xd0\xcf\x11\xe0": "a Word or Office file",
    rb"\{\\rtf": "an RTF file",
    rb"%PDF": "a PDF",
    rb"\xff\xd8\xff|\x89PNG|II[*+]\0|MM\0[*+]|GIF8|RIFF....WEBP|\0\0\0\x0cjP": "an image",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!": "a compressed file that has to be unpacked first",
    rb"\0\x05\x16\x07": "one of macOS's notes on another file",
    rb"version https://git-lfs": "a Git LFS pointer to a file that was not downloaded",
}
_HTML = re.compile(r"<(?:!doctype\s+)?html\b", re.IGNORECASE)
_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

_BARE_AMPERSAND = "an & stands by itself; write it as &amp;, also in web addresses"
_BARE_LESS_THAN = "a < begins no tag; write the sign itself as &lt;"
_CUT_OFF = "; the file may have been cut off"
# From a pattern for libxml2's message to ours, which may use the pattern's groups.
_EXPLANATIONS = {
    r"tag mismatch: (\S+) line (\d+) and (\S+)": (
        r"mismatched tags: </\3> comes where <\1> from line \2 is still open; close that first,"
        " or correct the name"
    ),
    r"Premature end of data in tag (\S+) line (\d+)": (
        rf"it ends while <\1> from line \2 is still open{_CUT_OFF}"
    ),
    "xmlParseEntityRef: no name": _BARE_AMPERSAND,
    "EntityRef: expecting ';'": f"an entity lacks its closing ; or {_BARE_AMPERSAND}",
    "CharRef: invalid|xmlParseCharRef: ": (
        "a reference that begins with &# stands for no character that XML allows"
    ),
    "StartTag: invalid element name": _BARE_LESS_THAN,
    "Unescaped '<' not allowed": (
        "the value of an attribute lacks its closing quotation mark, or has a <, which is"
        " written &lt;"
    ),
    r"Namespace prefix (\S+) (?:for \S+ )?on \S+ is not defined": (
        r'the prefix \1: is not declared; add xmlns:\1="…" to the first tag of the file'
    ),
    r"Attribute (\S+) redefined": r"a tag has the attribute \1 twice",
    "AttValue: \" or ' expected": 'the value of an attribute needs straight quotation marks: n="1"',
    r"mandates value for attribute (\S+)": (
        rf'“\1” stands in a tag with no ="…" after it, or {_BARE_LESS_THAN}'
    ),
    "attributes construct error": (
        "a space is missing between two attributes, or a quotation mark is astray"
    ),
    "error parsing attribute name|Couldn't find end of Start Tag": (
        f"a tag lacks its closing >, or {_BARE_LESS_THAN}"
    ),
    "expected '>'": "a closing tag lacks its >",
    "Double hyphen within comment": "a comment has -- in it, which XML forbids, or lacks its -->",
    "Comment not terminated": "a comment lacks its closing -->",
    "CData section not finished": "a CDATA section lacks its closing ]]>",
    r"Sequence '\]\]>' not allowed": "]]> stands in the text; write it as ]]&gt;",
    "Extra content at the end": (
        "something follows the last closing tag; a file has one outermost element, so put several"
        " texts into a teiCorpus"
    ),
    "declaration allowed only at the start": "<?xml …?> may stand only at the start of a file",
}
_LIMITS = {"Excessive depth": limits.TOO_DEEP, "amplification": limits.TOO_AMPLE}


def check_format(content: bytes, path: Path) -> None:
    for start, name in _OTHER_FORMATS.items():
        if re.match(start, content[:4096], re.DOTALL):
            raise _other_format(name, path)


def _other_format(name: str, path: Path) -> RefusalError:
    return RefusalError(path, None, f"this is {name}; Bifolium reads TEI, ALTO, PAGE and hOCR")


def check_not_html(text: str, path: Path) -> None:
    if _HTML.match(text, len(prolog.lead(text))):
        raise _other_format("a web page (HTML)", path)


def no_element(text: str, position: int, path: Path) -> RefusalError:
    """For a file that does not have its first tag at `position`."""
    found = text[position : position + 30].partition("\n")[0]
    if not text.strip():
        cause = "the file is empty"
    elif not found or (found.startswith("<") and ">" not in text[position:]):
        cause = f"it ends before its first element{_CUT_OFF}"
    elif "<" not in text:
        cause = "it is plain text or data, with no tags"
    else:
        cause = f"“{found}” stands where its first tag should"
    line = prolog.line_at(text, position) if found else 1
    return RefusalError(path, line, f"not well-formed XML: {cause}")


def ill_formed(error: etree.XMLSyntaxError, text: str, path: Path) -> RefusalError:
    line = error.lineno or 1
    message = re.sub(r",? line \d+, column \d+.*", "", error.msg, flags=re.DOTALL).strip()
    for clue, cause in _LIMITS.items():
        if clue in message:
            return RefusalError(path, line, cause)
    return RefusalError(path, line, f"not well-formed XML: {_cause(message, text, line)}")


def _cause(message: str, text: str, line: int) -> str:
    control = _CONTROL.search(text)
    if control and prolog.line_at(text, control.start()) == line:
        before = re.split("[<>\n]", text[max(control.start() - 20, 0) : control.start()])[-1]
        where = f" after “{before.strip()}”" if before.strip() else ""
        return f"an invisible control character (U+{ord(control[0]):04X}) stands{where}; delete it"
    last = text.rfind("<")
    if ">" not in text[last:] and prolog.line_at(text, last) <= line and "Extra" not in message:
        return f"it ends in the middle of a tag{_CUT_OFF}"
    for pattern, explanation in _EXPLANATIONS.items():
        if found := re.search(pattern, message):
            return found.expand(explanation)
    return message
