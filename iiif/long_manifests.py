"""The manifests of long books, kept ready to send. One of 10,000 pages takes a second to make."""

import gzip
from collections.abc import Callable
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.middleware.gzip import re_accepts_gzip
from django.utils.cache import patch_vary_headers

from edition.models import Document, Stamp

LONG = 200
"""In pages."""


class _Ready(NamedTuple):
    zipped: bytes
    etag: str
    """Weak, since it is sent both as it is and compressed."""


@lru_cache(maxsize=16)
def _kept(*state: str) -> list[_Ready]:
    """Empty until the manifest of that state has been made."""
    return []


def fill(
    response: HttpResponse, request: HttpRequest, document: Document, write: Callable[[], bytes]
) -> HttpResponse:
    """With what `write` gives, unless this process has it already."""
    # A mend in review changes the document's version, and any ingest the revision.
    state = request.build_absolute_uri(request.path), document.version, Stamp.read(Stamp.REVISION)
    if not (kept := _kept(*state)):
        content = write()
        kept.append(
            _Ready(gzip.compress(content, 6, mtime=0), f'W/"{sha256(content).hexdigest()[:32]}"')
        )
    zipped, response["ETag"] = kept[0]
    patch_vary_headers(response, ["Accept-Encoding"])
    if re_accepts_gzip.search(request.headers.get("Accept-Encoding", "")):
        response.content, response["Content-Encoding"] = zipped, "gzip"
    else:
        response.content = gzip.decompress(zipped)
    return response
