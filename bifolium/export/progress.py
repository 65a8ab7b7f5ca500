"""How far an export has come: a bar in a terminal, and a line now and then in a log."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress

from bifolium.export.exporting import Tracker

_SECONDS_BETWEEN_LINES = 10


@contextmanager
def progress(console: Console) -> Iterator[Tracker]:
    """The total grows, as links are found."""
    if console.is_terminal:
        columns = ("Exporting", BarColumn(), MofNCompleteColumn())
        with Progress(*columns, console=console, transient=True) as bar:
            task = bar.add_task("", total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
        return
    due = 0.0

    def track(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due or done == total:
            console.print(f"Exporting: {done:,} of {total:,} addresses", highlight=False)
            due = time.monotonic() + _SECONDS_BETWEEN_LINES

    yield track
