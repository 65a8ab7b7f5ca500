"""The absolute addresses that serve as ids."""

from dataclasses import dataclass
from typing import Self
from urllib.parse import quote

from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.urls import get_script_prefix, reverse
from django.utils.encoding import iri_to_uri
from pydantic import AnyUrl, ValidationError

from edition.paths import path_under


@dataclass(frozen=True)
class Ids:
    origin: str
    """The scheme and the host."""
    prefix: str

    @classmethod
    def at(cls, request: HttpRequest) -> Self:
        if not (root := as_uri(request.build_absolute_uri("/"))):
            raise BadRequest("The Host header does not name a host.")
        return cls(root.removesuffix("/"), get_script_prefix())

    def absolute(self, address: str) -> str:
        return self.origin + address if address.startswith("/") else iri_to_uri(address)

    def of(self, route: str, *arguments: str | int) -> str:
        return self.origin + reverse(route, args=arguments)

    def of_page(self, route: str, *arguments: str) -> str:
        """The same, for the thousands that a long book needs."""
        return self.origin + path_under(self.prefix, route, arguments)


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
