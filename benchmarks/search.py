"""How long a search takes over HTTP, on a server that has the Thun letters or copies of them."""

import json
import statistics
import time
from urllib.parse import urlencode
from urllib.request import urlopen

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


def search_times(url: str) -> dict[str, float]:
    """The 95th percentile in seconds for each kind of query. `url` has no slash at its end."""
    return {
        kind: statistics.quantiles([_time(url, q) for q in queries], n=20, method="inclusive")[-1]
        for kind, queries in QUERIES.items()
    }


def _time(url: str, query: str) -> float:
    start = time.perf_counter()
    with urlopen(f"{url}/api/search?{urlencode({'q': query})}") as response:
        body = response.read()
    elapsed = time.perf_counter() - start
    if not json.loads(body)["hits"]:
        raise LookupError(f"{query} has no hit. Does {url} serve the Thun letters?")
    return elapsed
