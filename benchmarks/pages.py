"""The reading view and the page view over HTTP. All figures are in milliseconds."""

from collections.abc import Sequence
from contextlib import closing
from http.client import HTTPConnection
from itertools import cycle, islice
from random import Random
from statistics import quantiles
from time import perf_counter
from urllib.parse import quote, urlsplit

from lxml import html

REQUESTS = 200
_WARM_UP = 10


def measure_views(address: str, document: str) -> dict[str, float]:
    """The p95 over parts and pages from all through a document, beside that of `/health`."""
    server = urlsplit(address)
    path = f"{server.path}/documents/{quote(document)}/"
    with closing(HTTPConnection(server.netloc, timeout=60)) as connection:
        parts = _listed(connection, path, "Parts", "part")
        figures = {
            "health p95": _p95(connection, [f"{server.path}/health"]),
            "reading view p95": _p95(connection, parts),
        }
        if _read(connection, path).xpath("//a[contains(@href, '/alto.zip')]"):
            pages = [
                str(link)
                for overview in _listed(connection, f"{path}pages/", "Pages of this list", "page")
                for link in _read(connection, overview).xpath("//ol[@class='thumbnails']//@href")
            ]
            figures["page view p95"] = _p95(connection, pages)
    return figures


def _listed(connection: HTTPConnection, path: str, pager: str, parameter: str) -> list[str]:
    """Every address that a pager counts."""
    labels = _read(connection, path).xpath(f"//nav[@aria-label='{pager}']/a/@aria-label")
    last = max((int(label.split()[-1]) for label in labels), default=1)
    return [f"{path}?{parameter}={number}" for number in range(1, last + 1)]


def _p95(connection: HTTPConnection, paths: Sequence[str]) -> float:
    times = []
    for path in islice(cycle(Random(0).sample(paths, len(paths))), _WARM_UP + REQUESTS):
        start = perf_counter()
        _get(connection, path, "gzip")
        times.append((perf_counter() - start) * 1000)
    return quantiles(times[_WARM_UP:], n=20)[-1]


def _read(connection: HTTPConnection, path: str) -> html.HtmlElement:
    return html.fromstring(_get(connection, path, "identity"))


def _get(connection: HTTPConnection, path: str, encoding: str) -> bytes:
    connection.request("GET", path, headers={"Accept-Encoding": encoding})
    response = connection.getresponse()
    content = response.read()
    if response.status != 200:
        raise RuntimeError(f"{path} gave status {response.status}")
    return content
