"""A process that answers queries. Oxigraph cannot be interrupted, but a process can be killed.

It reads jobs from its standard input, and ends when the server's end of that pipe closes.
"""

import os
import pickle
import signal
import sys
import threading
import time
from functools import lru_cache
from pathlib import Path
from queue import SimpleQueue

from pyoxigraph import Store

from entities.sparql.evaluating import evaluate
from entities.sparql.jobs import Answer, DamagedStoreError, Job, QueryError, out_of_memory

if sys.platform != "win32":
    import resource

# The server stops a late query. The alarm does so if the server is gone, and Python is too busy.
_GRACE_SECONDS = 0.5


def main() -> None:
    jobs: SimpleQueue[Job] = SimpleQueue()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_listen, args=(jobs,), daemon=True).start()
    if sys.platform != "win32":
        os.nice(5)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    while True:
        job = jobs.get()
        _set_alarm(job.seconds + _GRACE_SECONDS)
        outcome = _outcome(job)
        _set_alarm(0)
        pickle.dump(outcome, sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _listen(jobs: "SimpleQueue[Job]") -> None:
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _outcome(job: Job) -> Answer | Exception:
    try:
        return evaluate(job, _opened(job.snapshot, job.memory_mb))
    except MemoryError:
        return out_of_memory(job)
    except (QueryError, DamagedStoreError) as error:
        return error


@lru_cache(maxsize=1)
def _opened(snapshot: str, memory_mb: int) -> Store:
    try:
        store = Store.read_only(snapshot) if snapshot else Store()
    except (OSError, RuntimeError) as error:
        raise DamagedStoreError(str(error)) from error
    _limit_memory(memory_mb << 20)
    return store


def _set_alarm(seconds: float) -> None:
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_REAL, seconds)


@lru_cache(maxsize=1)
def _limit_memory(size: int) -> None:
    """Beyond what the idle worker takes. On Windows only the time limit bounds memory."""
    if sys.platform == "linux":
        limit = (
            size
            + int(Path("/proc/self/statm").read_text(encoding="utf-8").split()[5])
            * resource.getpagesize()
        )
        ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
        unbounded = ceiling == resource.RLIM_INFINITY
        resource.setrlimit(
            resource.RLIMIT_DATA, (limit if unbounded else min(limit, ceiling), ceiling)
        )
    elif sys.platform == "darwin":
        # macOS accepts such a limit, and does not enforce it.
        threading.Thread(target=_watch_memory, args=(size + _peak(),), daemon=True).start()


def _watch_memory(limit: int) -> None:
    while _peak() <= limit:
        time.sleep(0.05)
    os.abort()


def _peak() -> int:
    """In bytes, on macOS."""
    assert sys.platform != "win32"
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


if __name__ == "__main__":
    try:
        main()
    finally:
        # An orderly exit would abort on the listener's lock, and look like a lack of memory.
        os._exit(1)
