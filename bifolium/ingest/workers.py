"""Preparing sources on every core."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

from bifolium.ingest.preparing import Prepared, Preparer
from bifolium.terminal import interrupts_ignored
from edition.source.problems import RefusalError
from edition.source.sources import Source

# Fewer sources are read before other processes would have started.
_MANY_SOURCES = 16
# The memory that reading so many bytes takes is given back only when its process ends.
_MANY_BYTES = 32 * 1024**2
_BATCH = 16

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
    # Forking saves importing everything again, but is safe only on Linux and with no other thread.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    pool = ProcessPoolExecutor(cores, context, _start, (preparer,))
    try:
        batches = _batches(sources, cores)
        # The largest first, so that no worker is left with a big file while the others idle.
        order = sorted(range(len(batches)), key=lambda index: -_weight(batches[index]))
        with interrupts_ignored():
            futures = {index: pool.submit(_prepare, batches[index]) for index in order}
        yield (result for index in range(len(batches)) for result in futures.pop(index).result())
    finally:
        pool.shutdown(cancel_futures=True)


def _batches(sources: Sequence[Source], cores: int) -> list[Sequence[Source]]:
    size = min(len(sources) // (4 * cores) + 1, _BATCH)
    return [sources[start : start + size] for start in range(0, len(sources), size)]


def _weight(batch: Sequence[Source]) -> int:
    files = (file for source in batch for file in (source.path, *source.parts))
    return sum(file.stat().st_size for file in files if file.exists())


def _start(preparer: Preparer) -> None:
    global _preparer
    _preparer = preparer
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()
    gc.set_threshold(200_000)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Left behind by a killed ingest, a worker would wait for ever and hold the site's lock."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _prepare(sources: Sequence[Source]) -> list[Prepared | RefusalError]:
    return list(map(_preparer, sources))
