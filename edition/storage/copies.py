"""The site's own copies of files, named by their content and never changed."""

import hashlib
import os
import shutil
from collections.abc import Callable, Iterable, Set
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

_READ_AT_ONCE = 16 * 1024**2


def digest_in(name: str) -> str:
    """By which a copy is sought in JSON, where its suffix may be escaped."""
    return name.partition(".")[0]


@dataclass(frozen=True)
class Copies:
    folder: Path
    read_only: bool = False
    """Give out names, but store nothing."""

    def path(self, name: str) -> Path:
        return Path(self.folder, name[:2], name)

    def add_file(self, original: Path) -> str:
        if (size := original.stat().st_size) < _READ_AT_ONCE:
            return self.add_bytes(original.read_bytes(), original.suffix.lower())
        with original.open("rb") as file:
            name = hashlib.file_digest(file, "sha256").hexdigest()[:32] + original.suffix.lower()
        self._store(name, size, lambda path: shutil.copyfile(original, path))
        return name

    def add_bytes(self, content: bytes, suffix: str) -> str:
        name = hashlib.sha256(content).hexdigest()[:32] + suffix
        self._store(name, len(content), lambda path: path.write_bytes(content))
        return name

    def keep_only(self, names: Set[str]) -> None:
        self.discard(path.name for path in self.folder.glob("??/*") if path.name not in names)

    def discard(self, names: Iterable[str]) -> None:
        for name in names:
            # Windows keeps a file that is being served. It goes with a later `keep_only`.
            with suppress(PermissionError):
                self.path(name).unlink(missing_ok=True)

    def _store(self, name: str, size: int, write: Callable[[Path], object]) -> None:
        path = self.path(name)
        if self.read_only or (path.is_file() and path.stat().st_size == size):
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        # Whole or not at all, however the process ends.
        partial = path.with_name(f"{name}.{os.getpid()}.partial")
        try:
            write(partial)
            partial.replace(path)
        except OSError:
            partial.unlink(missing_ok=True)
            raise
