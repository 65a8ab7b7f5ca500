"""What becomes of a link to the server in the copy."""

import re
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote

from django.conf import settings
from django.urls import Resolver404, ResolverMatch

from bifolium.about.links import published_files
from bifolium.about.pages import read_pages
from bifolium.export.addresses.address import Address, route_at
from bifolium.export.addresses.readings import Reading
from bifolium.export.safety import is_safe
from edition.addresses.former import Address as FormerAddress
from edition.addresses.former import whereabouts
from edition.addresses.tiles import whole
from edition.static_copy.addresses import Kind, Place, Query, place_of, variant_parameters
from edition.static_copy.names import safe_path
from edition.storage.copies import Copies
from iiif.images.identifiers import find_picture

SOURCES = Place(Kind.PAGE, "sources/")
USUAL = {"page": "1", "lines": "off", "spelling": "exact"}
"""The values that go without saying."""
USUAL_ON_A_PAGE = USUAL | {"layer": "diplomatic"}

# Each answers a query. A whole app is named by itself.
_ON_A_SERVER_ONLY = frozenset(
    """dts health revision search:api search:csv compare:api iiif:annotation iiif:autocomplete
    iiif:search""".split()
)
_SCALED = re.compile(r"full/(\d+),/0/default\.jpg")


class Link(NamedTuple):
    place: Place
    source: Address | None = None
    """What to ask for its content, unless that is written with other files of its kind."""


class Links:
    """For one export, during which the edition does not change."""

    def __init__(self) -> None:
        self.to = lru_cache(maxsize=100_000)(self._to)
        self.reading = lru_cache(maxsize=2_000)(Reading.find)
        self._is_safe = lru_cache(maxsize=None)(is_safe)
        self._copies = Copies(settings.SITE.files)

    def _to(self, address: str) -> Link | None:
        """`address` follows the site's root, and has no fragment. None if it needs a server."""
        quoted, _, query = address.partition("?")
        path = unquote(quoted)
        if path.startswith(SOURCES.path):  # Their page has their names as they are in the copy.
            return Link(SOURCES if path == SOURCES.path else Place(Kind.FILE, path))
        path, match = _routed(path)
        if not match:
            return Link(Place(Kind.FILE, safe_path(path, {})))
        is_private = f"/{path}".startswith(settings.PRIVATE_PATHS)
        needs_server = is_private or {match.view_name, match.app_name} & _ON_A_SERVER_ONLY
        if needs_server and match.view_name != "review:tracing":
            return None
        return self.of(Address(match.view_name, path, tuple(parse_qsl(query))), match.kwargs)

    def of(self, address: Address, arguments: dict[str, str]) -> Link:
        route, path, query = address
        if route.endswith((":at", ":go")):
            return self._reference(address, arguments)
        if route in ("edition:document", "releases:document"):
            reading = self.reading_at(arguments)
            query = tuple(reading.normalised(dict(query)).items()) if reading else query
        elif route == "iiif:image":
            path = self._listed_size(path, **arguments)
        place = place_of(route, path, _unusual(route, query))
        if route == "entities:graph" or (route == "entities:entity" and place.kind is Kind.FILE):
            return Link(place)
        if (file := self._given_file(route, arguments)) and not self._is_safe(file, path):
            place = place._replace(path=f"{place.path}.zip")
        return Link(place, Address(route, path, place.variant))

    def reading_at(self, arguments: dict[str, str]) -> Reading | None:
        """Of the document that a route's arguments name."""
        return self.reading(arguments["id"], arguments.get("name", ""))

    def _given_file(self, route: str, arguments: dict[str, str]) -> Path | None:
        """The editor's own file that is at such an address, if one is."""
        if route == "about:file":
            return self._attachments.get(arguments["name"])
        if route not in ("edition:tei", "releases:tei"):
            return None
        id, release = arguments["id"], arguments.get("name", "")
        reading = self.reading(id, release) or self.reading(_today(id), release)
        return self._copies.path(reading.document.tei) if reading and reading.document.tei else None

    @cached_property
    def _attachments(self) -> dict[str, Path]:
        return published_files(read_pages().by_slug)

    def _reference(self, address: Address, arguments: dict[str, str]) -> Link:
        """One that is not spelt exactly is left to the script of the reading view."""
        route, path, query = address
        ref, reading = arguments.get("ref"), self.reading_at(arguments)
        if reading and ref in reading.units:
            return Link(place_of(route, path, query))
        document = path.removesuffix(f"at/{ref or ''}")
        typed = (("ref", ref), *query) if ref else query
        return self.of(Address(f"{route.partition(':')[0]}:document", document, typed), arguments)

    def _listed_size(self, path: str, identifier: str, parameters: str) -> str:
        scaled = _SCALED.fullmatch(parameters)
        if not (scaled and (picture := find_picture(identifier, self._copies))):
            return path
        return path.removesuffix(parameters) + whole(picture.size, int(scaled[1])).parameters


def _routed(path: str) -> tuple[str, ResolverMatch | None]:
    """With a last slash, where a server would add one. A file's name has a dot."""
    match = _route(path)
    route = match.view_name if match else ""
    is_register = route == "entities:entity" and path.count("/") == 1
    if not match or is_register or (route == "about:file" and "." not in path):
        return (f"{path}/", closed) if (closed := _route(f"{path}/")) else (path, match)
    return path, match


def _route(path: str) -> ResolverMatch | None:
    try:
        return None if path.startswith("static/") else route_at(path)
    except Resolver404:
        return None


def _unusual(route: str, query: Query) -> Query:
    usual = USUAL_ON_A_PAGE if route == "edition:page" else USUAL
    names = variant_parameters(route)
    return [(key, value) for key, value in query if key not in names or usual.get(key) != value]


def _today(id: str) -> str:
    return whereabouts(FormerAddress(id))[0].document
