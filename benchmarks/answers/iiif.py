"""Tiles, manifests and annotation pages over HTTP."""

import json
from functools import partial
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import pyvips

from benchmarks.timing import Reader, milliseconds, p95
from tests.sites import Installation, tei

SCAN = (4000, 6000)
TILE = 512
ROUNDS = 3


def tile_times(scratch: Path) -> tuple[float, float, float]:
    """The first tile; the median of later ones; and in turn with those, pyvips alone on each."""
    project = scratch / "scan"
    project.mkdir()
    _scan().jpegsave(str(project / "scan.jpg"), Q=90)
    surface = '<facsimile><surface><graphic url="scan.jpg"/></surface></facsimile>'
    (project / "scan.xml").write_text(tei("<p>A scan</p>", pages=surface), encoding="utf-8")
    site = Installation(scratch / "tile-site")
    site.ingest(project)
    corners = [
        (x, y) for y in range(0, SCAN[1] - TILE, TILE) for x in range(0, SCAN[0] - TILE, TILE)
    ]
    with site.serving() as url, Reader(url) as reader:
        canvas = json.loads(reader.get("/iiif/scan/manifest"))["items"][0]
        service = urlsplit(canvas["items"][0]["items"][0]["body"]["service"][0]["id"]).path

        def served(x: int, y: int) -> bytes:
            return reader.get(f"{service}/{x},{y},{TILE},{TILE}/{TILE},{TILE}/0/default.jpg")

        def alone(x: int, y: int) -> bytes:
            tile = pyvips.Image.tiffload(str(pyramid)).crop(x, y, TILE, TILE)
            return bytes(tile.jpegsave_buffer(Q=85))

        first = milliseconds(partial(served, 0, 0))
        [pyramid] = site.home.glob("derived/pyramids/*.pyramid")
        pyvips.cache_set_max(0)
        pairs = [
            [milliseconds(partial(way, *xy)) for way in (served, alone)] for xy in corners * ROUNDS
        ]
    over_http, pyvips_alone = map(median, zip(*pairs, strict=True))
    return first, over_http, pyvips_alone


def book_times(reader: Reader, pages: int) -> dict[str, float]:
    """For a site with the generated book."""
    first, *later = reader.times(["/iiif/book/manifest"] * 11)
    lines = (f"/iiif/book/canvas/p{page}/lines" for page in range(1, pages + 1, pages // 200))
    return {
        "manifest, first request": first,
        "manifest, median of later ones": median(later),
        "annotation page, p95": p95(reader.times(lines)),
    }


def _scan() -> pyvips.Image:
    """Blotches and grain, which compress about as well as written paper."""
    grey = pyvips.Image.perlin(*SCAN, cell_size=24, uchar=True, seed=1)
    grey += pyvips.Image.gaussnoise(*SCAN, mean=0, sigma=6, seed=1)
    return (grey * [1, 0.95, 0.8]).cast("uchar").copy(interpretation="srgb")
