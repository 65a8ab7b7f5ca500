"""The requests that write to an outside store, and those that check on it."""

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from http.client import HTTPException
from typing import BinaryIO
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit

from django.conf import settings

from edition.storage.database import batches
from entities.sparql.remote import FORM, ask, send

_UPLOAD_SECONDS = 3600
# How the address for the Graph Store Protocol ends, and how that for updates then does.
_UPDATE_ENDINGS = {
    "/store": "/update",  # Oxigraph
    "/data": "/update",  # Fuseki
    "/sparql-graph-crud-auth": "/sparql-auth",  # Virtuoso
    "/sparql-graph-crud": "/sparql",
    "/rdf-graphs/service": "/statements",  # RDF4J and GraphDB
}


class StoreError(Exception):
    pass


def value(query: str) -> str | None:
    """What it selects as `?value`, in its first row."""
    site = settings.SITE
    with _failing(), ask(site.sparql_query_url, query, None, site.sparql_seconds) as response:
        rows = json.load(response)["results"]["bindings"]
        return str(rows[0]["value"]["value"]) if rows else None


def replace(graph: str, turtle: bytes | BinaryIO) -> None:
    _upload("PUT", graph, turtle)


def add(graph: str, turtle: bytes) -> None:
    _upload("POST", graph, turtle)


def delete(graph: str, subjects: Iterable[str]) -> None:
    """All that is said of them. It takes SPARQL Update, which not every store offers."""
    pattern = f"GRAPH <{graph}> {{ ?s ?p ?o }}"
    for batch in batches(f"<{subject}>" for subject in subjects):
        update = f"DELETE {{ {pattern} }} WHERE {{ VALUES ?s {{ {' '.join(batch)} }} {pattern} }}"
        form = urlencode({"update": update}).encode()
        with _failing(), send("POST", _update_url(), form, FORM, _UPLOAD_SECONDS) as response:
            response.read()


def _update_url() -> str:
    """Many other stores take updates where they take queries."""
    store = urlsplit(settings.SITE.sparql_store_url)
    path = store.path.rstrip("/")
    for ending, other in _UPDATE_ENDINGS.items():
        if path.endswith(ending):
            return store._replace(path=path.removesuffix(ending) + other).geturl()
    return str(settings.SITE.sparql_query_url)


def _upload(method: str, graph: str, content: bytes | BinaryIO) -> None:
    url = settings.SITE.sparql_store_url
    url += ("&" if "?" in url else "?") + urlencode({"graph": graph})
    size = len(content) if isinstance(content, bytes) else os.fstat(content.fileno()).st_size
    headers = {"Content-Type": "text/turtle", "Content-Length": str(size)}
    with _failing(), send(method, url, content, headers, _UPLOAD_SECONDS) as response:
        response.read()


@contextmanager
def _failing() -> Iterator[None]:
    try:
        yield
    except (OSError, HTTPException, ValueError, LookupError, TypeError) as error:
        is_denied = isinstance(error, HTTPError) and error.code in (401, 403)
        advice = ". Check the user name and password in its address" * is_denied
        raise StoreError(
            f"the outside SPARQL store did not answer as it should: {error}{advice}"
        ) from error
