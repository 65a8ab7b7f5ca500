"""From an address of the server to its place in the static copy."""

from enum import Enum, auto
from typing import NamedTuple
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from django.urls import Resolver404, get_script_prefix, resolve
from django.utils.http import RFC3986_SUBDELIMS

from edition.static_copy.names import safe_path, variant_name
from edition.static_copy.state import StaticCopy, static_copy


class Kind(Enum):
    PAGE = auto()
    """The `index.html` of a folder, once for each language."""
    FILE = auto()
    """One file for all languages."""
    FOLDER = auto()
    """JSON at an address that others lie beneath. It is that folder's `index.json`."""


# The parameters of which each value is a page or a file of its own. Any other stays in the query,
# where the page's script reads it: `mark`, `zone`, `ref`, and those of the search and of filters.
_READING = ("layer", "lemmas", "part", "version")
_PAGES = {
    "about:first": (),
    "about:page": (),
    "about:version": (),
    "collections:collection": ("page",),
    "collections:index": ("page",),
    "compare:page": ("text", "spelling", "from"),
    "edition:at": (),
    "edition:document": _READING,
    "edition:go": (),
    "edition:library": ("page",),
    "edition:page": ("layer", "lines"),
    "edition:pages": ("page",),
    "entities:entity": ("page",),
    "entities:index": (),
    "entities:map": (),
    "entities:register": ("page",),
    "entities:sparql": (),
    "entities:timeline": ("page",),
    "iiif:viewer": (),
    "releases:at": (),
    "releases:changes": ("layer", "page", "scope", "version"),
    "releases:document": _READING,
    "releases:go": (),
    "releases:index": ("page",),
    "releases:release": ("page",),
    "search:page": (),
}
_TEXTS = ("edition:text", "releases:text")
_FOLDERS = {"edition:api": ("after",), "iiif:canvas": ()}


class Place(NamedTuple):
    kind: Kind
    path: str
    """From the root of the copy, or of a language, and not quoted. A page's ends in a slash."""
    query: str = ""
    """What is left for a script."""

    @property
    def file(self) -> str:
        return f"{self.path}index.html" if self.kind is Kind.PAGE else self.path

    @property
    def address(self) -> str:
        return quote(self.path, RFC3986_SUBDELIMS + "/~@") + f"?{self.query}" * bool(self.query)


def copy_address(address: str) -> str:
    """What `reverse` gave, with any query and fragment, as it follows the copy's root.

    Put `static_copy().language_root` before that of a page, and `root` before any other. The query
    may be left off and added later: `/documents/x/?version=P&mark=3.1-5#mark` leads on by itself.
    Links in the HTML that a view gives need none of this, since the export rewrites them.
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


def place_of(route: str, path: str, query: list[tuple[str, str]]) -> Place:
    """`path` is not quoted, and has neither the site's prefix nor a first slash."""
    own = safe_path(path, (static_copy() or StaticCopy()).renamed)
    folder = own and own.removesuffix("/") + "/"
    if route in _PAGES:
        if format := dict(query).get("format"):
            return Place(Kind.FILE, f"{folder}index.{format}")
        variant, rest = _divided(query, _PAGES[route])
        return Place(Kind.PAGE, folder + f"{variant}/" * bool(variant), rest)
    if route in _FOLDERS:
        return Place(Kind.FOLDER, f"{folder}{_divided(query, _FOLDERS[route])[0] or 'index'}.json")
    if route in _TEXTS and (variant := _divided(query, _READING)[0]):
        return Place(Kind.FILE, f"{own.removesuffix('.txt')}/{variant}.txt")
    return Place(Kind.FILE, own, urlencode(query, safe=",:/"))


def _divided(query: list[tuple[str, str]], names: tuple[str, ...]) -> tuple[str, str]:
    """The name of the variant that it asks for, and the rest of it."""
    variant = ((name, value) for name in names for key, value in query if key == name and value)
    rest = [pair for pair in query if pair[0] not in names]
    return variant_name(variant), urlencode(rest, safe=",")
