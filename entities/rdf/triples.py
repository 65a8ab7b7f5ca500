"""Triples as plain values. An IRI is a `str`."""

from collections.abc import Iterable, Sequence

from msgspec import Struct


class Literal(Struct, frozen=True, array_like=True, gc=False):
    """Its text is published exactly as it is here, whatever its datatype."""

    text: str
    datatype: str = ""
    language: str = ""


class BlankNode(str):
    """Its label. The site's graph has none, but the endpoint's description of itself has one."""


Term = str | Literal
Triple = tuple[str, str, Term]
# A predicate with its objects.
Property = tuple[str, Sequence[Term]]


def resource(subject: str, properties: Iterable[Property]) -> list[Triple]:
    return [(subject, predicate, term) for predicate, terms in properties for term in terms]


def literals(*texts: str) -> list[Literal]:
    """Those that are not empty."""
    return [Literal(text) for text in texts if text]


def iris(*uris: str) -> list[str]:
    """Those that are not empty."""
    return [uri for uri in uris if uri]
