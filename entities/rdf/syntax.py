"""Triples as text, fast: for the store and the dumps, which may have millions.

Oxigraph parses Turtle much faster than Python can hand it one triple at a time. So terse Turtle is
written here, and Oxigraph loads that or turns it into another serialisation.
"""

import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from json.encoder import encode_basestring
from pathlib import Path
from typing import BinaryIO

from entities.rdf.triples import BlankNode, Literal, Term, Triple

_CHUNK_TRIPLES = 10_000


def spelt(term: Term) -> str:
    """As in N-Triples."""
    if not isinstance(term, Literal):
        return f"_:{term}" if isinstance(term, BlankNode) else f"<{term}>"
    # Every JSON string is a Turtle string too.
    text = encode_basestring(term.text)
    if term.datatype:
        return f"{text}^^<{term.datatype}>"
    return f"{text}@{term.language}" if term.language else text


def read_term(spelling: str) -> Term:
    """An IRI or a literal, from the N-Triples in which `xenoData`'s statements are stored."""
    if spelling.startswith("<"):
        return spelling[1:-1]
    text, quote, suffix = spelling.rpartition('"')
    value = json.loads(text + quote)
    return (
        Literal(value, language=suffix[1:]) if suffix[:1] == "@" else Literal(value, suffix[3:-1])
    )


def turtle(triples: Iterable[Triple]) -> bytes:
    """It has no prefixes and no base, so that any run of triples can be parsed alone."""
    lines, last = [], None
    for subject, predicate, term in triples:
        value = f"<{term}>" if type(term) is str else spelt(term)
        if subject == last:
            lines.append(f";<{predicate}> {value}")
        else:
            lines.append(f" .\n{spelt(subject)} <{predicate}> {value}")
            last = subject
    return ("".join(lines).removeprefix(" .\n") + " .\n").encode() if lines else b""


def turtle_chunks(triples: Iterable[Triple], size: int = _CHUNK_TRIPLES) -> Iterator[bytes]:
    """Of `size` triples each."""
    rest = iter(triples)
    while chunk := turtle(islice(rest, size)):
        yield chunk


def write(
    triples: Iterable[Triple], suffix: str, prefixes: dict[str, str], output: BinaryIO
) -> None:
    """In the serialisation of that file extension, in their order, and never all in memory."""
    from pyoxigraph import RdfFormat, parse, serialize

    chunks = (parse(chunk, RdfFormat.TURTLE, lenient=True) for chunk in turtle_chunks(triples))
    format = RdfFormat.from_extension(suffix)
    serialize(chain.from_iterable(chunks), output, format, prefixes=prefixes)


def convert(source: Path, target: Path, prefixes: dict[str, str]) -> None:
    """From one serialisation to another, as their file extensions name them."""
    from pyoxigraph import parse, serialize

    serialize(parse(path=source, lenient=True), target, prefixes=prefixes)
