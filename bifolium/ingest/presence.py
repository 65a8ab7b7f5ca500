"""What has become of the files from which the site's documents came."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from pathlib import Path

from bifolium.ingest.identity.register import AccessionRow
from bifolium.ingest.origins import is_gone, is_storable
from bifolium.ingest.stored_sources import StoredSource
from bifolium.models import Accession
from edition.storage.copies import is_copy_of


class Presence:
    def __init__(
        self, named: Iterable[Path], sources: Iterable[str], unread: Iterable[Path]
    ) -> None:
        """`sources` are the paths of all that were found, and `unread` the files that were not."""
        self._named = set(filter(is_storable, (Path(os.path.realpath(path)) for path in named)))
        self._folders = tuple(map(_inside, self._named))
        self._sources, self.unread = set(sources), set(unread)

    def places(self, archives: Set[Path]) -> tuple[tuple[str, ...], list[str]]:
        """Where it has looked: how paths begin in its folders and zips, and its other paths."""
        folders = tuple(_inside(path) for path in self._named if path in archives or path.is_dir())
        paths = self._sources.union(map(str, self._named))
        return folders, [path for path in paths if not path.startswith(folders)]

    def covers(self, path: str) -> bool:
        """Whether this ingest has looked there."""
        return path in self._sources or (path + os.sep).startswith(self._folders)

    def is_named(self, path: str) -> bool:
        """Itself, and not as one of many in a folder. A zip stands for what it holds."""
        return file_of(path) in self._named

    def is_gone(self, accession: AccessionRow) -> bool:
        """From a place where this ingest has looked."""
        if accession.path in self._sources or not self.covers(accession.path):
            return False
        stored, path = accession.stored, Path(accession.path)
        files = [path] if stored.format == "tei" else parts_of(stored)
        is_unread = not self.unread.isdisjoint((*files, path, *path.parents))
        return not is_unread and not any(file.exists() for file in files)

    def has_let_go(self, accession: AccessionRow) -> bool:
        """Whether a text of this source, which has not been found unchanged, may be elsewhere."""
        return not accession.is_current or self.covers(accession.path) or is_gone(accession.path)


def _inside(folder: Path) -> str:
    return os.path.join(folder, "")  # noqa: PTH118


def vanished() -> Iterator[int]:
    """The accessions whose files are gone. To list a folder is far quicker than to ask for each."""
    folders: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for id, path in Accession.objects.values_list("id", "path").iterator():
        folder, separator, name = path.rpartition(os.sep)
        folders[folder + separator].append((id, name))
    for folder, files in folders.items():
        try:
            names = set(os.listdir(folder))  # noqa: PTH208
        except OSError:
            # It may be a zip, or lie in one.
            yield from (id for id, _ in files) if is_gone(folder) else ()
        else:
            yield from (id for id, name in files if name not in names and is_gone(folder + name))


def parts_of(stored: StoredSource) -> list[Path]:
    return [Path(stored.root, part) for part in stored.parts]


def file_of(path: str) -> Path:
    """What an editor can name to ingest it: the path itself, or the zip that it leads into."""
    return next((parent for parent in Path(path).parents if parent.is_file()), Path(path))


def is_overwritten(accession: AccessionRow) -> bool:
    """For a file that is not part of this ingest, and whose text has turned up in one that is."""
    stored, path = accession.stored, Path(accession.path)
    if stored.format != "tei" or not path.is_file():
        return False
    return not is_copy_of(stored.files[stored.path], path)


def with_their_books(paths: Sequence[Path]) -> list[Path]:
    """A page of a published book stands for the book, or it would replace or repeat it."""
    files = {Path(os.path.realpath(path)) for path in paths if path.is_file()}
    folders = {str(folder) for file in files for folder in file.parents if is_storable(folder)}
    books = Accession.objects.filter(is_current=True, path__in=folders) if folders else ()
    pages = [parts_of(book.stored) for book in books if book.stored.format != "tei"]
    others = (part for parts in pages if files.intersection(parts) for part in parts)
    return [*paths, *(part for part in others if part not in files and part.is_file())]
