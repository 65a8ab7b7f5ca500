"""A small graph, written by rdflib. Import this module only where it is used: rdflib loads slowly.

Left to itself, rdflib rewrites literals ("01" as 1, a double to six digits) and orders subjects by
their hashes. Here every literal stays as it was stated, and the same triples give the same bytes.
"""

import json
import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any

import rdflib
from rdflib.plugins.serializers.jsonld import Converter
from rdflib.plugins.serializers.turtle import VERB, RecursiveSerializer, TurtleSerializer
from rdflib.plugins.shared.jsonld.context import Context
from rdflib.term import Node

from entities.rdf.syntax import spelt
from entities.rdf.triples import BlankNode, Literal, Term, Triple
from entities.rdf.vocabularies import RDF

_LOCAL_NAME = re.compile(r"[A-Za-z_][\w-]*", re.ASCII)


def serialised(triples: Sequence[Triple], suffix: str, prefixes: dict[str, str]) -> bytes:
    """As `ttl`, `nt` or `rdf`."""
    graph = _graph(triples)
    if suffix == "ttl":
        _Turtle(graph, prefixes).serialize(output := BytesIO())
        return output.getvalue()
    if suffix == "nt":
        return graph.serialize(format="nt", encoding="utf-8")
    for prefix, iri in prefixes.items():
        graph.bind(prefix, iri)
    for predicate in graph.predicates(unique=True):
        # Any other namespace gets its numbered prefix now, in the order stated.
        graph.namespace_manager.compute_qname_strict(str(predicate))
    return graph.serialize(format="xml", encoding="utf-8")


def compacted(triples: Sequence[Triple], prefixes: dict[str, str]) -> bytes:
    """JSON-LD under an inline context. Its `@graph` has a node for each subject, in their order."""
    graph = _graph(triples)
    # Under the prefix `geo`, the address <geo:45.4,11.9> would be read as a prefixed name.
    schemes = {iri.partition(":")[0] for iri in _iris(triples)}
    context = {prefix: iri for prefix, iri in prefixes.items() if prefix not in schemes}
    compactor, nodes = _Compactor(context), dict[str, object]()
    for subject in graph.subjects(unique=True):
        compactor.process_subject(graph, subject, nodes)  # type: ignore[arg-type]
    document = {"@context": context, "@graph": list(nodes.values())}
    return json.dumps(document, ensure_ascii=False, indent=2).encode()


def _iris(triples: Sequence[Triple]) -> set[str]:
    return {t.datatype if isinstance(t, Literal) else t for triple in triples for t in triple}


def _graph(triples: Sequence[Triple]) -> rdflib.Graph:
    # This store keeps the order in which triples are added.
    graph = rdflib.Graph("SimpleMemory", bind_namespaces="none")
    nodes = {term: _node(term) for term in {term for triple in triples for term in triple}}
    for subject, predicate, term in triples:
        graph.add((nodes[subject], nodes[predicate], nodes[term]))
    return graph


def _node(term: Term) -> Node:
    if not isinstance(term, Literal):
        return rdflib.BNode(term) if isinstance(term, BlankNode) else rdflib.URIRef(term)
    literal = rdflib.Literal(term.text, term.language)
    # Given the datatype at once, rdflib would parse the text, and log a traceback for 44 BC.
    literal._datatype = rdflib.URIRef(term.datatype) if term.datatype else None
    return literal


class _Turtle(TurtleSerializer):
    """Subjects come in the order stated, so that the thing asked for is at the top."""

    def __init__(self, graph: rdflib.Graph, prefixes: dict[str, str]) -> None:
        super().__init__(graph)
        self._prefixes = prefixes
        self._names: dict[str, str] = {}

    def orderSubjects(self) -> list[Node]:  # noqa: N802
        return list(self.store.subjects(unique=True))

    def preprocessTriple(self, triple: tuple[Node, Node, Node]) -> None:  # noqa: N802
        RecursiveSerializer.preprocessTriple(self, triple)
        for position, node in enumerate(triple):
            self.label(node, position)  # So that its prefix is declared.

    def label(self, node: Node, position: int) -> str:
        if isinstance(node, rdflib.Literal):
            text = spelt(Literal(str(node), language=node.language or ""))
            return f"{text}^^{self._name(str(node.datatype))}" if node.datatype else text
        if isinstance(node, rdflib.URIRef):
            return "a" if position == VERB and str(node) == RDF.type else self._name(str(node))
        return super().label(node, position)

    def _name(self, iri: str) -> str:
        """rdflib's own prefixed names are not always Turtle, as `rel:-x` is not."""
        if iri not in self._names:
            self._names[iri] = spelt(iri)
            for prefix, namespace in self._prefixes.items():
                if iri.startswith(namespace) and _LOCAL_NAME.fullmatch(iri, len(namespace)):
                    self.addNamespace(prefix, rdflib.URIRef(namespace))
                    self._names[iri] = f"{prefix}:{iri.removeprefix(namespace)}"
        return self._names[iri]


class _Compactor(Converter):
    def __init__(self, context: dict[str, str]) -> None:
        super().__init__(Context(context), use_native_types=False, use_rdf_type=False)
        # A context turns this on, and a JSON number keeps neither its digits nor its datatype.
        self.use_native_types = False

    def add_to_node(self, graph: Any, s: Any, p: Any, o: Any, s_node: Any, nodemap: Any) -> None:
        # Under `@type`, a literal would become an IRI.
        self.use_rdf_type = isinstance(o, rdflib.Literal)
        super().add_to_node(graph, s, p, o, s_node, nodemap)

    def to_raw_value(self, graph: Any, s: Any, o: Any, nodemap: Any) -> Any:
        # rdflib would let the property's next value overwrite an empty string.
        return super().to_raw_value(graph, s, o, nodemap) or {"@value": ""}
