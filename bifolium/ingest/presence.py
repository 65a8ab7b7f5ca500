"""What has become of the files from which the site's documents came."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from bifolium.ingest.origins import is_gone
from bifolium.models import Accession
from edition.storage.copies import is_copy_of


class Presence:
    def __init__(
        self, named: Iterable[Path], sources: Iterable[str], unread: Iterable[Path]
    ) -> None:
        """`sources` are the paths of all that were found, and `unread` the files that were not."""
        self._named = {Path(os.path.realpath(path)) for path in named}
        self._folders = tuple(os.path.join(path, "") for path in self._named)  # noqa: PTH118
        self._sources, self.unread = set(sources), set(unread)

    def covers(self, path: str) -> bool:
        """Whether this ingest has looked there."""
        return path in self._sources or (path + os.sep).startswith(self._folders)

    def is_named(self, path: str) -> bool:
        """Itself, and not as one of many in a folder. A zip stands for what it holds."""
        return file_of(path) in self._named

    def is_gone(self, accession: Accession) -> bool:
        """From a place where this ingest has looked."""
        if accession.path in self._sources or not self.covers(accession.path):
            return False
        stored, path = accession.stored, Path(accession.path)
        files = [path] if stored.format == "tei" else parts_of(accession)
        is_unread = not self.unread.isdisjoint((*files, path, *path.parents))
        return not is_unread and not any(file.exists() for file in files)

    def has_let_go(self, accession: Accession) -> bool:
        """Whether a text of this source, which has not been found unchanged, may be elsewhere."""
        return not accession.is_current or self.covers(accession.path) or is_gone(accession.path)


def parts_of(accession: Accession) -> list[Path]:
    return [Path(accession.stored.root, part) for part in accession.stored.parts]


def file_of(path: str) -> Path:
    """What an editor can name to ingest it: the path itself, or the zip that it leads into."""
    return next((parent for parent in Path(path).parents if parent.is_file()), Path(path))


def is_overwritten(accession: Accession) -> bool:
    """For a file that is not part of this ingest, and whose text has turned up in one that is."""
    stored, path = accession.stored, Path(accession.path)
    if stored.format != "tei" or not path.is_file():
        return False
    return not is_copy_of(stored.files[stored.path], path)


def with_their_books(paths: Sequence[Path]) -> list[Path]:
    """A page of a published book stands for the book, or it would replace or repeat it."""
    files = {Path(os.path.realpath(path)) for path in paths if path.is_file()}
    folders = {str(folder) for file in files for folder in file.parents}
    books = Accession.objects.filter(is_current=True, path__in=folders) if folders else ()
    pages = [parts_of(book) for book in books if book.stored.format != "tei"]
    others = (part for parts in pages if files.intersection(parts) for part in parts)
    return [*paths, *(part for part in others if part not in files and part.is_file())]
