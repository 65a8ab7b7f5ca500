"""Keeping the index in a folder of this host.

Each revision gets a folder that never changes once it has its name. So a reader never sees half a
change, and a killed writer leaves nothing broken behind.
"""

import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from filelock import FileLock

from edition.models import Stamp
from edition.search.index.drafts import Addition, Draft, stored_entries
from edition.search.index.inventory import Inventory, Member, read_inventory
from edition.storage.database import one_moment


class Folders:
    def __init__(self, engine: str, home: Path) -> None:
        self.engine, self._home = engine, home

    def current(self) -> Path:
        """It may not be there yet."""
        return self._home / f"{self.engine}-{Stamp.read(Stamp.REVISION)}"

    def finished(self) -> list[Path]:
        return sorted(self._home.glob(f"{self.engine}-*"))

    def catch_up(self) -> None:
        with self._lock(), one_moment():
            current = self.current()
            if read_inventory(current) is None:
                shutil.rmtree(current, ignore_errors=True)
                self._build(current)
            for other in set(self._home.iterdir()) - {current}:
                shutil.rmtree(other, ignore_errors=True)

    def anticipate(self, first: int, additions: Iterable[Addition]) -> None:
        """Leave a folder that shows no revision, from which `catch_up` makes the next.

        `first` is the lowest of their ids. It needs no database. If the entries are never
        committed, the folder is never used.
        """
        with self._lock():
            earlier = (each for each in self._sound() if each[1].end <= first)
            draft = Draft(self._home, self.engine, next(earlier, None))
            try:
                for addition in additions:
                    draft.add(addition)
                draft.finish(self._home / f"{self.engine}-ahead-{secrets.token_hex(4)}")
            finally:
                shutil.rmtree(draft.folder, ignore_errors=True)

    def _build(self, folder: Path) -> None:
        earlier, gone, new = self._starting_point()
        draft = Draft(self._home, self.engine, earlier)
        draft.remove(gone)
        if new:
            draft.add(Addition(new, stored_entries(min(new).id, max(new).id + max(new).passages)))
        draft.tidy()
        draft.finish(folder)

    def _starting_point(self) -> tuple[tuple[Path, Inventory] | None, set[Member], set[Member]]:
        """An earlier folder, if one will do, with the documents that must go and come."""
        for folder, inventory in self._sound():
            gone, new = inventory.changes()
            # Or else the database has gone back in time, as when a backup is restored.
            if all(member.id >= inventory.end for member in new):
                return (folder, inventory), gone, new
        return None, *Inventory().changes()

    def _sound(self) -> list[tuple[Path, Inventory]]:
        """The latest first."""
        found = [
            (path, inventory) for path in self.finished() if (inventory := read_inventory(path))
        ]
        return sorted(found, key=lambda each: -each[1].end)

    def _lock(self) -> FileLock:
        self._home.mkdir(parents=True, exist_ok=True)
        return FileLock(self._home.with_suffix(".lock"))
