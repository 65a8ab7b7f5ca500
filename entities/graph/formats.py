"""The serialisations of RDF that the site gives."""

from typing import NamedTuple


class Format(NamedTuple):
    name: str
    media_type: str


# By file extension.
FORMATS = {
    "ttl": Format("Turtle", "text/turtle"),
    "jsonld": Format("JSON-LD", "application/ld+json"),
    "nt": Format("N-Triples", "application/n-triples"),
    "rdf": Format("RDF/XML", "application/rdf+xml"),
}
