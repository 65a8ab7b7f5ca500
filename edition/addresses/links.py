"""Addresses of stretches of text, and the `mark` parameter that carries them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from urllib.parse import quote

from django.urls import get_script_prefix, reverse
from django.utils.http import RFC3986_SUBDELIMS, urlencode

from edition.paths import path_of
from edition.source.documents import Extent

# More would make an address too long for some servers and mail programs.
MAX_MARKS = 100

_EXTENT = re.compile(r"(\d{1,9})\.(\d{1,9})-(\d{1,9})", re.ASCII)


def path_of(route: str, *arguments: str) -> str:
    """What `reverse` gives, several times as quickly, for the thousands that an export has."""
    quoted = (quote(argument, f"{RFC3986_SUBDELIMS}~:@") for argument in arguments)
    return _pattern(route, len(arguments), get_script_prefix()).format(*quoted)


@lru_cache(maxsize=16)
def _pattern(route: str, count: int, prefix: str) -> str:
    return reverse(route, args=["\0"] * count).replace("%00", "{}")


def place_url(
    document_id: str, page_key: str | None, extents: Sequence[Extent], version: str = ""
) -> str:
    """The page view, or else the reading view, with these stretches marked."""
    if page_key is None:
        path = path_of("edition:document", document_id)
    else:
        path = path_of("edition:page", document_id, page_key)
    path = with_version(path, version)
    marks = ",".join(f"{e.passage}.{e.start}-{e.end}" for e in extents[:MAX_MARKS])
    return f"{path}{'&' if version else '?'}mark={marks}#mark" if marks else path


def with_version(path: str, version: str) -> str:
    """`path` has no query. With "" it is that of the edited text."""
    return f"{path}?{urlencode({'version': version})}" if version else path


def parse_marks(text: str) -> list[Extent]:
    """Whatever is readable: a link that was cut short should still lead to its page."""
    found = filter(None, map(_EXTENT.fullmatch, text.split(",")[:MAX_MARKS]))
    return [Extent(*map(int, match.groups())) for match in found]
