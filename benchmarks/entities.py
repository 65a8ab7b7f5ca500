"""How quickly a running site answers the example queries, and shows its entities' pages."""

import csv
import io
import random
import statistics
import time
from urllib.parse import urlencode, urlsplit
from urllib.request import urlopen

from entities.sparql.examples import EXAMPLES

_RUNS = 9
_PAGES = 200


def measure(address: str) -> dict[str, float]:
    """Milliseconds, by measure. `address` is a server's, with no slash at its end."""
    figures = {"SPARQL, first query": _milliseconds(_query_url(address, "ASK { ?s ?p ?o }"))}
    for title, query in EXAMPLES.items():
        runs = [_milliseconds(_query_url(address, query)) for _ in range(_RUNS)]
        figures[f"SPARQL, {title}: median"] = statistics.median(runs)
        figures[f"SPARQL, {title}: slowest"] = max(runs)
    mentions = _mentions(address)
    chance = random.Random(0)
    busiest = max(mentions, key=mentions.__getitem__)
    pages = (chance.randint(1, mentions[busiest] // 20 + 1) for _ in range(_PAGES))
    figures["Entity page, any: p95"] = _p95(chance.choices(list(mentions), k=_PAGES))
    figures["Entity page, the most mentioned: p95"] = _p95([f"{busiest}?page={n}" for n in pages])
    return figures


def _query_url(address: str, query: str) -> str:
    return f"{address}/sparql?{urlencode({'query': query})}"


def _mentions(address: str) -> dict[str, int]:
    """The address of each entity's page, with its number of mentions."""
    mentions = {}
    for kind in ("person", "place", "org"):
        with urlopen(f"{address}/entities/{kind}.csv") as table:
            for row in csv.DictReader(io.StringIO(table.read().decode("utf-8-sig"))):
                mentions[address + urlsplit(row["uri"]).path] = int(row["mentions"])
    return mentions


def _p95(urls: list[str]) -> float:
    return statistics.quantiles(map(_milliseconds, urls), n=20)[-1]


def _milliseconds(url: str) -> float:
    started = time.perf_counter()
    with urlopen(url) as response:
        response.read()
    return 1000 * (time.perf_counter() - started)
