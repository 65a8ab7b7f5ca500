"""The example queries and the entities' pages over HTTP."""

import csv
import io
from random import Random
from statistics import median
from urllib.parse import urlencode, urlsplit

from benchmarks.timing import Reader, p95
from entities.sparql.examples import examples

_RUNS = 9
_PAGES = 200


def example_queries(reader: Reader) -> dict[str, float]:
    """The median for each, by its title."""
    return {
        title: median(reader.times([f"/sparql?{urlencode({'query': query})}"] * _RUNS))
        for title, query in examples().items()
    }


def entity_pages(reader: Reader) -> dict[str, float]:
    """The p95 over any entity's page, and over the pages of the one that is mentioned most."""
    mentions = {
        urlsplit(row["uri"]).path: int(row["mentions"])
        for kind in ("person", "place", "org")
        for row in csv.DictReader(
            io.StringIO(reader.get(f"/entities/{kind}.csv").decode("utf-8-sig"))
        )
    }
    chance, busiest = Random(0), max(mentions, key=mentions.__getitem__)
    pages = (chance.randint(1, mentions[busiest] // 20 + 1) for _ in range(_PAGES))
    return {
        "any entity": p95(reader.times(chance.choices(list(mentions), k=_PAGES))),
        "the most mentioned": p95(reader.times(f"{busiest}?page={page}" for page in pages)),
        "the most mentioned as Turtle": p95(reader.times([f"{busiest}?format=ttl"] * _PAGES)),
    }
