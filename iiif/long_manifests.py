"""The manifests of long books, kept ready to send. One of 10,000 pages takes a second to make."""

import gzip
from functools import lru_cache
from hashlib import sha256
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.middleware.gzip import re_accepts_gzip
from django.utils.cache import patch_vary_headers
from msgspec import json

from edition.models import Document, Stamp
from iiif.ids import Ids
from iiif.manifests import manifest
from iiif.responses import PRESENTATION

LONG = 200
"""In pages."""


class _Ready(NamedTuple):
    zipped: bytes
    etag: str
    """Weak, since it is sent both as it is and compressed."""


def fill(response: HttpResponse, request: HttpRequest, document: Document) -> HttpResponse:
    """With the document's manifest."""
    # A mend in review changes the document's version, and any ingest the revision.
    state = document.version, Stamp.read(Stamp.REVISION)
    zipped, response["ETag"] = _ready(Ids.at(request), document, state)
    patch_vary_headers(response, ["Accept-Encoding"])
    if re_accepts_gzip.search(request.headers.get("Accept-Encoding", "")):
        response.content, response["Content-Encoding"] = zipped, "gzip"
    else:
        response.content = gzip.decompress(zipped)
    return response


@lru_cache(maxsize=16)
def _ready(ids: Ids, document: Document, state: tuple[str, str]) -> _Ready:
    """It is made again for another `state`."""
    content = json.encode({"@context": PRESENTATION} | manifest(ids, document))
    return _Ready(gzip.compress(content, 6, mtime=0), f'W/"{sha256(content).hexdigest()[:32]}"')
