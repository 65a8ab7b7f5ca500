"""Holding what rdflib has parsed to the rules of RDF, since its parsers let much else through."""

import re
from collections import defaultdict

import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Triple
from rdflib.term import Node

from entities.rdf.vocabularies import RDF
from entities.tei.xenodata.iris import FOLDER, HERE, authority_form, check_subject

# The namespace given to a JSON-LD key or type that no context defines, so that it is not just lost.
UNDEFINED = FOLDER + "undefined/"

# The whole graph is also given as RDF/XML, where a property is an element and a value is XML text.
_ENDS_IN_XML_NAME = re.compile(r"[A-Za-z_À-ÖØ-öø-˿Ͱ-ͽͿ-῿\u3001-\ud7ff][\w.-]*$")
_XML_SYNTAX = {
    RDF.IRI + name
    for name in "RDF Description ID about parseType resource nodeID datatype li".split()
}
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PREFIXED_NAME = re.compile(r"(?!urn:|tag:)[\w.-]+:[^/]*")


class TermError(Exception):
    def __init__(self, term: object, cause: str) -> None:
        self.written = str(term).removeprefix(UNDEFINED).removeprefix(HERE).removeprefix(FOLDER)
        super().__init__(f"{self.written[:200]!r} {cause}")


class Checker:
    """For the statements of one block of text, which share their blank nodes."""

    def __init__(self) -> None:
        self._blank_nodes: dict[Node, BlankNode] = defaultdict(BlankNode)

    def triple(self, subject: Node, predicate: Node, value: Node) -> Triple:
        """Raises TermError."""
        node = self._node(subject)
        try:
            check_subject(node)
        except ValueError as error:
            raise TermError(subject, f"cannot be described: {error}") from error
        link = _property(predicate)
        term = _literal(value) if isinstance(value, rdflib.Literal) else self._node(value)
        return Triple(node, link, term)

    def _node(self, node: Node) -> NamedNode | BlankNode:
        if isinstance(node, rdflib.BNode):
            return self._blank_nodes[node]
        return NamedNode(authority_form(_iri(node).value))


def _iri(node: Node) -> NamedNode:
    if not isinstance(node, rdflib.URIRef):
        raise TermError(node, "stands where a URI is needed")
    if node.startswith(UNDEFINED):
        raise TermError(node, "is not defined in the @context")
    try:
        return NamedNode(str(node))
    except ValueError as error:
        raise TermError(node, "is not a valid URI") from error


def _term_of_vocabulary(node: Node) -> NamedNode:
    iri = _iri(node)
    if iri.value.startswith(FOLDER):
        raise TermError(node, "is a property or datatype, which needs a full URI")
    if _PREFIXED_NAME.fullmatch(iri.value):
        raise TermError(node, "has a prefix that is not declared")
    return iri


def _property(node: Node) -> NamedNode:
    iri = _term_of_vocabulary(node)
    if iri.value in _XML_SYNTAX or not _ENDS_IN_XML_NAME.search(iri.value[-200:]):
        raise TermError(node, "is a property that RDF/XML cannot write")
    return iri


def _literal(value: rdflib.Literal) -> Literal:
    if _NOT_XML.search(value):
        raise TermError(value, "has a character that XML does not allow")
    if value.datatype:
        return Literal(str(value), datatype=_term_of_vocabulary(value.datatype))
    try:
        return Literal(str(value), language=value.language)
    except ValueError as error:
        raise TermError(value.language, "is not a language tag") from error
