"""The absolute addresses that serve as ids."""

from functools import lru_cache
from urllib.parse import quote

from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.urls import reverse
from django.utils.encoding import iri_to_uri
from django.utils.http import RFC3986_SUBDELIMS
from pydantic import AnyUrl, ValidationError

# No page's key has it, since XML cannot.
_ANY_KEY = "\x01"


class Ids:
    """For one request. A long book needs thousands, so each route is reversed only once."""

    def __init__(self, request: HttpRequest) -> None:
        if not (root := as_uri(request.build_absolute_uri("/"))):
            raise BadRequest("The Host header does not name a host.")
        self._origin = root.removesuffix("/")
        self._patterns: dict[tuple[str, ...], str] = {}

    def absolute(self, address: str) -> str:
        return self._origin + address if address.startswith("/") else iri_to_uri(address)

    def of(self, route: str, *arguments: str | int) -> str:
        return self._origin + reverse(route, args=arguments)

    def of_page(self, route: str, document: str, key: str, *rest: str) -> str:
        if (name := (route, document, *rest)) not in self._patterns:
            self._patterns[name] = self.of(route, document, _ANY_KEY, *rest)
        return self._patterns[name].replace("%01", _quoted(key))


@lru_cache(maxsize=1)
def _quoted(key: str) -> str:
    """As `reverse` does it. One page's ids are asked for one after another."""
    return quote(key, RFC3986_SUBDELIMS + "~:@")


def as_uri(address: str) -> str:
    """As iiif-prezi3 would write it, or "" if it would refuse it."""
    try:
        return str(AnyUrl(iri_to_uri(address)))
    except ValidationError:
        return ""


def segment(name: str) -> str:
    """Any name as one segment of a path, which no proxy will decode, split or shorten."""
    escaped = quote(name, safe="").replace("%", "!")
    return escaped if escaped.strip(".") else escaped.replace(".", "!2E")
