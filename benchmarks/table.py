"""What every part does: start a site, and print its figures as rows of a table."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.timing import Reader, p95
from tests.sites import Installation, free_port

SHARED = Path(__file__).parents[2] / "shared"
THUN = SHARED / "corpus/entities-thun"


def row(measure: str, figure: str, beside: str = "") -> None:
    print(f"| {measure} | {figure} | {beside} |", flush=True)


def ratio(measure: str, seconds: float, baseline: float, of: str) -> None:
    row(measure, f"{seconds:.2f} s", f"{seconds / baseline:.2f} × {of} ({baseline:.2f} s)")


def new_site(home: Path, **settings: str) -> tuple[Installation, int]:
    """With its address known, so that an ingest includes making the graph."""
    port = free_port()
    return Installation(home, base_url=f"http://127.0.0.1:{port}", **settings), port


@contextmanager
def reading(site: Installation, port: int) -> Iterator[Reader]:
    with site.serving(port=port) as url, Reader(url) as reader:
        row("… a request that does nothing, p95", f"{p95(reader.times(['/health'] * 100)):.1f} ms")
        yield reader
