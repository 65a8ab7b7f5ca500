"""How long a search takes over HTTP, on a server that has the Thun letters or copies of them."""

import json
from urllib.parse import urlencode

from benchmarks.books import VOCABULARY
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
