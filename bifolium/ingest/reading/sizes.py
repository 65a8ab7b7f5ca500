"""Asking IIIF image services about themselves: the only time that an ingest uses the network."""

import json
import time
from collections import Counter
from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC
from email.utils import parsedate_to_datetime
from functools import partial
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from django.utils.encoding import iri_to_uri

from bifolium.models import RemoteSize
from edition.source.images.services import ServiceInfo

TIMEOUT = 10
PAUSES = (0.5, 2)
LONGEST_WAIT = 60
# After so many in a row, a server is down or tired of us, and a book's pages would take hours.
MOST_FAILURES = 8
_MAX_BYTES = 1024**2
# Libraries turn away clients that open many connections.
_CONNECTIONS = 4


class _UnavailableError(Exception):
    """The server as a whole does not answer just now."""


def known_services() -> dict[str, ServiceInfo]:
    return {row.service: row.info for row in RemoteSize.objects.all()}


def keep_services(services: Mapping[str, ServiceInfo]) -> None:
    RemoteSize.objects.bulk_create(
        [RemoteSize.of(service, info) for service, info in services.items()],
        update_conflicts=True,
        unique_fields=["service"],
        update_fields=["width", "height", "version", "level", "sizes", "limit"],
    )


def fetch_sizes(services: Collection[str]) -> dict[str, ServiceInfo | str]:
    """For each service what it says, or why that is not known."""
    failures: Counter[str] = Counter()
    with ThreadPoolExecutor(_CONNECTIONS) as pool:
        return dict(zip(services, pool.map(partial(_answer, failures), services), strict=True))


def _answer(failures: Counter[str], service: str) -> ServiceInfo | str:
    host = service.split("/")[2]
    if failures[host] >= MOST_FAILURES:
        return f"not asked, since its server had failed for {MOST_FAILURES} images in a row"
    try:
        answer = _ask_patiently(service)
    except _UnavailableError as error:
        failures[host] += 1
        return str(error)
    failures[host] = 0
    return answer


def _ask_patiently(service: str) -> ServiceInfo | str:
    pauses = iter(PAUSES)
    while True:
        try:
            return _ask(service)
        except ValueError:
            return "its info.json gives no width and height"
        except (OSError, HTTPException) as error:
            if isinstance(error, HTTPError) and error.code < 500 and error.code != 429:
                return str(error)
            wait = _requested_wait(error) if isinstance(error, HTTPError) else 0
            if wait > LONGEST_WAIT:
                raise _UnavailableError(f"{error}; it asks to wait {wait:,.0f} seconds") from error
            if (pause := next(pauses, None)) is None:
                raise _UnavailableError(str(error)) from error
            time.sleep(max(pause, wait))


def _requested_wait(error: HTTPError) -> float:
    """`Retry-After` is a number of seconds or a date."""
    stated = error.headers.get("Retry-After", "").strip()
    try:
        if stated.isdecimal():
            return float(stated)
        moment = parsedate_to_datetime(stated)
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp() - time.time()
    except (ValueError, OverflowError):
        return 0


def _ask(service: str) -> ServiceInfo:
    request = Request(iri_to_uri(f"{service}/info.json"), headers={"User-Agent": "Bifolium"})
    with urlopen(request, timeout=TIMEOUT) as response:
        return ServiceInfo.read(json.loads(response.read(_MAX_BYTES)))
