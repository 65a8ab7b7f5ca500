"""Naming files as the editor knows them, though they were read from somewhere else."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from unicodedata import normalize

from edition.source.problems import Notice, RefusalError

_UNDECODED = re.compile("[\\ud800-\\udfff]")


class Origins:
    def __init__(self, folders: Mapping[Path, Path]) -> None:
        """From each temporary folder to the zip or folder that it stands for."""
        self._folders = folders

    @property
    def archives(self) -> set[Path]:
        return set(map(self.path, self._folders))

    def path(self, path: Path) -> Path:
        for folder in (path, *path.parents) if self._folders else ():
            if folder in self._folders:
                return self.path(self._folders[folder] / path.relative_to(folder))
        return path

    def notice(self, notice: Notice) -> Notice:
        return notice._replace(file=self.path(notice.file)) if self._folders else notice

    def refusal(self, refusal: RefusalError) -> RefusalError:
        return RefusalError(self.path(refusal.file), refusal.line, refusal.cause)


class KnownPaths:
    """On Windows and macOS, `Letters/A.xml` and `letters/a.xml` are one file, with one id."""

    def __init__(self, paths: Iterable[str]) -> None:
        self._alike: dict[str, set[str]] = defaultdict(set)
        for path in paths:
            self._alike[caseless(path)].add(path)

    def spelling(self, path: str) -> str:
        """The one under which the site knows this file, or else the one given."""
        alike = self._alike.get(caseless(path))
        if not alike or path in alike or not (identity := _identity(path)):
            return path
        return next((known for known in sorted(alike) if _identity(known) == identity), path)


def caseless(path: str) -> str:
    """macOS also takes a letter with an accent for the letter followed by the accent."""
    return normalize("NFD", path).casefold()


def _identity(path: str) -> tuple[int, int, tuple[str, ...]] | None:
    """What is on the disk, and the rest of the path if that is a zip."""
    whole = Path(path)
    for place in (whole, *whole.parents):
        if place.is_file() or (place is whole and place.is_dir()):
            status = place.stat()
            return status.st_dev, status.st_ino, whole.relative_to(place).parts
    return None


def is_storable(path: Path | str) -> bool:
    """On Linux, a name from an old disk may be in an encoding that cannot be known."""
    return not _UNDECODED.search(str(path))


def unstorable(path: Path) -> RefusalError:
    cause = "its name, or that of a folder above it, is not in UTF-8; rename it"
    return RefusalError(path, None, cause)


def is_gone(path: str) -> bool:
    """Whether the editor's file, or the zip that held it, is no longer there."""
    original = Path(path)
    return not (original.exists() or any(parent.is_file() for parent in original.parents))
