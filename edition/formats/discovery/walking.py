"""Going through files, folders and zips to list the XML and hOCR in them."""

# Unlike those of pathlib, the tests of os.path never raise, say on a name that is too long.
# ruff: noqa: PTH110, PTH112, PTH113

import os
import shutil
import tempfile
from collections.abc import Sequence
from itertools import filterfalse, islice
from pathlib import Path

from edition.formats.discovery.archives import LINK_NOT_FOLLOWED, unpack
from edition.formats.discovery.findings import Discovery, Found, natural_order
from edition.formats.discovery.sniffing import is_companion, is_html, sniff
from edition.formats.folders import is_hidden
from edition.formats.hocr import files as hocr
from edition.formats.mets.read import read_mets
from edition.formats.names.columns import COLUMNS
from edition.formats.names.warnings import NO_NAMES
from edition.formats.spreadsheets.tables import NoHeaderError, check_header
from edition.formats.xml import parse
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import (
    CATALOGUE_FILE,
    EXPORT_FILE,
    NAMES_FILE,
    SITE_FILE,
    is_list_of_names,
    is_made_by_bifolium,
)

MAX_ZIP_DEPTH = 2
MAX_FOLDER_DEPTH = 64

OTHER_XML = Concern(
    "other-xml", "Nothing to do, unless the file was meant to be TEI, ALTO, PAGE or hOCR."
)

_OWN_SUFFIXES = (".xml", ".tei", ".alto", ".page", ".zip")
# Of every file that may be a source. Most with the last ones are not.
SOURCE_SUFFIXES = (*_OWN_SUFFIXES, *hocr.SUFFIXES, ".gz")


