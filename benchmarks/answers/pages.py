"""The reading view and the page view over HTTP."""

from itertools import cycle, islice
from random import Random

from lxml import html

from benchmarks.timing import Reader, p95

REQUESTS = 200


def reading_view(reader: Reader, documents: list[str]) -> float:
    """The p95 over the parts of these documents."""
    parts = [p for id in documents for p in _listed(reader, f"/documents/{id}/", "Parts", "part")]
    return _p95(reader, parts)


def page_view(reader: Reader, document: str) -> float:
    overviews = _listed(reader, f"/documents/{document}/pages/", "Pages of this list", "page")
    thumbnails = "//ol[@class='thumbnails']//@href"
    pages = [str(p) for o in overviews for p in html.fromstring(reader.get(o)).xpath(thumbnails)]
    return _p95(reader, pages)


def _listed(reader: Reader, path: str, pager: str, parameter: str) -> list[str]:
    """Every address that a pager counts."""
    labels = html.fromstring(reader.get(path)).xpath(f"//nav[@aria-label='{pager}']/a/@aria-label")
    last = max((int(label.split()[-1]) for label in labels), default=1)
    return [f"{path}?{parameter}={number}" for number in range(1, last + 1)]


def _p95(reader: Reader, paths: list[str]) -> float:
    return p95(reader.times(islice(cycle(Random(0).sample(paths, len(paths))), REQUESTS)))
