"""Handing the graph to an outside store, by the SPARQL 1.1 Graph Store Protocol.

It goes into one named graph. A second graph holds a receipt, which says what the first one shows,
and which is empty while the first is being replaced.
"""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPException
from typing import BinaryIO, NamedTuple
from urllib.parse import urlencode

from django.conf import settings
from filelock import FileLock

from edition.models import Stamp
from edition.storage.database import one_moment
from entities.graph.downloads import open_dump
from entities.graph.parts import graph_state
from entities.graph.terms import Uris
from entities.rdf.syntax import turtle
from entities.rdf.triples import Literal
from entities.rdf.vocabularies import RDF, VOID
from entities.sparql.remote import ask, send

_SERIAL = "graph serial"
_UPLOAD_SECONDS = 3600


class StoreError(Exception):
    pass


class Receipt(NamedTuple):
    serial: int
    state: str
    base: str


def count_change() -> None:
    """Changes are numbered, so that a slow request never puts an older graph back."""
    Stamp.write(_SERIAL, str(_serial() + 1))


def graph_name() -> str:
    base = settings.SITE.base_url
    return Uris(base).registers if base else "urn:bifolium:graph"


def read_receipt() -> Receipt | None:
    """None also if the graph that it speaks of has gone."""
    query = f"""SELECT ?receipt {{
        GRAPH <{_receipt_name()}> {{ ?graph ?has ?receipt }}
        FILTER EXISTS {{ GRAPH <{graph_name()}> {{ ?dataset a <{VOID.Dataset}> }} }}
    }}"""
    site = settings.SITE
    with _failing(), ask(site.sparql_query_url, query, None, site.sparql_seconds) as response:
        rows = json.load(response)["results"]["bindings"]
        return Receipt(*json.loads(rows[0]["receipt"]["value"])) if rows else None


def hand_over(base: str | None, default_base: str) -> None:
    """Unless the store has this very graph. With no `base`, the store's own is kept."""
    with _lock(), one_moment():
        held = read_receipt()
        wanted = _receipt(base or (held.base if held else default_base))
        if held != wanted:
            _upload(wanted)


def ensure_current(base: str) -> Receipt:
    """For a request: the store's graph is at least as new as the database."""
    if (held := read_receipt()) and held.serial >= _serial():
        return held
    with _lock(), one_moment():
        if (held := read_receipt()) and held.serial >= _serial():
            return held
        _upload(wanted := _receipt(held.base if held else base))
        return wanted


def _upload(receipt: Receipt) -> None:
    triple = turtle([(graph_name(), RDF.value, Literal(json.dumps(receipt)))])
    with open_dump(receipt.base, "nt") as dump:
        _put(_receipt_name(), b"\n", 1)
        _put(graph_name(), dump, os.fstat(dump.fileno()).st_size)
    _put(_receipt_name(), triple, len(triple))


def _put(graph: str, content: bytes | BinaryIO, size: int) -> None:
    url = settings.SITE.sparql_store_url
    url += ("&" if "?" in url else "?") + urlencode({"graph": graph})
    # N-Triples is Turtle too, which more stores accept.
    headers = {"Content-Type": "text/turtle", "Content-Length": str(size)}
    with _failing():
        send("PUT", url, content, headers, _UPLOAD_SECONDS).close()


def _receipt(base: str) -> Receipt:
    return Receipt(_serial(), graph_state(), base)


def _receipt_name() -> str:
    return graph_name() + "#receipt"


def _serial() -> int:
    return int(Stamp.read(_SERIAL) or 0)


def _lock() -> FileLock:
    """All hosts write to the same store."""
    return FileLock(settings.SITE.shared / "graph.lock")


@contextmanager
def _failing() -> Iterator[None]:
    try:
        yield
    except (OSError, HTTPException, ValueError, LookupError, TypeError) as error:
        raise StoreError(
            f"the outside SPARQL store did not answer as it should: {error}"
        ) from error
