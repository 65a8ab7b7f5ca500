"""Keeping an embedded engine's index in a folder of this host.

Each revision gets a folder that never changes once it has its name. The next is made from a copy
of it, so a reader never sees half a change and a killed writer leaves nothing broken behind.
"""

import os
import secrets
import shutil
import zlib
from collections.abc import Collection, Iterable
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import Protocol

from filelock import FileLock
from msgspec import DecodeError, Struct, msgpack

from edition.models import Stamp
from edition.search.index.engines.base import Index, Record, records
from edition.search.models import Entry
from edition.storage.database import one_moment

_INVENTORY = "inventory"


class Library(Protocol):
    """The module of an embedded engine."""

    def update(self, folder: Path, removed: Collection[int], added: Iterable[Record]) -> None:
        """Change the index in a folder, or make one if the folder is empty."""

    def read(self, folder: Path) -> Index: ...


class Inventory(Struct):
    ids: set[int]
    checksums: dict[str, int]


class Embedded:
    def __init__(self, name: str, home: Path) -> None:
        self._name, self._home = name, home

    def open(self) -> Index | None:
        folder = self._current()
        try:
            files = sorted((f.name, f.stat().st_size, f.stat().st_mtime_ns) for f in _files(folder))
            return _read(self._name, folder, tuple(files))
        except (OSError, ValueError):
            return None

    def catch_up(self) -> None:
        self._home.mkdir(parents=True, exist_ok=True)
        with FileLock(self._home.with_suffix(".lock")), one_moment():
            current = self._current()
            if _inventory(current) is None:
                self._build(current)
            for other in set(self._home.iterdir()) - {current}:
                shutil.rmtree(other, ignore_errors=True)

    def _current(self) -> Path:
        return self._home / f"{self._name}-{Stamp.read(Stamp.REVISION)}"

    def _build(self, folder: Path) -> None:
        # Its own, since deleting `derived` takes the lock away from a writer that is at work.
        draft = self._home / f"draft-{secrets.token_hex(4)}"
        shutil.rmtree(folder, ignore_errors=True)
        had = self._copy_earlier(draft)
        ids = set(Entry.objects.values_list("id", flat=True))
        _library(self._name).update(draft, had - ids, records(ids - had))
        (draft / _INVENTORY).write_bytes(msgpack.encode(Inventory(ids, _checksums(draft))))
        draft.rename(folder)

    def _copy_earlier(self, draft: Path) -> set[int]:
        """Start from an earlier revision, if a sound one is there. Returns the ids that it has."""
        for earlier in self._home.glob(f"{self._name}-*"):
            if inventory := _inventory(earlier):
                shutil.copytree(earlier, draft)
                return inventory.ids
        draft.mkdir()
        return set()


def _library(name: str) -> Library:
    """Imported late: an ingest that changes nothing has no use for it."""
    return import_module(f"edition.search.index.engines.{name}")


@lru_cache(maxsize=2)
def _read(name: str, folder: Path, files: object) -> Index | None:
    """Checked again whenever `files` change, since a damaged file can crash the engine."""
    return _library(name).read(folder) if _inventory(folder) else None


def _inventory(folder: Path) -> Inventory | None:
    """None unless every file is as it was written."""
    try:
        inventory = msgpack.decode((folder / _INVENTORY).read_bytes(), type=Inventory)
        return inventory if inventory.checksums == _checksums(folder) else None
    except (OSError, DecodeError, UnicodeError):
        return None


def _checksums(folder: Path) -> dict[str, int]:
    files = (file for file in _files(folder) if file.name != _INVENTORY)
    return {file.name: zlib.crc32(Path(file).read_bytes()) for file in files}


def _files(folder: Path) -> list[os.DirEntry[str]]:
    with os.scandir(folder) as found:
        return [file for file in found if file.is_file() and not file.name.lower().endswith("lock")]
