"""Asking IIIF image services for their sizes: the only time that an ingest uses the network."""

import json
import time
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from django.utils.encoding import iri_to_uri

from edition.source.geometry import MAX_COORDINATE

TIMEOUT = 10
PAUSES = (0.5, 2)
_MAX_BYTES = 1024**2
# Libraries turn away clients that open many connections.
_CONNECTIONS = 4

Size = tuple[int, int]


def fetch_sizes(services: Collection[str]) -> dict[str, Size | str]:
    """For each service its size, or why there is none."""
    with ThreadPoolExecutor(_CONNECTIONS) as pool:
        return dict(zip(services, pool.map(_size, services), strict=True))


def _size(service: str) -> Size | str:
    pauses = iter(PAUSES)
    while True:
        try:
            return _ask(service)
        except (ValueError, LookupError, TypeError, OverflowError):
            return "its info.json gives no width and height"
        except (OSError, HTTPException) as error:
            is_final = isinstance(error, HTTPError) and error.code < 500 and error.code != 429
            if is_final or (pause := next(pauses, None)) is None:
                return str(error)
            time.sleep(pause)


def _ask(service: str) -> Size:
    request = Request(iri_to_uri(f"{service}/info.json"), headers={"User-Agent": "Bifolium"})
    with urlopen(request, timeout=TIMEOUT) as response:
        info = json.loads(response.read(_MAX_BYTES))
    size = int(info["width"]), int(info["height"])
    if not all(0 < side < MAX_COORDINATE for side in size):
        raise ValueError(size)
    return size
