"""The query workers of one server process."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from entities.sparql.jobs import (
    Answer,
    DamagedStoreError,
    Job,
    QueryError,
    out_of_memory,
    out_of_time,
)

# Half of the server's threads, so that slow queries leave the rest to readers.
WORKERS = 2
# A query waits its turn only behind queries that have run for less than this.
_PATIENCE_SECONDS = 2


class Worker:
    """Its process starts with the first job, and again after any that killed it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def run(self, job: Job) -> Answer:
        if self._process is None or self._process.poll() is not None:
            self.stop()
            self._process = _start()
        process, started = self._process, time.monotonic()
        assert process.stdin and process.stdout, "both are pipes"  # noqa: PT018
        timer = threading.Timer(job.seconds, process.kill)
        timer.start()
        try:
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            outcome: Answer | Exception = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            outcome = _cause_of_death(process.wait(), time.monotonic() - started, job)
        finally:
            timer.cancel()
        if isinstance(outcome, DamagedStoreError):
            self.stop()  # It has the damaged files open.
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def stop(self) -> None:
        if self._process:
            # Leaving the block closes its pipes and waits for it.
            with suppress(OSError), self._process:
                self._process.kill()
        self._process = None


def _start() -> "subprocess.Popen[bytes]":
    # A checkout need not be installed, and the working folder is not to be trusted.
    search_path = filter(None, (str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "entities.sparql.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(search_path)},
    )


def _cause_of_death(status: int, seconds: float, job: Job) -> QueryError:
    if seconds >= job.seconds:
        return out_of_time(job)
    if status == -signal.SIGABRT:
        return out_of_memory(job)
    return QueryError("The query was stopped: it is too complex to evaluate. Simplify it.")


class Pool:
    def __init__(self) -> None:
        self._idle = [Worker() for _ in range(WORKERS)]
        self._last_taken = 0.0
        self._changed = threading.Condition()

    @contextmanager
    def worker(self) -> Iterator[Worker]:
        with self._changed:
            while not self._idle:
                patience = self._last_taken + _PATIENCE_SECONDS - time.monotonic()
                if patience <= 0:
                    raise QueryError("The endpoint is busy with other queries. Try again.", 503)
                self._changed.wait(patience)
            worker, self._last_taken = self._idle.pop(), time.monotonic()
        try:
            yield worker
        finally:
            with self._changed:
                self._idle.append(worker)
                self._changed.notify()
