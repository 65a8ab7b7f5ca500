"""Choosing a page's image among its graphics, and learning its size."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from edition.formats.tei import warnings
from edition.formats.tei.pages.image_files import Reference
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import XML_BASE, XML_ID, Element
from edition.source.geometry import parse_length
from edition.source.image_addresses import is_web_address, parse_image_address
from edition.source.pages import Image
from edition.source.problems import Notice
from edition.source.sources import Source, without_suffixes

MAX_PIXELS = 1_000_000_000

_EXIF_ORIENTATION = 0x0112
# Programs write 72 or 96 where they do not know a scan's resolution.
_SCREEN_DPI = 97
_PRIVATE_PREFIX = re.compile(r"(?!file:)[a-z][a-z\d]+:")


class Graphic(NamedTuple):
    """One reference to a page's image."""

    element: Element
    url: str

    @property
    def declared_size(self) -> tuple[int, int] | None:
        try:
            width, height = (parse_length(self.element.get(s, "")) for s in ("width", "height"))
        except ValueError:
            return None
        return (round(width), round(height)) if min(width, height) >= 1 else None

    @property
    def based(self) -> str:
        url = self.url
        for element in (self.element, *self.element.iterancestors()):
            if (base := element.get(XML_BASE)) and not is_web_address(url):
                url = _join(base, url)
        return url


def _join(base: str, url: str) -> str:
    try:
        return urljoin(base, url) if is_web_address(base) else base[: base.rfind("/") + 1] + url
    except ValueError:
        return url


def measure(path: Path) -> tuple[int, int]:
    """The size of an image as a viewer shows it, from its header. Raises ValueError if broken."""
    return _header(path)[0]


def size_in_inches(path: Path) -> tuple[float, float] | None:
    """By the resolution that the image states, if it does. Raises ValueError if broken."""
    (width, height), (across, down) = _header(path)
    return (width / across, height / down) if across > _SCREEN_DPI < down else None


def _header(path: Path) -> tuple[tuple[int, int], tuple[float, float]]:
    """An image's size, and its dots per inch."""
    from PIL import Image as Pillow  # Slow to import, and many editions have no local image.

    Pillow.MAX_IMAGE_PIXELS = None
    try:
        with Pillow.open(path, formats=("JPEG", "PNG", "TIFF", "WEBP", "JPEG2000", "GIF")) as image:
            (width, height), (across, down) = image.size, image.info.get("dpi", (0, 0))
            # Pillow turns a TIFF by itself, and would decode a whole PNG to look for EXIF.
            has_exif = image.format in ("JPEG", "MPO", "WEBP")
            turned = has_exif and image.getexif().get(_EXIF_ORIENTATION) in (5, 6, 7, 8)
    except (OSError, SyntaxError) as error:
        raise ValueError("it is not an image, or is damaged") from error
    if width * height > MAX_PIXELS:
        raise ValueError(f"it has more than {MAX_PIXELS:,} pixels")
    return ((height, width), (down, across)) if turned else ((width, height), (across, down))


@dataclass
class ImageChooser:
    tree: Tree
    source: Source
    options: Options

    def choose(self, graphics: list[Graphic], named: list[Element]) -> Image | None:
        """The largest local image, else the best remote one. Warns if there should be one.

        `named` are the surface and its page break, whose ids may be all that names the file.
        """
        local = [image for graphic in graphics if (image := self._local(graphic))]
        for element in named:
            for name in self._names(element):
                if not local and (image := self._find(Reference(name, guessed=True), element)):
                    local.append(image)
        remote = [self._remote(graphic) for graphic in graphics if is_web_address(graphic.based)]
        if graphics and not (local or remote):
            self._report_missing(graphics[0])
        readable = [image for image in local if image.size] or remote
        return max(readable, key=lambda i: (bool(i.service), i.size or (0, 0)), default=None)

    def tracing(self, image: Image | None) -> str:
        """`bifolium align` leaves it in a folder beside the text's."""
        if not (image and image.file and self.source.parts):
            return ""
        path = self.source.path.parent.parent / "svg" / f"{Path(image.file).stem}.svg"
        is_ours = path.is_file() and path.resolve().is_relative_to(self.source.root.resolve())
        return str(path) if is_ours else ""

    def _report_missing(self, graphic: Graphic) -> None:
        root, habit = self.source.root, ""
        if prefix := _PRIVATE_PREFIX.match(graphic.url):
            habit = f"no prefixDef says where the images that begin with {prefix[0]} are"
        elif self.options.image_files.are_absent(root):
            habit = f"there is no image at all in the folder {root.name}"
        place = self.tree.file_of(graphic.element), graphic.element.sourceline
        self.tree.notices.append(Notice(warnings.IMAGE_NOT_FOUND, *place, graphic.url, habit=habit))

    def report_unsized(self, image: Image, page: Element, label: str) -> None:
        host = image.url.split("/")[2]
        habit = f"no size is given for the IIIF images at {host}"
        if not image.service:
            habit = f"no size is given for the images at {host}, which are not IIIF"
        place, detail = (self.tree.file_of(page), page.sourceline), f"page {label}"
        self.tree.notices.append(Notice(warnings.IMAGE_SIZE_UNKNOWN, *place, detail, habit=habit))

    def _names(self, page: Element) -> list[str]:
        """A page that is a file of its own usually shares that file's name with its image."""
        names = [page.get(XML_ID, ""), page.get("facs", "").partition("#")[2]]
        file = self.tree.included.get(page)
        return [*names, without_suffixes(file.name)] if file else names

    def _local(self, graphic: Graphic) -> Image | None:
        if is_web_address(graphic.url):
            address = parse_image_address(graphic.url)
            reference = Reference((address.service or address.url).partition("?")[0], guessed=True)
        else:
            reference = Reference(graphic.url if is_web_address(graphic.based) else graphic.based)
        image = self._find(reference, graphic.element)
        if image:
            image.name = graphic.url
        return image

    def _find(self, reference: Reference, element: Element) -> Image | None:
        """A file that is there but broken has no size."""
        if not reference.text:
            return None
        file, source = self.tree.file_of(element), self.source
        paths = self.options.image_files.find(reference, file, source.root, source.name)
        if not paths:
            return None
        names = [os.path.relpath(path, source.root) for path in paths]
        if len(paths) > 1:
            detail = f"{reference.text} could be {' or '.join(names)}"
            self.tree.warn(warnings.AMBIGUOUS_IMAGE, element, detail)
        self.tree.images.append(paths[0])
        image = Image(file=str(paths[0]), name=paths[0].name)
        try:
            image.size = measure(paths[0])
        except ValueError as error:
            self.tree.warn(warnings.BROKEN_IMAGE, element, f"{names[0]}: {error}")
        return image

    def _remote(self, graphic: Graphic) -> Image:
        address = parse_image_address(graphic.based)
        size = self.options.sizes.get(address.service) or graphic.declared_size
        return Image(url=address.url, service=address.service, name=graphic.url, size=size)
