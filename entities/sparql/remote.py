"""HTTP to the outside store. Query workers use it too, so it knows nothing of Django."""

from base64 import b64encode
from http.client import HTTPResponse
from typing import BinaryIO, cast
from urllib.parse import unquote, urlencode, urlsplit
from urllib.request import Request, urlopen

_RESULTS = "application/sparql-results+json, application/n-triples, text/turtle;q=0.9"


def send(
    method: str, url: str, content: bytes | BinaryIO, headers: dict[str, str], seconds: float
) -> HTTPResponse:
    """A user and password in the address are sent as Basic authentication."""
    address = urlsplit(url)
    credentials, _, host = address.netloc.rpartition("@")
    request = Request(address._replace(netloc=host).geturl(), content, headers, method=method)
    if credentials:
        token = b64encode(unquote(credentials).encode()).decode()
        request.add_unredirected_header("Authorization", f"Basic {token}")
    return cast("HTTPResponse", urlopen(request, timeout=seconds))


def ask(endpoint: str, query: str, graph: str | None, seconds: float) -> HTTPResponse:
    """With a `graph`, that is all that the query can see."""
    form = urlencode({"query": query} | ({"default-graph-uri": graph} if graph else {}))
    headers = {"Accept": _RESULTS, "Content-Type": "application/x-www-form-urlencoded"}
    return send("POST", endpoint, form.encode(), headers, seconds)
