"""Tiles, manifests and annotation pages over HTTP. All figures are in milliseconds."""

import gzip
import json
from collections.abc import Callable, Iterable
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter
from urllib.parse import urlsplit

import pyvips

from benchmarks.books import write_book
from tests.sites import Installation, tei

SCAN = (4000, 6000)
TILE = 512
ROUNDS = 3


def measure_tiles(scratch: Path) -> dict[str, float]:
    """The median for a full-resolution tile, in turn with pyvips alone on the same pyramid."""
    project = scratch / "scan"
    project.mkdir()
    _scan().jpegsave(str(project / "scan.jpg"), Q=90)
    surface = '<facsimile><surface><graphic url="scan.jpg"/></surface></facsimile>'
    (project / "scan.xml").write_text(tei("<p>A scan</p>", pages=surface))
    site = Installation(scratch / "tile-site")
    site.ingest(project)
    corners = [
        (x, y) for y in range(0, SCAN[1] - TILE, TILE) for x in range(0, SCAN[0] - TILE, TILE)
    ]
    with site.serving() as url, _connect(url) as connection:
        canvas = json.loads(_get(connection, "/iiif/scan/manifest"))["items"][0]
        service = urlsplit(canvas["items"][0]["items"][0]["body"]["service"][0]["id"]).path

        def served(x: int, y: int) -> bytes:
            return _get(connection, f"{service}/{x},{y},{TILE},{TILE}/{TILE},{TILE}/0/default.jpg")

        def alone(x: int, y: int) -> bytes:
            tile = pyvips.Image.tiffload(str(pyramid)).crop(x, y, TILE, TILE)
            return bytes(tile.jpegsave_buffer(Q=85))

        first = _time(partial(served, 0, 0))
        [pyramid] = site.home.glob("derived/pyramids/*.pyramid")
        pyvips.cache_set_max(0)
        pairs = [[_time(partial(way, *xy)) for way in (served, alone)] for xy in corners * ROUNDS]
    over_http, pyvips_alone = map(median, zip(*pairs, strict=True))
    return {"first tile": first, "warm tile": over_http, "pyvips alone": pyvips_alone}


def measure_book(scratch: Path, pages: int = 1000) -> dict[str, float]:
    """The manifest, as a server's first request and as the median of later ones; a page's lines."""
    site = Installation(scratch / "book-site")
    site.ingest(write_book(scratch / "book.xml", pages))
    with site.serving() as url, _connect(url) as connection:
        # The connection may have reached a process that is still starting.
        _get(connection, "/health")
        first, *later = _times(connection, ["/iiif/book/manifest"] * 21)
        lines = (f"/iiif/book/canvas/p{page}/lines" for page in range(1, pages + 1, 5))
        slow = quantiles(_times(connection, lines), n=20)[-1]
    return {"first manifest": first, "later manifests": median(later), "annotation page p95": slow}


def _scan() -> pyvips.Image:
    """Blotches and grain, which compress about as well as written paper."""
    grey = pyvips.Image.perlin(*SCAN, cell_size=24, uchar=True, seed=1)
    grey += pyvips.Image.gaussnoise(*SCAN, mean=0, sigma=6, seed=1)
    return (grey * [1, 0.95, 0.8]).cast("uchar").copy(interpretation="srgb")


def _connect(url: str) -> closing[HTTPConnection]:
    return closing(HTTPConnection(urlsplit(url).netloc, timeout=60))


def _get(connection: HTTPConnection, path: str) -> bytes:
    connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
    response = connection.getresponse()
    content = response.read()
    if response.status != 200:
        raise RuntimeError(f"{path} gave status {response.status}")
    return gzip.decompress(content) if response.getheader("Content-Encoding") else content


def _times(connection: HTTPConnection, paths: Iterable[str]) -> list[float]:
    return [_time(partial(_get, connection, path)) for path in paths]


def _time(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return (perf_counter() - start) * 1000
