"""Pages that are measured in fractions of an inch or a millimetre, and do not state their size."""

from contextlib import suppress

from edition.formats.conversion.page_description import Sheet
from edition.formats.images.headers import Header, read_headers
from edition.formats.tei.pages.fitting import TURNED_IMAGE
from edition.formats.tei.pages.image_files import ImageFiles, Reference
from edition.source.geometry import Box
from edition.source.problems import Concern, Notice
from edition.source.sources import Source

UNKNOWN_SCALE = Concern(
    "unknown-scale",
    "Its lengths are taken for pixels, so the zones may not lie on their words. Give the Page a"
    " WIDTH and a HEIGHT, or put an image beside it that states its resolution.",
)

_IN_AN_INCH = {"mm10": 254, "inch1200": 1200}
# An image that was made smaller often keeps the resolution of the scan, and so seems too small.
_OVERHANG = 1.05


def size_by_resolution(sheets: list[Sheet], source: Source, notices: list[Notice]) -> None:
    """Give each such page the size of its image, by which its zones are then scaled."""
    files = ImageFiles()
    for sheet in sheets:
        boxes = [region.box for region in sheet.regions if region.box]
        if sheet.size or sheet.unit == "pixel" or not boxes:
            continue
        x, y, width, height = Box.union(boxes)
        header = _header_of(sheet, source, files)
        sizes = _sizes(header, _IN_AN_INCH.get(sheet.unit)) if header else []
        fitting = [
            s for s in sizes if x + width <= _OVERHANG * s[0] and y + height <= _OVERHANG * s[1]
        ]
        if not fitting:
            notices.append(Notice(UNKNOWN_SCALE, sheet.file, None, f"its unit is {sheet.unit}"))
            continue
        sheet.size = fitting[0]
        if header and len(fitting) > 1:
            detail = f"its image is {header.orientation.wording}"
            notices.append(Notice(TURNED_IMAGE, sheet.file, None, detail))


def _sizes(header: Header, units: int | None) -> list[tuple[float, float]]:
    """As the image is shown, and as it is stored if that differs."""
    if not (header.inches and units):
        return []
    size = round(header.inches[0] * units, 2), round(header.inches[1] * units, 2)
    return list(dict.fromkeys((size, size[::-1]))) if header.orientation.is_sideways else [size]


def _header_of(sheet: Sheet, source: Source, files: ImageFiles) -> Header | None:
    """Of the first image that states one resolution and size for the page."""
    for reference in (*map(Reference, sheet.images), Reference(sheet.name, guessed=True)):
        for path in files.find(reference, sheet.file, source.root, source.name)[:1]:
            with suppress(ValueError):
                pages = read_headers(path)
                meant = pages[reference.page - 1 : reference.page] if reference.page else pages
                if len({page.inches for page in meant}) == 1 and meant[0].inches:
                    return meant[0]
    return None
