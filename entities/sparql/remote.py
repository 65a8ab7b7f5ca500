"""HTTP to the outside store. Query workers use it too, so it knows nothing of Django."""

import hashlib
import re
from base64 import b64encode
from collections.abc import Callable
from http.client import HTTPResponse
from typing import BinaryIO, cast
from urllib.error import HTTPError
from urllib.parse import unquote, urlencode, urlsplit
from urllib.request import (
    AbstractDigestAuthHandler,
    HTTPPasswordMgrWithDefaultRealm,
    Request,
    parse_http_list,
    urlopen,
)

TABLES = "application/sparql-results+json"
GRAPHS = "application/n-triples, text/turtle;q=0.9"
FORM = {"Content-Type": "application/x-www-form-urlencoded"}

_ALGORITHMS = {"MD5": "md5", "SHA-256": "sha256", "SHA-512-256": "sha512_256"}


class _Digest(AbstractDigestAuthHandler):
    """Answers one challenge (RFC 7616). Python's own knows only MD5, and passwords in ASCII."""

    def __init__(self, challenge: dict[str, str], credentials: str, url: str) -> None:
        user, _, password = map(unquote, credentials.partition(":"))
        passwords = HTTPPasswordMgrWithDefaultRealm()
        passwords.add_password(None, url, user, password)
        super().__init__(passwords)
        self._challenge = challenge

    def authorization(self, request: Request) -> str:
        return f"Digest {self.get_authorization(request, self._challenge)}"

    def get_algorithm_impls(
        self, algorithm: str
    ) -> tuple[Callable[[str], str], Callable[[str, str], str]]:
        def hashed(text: str) -> str:
            return hashlib.new(_ALGORITHMS[algorithm.upper()], text.encode()).hexdigest()

        return hashed, lambda secret, data: hashed(f"{secret}:{data}")


# The last challenge of each address, so that a large upload is not sent only to be refused.
_digests: dict[str, _Digest] = {}


def send(
    method: str, url: str, content: bytes | BinaryIO, headers: dict[str, str], seconds: float
) -> HTTPResponse:
    """A user and password in the address are sent by Basic, or by Digest if the store asks."""
    address = urlsplit(url)
    credentials, _, host = address.netloc.rpartition("@")
    bare, key = address._replace(netloc=host).geturl(), url.partition("?")[0]

    def attempt() -> HTTPResponse:
        request = Request(bare, content, headers, method=method)
        if credentials:
            basic = f"Basic {b64encode(unquote(credentials).encode()).decode()}"
            answer = _digests[key].authorization(request) if key in _digests else basic
            request.add_unredirected_header("Authorization", answer)
        return cast("HTTPResponse", urlopen(request, timeout=seconds))

    try:
        return attempt()
    except HTTPError as error:
        if not credentials or error.code != 401:
            raise
        error.close()
        path = bare.partition("?")[0]
        if not (challenge := _challenge(error) or _challenge_to_anyone(path, seconds)):
            raise
    _digests[key] = _Digest(challenge, credentials, path)
    if not isinstance(content, bytes):
        content.seek(0)
    return attempt()


def _challenge_to_anyone(url: str, seconds: float) -> dict[str, str] | None:
    """Virtuoso says how to sign in only to a request that has not tried to."""
    try:
        urlopen(url, timeout=seconds).close()
    except HTTPError as refusal:
        with refusal:
            return _challenge(refusal)
    return None


def _challenge(refusal: HTTPError) -> dict[str, str] | None:
    """The first that asks for Digest in a way known here. One header may hold several."""
    offers: list[dict[str, str]] = []
    for item in parse_http_list(", ".join(refusal.headers.get_all("WWW-Authenticate", []))):
        if scheme := re.match(r"([\w-]+)(?:$|\s+(?!=))", item):
            offers.append({"scheme": scheme[1].lower()})
        name, _, value = item[scheme.end() if scheme else 0 :].partition("=")
        if offers:
            offers[-1][name.strip().lower()] = value.strip().strip('"')
    for offer in offers:
        if offer["scheme"] == "digest" and offer.get("algorithm", "MD5").upper() in _ALGORITHMS:
            return offer | {"qop": offer["qop"].replace(" ", "")} if "qop" in offer else offer
    return None


def ask(
    endpoint: str, query: str, graph: str | None, seconds: float, accept: str = TABLES
) -> HTTPResponse:
    """With a `graph`, that is all that the query can see."""
    # With no named graph, Virtuoso lets GRAPH range over all that it has. This one is empty.
    dataset = {"default-graph-uri": graph, "named-graph-uri": f"{graph}#none"} if graph else {}
    form = urlencode({"query": query} | dataset)
    return send("POST", endpoint, form.encode(), FORM | {"Accept": accept}, seconds)
