"""Finding the images, and which page and which given lines go with each."""

from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from edition.align import warnings
from edition.align.files.copying import Copy
from edition.formats.discovery.findings import natural_order
from edition.formats.folders import is_hidden
from edition.formats.read import read_source
from edition.formats.tei.pages.image_files import SUFFIXES
from edition.formats.tei.results import Options
from edition.source.pages import Page
from edition.source.problems import Notice, RefusalError
from edition.source.sources import Source, without_suffixes


def images_in(paths: Iterable[Path], output: Path) -> list[Path]:
    """In the order given, and each folder in natural order."""
    images = []
    for path in paths:
        if path.is_dir():
            entries = sorted(path.iterdir(), key=lambda entry: natural_order(entry.name))
            inside = (
                e for e in entries if not (is_hidden(e.name) or (e.is_symlink() and e.is_dir()))
            )
            if path.resolve() != output and not (path / "bifolium.toml").exists():
                images += images_in(inside, output)
        elif path.suffix.lower() in SUFFIXES and path.is_file():
            images.append(path.resolve())
    return list(dict.fromkeys(images))


def _stem(reference: str) -> str:
    return without_suffixes(PurePosixPath(unquote(reference).replace("\\", "/")).name).casefold()


def pair_images(
    copy: Copy, images: list[Path], is_alone: bool, notices: list[Notice]
) -> dict[int, Path]:
    """The image of each page that has one: by reference, by number, or else in order.

    Only a transcription that `is_alone` can assume that the images are all its own.
    """
    pages = copy.document.pages
    by_stem = {_stem(image.name): image for image in reversed(images)}
    paired = {}
    for page in pages:
        if page.image and page.image.page > 1:
            cause = f"{page.image.name} has several pages; save each as an image of its own"
            raise RefusalError(copy.source.path, None, cause)
        if page.image and page.image.file:
            paired[page.number] = Path(page.image.file).resolve()
        elif is_alone and (name := _stem(page.missing_image)) in by_stem:
            paired[page.number] = by_stem[name]
    if paired or not is_alone or not images:
        return paired
    if all(page.label.casefold() in by_stem for page in pages):
        return {page.number: by_stem[page.label.casefold()] for page in pages}
    if len(images) != len(pages):
        cause = (
            f"it has {len(pages)} page(s) for {len(images)} image(s), and names none of them; "
            'begin each page with its image, as in <pb facs="f1.jpg"/>'
        )
        raise RefusalError(copy.source.path, None, cause)
    if len(pages) > 1:
        detail = f"from {images[0].name} to {images[-1].name}"
        notices.append(Notice(warnings.PAIRED_BY_ORDER, copy.source.path, None, detail))
    return {page.number: image for page, image in zip(pages, images, strict=True)}


class GivenLines:
    """The pages of ALTO or PAGE files, by their images."""

    def __init__(self, sources: list[Source], refusals: list[RefusalError]) -> None:
        self._by_path: dict[Path, Page] = {}
        self._by_stem: dict[str, Page] = {}
        for source in sources:
            try:
                reading = read_source(source, Options())
            except RefusalError as refusal:
                refusals.append(refusal)
                continue
            refusals += reading.tree.refusals
            refused = {refusal.file for refusal in reading.tree.refusals}
            pages = [page for encoded in reading.documents for page in encoded.document.pages]
            files = [part for part in source.parts if part not in refused]
            for file, page in zip(files, pages, strict=False):
                self._by_stem.setdefault(_stem(file.name), page)
            for page in pages:
                self._by_stem[_stem(page.image.name if page.image else page.missing_image)] = page
                if page.image and page.image.file:
                    self._by_path[Path(page.image.file).resolve()] = page

    def on(self, image: Path) -> Page | None:
        return self._by_path.get(image) or self._by_stem.get(_stem(image.name))
