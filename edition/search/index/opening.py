"""The index as a request uses it. One that lags or is damaged is mended meanwhile."""

import logging
import sys
import threading
import time
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from weakref import WeakValueDictionary

from django.db import DatabaseError, connection, transaction

from edition.search.index import indexing
from edition.search.index.engines import postgresql
from edition.search.index.engines.base import POSTGRESQL, Ranker, library
from edition.search.index.inventory import Checksums, File, files_in, read_inventory
from edition.search.index.positions.tables import Segment

_SECONDS_BETWEEN_TRIES = 5

_mending = threading.Lock()
# Of the files that this process has read through, since a damaged one can crash the engine.
_verified: Checksums = []
# Those that are open. The next revision has nearly the same.
_segments: WeakValueDictionary[File, Segment] = WeakValueDictionary()


class Index(NamedTuple):
    segments: list[Segment]
    ranker: Ranker | None
    end: int
    """It is right for the request's entries whose ids are lower. The others must be read."""
    is_current: bool


def current_index() -> Index:
    """If that of the request's revision is not there, the most that another can tell."""
    folders = indexing.site_folders()
    current = folders.current()
    index = _open(folders.engine, current, current)
    if index is None:
        others = filter(None, (_open(folders.engine, path, current) for path in folders.finished()))
        index = max(others, key=lambda other: other.end, default=Index([], None, 0, False))
    if folders.engine == POSTGRESQL:
        is_ranked = postgresql.is_current()
        ranker, is_current = postgresql.Reader(), is_ranked and index.is_current
        index = index._replace(ranker=ranker if is_ranked else None, is_current=is_current)
    if not index.is_current:
        transaction.on_commit(_start_mending)
    return index


def _open(engine: str, folder: Path, current: Path) -> Index | None:
    with suppress(OSError, ValueError):
        return _read(engine, folder, current, files_in(folder, with_inventory=True))
    return None


@lru_cache(maxsize=2)
def _read(engine: str, folder: Path, current: Path, files: object) -> Index | None:
    """Checked again whenever `files` change."""
    if (inventory := read_inventory(folder, _verified)) is None:
        return None
    _verified[:] = inventory.checksums
    listed = {file.name: file for file, _ in inventory.checksums}
    segments = [_segment(folder, listed[each.name]) for each in inventory.segments]
    unknown = () if folder == current else inventory.changes()[1]
    end = min((member.id for member in unknown), default=sys.maxsize)
    module = library(engine)
    return Index(segments, module.read(folder) if module else None, end, folder == current)


def _segment(folder: Path, file: File) -> Segment:
    return _segments.get(file) or _segments.setdefault(file, Segment(folder / file.name))


def _start_mending() -> None:
    if _mending.acquire(blocking=False):
        threading.Thread(target=_mend, daemon=True).start()


def _mend() -> None:
    try:
        indexing.catch_up()
    except (OSError, DatabaseError) as error:
        logging.getLogger(__name__).warning("Search goes on without its index: %s", error)
        # A full disk is not worth trying again at every request.
        time.sleep(_SECONDS_BETWEEN_TRIES)
    finally:
        connection.close()
        _mending.release()
