"""Finding an image file as a person would: references seldom name it as it is on disk."""

import hashlib
import os
import re
import unicodedata
from collections import defaultdict
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from edition.formats.hocr.files import is_named_hocr
from edition.source.images.addresses import split_page
from edition.source.sources import is_made_by_bifolium

# In order of preference, where one image is there in several formats.
SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".webp", ".jp2", ".j2k", ".jpx", ".gif")
# These hold pages, but are not read.
UNREAD_SUFFIXES = (".pdf", ".djvu")
# A single file's surroundings may be a whole disk.
MAX_FOLDERS = 20_000

_IMAGE_FOLDER = re.compile(
    r"im(g|age|ag|magin)|facs|scan|jpe?g|png|tif|jp2|pict|photo|bild|media|pages?$|master"
)
_COMMON_IN_NAMES = re.compile(r"page|seite|folio|fol|image|img|scan|facs|surface|default|[\W_]")


class Reference(NamedTuple):
    text: str
    guessed: bool = False
    """An id or a remote address, which was never meant to name a local file."""

    @property
    def is_unread(self) -> bool:
        return split_page(self.text)[0].lower().endswith(UNREAD_SUFFIXES)

    @property
    def page(self) -> int | None:
        """The one that it asks of the file that is found."""
        return None if self.is_unread else split_page(self.text)[1]

    @property
    def spellings(self) -> list[str]:
        """Of the file. A PDF's pages may have been saved as images, as `scans-01.jpg`."""
        file, page = split_page(self.text)
        names = [file]
        if self.is_unread and page is not None:
            names = [f"{file.rpartition('.')[0]}-{page:0{digits}}" for digits in range(1, 6)]
        return list(dict.fromkeys(text for name in names for text in (name, unquote(name))))


class _Listing(NamedTuple):
    by_stem: dict[str, list[Path]]
    xml_stems: dict[Path, set[str]]


def _plain(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _stem(name: str) -> str:
    name = _plain(name)
    return name.rpartition(".")[0] if name.endswith(SUFFIXES) else name


class ImageFiles:
    """The images under each folder that is ingested, listed once."""

    def __init__(self) -> None:
        self._listings: dict[Path, _Listing] = {}
        self._fingerprints: dict[Path, str] = {}

    def fingerprint(self, root: Path) -> str:
        """Changes when an image under `root` comes, goes or is renamed."""
        if root not in self._fingerprints:
            names = sorted(str(p) for paths in self._listing(root).by_stem.values() for p in paths)
            self._fingerprints[root] = hashlib.sha256(ascii(names).encode()).hexdigest()
        return self._fingerprints[root]

    def are_absent(self, root: Path) -> bool:
        return not self._listing(root).by_stem

    def find(self, reference: Reference, file: Path, root: Path, name: str) -> list[Path]:
        """The best matches for a reference in `file`, a part of the document called `name`.

        More than one means that nothing tells them apart.
        """
        for text in reference.spellings:
            wanted = PurePosixPath(text.removeprefix("file:").replace("\\", "/"))
            if not reference.guessed and _is_inside(path := file.parent / wanted, root):
                return [Path(os.path.normpath(path))]
            ranked = defaultdict(list)
            for path in self._listing(root).by_stem.get(_stem(wanted.name), ()):
                if self._may_be_meant(path, reference, file, root, name):
                    ranked[_rank(path, wanted, file, name)].append(path)
            if ranked:
                return sorted(ranked[min(ranked)])
        return []

    def _may_be_meant(
        self, path: Path, reference: Reference, file: Path, root: Path, name: str
    ) -> bool:
        """Many books have an `f10.jpg`, so such a name does not count in another's folder."""
        rest = _COMMON_IN_NAMES.sub("", _stem(path.name))
        if len(rest) >= 8 or sum(map(str.isalpha, rest)) >= 4:
            return True
        xml_stems = self._listing(root).xml_stems
        away = [folder for folder in path.parents if not file.is_relative_to(folder)]
        if any(_plain(folder.name) == _plain(name) for folder in away):
            return True
        if any(_plain(folder.name) in xml_stems.get(folder.parent, ()) for folder in away):
            return False
        if path.is_relative_to(file.parent) or not away:
            return True
        if all(_IMAGE_FOLDER.search(_plain(folder.name)) for folder in away):
            return True
        return not reference.guessed and len(away) == 1 and not xml_stems.get(away[0])

    def _listing(self, root: Path) -> _Listing:
        if root not in self._listings:
            self._listings[root] = _list(root)
        return self._listings[root]


def _list(root: Path) -> _Listing:
    listing = _Listing(defaultdict(list), defaultdict(set))
    for count, (place, folders, files) in enumerate(os.walk(root)):
        folder = Path(place)
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        if count > MAX_FOLDERS or (count and is_made_by_bifolium(files)):
            folders.clear()
            continue
        for name in files:
            if name.lower().endswith(".xml") or is_named_hocr(name):
                listing.xml_stems[folder].add(_plain(name.partition(".")[0]))
            elif name.lower().endswith(SUFFIXES) and _is_inside(folder / name, root):
                listing.by_stem[_stem(name)].append(folder / name)
    return listing


def _is_inside(path: Path, root: Path) -> bool:
    """Whether it is an image file that neither `..` nor a symbolic link takes out of `root`."""
    try:
        is_image = path.suffix.lower() in SUFFIXES and path.is_file()
        return is_image and path.resolve().is_relative_to(root.resolve())
    except (OSError, ValueError):
        return False


def _rank(path: Path, wanted: PurePosixPath, file: Path, name: str) -> tuple[int, ...]:
    folders = [_plain(part) for part in path.parent.parts]
    named_folders = sum(_plain(part) in folders for part in wanted.parent.parts)
    steps = Path(os.path.relpath(path.parent, file.parent)).parts
    return (
        -named_folders,
        any("thumb" in folder for folder in folders[-2:]),
        _plain(name) not in folders,
        steps.count(".."),
        bool(steps),
        _plain(path.name) != _plain(wanted.name),
        path.name != wanted.name,
        SUFFIXES.index(path.suffix.lower()),
    )
