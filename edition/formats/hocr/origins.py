"""Pages whose coordinates may not count from the upper left corner of their image."""

from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise

from edition.formats.conversion.numbers import PageFile
from edition.formats.conversion.page_description import Area, Sheet, paths
from edition.formats.hocr.properties import around
from edition.formats.images.headers import read_headers
from edition.formats.tei.pages.image_files import ImageFiles, Reference
from edition.source.geometry import ExactPoint, Size
from edition.source.problems import Concern
from edition.source.sources import Source

DOUBTFUL_ORIGIN = Concern(
    "doubtful-origin",
    "The zones may not lie on their words. Put the image that was recognised beside the file, or"
    " give the ocr_page a bbox from 0 0 to that image's width and height.",
)

# By how many pixels the image of a part may differ from that part's box.
_ROUNDING = 2


class ImageSizes:
    """Of the local images of one source's pages."""

    def __init__(self, source: Source) -> None:
        self._source, self._files = source, ImageFiles()

    def __call__(self, sheet: Sheet) -> Size | None:
        root, name = self._source.root, self._source.name
        for reference in (*map(Reference, sheet.images), Reference(sheet.name, guessed=True)):
            for path in self._files.find(reference, sheet.file, root, name)[:1]:
                with suppress(ValueError, IndexError):
                    return read_headers(path)[(reference.page or 1) - 1].size
        return None


SizeOfImage = Callable[[Sheet], Size | None]


def place_page(sheet: Sheet, page: Area, size_of_image: SizeOfImage, file: PageFile) -> None:
    """A `bbox` that does not begin at 0 0 is a part of the scan, and says nothing of its size.

    The image at hand is either that scan, or the part cut out of it.
    """
    if not page.corners:
        return
    (left, top), (right, bottom) = page.corners
    if left == top == 0:
        sheet.size = (right, bottom) if right and bottom else None
    elif size := size_of_image(sheet):
        if max(abs(right - left - size[0]), abs(bottom - top - size[1])) <= _ROUNDING:
            sheet.size = right - left, bottom - top
            _move(sheet, lambda x, y: (x - left, y - top))
        elif right > size[0] + _ROUNDING or bottom > size[1] + _ROUNDING:
            detail = f"the page's bbox does not fit on its image of {size[0]} by {size[1]}"
            file.warn_at(DOUBTFUL_ORIGIN, page, detail)


def turn_upright(sheet: Sheet, page: Area, size_of_image: SizeOfImage, file: PageFile) -> None:
    """Some versions of OCRopus count from the foot of the page, so that their lines rise."""
    tops = [line.corners[0][1] for line in sheet.all_lines() if line.corners]
    if 2 * sum(below < above for above, below in pairwise(tops)) < max(len(tops), 3):
        return
    if size := sheet.size or size_of_image(sheet):
        _move(sheet, lambda x, y: (x, size[1] - y))
    else:
        detail = "its lines are measured from the foot of the page, whose height is not known"
        file.warn_at(DOUBTFUL_ORIGIN, page, detail)


def _move(sheet: Sheet, moved: Callable[[float, float], ExactPoint]) -> None:
    for *_, area in paths(sheet.regions):
        area.polygon = [moved(*point) for point in area.polygon]
        area.baseline = [moved(*point) for point in area.baseline]
        if area.corners:
            area.corners = moved(*area.corners[0]), moved(*area.corners[1])
            area.corners = around([area])
