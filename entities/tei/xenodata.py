"""The RDF/XML in `xenoData`, and the records that it describes."""

import re
from copy import deepcopy
from typing import TYPE_CHECKING

from lxml import etree

from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_BASE, XML_LANG, Element
from entities import warnings
from entities.authorities import MAX_URI_LENGTH, canonical, identify
from entities.records import (
    Description,
    Fact,
    Listing,
    Name,
    Reference,
    Relation,
    Statement,
    digest,
)
from entities.tei.pointing import PointerReader

if TYPE_CHECKING:
    from pyoxigraph import Quad

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_IRI_ATTRIBUTES = (_RDF + "about", _RDF + "resource", _RDF + "datatype")
# What relative IRIs are resolved against, to be known again afterwards.
_FOLDER = "http://tei.invalid/"
_HERE = _FOLDER + "file"
# As `#id` or `list.xml#id`.
_RECORD = re.compile(r"[^:#]*#.+")
_RESOLVED_RECORD = re.compile(f"<(?:{_HERE}(?=#)|{_FOLDER})({_RECORD.pattern})>")
_LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
_SAME = re.compile(r".*(owl#sameAs|skos/core#exactMatch|schema\.org/sameAs)")


class XenoDataReader:
    def __init__(self, xeno: Element, tree: Tree, pointers: PointerReader) -> None:
        self._xeno, self._tree, self._pointers = xeno, tree, pointers
        self._seed = digest(etree.tostring(xeno, with_tail=False))
        self._nodes: dict[str, int] = {}

    def add_to(self, listing: Listing, is_shared: bool) -> None:
        """Each description is parsed by itself, so that a fault costs only that one."""
        nodes = [node for rdf in self._xeno.iter(_RDF + "RDF") for node in rdf.iterchildren("*")]
        for node in nodes + self._xeno.findall(_RDF + "Description"):
            try:
                quads = _parse(node)
            except (SyntaxError, ValueError) as error:
                self._tree.warn(warnings.BAD_RDF, node, str(error))
                continue
            if written := _records_of(node):
                self._describe(listing, node, written, quads)
            else:
                # A list is no document, and has no URI for `rdf:about=""` to mean.
                here = self._term(f"<{_HERE}>")[1:-1] if is_shared else ""
                listing.statements += [self._statement(quad, here) for quad in quads]

    def _describe(
        self, listing: Listing, node: Element, written: list[str], quads: list["Quad"]
    ) -> None:
        from pyoxigraph import Literal

        records, line = tuple(map(self._pointers.pointer, written)), node.sourceline or 0
        about = _about(node)
        names, authorities, own = [], [canonical(about)], []
        for quad in quads:
            is_own = str(quad.subject) == f"<{_HERE}>"
            is_of_record = is_own or str(quad.subject) == f"<{about}>"
            predicate, value, statement = quad.predicate.value, quad.object, self._statement(quad)
            if is_of_record and (other := _pointer_in(str(value))):
                fact = Fact(re.split("[/#]", predicate)[-1], line=line, predicate=predicate)
                fact.reference = Reference((self._pointers.pointer(other),))
                listing.relations.append(Relation(Reference(records), fact, is_mutual=False))
                continue
            is_name = is_of_record and predicate == _LABEL
            if is_name and isinstance(value, Literal) and value.value.strip():
                names.append(Name(" ".join(value.value.split()), value.language or ""))
            if not is_own:
                listing.statements.append(statement)
            elif _SAME.fullmatch(predicate):
                authorities.append(canonical(statement.object.strip('<>"')))
            # An entity has one label, or every query for its name would give two rows.
            elif not is_name:
                own.append(statement)
        listing.descriptions += [
            Description(record, line, names, list(filter(None, authorities)), own)
            for record in records
        ]

    def _statement(self, quad: "Quad", here: str = "") -> Statement:
        subject = str(quad.subject)
        subject = here if subject == f"<{_HERE}>" else self._term(subject)[1:-1]
        return Statement(subject, str(quad.predicate), self._term(str(quad.object)))

    def _term(self, term: str) -> str:
        """Gives blank nodes lasting names, so that the same input makes the same graph."""
        if term.startswith(("_:", f"<{_FOLDER}")):
            return f"<entities/#node-{self._seed}-{self._nodes.setdefault(term, len(self._nodes))}>"
        return term


def _about(node: Element) -> str:
    if id := node.get(_RDF + "ID"):
        return f"#{id}"
    return _expanded(node.get(_RDF + "about", ""), node)


def _records_of(node: Element) -> list[str]:
    """The pointers to the records that a description is about."""
    about = _about(node)
    written = node.get(TEI + "ref") or node.get("ref")
    return written.split() if written else [about] if _RECORD.fullmatch(about) else []


def _pointer_in(term: str) -> str:
    """As it was written, if the term is a pointer to a record."""
    match = _RESOLVED_RECORD.fullmatch(term)
    return match[1] if match else ""


def _parse(node: Element) -> list["Quad"]:
    from pyoxigraph import RdfFormat, parse

    outer = [item for rdf in node.iterancestors(_RDF + "RDF") for item in rdf.items()]
    inherited = {name: value for name, value in outer if name in (XML_LANG, XML_BASE)}
    alone = etree.Element(_RDF + "RDF", inherited, node.nsmap)
    alone.append(copy := deepcopy(node))
    _tidy(copy)
    about = _about(node)
    if (not about or _RECORD.fullmatch(about)) and _RDF + "nodeID" not in copy.attrib:
        # It is about a record or the document, whose URI is not known yet.
        copy.attrib.pop(_RDF + "ID", "")
        copy.set(_RDF + "about", _HERE)
    quads = list(parse(etree.tostring(alone), RdfFormat.RDF_XML, base_iri=_HERE))
    if any(len(str(quad.subject)[1:-1].encode()) > MAX_URI_LENGTH for quad in quads):
        raise ValueError(f"its URI is longer than {MAX_URI_LENGTH:,} characters")
    return quads


def _tidy(description: Element) -> None:
    """Make RDF/XML of what people write for it."""
    etree.strip_tags(description, etree.Comment)
    for element in description.iter("*"):
        # Pasted indentation has no-break spaces, which RDF/XML takes for text.
        if element is description or not (element.tail or "").strip():
            element.tail = None
        if len(element) and not (element.text or "").strip():
            element.text = None
        for name, value in element.items():
            if name in _IRI_ATTRIBUTES:
                element.set(name, _expanded(value, element))
            elif name == "ref" or name.startswith(TEI):
                del element.attrib[name]


def _expanded(value: str, element: Element) -> str:
    """RDF/XML has no prefixed names in values, but people write them."""
    prefix, _, rest = value.strip().partition(":")
    namespace = element.nsmap.get(prefix) if rest and not rest.startswith("//") else None
    iri = namespace + rest if namespace else value.strip()
    identifier = identify(iri)
    return identifier.uri if identifier else iri
