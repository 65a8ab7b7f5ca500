"""The processes by which an ingest uses every core."""

import gc
import multiprocessing
import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

import django

from bifolium.child_processes import follow_parent
from bifolium.ingest.reading.preparing import Prepared, Preparer
from bifolium.terminal import interrupts_ignored
from edition.source.problems import RefusalError
from edition.source.sources import Source

if TYPE_CHECKING:
    from multiprocessing.context import ForkContext, SpawnContext  # Windows has no fork.

# Fewer sources are read before other processes would have started.
_MANY_SOURCES = 16
# The memory that reading so many bytes takes is given back only when its process ends.
_MANY_BYTES = 32 * 1024**2
_BATCH = 16
_HEAVY_BYTES = 1024**2

Results = Iterator[Prepared | RefusalError]
# Passes results through, and may show progress on the way. It is told how many will come.
Tracker = Callable[[Results, int], Results]

_preparer: Preparer


def untracked(results: Results, total: int) -> Results:
    return results


@contextmanager
def preparing(sources: Sequence[Source], preparer: Preparer) -> Iterator[Results]:
    """The results in order. Work begins at once, and goes on while the caller does other things."""
    cores = min(os.cpu_count() or 1, len(sources), 8)
    if len(sources) < _MANY_SOURCES and _weight(sources) < _MANY_BYTES:
        yield map(preparer, sources)
        return
    pool = ProcessPoolExecutor(cores, _context(), _start_preparing, (preparer,))
    try:
        batches = list(_batches(sources, cores))
        # Heavy ones first, so that no worker is left with a big file while the others idle.
        # The rest stay in order, since a result takes more memory while it waits for its turn.
        order = sorted(range(len(batches)), key=lambda i: -(_weight(batches[i]) // _HEAVY_BYTES))
        with interrupts_ignored():
            futures = {index: pool.submit(_prepare, batches[index]) for index in order}
        yield (result for index in range(len(batches)) for result in futures.pop(index).result())
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def meanwhile(work: Callable[[], None], is_large: bool) -> Iterator[None]:
    """On another core. It must not use the database, and is only a head start: it may fail.

    A process that `is_large` is not forked, since most of its memory would soon be there twice.
    """
    # Or else glibc would keep, in a new process, all that each thread has ever needed.
    os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(128 * 1024))
    process = _context(may_fork=not is_large).Process(target=_work, args=(pickle.dumps(work),))
    with interrupts_ignored():
        process.start()
    try:
        yield
        process.join()
    finally:
        process.kill()
        process.join()


def _context(may_fork: bool = True) -> "ForkContext | SpawnContext":
    """Forking saves importing everything again, but is safe only on Linux with no other thread."""
    if may_fork and sys.platform == "linux" and threading.active_count() == 1:
        return multiprocessing.get_context("fork")
    return multiprocessing.get_context("spawn")


def _batches(sources: Sequence[Source], cores: int) -> Iterator[Sequence[Source]]:
    """They shrink towards the end, so that the workers finish together."""
    start = 0
    while left := len(sources) - start:
        size = min(left // (4 * cores) + 1, _BATCH)
        yield sources[start : start + size]
        start += size


def _weight(batch: Sequence[Source]) -> int:
    files = (file for source in batch for file in (source.path, *source.parts))
    return sum(file.stat().st_size for file in files if file.exists())


def _start_preparing(preparer: Preparer) -> None:
    global _preparer
    _preparer = preparer
    _start()


def _work(pickled: bytes) -> None:
    """Pickled, since a new process cannot import it before Django is set up."""
    _start()
    django.setup()
    with suppress(OSError):
        pickle.loads(pickled)()


def _start() -> None:
    follow_parent()
    gc.freeze()
    gc.set_threshold(200_000)


def _prepare(sources: Sequence[Source]) -> list[Prepared | RefusalError]:
    return list(map(_preparer, sources))
