"""Running jobs on every core. A new process imports this before Django is set up."""

import atexit
import gc
import multiprocessing
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import django

from bifolium.child_processes import follow_parent
from bifolium.terminal import interrupts_ignored
from edition.static_copy.state import StaticCopy

if TYPE_CHECKING:
    from bifolium.export.work import Job, Output, Work

Submit = Callable[[list["Job"]], Future["Output"]]

_work: "Work"


@contextmanager
def working(cores: int, base_url: str, copy: StaticCopy, scratch: Path) -> Iterator[Submit]:
    """With one core, this process does the work."""
    from bifolium.export.work import Work

    if cores == 1:
        work = Work(copy, scratch)

        def run_here(jobs: list["Job"]) -> Future["Output"]:
            future: Future[Output] = Future()
            future.set_result(work.run(jobs))
            return future

        yield run_here
        return
    # Not forked, since neither a connection to the database nor libvips would survive that.
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(cores, context, _start, (base_url, copy, scratch))

    def submit(jobs: list["Job"]) -> Future["Output"]:
        with interrupts_ignored():
            return pool.submit(_run, jobs)

    try:
        yield submit
    finally:
        pool.shutdown(cancel_futures=True)


def _start(base_url: str, copy: StaticCopy, scratch: Path) -> None:
    global _work
    follow_parent()
    gc.set_threshold(300_000)
    django.setup()
    from bifolium.export.hosting import published_at
    from bifolium.export.work import Work

    for_life = ExitStack()
    for_life.enter_context(published_at(base_url, copy))
    atexit.register(for_life.close)
    _work = Work(copy, scratch)
    gc.freeze()


def _run(jobs: list["Job"]) -> "Output":
    return _work.run(jobs)
