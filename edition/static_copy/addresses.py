"""From an address of the server to its place in the static copy."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from django.urls import Resolver404, get_script_prefix, resolve
from django.utils.http import RFC3986_SUBDELIMS

from edition.static_copy.names import safe_path, variant_name
from edition.static_copy.state import StaticCopy, static_copy

Query = Sequence[tuple[str, str]]


class Kind(Enum):
    PAGE = auto()
    """The `index.html` of a folder, once for each language."""
    FORWARD = auto()
    """The same, but one for all languages, since it only leads on."""
    FILE = auto()
    FOLDER = auto()
    """JSON at an address that others lie beneath. It is a file in that folder."""


_READING = ("layer", "lemmas", "part", "version")
# By route, with the parameters of which each value is a page or a file of its own. Any other stays
# in the query, where the page's script reads it. A route that is not here gives one file.
_RULES = {
    "about:first": (Kind.PAGE, ()),
    "about:page": (Kind.PAGE, ()),
    "about:version": (Kind.PAGE, ()),
    "collections:collection": (Kind.PAGE, ("page",)),
    "collections:index": (Kind.PAGE, ("page",)),
    "compare:page": (Kind.PAGE, ("text", "spelling", "from")),
    "edition:api": (Kind.FOLDER, ("after",)),
    "edition:at": (Kind.FORWARD, ()),
    "edition:document": (Kind.PAGE, _READING),
    "edition:go": (Kind.FORWARD, ()),
    "edition:library": (Kind.PAGE, ("page",)),
    "edition:page": (Kind.PAGE, ("layer", "lines")),
    "edition:pages": (Kind.PAGE, ("page",)),
    "edition:text": (Kind.FILE, ("layer", "version", "ref", "tree", "start", "end")),
    "entities:entity": (Kind.PAGE, ("page",)),
    "entities:index": (Kind.PAGE, ()),
    "entities:map": (Kind.PAGE, ()),
    "entities:register": (Kind.PAGE, ("page",)),
    "entities:sparql": (Kind.PAGE, ()),
    "entities:timeline": (Kind.PAGE, ("page",)),
    "iiif:canvas": (Kind.FOLDER, ()),
    "iiif:image_service": (Kind.FORWARD, ()),
    "iiif:viewer": (Kind.PAGE, ()),
    "releases:at": (Kind.FORWARD, ()),
    "releases:changes": (Kind.PAGE, ("layer", "page", "scope", "version")),
    "releases:document": (Kind.PAGE, _READING),
    "releases:go": (Kind.FORWARD, ()),
    "releases:index": (Kind.PAGE, ("page",)),
    "releases:release": (Kind.PAGE, ("page",)),
    "releases:text": (Kind.FILE, ("layer", "version", "ref", "tree", "start", "end")),
    "search:page": (Kind.PAGE, ()),
}
_WITH_RDF = ("entities:entity", "entities:index")
_RDF_SUFFIXES = ("jsonld", "nt", "rdf", "ttl")


class Place(NamedTuple):
    kind: Kind
    path: str
    """From the root of the copy, or of a language, and not quoted. A page's ends in a slash."""
    variant: tuple[tuple[str, str], ...] = ()
    """The parameters that are in `path`..."""
    query: str = ""
    """...and those that are left for a script."""

    @property
    def file(self) -> str:
        return self.path if self.kind in (Kind.FILE, Kind.FOLDER) else f"{self.path}index.html"

    @property
    def address(self) -> str:
        return quote(self.path, RFC3986_SUBDELIMS + "/~@") + f"?{self.query}" * bool(self.query)


def copy_address(address: str) -> str:
    """What `reverse` gave, with any query and fragment, as it follows the copy's root.

    Put `static_copy().language_root` before that of a page, and `root` before that of a reference
    or a file. The query may be added later: `/documents/x/?version=P&mark=3.1-5#mark` leads on by
    itself. Links in the HTML that a view gives need none of this, since the export rewrites them.
    """
    _, _, path, query, fragment = urlsplit(address)
    path = unquote(path).removeprefix(get_script_prefix())
    place = place_of(route_of(path), path, parse_qsl(query))
    return place.address + f"#{fragment}" * bool(fragment)


def route_of(path: str) -> str:
    try:
        return resolve(f"/{path}").view_name
    except Resolver404:
        return ""


def kind_of(route: str) -> Kind:
    return _RULES[route][0] if route in _RULES else Kind.FILE


def variant_parameters(route: str) -> tuple[str, ...]:
    return _RULES[route][1] if route in _RULES else ()


def place_of(route: str, path: str, query: Query = ()) -> Place:
    """`path` is not quoted, and has neither the site's prefix nor a first slash."""
    if route in _WITH_RDF and (format := dict(query).get("format", "")) in _RDF_SUFFIXES:
        return Place(Kind.FILE, f"{_safe(f'{path}/')}index.{format}", (("format", format),))
    kind, names = kind_of(route), variant_parameters(route)
    variant = tuple((name, value) for name in names for key, value in query if key == name)
    name = variant_name(variant)
    if kind is Kind.FOLDER:
        own = f"{_safe(f'{path}/')}{name or 'index'}.json"
    elif kind is not Kind.FILE:
        own = _safe(f"{path}/") + f"{name}/" * bool(name)
    elif variant:
        own = f"{_safe(path.removesuffix('.txt') + '/')}{name}.txt"
    else:
        own = _safe(_moved(route, path))
    rest = [pair for pair in query if pair[0] not in names]
    return Place(kind, own, variant, urlencode(rest, safe=",:/") if rest else "")


def _moved(route: str, path: str) -> str:
    if route == "iiif:collection_part":  # So that the collection itself can be a file.
        return "-".join(path.rsplit("/", 1))
    if route == "review:tracing":  # Nothing else of the review is public.
        return "documents" + path.removeprefix("review")
    return path


def _safe(path: str) -> str:
    return safe_path(path, (static_copy() or StaticCopy()).renamed)
