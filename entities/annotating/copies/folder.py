"""Writing the copies. Only what an earlier run wrote, and nobody has changed, is replaced."""

import hashlib
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from msgspec import DecodeError, json

# Hidden, so that an ingest passes it over.
_LEDGER = ".annotated.json"
_MOST_NAMED = 3


class RefusedFolderError(Exception):
    """The copies cannot go there. Nothing has been written."""


class Output:
    def __init__(self, folder: Path) -> None:
        self._named, self.folder = folder, Path(os.path.realpath(folder))
        self._digests: dict[str, str] = {}
        with suppress(OSError, DecodeError):
            self._digests = json.decode((folder / _LEDGER).read_bytes(), type=dict[str, str])

    def to_pass_over(self, paths: Iterable[Path]) -> list[Path]:
        """Earlier copies are no input just because their folder lies in the edition's."""
        if any(path.resolve().is_relative_to(self.folder) for path in paths):
            return []
        return [self.folder / name for name in self._digests]

    def check(self) -> None:
        for path in (self._named, *self._named.parents):
            if os.path.lexists(path) and not path.is_dir():
                raise RefusedFolderError(f"{path} is a file; name a folder to write in")

    def write(self, files: Mapping[Path, bytes | Path], inputs: Iterable[Path]) -> None:
        """Each file has its content, or the file that it is a copy of."""
        digests = {name: _digest(content) for name, content in files.items()}
        there = {
            name: _digest(path) for name in files if os.path.lexists(path := self.folder / name)
        }
        due = [name for name in files if there.get(name) != digests[name]]
        replaced = [name for name in due if name in there]
        guarded = {_identity(path) for path in inputs} if replaced else set()
        if own := [name for name in replaced if _identity(self.folder / name) in guarded]:
            raise RefusedFolderError(self._refusal(own, "part of the input"))
        if own := [name for name in replaced if there[name] != self._digests.get(name.as_posix())]:
            raise RefusedFolderError(self._refusal(own, "not as annotate wrote it"))
        copied: dict[Path, Path] = {}
        try:
            for name in due:
                _replace(self.folder / name, files[name], copied)
                self._digests[name.as_posix()] = digests[name]
        finally:
            if due and self.folder.is_dir():
                _replace(self.folder / _LEDGER, json.format(json.encode(self._digests)), copied)

    def _refusal(self, names: list[Path], cause: str) -> str:
        listed = ", ".join(str(self._named / name) for name in names[:_MOST_NAMED])
        more = f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED)
        return f"{listed}{more}: a file that is {cause} is never overwritten; write elsewhere"


def _digest(content: bytes | Path) -> str:
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    if not content.is_file():
        return ""
    with content.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name that a file has."""
    return ((status := path.stat()).st_dev, status.st_ino) if path.exists() else None


def _replace(path: Path, content: bytes | Path, copied: dict[Path, Path]) -> None:
    """Whole or not at all. A scan that many documents share takes its room once, if it can."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".annotating-{os.getpid()}")
    try:
        if isinstance(content, bytes):
            draft.write_bytes(content)
        else:
            if (first := copied.setdefault(content, path)) != path:
                with suppress(OSError):
                    os.link(first, draft)
            if not draft.exists():
                shutil.copyfile(content, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
