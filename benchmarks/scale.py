"""The large edition at several sizes. A unit is one bare parse of Thun in the same run."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks import ingest
from benchmarks.answers import search
from benchmarks.inputs import large
from benchmarks.table import THUN, new_site, ratio, reading, row
from tests.postgresql import throwaway_cluster


def onefold(scratch: Path) -> None:
    _measure(scratch, 1)


def tenfold(scratch: Path) -> None:
    _measure(scratch, 10)


def hundredfold(scratch: Path) -> None:
    _measure(scratch, 100)


def postgresql(scratch: Path) -> None:
    """The server has a process for each core. Memory and size leave out PostgreSQL's own."""
    with throwaway_cluster() as cluster:
        _measure(scratch, 10, search_engine="postgresql", database_url=cluster.new_database())


def basex(scratch: Path) -> None:
    """In turns, so that a change in the machine's speed bears on both."""
    if not shutil.which("basex"):
        row("Thun beside BaseX", "not measured", "needs the program basex")
        return
    site = new_site(scratch / "site")[0]
    rounds = [
        (ingest.into_empty_site(site, THUN, rounds=1), _basex_seconds(scratch / f"basex-{number}"))
        for number in range(ingest.ROUNDS)
    ]
    ours, theirs = map(median, zip(*rounds, strict=True))
    ratio("Thun with its graph", ours, theirs, "BaseX with a full-text index")


def _basex_seconds(folder: Path) -> float:
    folder.mkdir()
    script = folder / "script.bxs"
    script.write_text(
        f"SET FTINDEX true\nSET CHOP false\nCREATE DB thun {THUN}\n", encoding="utf-8"
    )
    environment = os.environ | {"JAVA_ARGS": f"-Dorg.basex.path={folder}"}
    start = perf_counter()
    subprocess.run(["basex", "-c", script], env=environment, check=True, capture_output=True)
    seconds = perf_counter() - start
    if not list(folder.glob("data/thun/ftx*")):
        raise RuntimeError(f"BaseX has made no full-text index in {folder}")
    return seconds


def _measure(scratch: Path, times: int, **settings: str) -> None:
    folder = large.write_edition(THUN, scratch / "edition", times)
    unit, xml = ingest.parse_seconds(THUN), _size(folder)
    site, port = new_site(scratch / "site", **settings)
    engine = settings.get("search_engine", "the default engine")
    row(f"{times} times Thun, {engine}", f"{xml / 1e6:,.0f} MB of XML", f"a unit is {unit:.3f} s")
    cost = ingest.ingest(site, folder, watch_memory=sys.platform == "linux")
    busy = cost.processor_seconds / cost.seconds / (os.cpu_count() or 1)
    row("… ingest", f"{cost.seconds:.1f} s", f"the cores are busy for {busy:.0%} of it")
    row("… peak memory", f"{cost.megabytes:.0f} MB", "wanted 800")
    derived = (f"{p.name} {_size(p) / xml:.2f}" for p in sorted(site.home.glob("derived/*/")))
    row("… the site's folder", f"{_size(site.home) / xml:.2f} × its XML", ", ".join(derived))
    with reading(site, port) as reader:
        for measure, seconds, slowest, wanted, remark in search.large_figures(reader):
            beside = f"slowest {slowest / unit:.2f}; wanted {wanted}; {remark}".rstrip("; ")
            row(f"… {measure}, median", f"{seconds / unit:.2f} units", beside)
        letter = min(folder.glob("*.xml"))
        seconds = ingest.until_searchable(site, reader, letter, letter)
        row("… one changed letter, until it is found", f"{seconds / unit:.1f} units", "wanted 6")


def _size(folder: Path) -> int:
    """A file with several names counts once."""
    found = (path.stat() for path in folder.rglob("*") if path.is_file())
    return sum({status.st_ino: status.st_size for status in found}.values())
