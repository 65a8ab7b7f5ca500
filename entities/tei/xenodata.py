"""The RDF/XML in `xenoData`, and the records that it describes."""

import re
from copy import deepcopy
from typing import TYPE_CHECKING

from lxml import etree

from edition.formats.tei.reading import Tree
from edition.formats.xml import TEI, XML_BASE, XML_LANG, Element
from entities import concerns
from entities.authorities import MAX_URI_LENGTH, canonical, identify
from entities.records import Description, Listing, Pointer, Statement, digest
from entities.tei.pointing import PointerReader

if TYPE_CHECKING:
    from pyoxigraph import Quad

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_IRI_ATTRIBUTES = (_RDF + "about", _RDF + "resource", _RDF + "datatype")
# What relative IRIs are resolved against, to be known again afterwards.
_HERE = "http://tei.invalid/file"
_SAME = re.compile(r".*(owl#sameAs|skos/core#exactMatch|schema\.org/sameAs)>")


def read_xenodata(xeno: Element, tree: Tree, pointers: PointerReader) -> Listing:
    """Each description is parsed by itself, so that a fault costs only that one."""
    listing = Listing()
    terms = _Terms(digest(etree.tostring(xeno, with_tail=False)))
    nodes = [node for rdf in xeno.iter(_RDF + "RDF") for node in rdf.iterchildren("*")]
    for node in nodes + xeno.findall(_RDF + "Description"):
        try:
            statements = [terms.statement(quad) for quad in _parse(node)]
        except (SyntaxError, ValueError) as error:
            tree.warn(concerns.BAD_RDF, node, str(error))
        else:
            _tie(listing, node, statements, pointers)
    return listing


def _tie(
    listing: Listing, node: Element, statements: list[Statement], pointers: PointerReader
) -> None:
    about = _expanded(node.get(_RDF + "about", ""), node)
    written = node.get(TEI + "ref") or node.get("ref") or (about if about[:1] == "#" else "")
    records: list[Pointer] = [pointers.pointer(pointer) for pointer in written.split()]
    own = [statement for statement in statements if not statement.subject]
    same = [s for s in own if _SAME.fullmatch(s.predicate)]
    authorities = [canonical(about), *(canonical(s.object.strip("<>")) for s in same)]
    kept = [statement for statement in own if statement not in same]
    listing.descriptions += [
        Description(record, node.sourceline or 0, list(filter(None, authorities)), kept)
        for record in records
    ]
    listing.statements += [s for s in statements if s.subject or not records]


def _parse(node: Element) -> list["Quad"]:
    from pyoxigraph import RdfFormat, parse

    outer = [item for rdf in node.iterancestors(_RDF + "RDF") for item in rdf.items()]
    inherited = {name: value for name, value in outer if name in (XML_LANG, XML_BASE)}
    alone = etree.Element(_RDF + "RDF", inherited, node.nsmap)
    alone.append(copy := deepcopy(node))
    etree.strip_tags(copy, etree.Comment)
    for element in copy.iter("*"):
        # Pasted indentation has no-break spaces, which RDF/XML takes for text.
        if element is copy or not (element.tail or "").strip():
            element.tail = None
        if len(element) and not (element.text or "").strip():
            element.text = None
        for name, value in element.items():
            if name in _IRI_ATTRIBUTES:
                element.set(name, _expanded(value, element))
            elif name == "ref" or name.startswith(TEI):
                del element.attrib[name]
    if copy.get(_RDF + "about", "#").startswith("#") and _RDF + "nodeID" not in copy.attrib:
        # It is about a record or the document, whose URI is not known yet.
        copy.attrib.pop(_RDF + "ID", "")
        copy.set(_RDF + "about", _HERE)
    return list(parse(etree.tostring(alone), RdfFormat.RDF_XML, base_iri=_HERE))


def _expanded(value: str, element: Element) -> str:
    """RDF/XML has no prefixed names in values, but people write them."""
    prefix, _, rest = value.strip().partition(":")
    namespace = element.nsmap.get(prefix) if rest and not rest.startswith("//") else None
    iri = namespace + rest if namespace else value.strip()
    identifier = identify(iri)
    return identifier.uri if identifier else iri


class _Terms:
    """Gives blank nodes lasting names, so that the same input makes the same graph."""

    def __init__(self, seed: str) -> None:
        self._seed = seed
        self._nodes: dict[str, int] = {}

    def statement(self, quad: "Quad") -> Statement:
        subject = "" if str(quad.subject) == f"<{_HERE}>" else self._term(quad.subject)[1:-1]
        if len(subject.encode()) > MAX_URI_LENGTH:
            raise ValueError(f"its URI is longer than {MAX_URI_LENGTH:,} characters")
        return Statement(subject, str(quad.predicate), self._term(quad.object))

    def _term(self, term: object) -> str:
        text = str(term)
        if text.startswith(("_:", "<http://tei.invalid/")):
            number = self._nodes.setdefault(text, len(self._nodes))
            return f"<entities/#node-{self._seed}-{number}>"
        return text
