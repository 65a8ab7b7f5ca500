"""Addresses of stretches of text, and the `mark` parameter that carries them."""

import re
from collections.abc import Sequence

from django.utils.http import urlencode

from edition.paths import path_of
from edition.source.documents import Extent

# More would make an address too long for some servers and mail programs.
MAX_MARKS = 100

_EXTENT = re.compile(r"(\d{1,9})\.(\d{1,9})-(\d{1,9})", re.ASCII)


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