class Walk:
    """Each file is listed once, however many paths and links lead to it."""

    def __init__(
        self, discovery: Discovery, scratch: Path, passed_over: Sequence[Path] = ()
    ) -> None:
        self.files: dict[Path, Found] = {}
        self.web_pages: list[Path] = []
        self._discovery = discovery
        self._scratch = scratch
        self._seen = dict.fromkeys(map(str, passed_over))
        self._zip_depth = 0

    def take(self, named: Path) -> None:
        """Follow a path that the editor gave, which may itself be a link."""
        path = Path(os.path.realpath(named))
        before, visits = self._outcomes(), len(self._seen)
        if not os.path.exists(path):
            self._refuse(named.absolute(), "there is no such file or folder")
        elif path.is_file():
            self._file(path, _project_folder(path), named=True)
        elif os.path.exists(path / SITE_FILE):
            self._refuse(path, f"this is a site (it has a {SITE_FILE}); name your own files")
        elif os.path.exists(path / EXPORT_FILE):
            self._refuse(path, "this is a static copy; name your own files, or its folder sources")
        else:
            self._folder(path, path)
        if before == self._outcomes() and not self._covers(path, visits):
            self._refuse(path, "there is no TEI, ALTO, PAGE or hOCR file in it")

    def _outcomes(self) -> int:
        found = self._discovery
        return sum(map(len, (self.files, found.catalogues, found.notices, found.refusals)))

    def _covers(self, path: Path, visits: int) -> bool:
        """Whether one of the first so many visits was to a file in this path."""
        earlier = map(Path, islice(self._seen, visits))
        return any(seen.is_relative_to(path) and not seen.is_dir() for seen in earlier)

    def _refuse(self, path: Path, cause: str) -> None:
        self._discovery.refusals.append(RefusalError(path, None, cause))

    def _first_visit(self, path: Path) -> bool:
        known = len(self._seen)
        self._seen[str(path)] = None
        return len(self._seen) > known

    def _folder(self, folder: Path, root: Path) -> None:
        if not self._first_visit(folder):
            return
        if len(folder.parts) - len(root.parts) > MAX_FOLDER_DEPTH:
            self._refuse(folder, f"folders are nested more than {MAX_FOLDER_DEPTH} deep")
            return
        try:
            entries = {entry.name: entry for entry in os.scandir(folder)}
        except OSError as error:
            self._refuse(folder, f"cannot be read: {error.strerror}")
            return
        if not is_made_by_bifolium(entries):
            for name in sorted(filterfalse(is_hidden, entries), key=natural_order):
                self._entry(entries[name], folder / name, root)

    def _entry(self, entry: os.DirEntry[str], path: Path, root: Path) -> None:
        wanted = _is_wanted(entry.name) or is_spreadsheet(path)
        if entry.is_symlink():
            self._link(path, root, wanted)
        elif entry.is_dir():
            self._folder(path, root)
        elif wanted and entry.is_file():
            self._file(path, root)
        elif hocr.has_suffix(entry.name) and entry.is_file():
            if hocr.is_hocr(path):
                self._file(path, root)
            else:
                self.web_pages.append(path)

    def _link(self, link: Path, root: Path, wanted: bool) -> None:
        """What a link inside the tree leads to is found where it is, unless it is hidden there."""
        target = Path(os.path.realpath(link))
        if not target.is_relative_to(root):
            if wanted or os.path.isdir(target):
                detail = f"it leads outside {root.name}, to {target}"
                self._discovery.notices.append(Notice(LINK_NOT_FOLLOWED, link, None, detail))
        elif wanted and not os.path.isfile(target):
            self._refuse(link, "it is a link that leads to no file")
        elif wanted and _is_hidden_in(target, root):
            self._file(link, root)

    def _file(self, path: Path, root: Path, *, named: bool = False) -> None:
        if not self._first_visit(path):
            return
        try:
            if path.name.lower().endswith(".zip"):
                self._archive(path)
            elif path.name.lower() == CATALOGUE_FILE:
                self._discovery.catalogues.append(path)
            elif is_list_of_names(path):
                check_header(path, COLUMNS)
                self.files[path] = Found(path, "tei", root, named)
            elif kind := sniff(path):
                self.files[path] = Found(path, kind, root, named)
                if kind == "mets" and named:
                    self._listed_pages(path, root)
            elif named or not is_companion(path):
                what = "a web page (HTML), " if is_html(path) else ""
                detail = f"{what}not TEI, ALTO, PAGE or hOCR, so it was left out"
                self._discovery.notices.append(Notice(OTHER_XML, path, None, detail))
        except NoHeaderError as refusal:
            self._discovery.notices.append(Notice(NO_NAMES, path, None, refusal.cause))
        except RefusalError as refusal:
            self._discovery.refusals.append(refusal)

    def _listed_pages(self, mets: Path, root: Path) -> None:
        """A METS file that is named stands for the pages that it lists."""
        before = self._outcomes()
        for leaf in read_mets(parse(mets)).leaves:
            for address in leaf.transcriptions:
                path = Path(os.path.realpath(mets.parent / address))
                if path.is_relative_to(root) and os.path.isfile(path):
                    self._file(path, root)
        if before == self._outcomes() and len(self.files) == 1:
            self._refuse(mets, "none of the page files that it lists is in its folder")

    def _archive(self, archive: Path) -> None:
        if self._zip_depth == MAX_ZIP_DEPTH:
            raise RefusalError(archive, None, f"zips are nested more than {MAX_ZIP_DEPTH} deep")
        self._scratch.mkdir(parents=True, exist_ok=True)
        # Named after the zip, since loose pages take their folder's name.
        folder = Path(tempfile.mkdtemp(dir=self._scratch)).resolve() / (
            archive.stem.strip(".") or "zip"
        )
        folder.mkdir()
        try:
            wanted = (*_OWN_SUFFIXES, CATALOGUE_FILE, NAMES_FILE)
            self._discovery.notices += unpack(archive, folder, wanted)
        except RefusalError:
            shutil.rmtree(folder)
            raise
        self._discovery.archives[folder] = archive
        self._zip_depth += 1
        self._folder(folder, folder)
        self._zip_depth -= 1


def _is_wanted(name: str) -> bool:
    return name.lower().endswith(_OWN_SUFFIXES) or hocr.is_named_hocr(name)


def is_spreadsheet(path: Path) -> bool:
    """One that is read."""
    return path.name.lower() in (CATALOGUE_FILE, NAMES_FILE)


def _is_hidden_in(path: Path, root: Path) -> bool:
    return any(map(is_hidden, path.relative_to(root).parts)) or not _is_wanted(path.name)


def _project_folder(file: Path) -> Path:
    """A file may use the folders beside its own, unless those belong to no one project."""
    above = file.parent.parent
    common = {Path(file.anchor), Path.home().resolve(), Path(tempfile.gettempdir()).resolve()}
    return file.parent if any(folder.is_relative_to(above) for folder in common) else above
