"""Triples as text, fast: for the store and the dumps, which may have millions.

Oxigraph parses Turtle much faster than Python can hand it one triple at a time. So terse Turtle is
written here, and Oxigraph loads that or turns it into another serialisation.
"""

import json
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, islice
from json.encoder import encode_basestring
from pathlib import Path
from typing import BinaryIO

from entities.rdf.triples import BlankNode, Literal, Term, Triple

_PIECE_TRIPLES = 500
_CHUNK_BYTES = 1024**2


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
    return b"".join(_pieces(triples))


def turtle_chunks(triples: Iterable[Triple], size: int = _CHUNK_BYTES) -> Iterator[bytes]:
    """Each but the last has a little more than `size` bytes."""
    chunk = BytesIO()
    for piece in _pieces(triples):
        chunk.write(piece)
        if chunk.tell() > size:
            yield chunk.getvalue()
            chunk = BytesIO()
    if chunk.tell():
        yield chunk.getvalue()


def _pieces(triples: Iterable[Triple]) -> Iterator[bytes]:
    """Short strings are joined and encoded twice as quickly as one that is long."""
    rest = iter(triples)
    while piece := _piece(islice(rest, _PIECE_TRIPLES)):
        yield piece


def _piece(triples: Iterable[Triple]) -> bytes:
    lines, last = [], None
    for subject, predicate, term in triples:
        value = f"<{term}>" if type(term) is str else spelt(term)
        if subject == last:
            lines.append(f";<{predicate}> {value}")
        else:
            head = f"<{subject}>" if type(subject) is str else spelt(subject)
            lines.append(f" .\n{head} <{predicate}> {value}")
            last = subject
    return ("".join(lines).removeprefix(" .\n") + " .\n").encode() if lines else b""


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
