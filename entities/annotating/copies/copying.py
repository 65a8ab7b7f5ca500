"""All the files of the copy of an edition, and a check that the copies find one another."""

from collections import defaultdict
from collections.abc import Iterator
from collections.abc import Set as AbstractSet
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote, unquote

from edition.formats.folders import Folder
from edition.formats.read import read_source
from edition.formats.tei import warnings
from edition.formats.tei.pages.image_files import ImageFiles
from edition.formats.tei.results import Reading
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.images.addresses import split_page
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import CATALOGUE_FILE, Source, without_suffixes
from entities.annotating.catalogues import Entries, Origin, catalogue_of_copies
from entities.annotating.copies.includes import files_of, kept_apart
from entities.annotating.copies.layout import lay_out, own_name, place_of_image
from entities.annotating.sources import Edition, Loaded

COPY_DIFFERS = Concern(
    "copy-differs",
    "The copy would not be published as its source is. Correct that address before the ingest.",
)


class Copies:
    def __init__(
        self, edition: Edition, new: AbstractSet[Element], origin: Origin, folder: Path
    ) -> None:
        """`new` are the proposals. `folder` is where the copies are to go."""
        self._edition, self._folder = edition, folder
        apart = {loaded: kept_apart(loaded, new) for loaded in edition.sources}
        origins = {e.file: own_name(e.source, origin(e.source.path)) for e in edition.sources}
        for loaded, elements in apart.items():
            needed = (*(loaded.reading.tree.included[e] for e in elements), *_declaring(loaded))
            origins = {file: origin(file) for file in needed} | origins
        self.places = lay_out(origins, _needs_folders(edition))
        self.files: dict[Path, bytes | Path] = {}
        """By their paths in the folder."""
        for loaded, elements in apart.items():
            if loaded.source.format != "tei":
                _name_images(loaded.reading)
            for file in _declaring(loaded):
                self.files.setdefault(self.places[file], file)
            for copy, content in files_of(loaded, elements, new, self.places):
                if copy == self.places[loaded.file] or copy not in self.files:
                    self.files[copy] = content
            for image in (*loaded.reading.tree.images, *_tracings(loaded.reading)):
                self.files.setdefault(self._place_of(image, loaded), image)

    def add_catalogue(self, described: Entries) -> None:
        if described:
            self.files[Path(CATALOGUE_FILE)] = catalogue_of_copies(described, self.places)

    def differences(self) -> Iterator[Notice]:
        """Once they are written: those that need other files are read as an ingest would."""
        options = replace(self._edition.options, image_files=ImageFiles())
        folder = Folder(self._folder)
        for loaded in self._edition.sources:
            tree, path = loaded.reading.tree, self._folder / self.places[loaded.file]
            if tree.images or tree.includers or tree.declarations:
                source = Source("tei", path, without_suffixes(path.name), self._folder)
                try:
                    yield from self._compare(loaded, read_source(source, options, folder))
                except RefusalError as refusal:
                    yield Notice(COPY_DIFFERS, path, refusal.line, refusal.cause)

    def _compare(self, loaded: Loaded, copy: Reading) -> Iterator[Notice]:
        missing = [n for n in copy.tree.notices if n.concern is warnings.INCLUDE_NOT_FOUND]
        known = {n.detail for n in loaded.reading.tree.notices}
        for notice in (each for each in missing if each.detail not in known):
            yield Notice(COPY_DIFFERS, notice.file, notice.line, f"{notice.detail} is not found")
        for old, new in zip(_images(loaded.reading), _images(copy), strict=False):
            found = new and self.files.get(new.relative_to(self._folder), new)
            if old and found != old and not (new and new.samefile(old)):
                detail = f"it does not find its image {self._place_of(old, loaded)}"
                yield Notice(COPY_DIFFERS, copy.tree.path, None, detail)

    def _place_of(self, image: Path, loaded: Loaded) -> Path:
        if image.is_relative_to(self._folder):
            return image.relative_to(self._folder)
        return place_of_image(image, loaded.source, self.places[loaded.file])


def _name_images(reading: Reading) -> None:
    """Those of recognised pages that were found only by the name of the page's file."""
    images = {page.key: page.image for e in reading.documents for page in e.document.pages}
    for surface in reading.tree.root.iter(TEI + "surface"):
        image, graphics = images.get(surface.get(XML_ID, "")), surface.findall(TEI + "graphic")
        named = {unquote(split_page(graphic.get("url", ""))[0]) for graphic in graphics}
        if image and image.file and unquote(image.name) not in named:
            surface.insert(0, surface.makeelement(TEI + "graphic", url=quote(image.name)))


def _images(reading: Reading) -> Iterator[Path | None]:
    """The file of each page and figure."""
    for encoded in reading.documents:
        for image in (*(page.image for page in encoded.document.pages), *encoded.figures):
            yield Path(image.file) if image and image.file else None


def _tracings(reading: Reading) -> list[Path]:
    pages = (page for encoded in reading.documents for page in encoded.document.pages)
    return [Path(page.tracing) for page in pages if page.tracing]


def _declaring(loaded: Loaded) -> list[Path]:
    """The files in which its signs may be declared."""
    tree = loaded.reading.tree
    return [file for file in tree.files if file in tree.excerpted] if tree.declarations else []


def _needs_folders(edition: Edition) -> bool:
    """A sign's pointer is a path. Of lists that share an id, a document takes the nearest."""
    if any(f.parent != e.source.path.parent for e in edition.sources for f in _declaring(e)):
        return True
    folders: dict[tuple[str, str], dict[str, Path]] = defaultdict(dict)
    for file, listing in edition.listings:
        for record in listing.records:
            folders[record.kind, record.id][record.label] = file.parent
    return any(len(set(each.values())) > 1 for each in folders.values())
