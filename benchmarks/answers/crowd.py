"""Many readers at once, while documents are being replaced."""

import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from itertools import cycle
from pathlib import Path
from random import Random
from time import monotonic
from urllib.parse import quote
from urllib.request import urlopen

from benchmarks.answers.search import QUERIES
from benchmarks.ingest import ingest
from tests.sites import Installation

READERS, SECONDS = 32, 30


def read_during_ingests(site: Installation, url: str, folder: Path) -> Counter[str]:
    """How many requests ended in which way. `folder` is changed, and ingested again and again."""
    with urlopen(f"{url}/api/documents") as response:
        documents = [document["url"] for document in json.load(response)["documents"]]
    searches = [f"{url}/search?q={quote(q)}" for queries in QUERIES.values() for q in queries]
    others = [f"{url}/", f"{url}/entities/", f"{url}/entities/person/thun-hohenstein-leo"]
    others.append(f"{url}/sparql?query={quote('SELECT * { ?s ?p ?o } LIMIT 10')}")
    end = monotonic() + SECONDS

    def read(seed: int) -> Counter[str]:
        random, outcomes = Random(seed), Counter[str]()
        kinds = cycle((documents, searches, others))
        while monotonic() < end:
            try:
                with urlopen(random.choice(next(kinds)), timeout=60) as response:
                    response.read()
                outcomes["answered"] += 1
            except (OSError, HTTPException) as error:
                outcomes[str(error)] += 1
        return outcomes

    with ThreadPoolExecutor(READERS) as pool:
        readers = pool.map(read, range(READERS))
        ingests = 0
        while monotonic() < end:
            for letter in sorted(folder.glob("*.xml"))[:200]:
                letter.write_text(
                    letter.read_text(encoding="utf-8").replace("</body>", "<p>more</p></body>"),
                    encoding="utf-8",
                )
            ingest(site, folder)
            ingests += 1
        return sum(readers, Counter(ingests=ingests))
