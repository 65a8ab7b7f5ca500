"""Finding the RDF that `xenoData` holds as text. What is not RDF is passed over."""

import re
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from lxml import etree

from edition.formats.xml import Element
from entities.rdf.vocabularies import RDF


class Syntax(StrEnum):
    TURTLE = "Turtle"
    JSON_LD = "JSON-LD"
    RDF_XML = "RDF/XML"


class Block(NamedTuple):
    text: str
    syntax: Syntax
    element: Element
    line: int
    """The line of the file on which the text begins."""

    def line_of(self, words: str) -> int:
        """Where they first stand, or else where the text begins."""
        places = (self.text.find(words + end) for end in (">", '"', ""))
        return self.line + self.text.count("\n", 0, next((at for at in places if at >= 0), 0))


_RDF = "{" + RDF.IRI + "}"
_TYPE_ATTRIBUTES = ("type", "subtype", "mimeType")
_RDF_TYPE = re.compile(r"turtle|\b(ttl|n3|nt|trig|rdf)\b|n-?triples|rdfxml|json.?ld|ld.json", re.I)
_TURTLE = re.compile(
    r"""(?:\s|\#.*)*+ (?:
        @prefix\s | @base\s | (?i:prefix)\s+[\w.-]*:\s*< | (?i:base)\s*<\w+:
        | (?:<[^<>\s]*>|_:\S+|\[) \s* \]? \s* (?:a\s+)? <\w+://[^<>\s]*>
    )""",
    re.VERBOSE,
)
# A query begins as Turtle may.
_SPARQL = re.compile(
    r"(?:\s|#.*|(?:prefix|base)[^<]*<[^>]*>)*+(?:select|ask|construct|describe)\s", re.I
)
_JSON = re.compile(r"\{|\[\s*[{\[]|\[\s*\]\s*$")
_JSON_LD_KEY = re.compile(r"""["']@(?:context|graph)["']\s*:""")
_IRI_KEY = re.compile(r'"https?://[^"]*"\s*:')


def blocks(element: Element) -> Iterator[Block]:
    """In the element's own text, and in that of any element that wraps it, such as `script`."""
    written = (element.text or "") + "".join(map(_after, element))
    text = written.lstrip().removeprefix("\N{ZERO WIDTH NO-BREAK SPACE}").lstrip()
    declared = any(_RDF_TYPE.search(element.get(name, "")) for name in _TYPE_ATTRIBUTES)
    if text and (syntax := _syntax(text, declared)):
        skipped = written.count("\n") - text.count("\n")
        yield Block(text, syntax, element, (element.sourceline or 1) + skipped)
    for child in element.iterchildren("*"):
        if not any(str(name).startswith(_RDF) for name in (child.tag, *child.keys())):
            yield from blocks(child)


def _after(child: Element) -> str:
    """A comment or an element in the text counts only for its lines."""
    return "\n" * etree.tostring(child, with_tail=False).count(b"\n") + (child.tail or "")


def _syntax(text: str, is_declared: bool) -> Syntax | None:
    """The text decides which syntax it is, since a label may be wrong or say only "RDF"."""
    if _TURTLE.match(text) and not _SPARQL.match(text):
        return Syntax.TURTLE
    if _JSON.match(text):
        return Syntax.JSON_LD if is_declared or _is_json_ld(text) else None
    if text.startswith("<") and "xmlns" in text and (is_declared or RDF.IRI in text):
        return Syntax.RDF_XML
    return Syntax.TURTLE if is_declared else None


def _is_json_ld(text: str) -> bool:
    """Other JSON has "@id" too, where it was made from XML."""
    return bool(_JSON_LD_KEY.search(text) or ('"@id"' in text and _IRI_KEY.search(text)))
