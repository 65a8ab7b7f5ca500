"""Preparing sources on every core."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

from bifolium.ingest.preparing import Prepared, Preparer
from edition.source.problems import RefusalError
from edition.source.sources import Source

# Fewer are read before other processes would have started.
_WORTH_WORKERS = 16

_preparer: Preparer


@contextmanager
def preparing(
    sources: Sequence[Source], preparer: Preparer
) -> Iterator[Iterator[Prepared | RefusalError]]:
    """The results in order. Work begins at once, and goes on while the caller does other things."""
    cores = min(os.cpu_count() or 1, 8)
    if cores == 1 or len(sources) < _WORTH_WORKERS:
        yield map(preparer, sources)
        return
    # Forking saves importing everything again, but is safe only on Linux and with no other thread.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    pool = ProcessPoolExecutor(cores, context, _start, (preparer,))
    try:
        yield pool.map(_prepare, sources, chunksize=min(len(sources) // (4 * cores) + 1, 16))
    finally:
        pool.shutdown(cancel_futures=True)


def _start(preparer: Preparer) -> None:
    global _preparer
    _preparer = preparer
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()
    gc.set_threshold(100_000)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Left behind by a killed ingest, a worker would wait for ever and hold the site's lock."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _prepare(source: Source) -> Prepared | RefusalError:
    return _preparer(source)
