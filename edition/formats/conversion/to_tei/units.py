"""Pages that are measured in fractions of an inch or a millimetre, and do not state their size."""

from contextlib import suppress

from edition.formats.conversion.page_description import Sheet
from edition.formats.tei.pages.graphics import size_in_inches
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
        size = _size_of_image(sheet, source, files)
        if size and x + width <= _OVERHANG * size[0] and y + height <= _OVERHANG * size[1]:
            sheet.size = size
        else:
            notices.append(Notice(UNKNOWN_SCALE, sheet.file, None, f"its unit is {sheet.unit}"))


def _size_of_image(sheet: Sheet, source: Source, files: ImageFiles) -> tuple[float, float] | None:
    for reference in (*map(Reference, sheet.images), Reference(sheet.name, guessed=True)):
        for path in files.find(reference, sheet.file, source.root, source.name)[:1]:
            with suppress(ValueError):
                if (inches := size_in_inches(path)) and (units := _IN_AN_INCH.get(sheet.unit)):
                    return round(inches[0] * units, 2), round(inches[1] * units, 2)
    return None
