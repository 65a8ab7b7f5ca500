"""Ingesting again whenever the editor saves a file."""

import os
import secrets
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, connection
from watchfiles import Change, watch

from bifolium.models import Accession
from edition.formats.discovery.walking import SOURCE_SUFFIXES, is_spreadsheet
from edition.formats.folders import file_name, plain_name
from edition.formats.tei.pages.image_files import SUFFIXES

_SUFFIXES = (*SOURCE_SUFFIXES, *SUFFIXES, ".dtd", ".ent")


@contextmanager
def watching(paths: Sequence[Path]) -> Iterator[None]:
    # For the server's processes, whose pages then reload themselves.
    os.environ["BIFOLIUM_WATCH_RUN"] = secrets.token_hex(4)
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
    for changes in watch(
        *folders, watch_filter=_matters, stop_event=stop, ignore_permission_denied=True
    ):
        with closing(connection):
            if not needs_ingest([Path(name) for _, name in changes]):
                continue
        # In a process of its own, so that nothing in a file can bring the server down.
        command = [sys.executable, "-m", "bifolium", "ingest", "--", *map(str, paths)]
        subprocess.run(command, check=False)


def needs_ingest(saved: list[Path]) -> bool:
    """A list of entities may have any name, but so may the log that this very command writes."""
    if any(path.suffix.lower() in _SUFFIXES or is_spreadsheet(path) for path in saved):
        return True
    seeking = Accession.objects.filter(is_current=True, packed_source__contains='"sought":[[')
    try:
        lists = {plain_name(file_name(address)) for a in seeking for _, address in a.stored.sought}
    except DatabaseError:  # The first ingest is still making the site.
        return False
    return any(plain_name(path.name) in lists for path in saved)


def _matters(change: Change, name: str) -> bool:
    # macOS reports real paths, and other systems the ones that were asked for.
    path, site = Path(name), settings.SITE
    place = path.parent.resolve()
    is_ours = any(place.is_relative_to(folder.resolve()) for folder in (site.files, site.derived))
    # To ask the database about a change is to change its files again.
    is_database = path.name.startswith(Path(settings.DATABASES["default"]["NAME"]).name)
    return not (is_ours or is_database)
