"""An export by the real command, from the start of the process to its end."""

from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from benchmarks.timing import children_seconds
from tests.sites import Installation


class Export(NamedTuple):
    seconds: float
    processor_seconds: float
    """Of all its processes. Windows does not tell."""
    files: int
    megabytes: float


def export(site: Installation, folder: Path) -> Export:
    start, spent = perf_counter(), children_seconds()
    said = site.run("export", folder, "--base-url", "https://example.org/edition")
    seconds = perf_counter() - start
    if "Broken: 0." not in said:
        raise RuntimeError(said)
    sizes = [path.stat().st_size for path in folder.rglob("*") if path.is_file()]
    return Export(seconds, children_seconds() - spent, len(sizes), sum(sizes) / 1e6)
