"""The image files that a source names, and which page of each is meant."""

import os
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from edition.formats.images.damage import find_damage
from edition.formats.images.headers import Header, read_headers
from edition.formats.tei import warnings
from edition.formats.tei.pages.image_files import ImageFiles, Reference
from edition.formats.tei.tree import Tree
from edition.formats.xml import Element
from edition.source.geometry import Size
from edition.source.pages import Image
from edition.source.problems import Concern
from edition.source.sources import Source

PAGE_GUESSED = Concern(
    "image-page-guessed",
    "Its pages were taken in order, as far as they go. To say which is meant, put the page after"
    " the file's name, as in scans.tif#page=2.",
)
PAGE_NOT_FOUND = Concern(
    "image-page-not-found",
    "The page is published without an image. Correct the number after #page=, which counts from 1.",
)


class ImageFile(NamedTuple):
    path: Path
    name: str
    """As the report gives it."""
    pages: list[Header]
    """None at all if it cannot be opened."""
    is_sound: bool

    @property
    def extent(self) -> str:
        return f"{self.name} has {len(self.pages)} page{'s' * (len(self.pages) != 1)}"


class LocalImage(NamedTuple):
    """A file, as one element names it."""

    file: ImageFile
    element: Element
    name: str
    page: int | None
    """Where it is stated."""

    @property
    def lacks_page(self) -> bool:
        pages = self.file.pages
        return bool(pages) and self.page is not None and not 1 <= self.page <= len(pages)

    @property
    def size(self) -> Size | None:
        is_there = self.file.pages and not self.lacks_page
        return self.file.pages[(self.page or 1) - 1].size if is_there else None


@dataclass
class LocalImages:
    tree: Tree
    source: Source
    finder: ImageFiles
    _files: dict[Path, ImageFile] = field(default_factory=dict)
    _taken: dict[Path, dict[Element, int]] = field(default_factory=lambda: defaultdict(dict))
    """For a file of several pages, the one that each surface or page break has."""
    _guessed: dict[Path, LocalImage] = field(default_factory=dict)

    def find(self, reference: Reference, element: Element) -> LocalImage | None:
        if not reference.text:
            return None
        file, source = self.tree.file_of(element), self.source
        paths = self.finder.find(reference, file, source.root, source.name)
        if not paths:
            return None
        names = [os.path.relpath(path, source.root) for path in paths]
        if len(paths) > 1:
            detail = f"{reference.text} could be {' or '.join(names)}"
            self.tree.warn(warnings.AMBIGUOUS_IMAGE, element, detail)
        if paths[0] not in self._files:
            self._files[paths[0]] = self._open(paths[0], names[0], element)
        return LocalImage(self._files[paths[0]], element, paths[0].name, reference.page)

    def _open(self, path: Path, name: str, element: Element) -> ImageFile:
        self.tree.images.append(path)
        try:
            pages, damage = read_headers(path), find_damage(path)
        except ValueError as error:
            pages, damage = [], str(error)
        if damage:
            self.tree.warn(warnings.BROKEN_IMAGE, element, f"{name}: {damage}")
        return ImageFile(path, name, pages, not damage)

    def take(self, found: LocalImage, taker: Element) -> Image | None:
        """Where no page is stated, the one after that which was last taken from the file."""
        file, page = found.file, 0
        if len(file.pages) > 1:
            taken = self._taken[file.path]
            following = next(reversed(taken.values()), 0) + 1
            page = taken[taker] = found.page or taken.get(taker, following)
            if not found.page:
                self._guessed.setdefault(file.path, found)
        if page > len(file.pages):
            return None
        header = file.pages[max(page - 1, 0)]
        return Image(
            str(file.path),
            name=found.name,
            size=header.size,
            page=page,
            orientation=header.orientation,
        )

    def report_lacking_page(self, found: LocalImage) -> None:
        detail = f"{found.file.extent}, and none is page {found.page}"
        self.tree.warn(PAGE_NOT_FOUND, found.element, detail)

    def end_sequence(self) -> None:
        """Taking a file's pages in order is no guess if each was taken once."""
        for path, found in self._guessed.items():
            taken = list(self._taken[path].values())
            if taken != list(range(1, len(found.file.pages) + 1)):
                times = "once" if len(taken) == 1 else f"{len(taken)} times"
                detail = f"{found.file.extent}, and is named {times}"
                self.tree.warn(PAGE_GUESSED, found.element, detail)
        self._taken.clear()
        self._guessed.clear()
