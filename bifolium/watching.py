"""Ingesting again whenever the editor saves a file."""

import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from watchfiles import Change, watch

from edition.formats.discovery.walking import SOURCE_SUFFIXES
from edition.formats.tei.pages.image_files import SUFFIXES


@contextmanager
def watching(paths: Sequence[Path]) -> Iterator[None]:
    stop = threading.Event()
    thread = threading.Thread(target=_watch, args=(paths, stop), daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(timeout=2)


def _watch(paths: Sequence[Path], stop: threading.Event) -> None:
    # Folders, since many editors save by replacing the file, and includes and images count too.
    folders = {(path if path.is_dir() else path.parent).absolute() for path in paths}
    for _ in watch(*folders, watch_filter=_matters, stop_event=stop, ignore_permission_denied=True):
        # In a process of its own, so that nothing in a file can bring the server down.
        command = [sys.executable, "-m", "bifolium", "ingest", "--", *map(str, paths)]
        subprocess.run(command, check=False)


def _matters(change: Change, name: str) -> bool:
    # macOS reports real paths, and other systems the ones that were asked for.
    path, site = Path(name), settings.SITE
    place = path.parent.resolve()
    is_ours = any(place.is_relative_to(folder.resolve()) for folder in (site.files, site.derived))
    return path.suffix.lower() in (*SOURCE_SUFFIXES, *SUFFIXES) and not is_ours
