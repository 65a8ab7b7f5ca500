"""How to read a source again from the site's copies, when the editor's files are gone."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from msgspec import Struct

from edition.formats.folders import Folder
from edition.formats.tei.pages.image_files import ImageFiles
from edition.source.problems import RefusalError
from edition.source.sources import CatalogueEntry, Source
from edition.storage.copies import Copies, is_copy_of


class StoredSource(Struct):
    """Stored as JSON, and part of the site's format. Paths are relative to the source's root."""

    format: Literal["tei", "alto", "page", "hocr"]
    name: str
    path: str
    parts: list[str]
    files: dict[str, str]
    """Every file that was read, with the name of its copy."""
    includes: list[str]
    """The files that it takes in whole, which are therefore no sources of their own."""
    seeks_images: bool
    root: str
    """Where the root was, to name the editor's files by."""
    sought: list[tuple[str, str]] = []
    """The address of each list of entities that was looked for, after the file that gives it."""
    entries: tuple[CatalogueEntry, ...] = ()
    catalogued_as: str = ""
    """Its earlier path, if it had a row there and was then ingested alone from somewhere else."""

    @property
    def own_files(self) -> set[str]:
        """Those that it is made of, and from which it does not just take something."""
        return self.files.keys() & {self.path, *self.parts, *self.includes}

    def lay_out(self, copies: Copies, root: Path) -> Source:
        """Put the copies under `root` as the originals stood."""
        for relative, name in self.files.items():
            path = root / relative
            if path.exists():
                # This disk ignores case. To write now would be to write through a link to a copy.
                if is_copy_of(name, path):
                    continue
                cause = (
                    "this disk cannot tell its name from another file's; use one that heeds case"
                )
                raise RefusalError(Path(self.root, relative), None, cause)
            path.parent.mkdir(parents=True, exist_ok=True)
            copies.restore(name, path)
        parts = tuple(root / part for part in self.parts)
        return Source(self.format, root / self.path, self.name, root, parts, self.entries)


def relative(path: Path, source: Source) -> str:
    """Includes are known by their real path, which differs where the root is behind a link."""
    root = source.root.parts
    if path.parts[: len(root)] != root:
        root = source.root.resolve().parts
    return "/".join(path.parts[len(root) :]) or "."


def signature(
    source: Source,
    files: Iterable[str],
    images: ImageFiles | None,
    sought: Iterable[tuple[str, str]],
    folder: Folder,
) -> str:
    """Changes if a file that was read is saved again, or if an image or a list comes or goes."""
    facts: list[object] = [str(source.root), *map(str, source.parts)]
    lists = (folder.find(address, source.root / file) for file, address in sought)
    for name in (*files, *(relative(path, source) for path in lists if path)):
        try:
            status = os.stat(f"{source.root}/{name}")  # noqa: PTH116 - thousands at each ingest
        except OSError:
            return ""
        facts += name, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    if images:
        facts.append(images.fingerprint(source.root))
    return hashlib.sha256(repr(facts).encode(errors="replace")).hexdigest()
