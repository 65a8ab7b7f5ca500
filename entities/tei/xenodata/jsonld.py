"""JSON-LD, parsed by rdflib with no context but those written in it."""

import json
from collections.abc import Iterator
from typing import Any

import rdflib
from rdflib.plugins.parsers.jsonld import Parser
from rdflib.plugins.shared.jsonld.context import Context

from entities.tei.xenodata.iris import HERE
from entities.tei.xenodata.statements import UNDEFINED, TermError

_NOT_FETCHED = (
    "is a context kept elsewhere, and nothing is ever fetched. Write it out in the file, as in"
    ' "@context": {"@vocab": "http://schema.org/"}'
)


def parse_into(graph: rdflib.Graph, text: str) -> None:
    """Raises TermError, JSONDecodeError, or whatever rdflib makes of JSON of the wrong shape."""
    data = json.loads(text, object_pairs_hook=_with_distinct_keys)
    for address in _outside_contexts(data):
        raise TermError(address, _NOT_FETCHED)
    _Parser().parse(data, Context({"@vocab": UNDEFINED}, base=HERE), graph)


def _with_distinct_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members: dict[str, object] = {}
    for key, value in pairs:
        if members.setdefault(key, value) != value:
            raise TermError(key, "is given twice in one object. Put its values in a list")
    return members


def _outside_contexts(data: object, is_context: bool = False) -> Iterator[str]:
    """All that rdflib would fetch. It has no setting against that, so it never gets to see one."""
    if isinstance(data, dict):
        for key, value in data.items():
            if key == "@index" and value == "@context":
                raise TermError(
                    value, "cannot be an index"
                )  # Its keys would be taken for contexts.
            yield from _outside_contexts(value, key in ("@context", "@import"))
    elif isinstance(data, list):
        for item in data:
            yield from _outside_contexts(item, is_context)
    elif is_context and isinstance(data, str):
        yield data


class _Parser(Parser):
    """rdflib drops a URI or language that has a space, or puts the base in its place."""

    def _to_rdf_id(self, context: Context, id_val: str) -> Any:
        if " " in id_val:
            return rdflib.URIRef(id_val)
        return super()._to_rdf_id(context, id_val)

    def _to_object(
        self, dataset: Any, graph: Any, context: Any, term: Any, node: Any, inlist: bool = False
    ) -> Any:
        if isinstance(node, str) and " " in node and term and term.type in ("@id", "@vocab"):
            return rdflib.URIRef(context.expand(node) if term.type == "@vocab" else node)
        language = None
        if isinstance(node, dict | tuple):
            language = context.get_language(node) if isinstance(node, dict) else node[1]
        if language and " " in language:
            raise TermError(language, "is not a language tag")
        return super()._to_object(dataset, graph, context, term, node, inlist)
