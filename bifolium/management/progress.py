"""The progress bar, which only a terminal shows."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console

from bifolium.ingest.reading.workers import Results, Tracker, untracked

_SECONDS_BETWEEN_DRAWINGS = 0.1


@contextmanager
def progress(console: Console) -> Iterator[Tracker]:
    """It stays until the work is done, since storing a library takes as long as reading it."""
    if not console.is_terminal:
        yield untracked
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress  # Slow to import.

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn())
    # No refreshing thread, as the workers are forked.
    with Progress(*columns, console=console, auto_refresh=False, transient=True) as bar:
        task = bar.add_task("Looking for files", total=None)

        def track(results: Results, total: int) -> Results:
            bar.update(task, description="Reading", total=total, refresh=True)
            drawn = time.monotonic()
            for result in results:
                bar.advance(task)
                if time.monotonic() - drawn > _SECONDS_BETWEEN_DRAWINGS:
                    bar.refresh()
                    drawn = time.monotonic()
                yield result
            bar.update(task, description="Storing and indexing", refresh=True)

        yield track
