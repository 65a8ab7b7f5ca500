"""Ingests by the real command, from the start of the process to its end, beside a bare parse."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryFile
from time import perf_counter
from typing import NamedTuple

from benchmarks.timing import Reader, children_seconds
from tests.sites import Installation, tei

ROUNDS = 5

# Timed inside its process, so the baseline has no start-up in it, while our own figures have.
_PARSE = """
import sys, time
from pathlib import Path
from lxml import etree
start = time.perf_counter()
trees = [etree.parse(path) for path in Path(sys.argv[1]).rglob("*.xml")]
print(time.perf_counter() - start)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of all its processes together."""
    processor_seconds: float
    """Not known on Windows."""


def parse_seconds(folder: Path) -> float:
    command = [sys.executable, "-c", _PARSE, str(folder)]
    return median(float(subprocess.check_output(command)) for _ in range(ROUNDS))


def ingest(site: Installation, path: Path, watch_memory: bool = False) -> Cost:
    """Reading a process's memory slows it, so the longer it runs, the more seldom that is done."""
    with TemporaryFile() as output:
        start, peak, used = perf_counter(), 0.0, children_seconds()
        process = site.start("ingest", path, stdout=output, stderr=output)
        while watch_memory and process.poll() is None:
            peak = max(peak, _megabytes(process.pid))
            with suppress(subprocess.TimeoutExpired):
                process.wait(min(0.1 + (perf_counter() - start) / 200, 1))
        if process.wait():
            output.seek(0)
            raise RuntimeError(output.read().decode())
        return Cost(perf_counter() - start, peak, children_seconds() - used)


def into_empty_site(site: Installation, path: Path, rounds: int = ROUNDS) -> float:
    """The median in seconds. The site of the last round stays."""
    times = []
    for _ in range(rounds):
        shutil.rmtree(site.home, ignore_errors=True)
        if sys.platform != "win32":
            os.sync()
        times.append(ingest(site, path).seconds)
    return median(times)


def multiply(thun: Path, folder: Path, times: int) -> Path:
    """Each letter so many times under other names, with the lists once."""
    shutil.copytree(thun / "indices", folder / "indices", copy_function=shutil.copyfile)
    (folder / "indices").chmod(0o755)
    for letter in (thun / "editions").glob("*.xml"):
        for copy in range(times):
            shutil.copyfile(letter, folder / f"{letter.stem}-{copy}.xml")
    return folder


def bind(thun: Path, folder: Path, times: int) -> Path:
    """The letters so many times as the divisions of one book, with the lists beside it."""
    multiply(thun, folder, 0)
    letters = (path.read_text(encoding="utf-8") for path in sorted(thun.glob("editions/*.xml")))
    body = "".join(f"<div>{re.split(r'</?body[^>]*>', letter)[1]}</div>" for letter in letters)
    (folder / "book.xml").write_text(tei(body * times), encoding="utf-8")
    return folder


def until_searchable(site: Installation, reader: Reader, letter: Path, path: Path) -> float:
    """The median seconds from saving a letter to finding its new word, when `path` is ingested."""
    times = []
    for _ in range(ROUNDS):
        word = f"novum{letter.stat().st_size}"
        letter.write_text(
            letter.read_text(encoding="utf-8").replace("</body>", f"<p>{word}</p></body>"),
            encoding="utf-8",
        )
        start = perf_counter()
        ingest(site, path)
        if json.loads(reader.get(f"/api/search?q={word}"))["total"] != 1:
            raise RuntimeError(f"{word} is not found")
        times.append(perf_counter() - start)
    return median(times)


def _megabytes(pid: int) -> float:
    """Linux's proportional set size, which counts pages that workers share once."""
    try:
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text(encoding="utf-8").splitlines()
        children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True).stdout.split()
    except OSError:
        return 0
    own = sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024
    return own + sum(_megabytes(int(child)) for child in children)
