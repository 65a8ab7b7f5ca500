"""A passage by its reference, at each of its addresses."""

import json
from collections.abc import Iterator
from random import Random
from urllib.parse import quote

from benchmarks.timing import Reader

REQUESTS = 200


def passage_times(reader: Reader) -> Iterator[tuple[str, list[float]]]:
    """In a site of one document. The first time of each list is that of the first such request."""
    (document,) = json.loads(reader.get("/api/documents"))["documents"]
    resource, path = quote(document["url"], safe=""), f"/documents/{document['id']}"
    units = json.loads(reader.get(f"/api/dts/navigation/?resource={resource}&down=-1"))["member"]
    # A sample is nearly all short sections, so the longest passages are added to it.
    books = [unit for unit in units if unit["level"] == 1]
    refs = [unit["identifier"] for unit in (*Random(0).sample(units, REQUESTS + 1), *books)]
    addresses = {
        "DTS": f"/api/dts/document/?resource={resource}&ref=",
        ".txt": f"{path}.txt?ref=",
        "/at/ and the reading view": f"{path}/at/",
    }
    for measure, address in addresses.items():
        yield measure, reader.times(address + ref for ref in refs)
