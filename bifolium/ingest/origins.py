"""Naming files as the editor knows them, though they were read from somewhere else."""

from collections.abc import Mapping
from pathlib import Path

from edition.source.problems import Notice, RefusalError


class Origins:
    def __init__(self, folders: Mapping[Path, Path]) -> None:
        """From each temporary folder to the zip or folder that it stands for."""
        self._folders = folders

    def path(self, path: Path) -> Path:
        for folder in (path, *path.parents) if self._folders else ():
            if folder in self._folders:
                return self.path(self._folders[folder] / path.relative_to(folder))
        return path

    def notice(self, notice: Notice) -> Notice:
        return notice._replace(file=self.path(notice.file))

    def refusal(self, refusal: RefusalError) -> RefusalError:
        return RefusalError(self.path(refusal.file), refusal.line, refusal.cause)


def is_gone(path: str) -> bool:
    """Whether the editor's file, or the zip that held it, is no longer there."""
    original = Path(path)
    return not (original.exists() or any(parent.is_file() for parent in original.parents))
