"""Which library writes the answer about one entity, one document or the dataset."""

import re
from collections.abc import Sequence
from io import BytesIO

from edition.static_copy.state import static_copy
from entities.rdf.syntax import write
from entities.rdf.triples import Literal, Triple
from entities.rdf.vocabularies import FOAF, NAMESPACES, SD

COMPACTED = "json"
# rdflib takes over half a second for so many, ten times as long as Oxigraph.
MOST_FOR_RDFLIB = 20_000
_XML_PREDICATE = re.compile(r"[^&]*[/#][A-Za-z_][\w.-]*", re.ASCII)


def answer(triples: Sequence[Triple], format: str, prefixes: dict[str, str]) -> bytes:
    """`format` is a serialisation's file extension, or `COMPACTED`."""
    if format != COMPACTED and not _suits_rdflib(triples, format):
        write(triples, format, prefixes, output := BytesIO())
        return output.getvalue()
    from entities.rdf.readable import compacted, serialised

    if format == COMPACTED:
        return compacted(triples, NAMESPACES)
    return serialised(triples, format, prefixes | {"foaf": FOAF.IRI, "sd": SD.IRI})


def _suits_rdflib(triples: Sequence[Triple], suffix: str) -> bool:
    # Programs rely on the shape of the JSON-LD that Oxigraph writes.
    if suffix == "jsonld" or len(triples) > MOST_FOR_RDFLIB:
        return False
    if static_copy():  # It has thousands of these.
        return False
    # In RDF/XML, rdflib escapes no namespace or datatype, and takes "%" for part of a name.
    return suffix != "rdf" or all(
        _XML_PREDICATE.fullmatch(predicate)
        and not (isinstance(term, Literal) and "&" in term.datatype)
        for _, predicate, term in triples
    )
