"""The site's own copies of files, named by their content and never changed."""

import hashlib
import os
import shutil
from collections.abc import Iterable, Set
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from edition.source.problems import RefusalError
from edition.storage.compressed_files import (
    ENDING,
    SUFFIXES,
    PlainFile,
    as_kept,
    plain_name,
    plain_size,
    read_plain,
)

_READ_AT_ONCE = 16 * 1024**2
_DIGEST_LENGTH = 32


def is_copy_of(name: str, original: Path) -> bool:
    return name.startswith(_digest_of(original))


@dataclass(frozen=True)
class Copies:
    folder: Path
    read_only: bool = False
    """Give out names, but store nothing."""

    def path(self, name: str) -> Path:
        """Where it lies. That of markup may be compressed: see `compressed_files`."""
        places = self._places(name)
        return Path(next(filter(os.path.exists, places), places[0]))

    def read(self, name: str) -> bytes:
        return read_plain(self.path(name))

    def restore(self, name: str, target: Path) -> None:
        """Make a file like the original. It may be a link to the copy, so never write to it."""
        if (path := self.path(name)).name == name:
            with suppress(OSError):
                return target.hardlink_to(path)
        try:
            with closing(PlainFile(path)) as copy, target.open("xb") as file:
                return shutil.copyfileobj(copy, file)
        except RefusalError:
            target.unlink()
            raise

    def add_file(self, original: Path) -> str:
        if (size := original.stat().st_size) < _READ_AT_ONCE:
            return self.add_bytes(original.read_bytes(), original.suffix.lower())
        name = _digest_of(original) + original.suffix.lower()
        with original.open("rb") as file:
            self._store(name, size, iter(lambda: file.read(_READ_AT_ONCE), b""))
        return name

    def add_bytes(self, content: bytes, suffix: str) -> str:
        name = hashlib.sha256(content).hexdigest()[:_DIGEST_LENGTH] + suffix
        self._store(name, len(content), [content])
        return name

    def keep_only(self, names: Set[str]) -> None:
        _delete(path for path in self.folder.glob("??/*") if plain_name(path) not in names)

    def discard(self, names: Iterable[str]) -> None:
        _delete(Path(place) for name in names for place in self._places(name))

    def _places(self, name: str) -> list[str]:
        """The first is that of a new copy. Version 1.0 compressed none."""
        endings = (ENDING, "") if name.endswith(SUFFIXES) else ("",)
        return [f"{self.folder}/{name[:2]}/{name}{ending}" for ending in endings]

    def _store(self, name: str, size: int, content: Iterable[bytes]) -> None:
        path = self.path(name)
        if self.read_only or (path.is_file() and plain_size(path) == size):
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        # Whole or not at all, however the process ends.
        partial = path.with_name(f"{name}.{os.getpid()}.partial")
        try:
            with partial.open("wb") as file:
                file.writelines(as_kept(path, content))
            partial.replace(path)
        except OSError:
            partial.unlink(missing_ok=True)
            raise


def _digest_of(original: Path) -> str:
    with original.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:_DIGEST_LENGTH]


def _delete(paths: Iterable[Path]) -> None:
    for path in paths:
        # Windows keeps a file that is being served. It goes with a later `keep_only`.
        with suppress(PermissionError):
            path.unlink(missing_ok=True)
