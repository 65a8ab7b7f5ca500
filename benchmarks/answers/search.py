"""How long a search takes over HTTP, on a server that has the Thun letters or copies of them."""

import csv
import io
import json
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple
from urllib.parse import urlencode

from lxml import html

from benchmarks.inputs.books import VOCABULARY
from benchmarks.inputs.large import PLANTED, PLANTED_HITS, WITNESSES
from benchmarks.timing import Reader, p95

# Each is asked once, so no answer can come from a cache. A rare word has about twenty hits.
QUERIES = {
    "rare word": """
        Feder Schatten Brücke Winter Garten Pferde Sturm Mauern Dorfe Quellen Gebirge Wunde Spiegel
        Fahne Ernte Schwert Gold Wasser Feuer Sonne Himmels Kranken Kloster Insel Waffen Blut Brot
        Musik Theater Eisenbahn Schiff Wald Nacht Schlüssel Fenster Meer Stein Traum Thränen Gift
    """.split(),
    "common word": """
        der die und in zu den ich des von das daß nicht ist sich mit dem es für auf eine als auch
        an so ein zur mir wird im werden er sie aber nach bei nur wie einer durch welche
    """.split(),
    "common phrase": [
        f'"{phrase.strip()}"'
        for phrase in """
            in der, in den, für die, auf die, daß die, und die, von der, Euer Excellenz, an der,
            mit der, durch die, in die, an die, und der, von dem, in dem, mit dem, daß ich, daß er,
            über die, für den, bei der, aus dem, ist es, zu können, zu werden, auf den, daß der,
            von den, an den, für das, auf das, es ist, nicht nur, wenn ich, zu sein, nach der,
            zu machen, auch die, in einem
        """.split(",")
    ],
}


def search_times(reader: Reader) -> dict[str, float]:
    """The p95 for each kind of query."""
    times = {}
    for kind, queries in QUERIES.items():
        paths = [f"/api/search?{urlencode({'q': query})}" for query in queries]
        times[kind] = p95(reader.times(paths))
        for path in paths:
            if not json.loads(reader.get(path))["hits"]:
                raise LookupError(f"{path} has no hit, so its time means nothing")
    return times


def book_search_time(reader: Reader) -> float:
    """The p95 for words of the generated book, from common to rare. Its hits have regions."""
    words = VOCABULARY[:2000:50]
    return p95(reader.times(f"/api/search?q={word}" for word in words))


class Figure(NamedTuple):
    measure: str
    seconds: float
    """The median."""
    slowest: float
    wanted: float
    """In units, each of which is one bare parse of Thun."""
    remark: str


_COMMON = QUERIES["common word"][:9]
# Each with the units that it may take, its queries, and its other parameters.
_PAGES: dict[str, tuple[float, list[str], dict[str, str]]] = {
    "a common word": (1, _COMMON, {}),
    "a wildcard": (5, "regier* minist* schul* ge* *ung *lich *keit un*lich w?r".split(), {}),
    "a phrase": (5, QUERIES["common phrase"][:9], {}),
    "a lemma": (5, "der und in zu ich von daß nicht sein".split(), {"match": "lemma"}),
    "a witness": (5, [*_COMMON[:7], '"in der"', "*ung"], {"version": WITNESSES[1]}),
}


def large_figures(reader: Reader) -> Iterator[Figure]:
    """On a server that has the edition of `benchmarks.inputs.large`, of any size.

    No query is timed twice, except for the CSV. Each is asked again to see what it found.
    """
    # Every process of the server reads its templates at its first page.
    reader.get("/search?q=Feder")
    words = QUERIES["common word"][9:18]
    paths = [_path("/api/search", word, count="exact") for word in words]
    times, answers = reader.times(paths), [json.loads(reader.get(path)) for path in paths]
    if not all(answer["exact"] and answer["hits"] for answer in answers):
        raise LookupError("A common word was not counted, so its time means nothing")
    most = max(answer["total"] for answer in answers)
    yield _figure("Exact total of a common word", times, 0.7, f"up to {most:,} hits")

    for kind, (wanted, queries, parameters) in _PAGES.items():
        paths = [_path("/search", query, **parameters) for query in queries]
        times, covered = reader.times(paths), sum(_covers_all(reader, path) for path in paths)
        remark = f"the facets of {covered} of {len(paths)} cover all"
        yield _figure(f"Results page of {kind}", times, wanted, remark)

    path = _path("/search.csv", PLANTED)
    times, table = reader.times([path] * 3), reader.get(path).decode("utf-8-sig")
    rows = len(list(csv.DictReader(io.StringIO(table))))
    # A hyphen before a planted word may make another of it.
    if abs(rows - PLANTED_HITS) > PLANTED_HITS / 100:
        raise LookupError(f"{path} has {rows:,} rows instead of {PLANTED_HITS:,}")
    yield _figure(f"CSV of {rows:,} hits", times, 7, "")


def _path(route: str, query: str, **parameters: str) -> str:
    return f"{route}?{urlencode({'q': query, **parameters})}"


def _figure(measure: str, times: list[float], wanted: float, remark: str) -> Figure:
    return Figure(measure, median(times) / 1000, max(times) / 1000, wanted, remark)


def _covers_all(reader: Reader, path: str) -> bool:
    page = html.fromstring(reader.get(path))
    if not (page.find_class("hit") and page.find_class("facet")):
        raise LookupError(f"{path} has no hit or no facet, so its time means nothing")
    return not page.xpath("//a[contains(@href, 'count=exact')]")
