"""Choosing a page's image among its graphics."""

import re
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from edition.formats.tei import warnings
from edition.formats.tei.pages.image_files import Reference
from edition.formats.tei.pages.local_images import LocalImage, LocalImages
from edition.formats.tei.results import Options
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_BASE, XML_ID, Element
from edition.source.geometry import Size, parse_length
from edition.source.images.addresses import is_web_address, parse_image_address, split_page
from edition.source.pages import Image
from edition.source.problems import Concern, Notice
from edition.source.sources import Source, without_suffixes

NOT_READ = Concern(
    "image-not-read",
    "PDF and DjVu files are not read, so the page has no image. Save their pages as images beside"
    " the text, as `pdftoppm -jpeg -r 300 scans.pdf scans` does, and ingest again:"
    " scans.pdf#page=3 then finds scans-3.jpg or scans-003.jpg.",
)

_PRIVATE_PREFIX = re.compile(r"(?!file:)[a-z][a-z\d]+:")


class Graphic(NamedTuple):
    """One reference to a page's image."""

    element: Element
    url: str

    @property
    def declared_size(self) -> Size | None:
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


class ImageChooser:
    def __init__(self, tree: Tree, source: Source, options: Options) -> None:
        self.tree, self.source, self.options = tree, source, options
        self.local = LocalImages(tree, source, options.image_files)

    def choose(self, graphics: list[Graphic], named: list[Element]) -> Image | None:
        """The largest sound local image, else the best remote one. Warns if there should be one.

        `named` are the surface and its page break, whose ids may be all that names the file. A
        figure has none.
        """
        local = self._find_local(graphics, named)
        remote = [graphic for graphic in graphics if _is_remote(graphic)]
        readable = [found for found in local if found.size]
        best = max(readable, key=lambda found: (found.file.is_sound, found.size), default=None)
        if best and (best.file.is_sound or not remote):
            image = self.local.take(best, named[0] if named else best.element)
            if not named:
                self.local.end_sequence()
            return image
        if remote:
            return self._remote(max(remote, key=self._rank))
        if lacking := next((found for found in local if found.lacks_page), None):
            self.local.report_lacking_page(lacking)
        elif graphics and not local:
            self._report_missing(graphics)
        return None

    def tracing(self, image: Image | None) -> str:
        """`bifolium align` leaves it in a folder beside the text's, and so beside the image's."""
        if not (image and image.file and (self.source.parts or self._holds_alignment)):
            return ""
        beside = self.source.path if self.source.parts else Path(image.file)
        path = beside.parent.parent / "svg" / f"{Path(image.file).stem}.svg"
        is_ours = path.is_file() and path.resolve().is_relative_to(self.source.root.resolve())
        return str(path) if is_ours else ""

    @cached_property
    def _holds_alignment(self) -> bool:
        """With its zones and links inside it, as the copy that `annotate` makes of one has."""
        facsimiles = self.tree.root.iterchildren(TEI + "facsimile")
        return any(each.get(XML_BASE) == "../img/" for each in facsimiles)

    def _report_missing(self, graphics: list[Graphic]) -> None:
        unread = [graphic for graphic in graphics if Reference(graphic.url).is_unread]
        graphic = (unread or graphics)[0]
        root, concern, habit = self.source.root, warnings.IMAGE_NOT_FOUND, ""
        if unread:
            concern, habit = NOT_READ, f"the pages are in {split_page(graphic.url)[0]}"
        elif prefix := _PRIVATE_PREFIX.match(graphic.url):
            habit = f"no prefixDef says where the images that begin with {prefix[0]} are"
        elif self.options.image_files.are_absent(root):
            habit = f"there is no image at all in the folder {root.name}"
        place = self.tree.place_of(graphic.element)
        self.tree.notices.append(Notice(concern, *place, graphic.url, habit=habit))

    def report_unsized(self, image: Image, page: Element, label: str) -> None:
        host = image.url.split("/")[2]
        habit = f"no size is given for the IIIF images at {host}"
        if not image.service:
            habit = f"no size is given for the images at {host}, which are not IIIF"
        place, detail = self.tree.place_of(page), f"page {label}"
        self.tree.notices.append(Notice(warnings.IMAGE_SIZE_UNKNOWN, *place, detail, habit=habit))

    def _names(self, page: Element) -> list[str]:
        """A page that is a file of its own usually shares that file's name with its image."""
        names = [page.get(XML_ID, ""), page.get("facs", "").partition("#")[2]]
        file = self.tree.included.get(page)
        return [*names, without_suffixes(file.name)] if file else names

    def _find_local(self, graphics: list[Graphic], named: list[Element]) -> list[LocalImage]:
        """By the names of the page only if its graphics lead to nothing."""
        local = [found for graphic in graphics if (found := self._local(graphic))]
        if all(found.lacks_page for found in local):
            tried = {found.file.path for found in local}
            for element in named:
                for name in self._names(element):
                    guess = self.local.find(Reference(name, guessed=True), element)
                    if guess and guess.file.path not in tried:
                        return [*local, guess]
        return local

    def _local(self, graphic: Graphic) -> LocalImage | None:
        if is_web_address(graphic.url):
            address = parse_image_address(graphic.url)
            reference = Reference((address.service or address.url).partition("?")[0], guessed=True)
        else:
            reference = Reference(graphic.url if is_web_address(graphic.based) else graphic.based)
        found = self.local.find(reference, graphic.element)
        if found and not reference.is_unread:
            return found._replace(name=split_page(graphic.url)[0])
        return found

    def _rank(self, graphic: Graphic) -> tuple[bool, Size]:
        image = self._remote(graphic)
        return bool(image.service), image.size or graphic.declared_size or (0, 0)

    def _remote(self, graphic: Graphic) -> Image:
        url, service, _ = parse_image_address(graphic.based)
        if not service:
            return Image(url=url, name=graphic.url, size=graphic.declared_size)
        # The graphic's own width and height may be those of a smaller copy.
        info = self.options.services.get(service)
        size = info.size if info else None
        return Image(url=url, service=service, name=graphic.url, size=size, info=info)


def _is_remote(graphic: Graphic) -> bool:
    return is_web_address(graphic.based) and not Reference(graphic.based).is_unread
