"""The folder that an export writes to, of which it touches only what exports have written."""

# Tens of thousands of paths are quicker as strings.
# ruff: noqa: PTH102, PTH106, PTH108, PTH116, PTH123

import hashlib
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from pathlib import Path

from bifolium.export import record
from bifolium.export.problems import ExportError
from bifolium.export.safety import is_link
from edition.static_copy.names import as_compared

# A folder with only these counts as empty: a repository, its domain, and what systems leave behind.
_EXPECTED = frozenset((".git", "CNAME", ".DS_Store", "Thumbs.db", "desktop.ini"))


class Folder:
    """Paths begin at it, have forward slashes, and end in one if they are a folder's."""

    def __init__(self, path: Path) -> None:
        self.path, self._record = path, record.Record(path)
        self.sizes: dict[str, int] = {}
        """Of the files of this export."""
        self.stand_ins: set[str] = set()
        """Those of them that the next export must not keep."""
        self.changed = self.removed = 0
        self._checksums: dict[str, str] = {}
        if path.exists() and not path.is_dir():
            raise ExportError(f"{path} is a file. Name a new or an empty folder.")
        path.mkdir(parents=True, exist_ok=True)
        self._refuse_unless_ours()
        recorded = self._record.open()
        found = dict(_entries(str(path), ""))
        self._entries = {as_compared(name): name for name in found}
        # Whatever the record says, only what is found here is ever removed, and never a link.
        self._earlier = {name: recorded[name] for name in found if found[name] and name in recorded}
        self._emptied = {folder for name in recorded for folder in _folders(name)} & found.keys()
        own = (record.NAME, record.PARTIAL)
        self.others = sorted(
            name
            for name in found.keys() - self._earlier.keys()
            if not (name.endswith("/") or name in own or name.rpartition("/")[2] in _EXPECTED)
        )

    def write(self, files: Sequence[tuple[str, bytes | Path]]) -> None:
        """A file that is already as it should be is left alone."""
        for name, _ in files:
            self._make_way(name)
            self.sizes[name] = 0
        self._record.announce(name for name, _ in files if name not in self._earlier)
        for name, content in files:
            target = f"{self.path}/{name}"
            checksum = _checksum(content)
            if name in self._earlier and checksum == _checksum(Path(target)):
                self._note(name, checksum)
                continue
            if name in self._earlier:
                os.unlink(target)  # It may be a hard link into a backup.
            with open(target, "xb") as file:
                if isinstance(content, Path):
                    with content.open("rb") as source:
                        shutil.copyfileobj(source, file)
                else:
                    file.write(content)
            self.changed += 1
            self._note(name, checksum)

    def keep(self, name: str) -> bool:
        """Takes a file of an earlier export into this one, if it is still whole."""
        is_whole = name in self._earlier and self._earlier[name] == _checksum(self.path / name)
        if is_whole:
            self._note(name, self._earlier[name])
        return is_whole

    def finish(self) -> None:
        self._remove([name for name in self._earlier if name not in self.sizes])
        for folder in sorted(self._emptied, reverse=True):
            with suppress(OSError):  # It is not empty.
                os.rmdir(f"{self.path}/{folder}")
        self.sizes[record.NAME] = self._record.replace(self._checksums, self.stand_ins)

    @property
    def folder_count(self) -> int:
        return len({folder for name in self.sizes for folder in _folders(name)})

    def _note(self, name: str, checksum: str) -> None:
        self._checksums[name], self.sizes[name] = checksum, os.stat(f"{self.path}/{name}").st_size

    def _refuse_unless_ours(self) -> None:
        names = {entry.name: entry for entry in os.scandir(self.path)}
        is_ours = record.NAME in names and names[record.NAME].is_file(follow_symlinks=False)
        if not is_ours and (others := sorted(names.keys() - _EXPECTED)):
            raise ExportError(
                f"{self.path} holds other things than an export, such as {others[0]}, so nothing"
                " was written. Name a new or an empty folder."
            )

    def _make_way(self, name: str) -> None:
        """On some disks an earlier `Anna` would be the same as this `anna`, so it goes first."""
        key, is_folder = as_compared(name), name.endswith("/")
        if self._entries.get(key) == name and (is_folder or self._is_left_over(name)):
            return
        if folder := name[: name.rfind("/", 0, -1) + 1]:
            self._make_way(folder)
        if there := self._entries.get(key):
            self._clear(there, name)
        self._entries[key] = name
        if is_folder:
            os.mkdir(f"{self.path}/{name}")

    def _is_left_over(self, name: str) -> bool:
        return name in self._earlier and name not in self.sizes

    def _clear(self, there: str, wanted: str) -> None:
        within = [
            n
            for n in self._entries.values()
            if n == there or (there[-1] == "/" and n.startswith(there))
        ]
        files = [name for name in within if not name.endswith("/")]
        if blocking := [name for name in files if not self._is_left_over(name)]:
            raise ExportError(
                f"{self.path / blocking[0]} is in the way of {wanted}, and is not left over from an"
                " earlier export. Move or rename it, and export again."
            )
        self._remove(files)
        for name in sorted(within, reverse=True):
            del self._entries[as_compared(name)]
            if name.endswith("/"):
                os.rmdir(f"{self.path}/{name}")

    def _remove(self, names: list[str]) -> None:
        for name in names:
            os.unlink(f"{self.path}/{name}")
            del self._earlier[name]
        self.removed += len(names)


def _entries(root: str, folder: str) -> Iterator[tuple[str, bool]]:
    """Each path, and whether it is a plain file. No link is followed."""
    for entry in list(os.scandir(f"{root}/{folder}")):
        name = folder + entry.name
        if entry.name != ".git" and entry.is_dir() and not is_link(entry):
            yield f"{name}/", False
            yield from _entries(root, f"{name}/")
        else:
            yield name, entry.is_file(follow_symlinks=False)


def _folders(name: str) -> Iterator[str]:
    return accumulate(f"{step}/" for step in name.split("/")[:-1])


def _checksum(content: bytes | Path) -> str:
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    with content.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
