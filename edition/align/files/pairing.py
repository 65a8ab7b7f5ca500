"""Finding the images, and which page goes with each.

Many books have a `p0.jpg`, so a name alone proves little. The images that the editor named come
first, and whatever is taken from elsewhere, or chosen among namesakes, is reported.
"""

import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from edition.align import warnings
from edition.align.files.copying import Copy
from edition.formats.discovery.findings import natural_order
from edition.formats.folders import is_hidden, named_file, plain_name
from edition.formats.tei.pages.image_files import SUFFIXES
from edition.source.images.addresses import split_page
from edition.source.pages import Page
from edition.source.problems import Concern, Notice, RefusalError
from edition.source.sources import is_made_by_bifolium

FROM_ELSEWHERE = Concern(
    "image-from-elsewhere",
    "It is not among the images that you named. Check that it is the page's, or name the right "
    "folder as a PATH.",
)
PASSED_OVER = Concern(
    "image-passed-over",
    "The images that you name come first. To use this one, name it or its folder as a PATH.",
)
GUESSED = Concern(
    "image-guessed",
    "Only its name speaks for it. To be sure, align one text at a time, with its own images alone.",
)


def images_in(paths: Iterable[Path], output: Path) -> list[Path]:
    """In the order given, and each folder in natural order."""
    images = []
    for path in paths:
        if path.is_dir():
            entries = sorted(path.iterdir(), key=lambda entry: natural_order(entry.name))
            inside = (
                e for e in entries if not (is_hidden(e.name) or (e.is_symlink() and e.is_dir()))
            )
            if path.resolve() != output and not is_made_by_bifolium([e.name for e in entries]):
                images += images_in(inside, output)
        elif path.suffix.lower() in SUFFIXES and path.is_file():
            images.append(path.resolve())
    return list(dict.fromkeys(images))


def _as_path(reference: str) -> PurePosixPath:
    return PurePosixPath(plain_name(unquote(reference).replace("\\", "/")))


def stem_of(reference: str) -> str:
    """Only an image's suffix goes, since `f1.recto.jpg` is not `f1.verso.jpg`."""
    path = _as_path(reference)
    return path.stem if path.suffix in SUFFIXES else path.name


def reference_of(page: Page) -> str:
    return split_page(page.image.name if page.image else page.missing_image)[0]


def file_of(page: Page) -> Path | None:
    """The image that the reader found for it, anywhere around its file."""
    return Path(page.image.file).resolve() if page.image and page.image.file else None


def pair_images(
    copy: Copy, images: list[Path], is_alone: bool, notices: list[Notice]
) -> dict[int, Path]:
    """The image of each page that has one: by reference, by number, or else in order.

    Only a transcription that `is_alone` can assume that the images are all its own.
    """
    pairing = _Pairing(copy, images, is_alone, notices)
    paired = pairing.by_reference() or pairing.by_position()
    for page in copy.document.pages:
        if page.image and page.image.page > 1:
            cause = f"{page.image.name} has several pages; save each as an image of its own"
            raise RefusalError(copy.source.path, None, cause)
        if image := pairing.settle(page, paired.get(page.number)):
            paired[page.number] = image
    return paired


class _Pairing:
    def __init__(
        self, copy: Copy, images: list[Path], is_alone: bool, notices: list[Notice]
    ) -> None:
        self._images, self._is_alone, self._notices = images, is_alone, notices
        self._text, self._name, self._pages = copy.source.path, copy.name, copy.document.pages
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        for image in images:
            self._by_stem[stem_of(image.name)].append(image)

    def by_reference(self) -> dict[int, Path]:
        named = set(self._images)
        found = {page.number: file for page in self._pages if (file := file_of(page)) in named}
        # A text that has some images of its own does not fill its gaps from another book.
        may_seek = self._is_alone or not found
        paired = {}
        for page in self._pages:
            own = found.get(page.number)
            if own and self._is_stated(page):
                paired[page.number] = own
            elif (own or may_seek) and (image := self._namesake(reference_of(page), own)):
                paired[page.number] = image
        return paired

    def by_position(self) -> dict[int, Path]:
        pages, images = self._pages, self._images
        if not (self._is_alone and images):
            return {}
        if all(stem_of(page.label) in self._by_stem for page in pages):
            return {p.number: image for p in pages if (image := self._namesake(p.label, None))}
        if len(images) == len(pages):
            if len(pages) > 1:
                self._warn(warnings.PAIRED_BY_ORDER, f"from {images[0].name} to {images[-1].name}")
            return {page.number: image for page, image in zip(pages, images, strict=True)}
        if any(map(self._is_stated, pages)):
            return {}
        cause = (
            f"it has {len(pages)} page(s) for {len(images)} image(s), and names none of them; "
            'begin each page with its image, as in <pb facs="f1.jpg"/>'
        )
        raise RefusalError(self._text, None, cause)

    def settle(self, page: Page, named: Path | None) -> Path | None:
        """Between the image that a page has among the named ones, and one that lies elsewhere."""
        other, is_stated = file_of(page), self._is_stated(page)
        if not other or other == named:
            return named
        if named and not is_stated:
            return named
        if named or (self._images and not is_stated):
            self._warn(PASSED_OVER, f"page {page.label}: {self._shown(other)}")
            return named
        if self._images or not is_stated:
            self._warn(FROM_ELSEWHERE, f"page {page.label}: {self._shown(other)}")
        return other

    def _is_stated(self, page: Page) -> bool:
        """Whether the text gives the very path of the image that was found."""
        return file_of(page) == named_file(self._text.parent, reference_of(page))

    def _namesake(self, reference: str, found: Path | None) -> Path | None:
        """The best of the named images that are called so. `found` is the reader's choice."""
        ranks = {
            image: self._rank(image, _as_path(reference), found)
            for image in self._by_stem.get(stem_of(reference), ())
            if self._is_alone or image == found or not self._is_with_other_text(image)
        }
        if not ranks:
            return found
        best = min(ranks, key=ranks.__getitem__)
        rivals = [i for i in ranks if ranks[i][:-1] == ranks[best][:-1] and i.parent != best.parent]
        if rivals and (self._is_alone or not found):
            self._warn(GUESSED, f"{self._shown(best)}, and not {self._shown(rivals[0])}")
        elif not (self._is_alone or found or self._is_in_own_folder(best)):
            self._warn(GUESSED, self._shown(best))
        return best

    def _rank(self, image: Path, wanted: PurePosixPath, found: Path | None) -> tuple[int, ...]:
        folders = [plain_name(part) for part in image.parent.parts]
        return (
            -sum(part in folders for part in wanted.parent.parts),
            any("thumb" in folder for folder in folders[-2:]),
            not self._is_in_own_folder(image),
            (image != found) + (plain_name(image.name) != wanted.name) * (not found),
        )

    def _is_in_own_folder(self, image: Path) -> bool:
        return plain_name(self._name) in map(plain_name, image.parent.parts)

    def _is_with_other_text(self, image: Path) -> bool:
        away = (folder for folder in image.parents if not self._text.is_relative_to(folder))
        return not self._is_in_own_folder(image) and any(any(f.glob("*.xml")) for f in away)

    def _shown(self, image: Path) -> str:
        """Windows has no relative path to another drive."""
        is_near = image.anchor == self._text.anchor
        return os.path.relpath(image, self._text.parent) if is_near else str(image)

    def _warn(self, concern: Concern, detail: str) -> None:
        self._notices.append(Notice(concern, self._text, None, detail))
