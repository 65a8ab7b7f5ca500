"""`{% load ink %}{% ink regions canvases %}`: crops of the page image.

The page that shows them loads search/ink.css and search/ink.js. For the hits of the static copy,
search/browser/crops.js does the same.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import ceil
from typing import NamedTuple

from django import template

from edition.addresses.pictures import TILE, crop_url, scale_factors, service_url
from edition.addresses.regions import Region
from edition.source.geometry import Box, Size
from edition.source.pages import Page
from edition.static_copy.state import Images, static_copy

register = template.Library()

_MOST_CROPS = 3
# In CSS pixels. Images are asked for at twice the size, for dense screens.
_LINE_HEIGHT = 48
_ZONE_HEIGHT = 120
_LARGEST = (760, 320)
# How much of its line is shown around a word, in the line's heights.
_REACH = 7
MEASURES = {
    "most": _MOST_CROPS,
    "line_height": _LINE_HEIGHT,
    "zone_height": _ZONE_HEIGHT,
    "largest": _LARGEST,
    "reach": _REACH,
}


class Tile(NamedTuple):
    url: str
    place: str
    """Where it lies in its crop, as CSS."""


class Crop(NamedTuple):
    url: str
    width: int
    height: int
    mark: str
    """Where the words are in it, as CSS; empty if only their line is known."""
    tiles: Sequence[Tile] = ()
    """In place of `url` in the static copy, where no server cuts the site's own images."""


@register.inclusion_tag("search/_ink.html")
def ink(regions: Sequence[Region], canvases: Mapping[int, Page]) -> dict[str, list[Crop]]:
    """`canvases` has the regions' pages by position. It shows nothing where there is no image."""
    crops = (_crop(region, canvases[region.page]) for region in regions[:_MOST_CROPS])
    return {"crops": [crop for crop in crops if crop]}


def _crop(region: Region, page: Page) -> Crop | None:
    if not region.box or not page.size:
        return None
    frame = _frame(region.box, region.line_box or region.box, page.size)
    if frame.w <= 0 or frame.h <= 0:
        return None
    thickness = _LINE_HEIGHT if region.line or region.line_box else _ZONE_HEIGHT
    scale = min(thickness / min(frame.w, frame.h), _LARGEST[0] / frame.w, _LARGEST[1] / frame.h)
    width, height = max(round(frame.w * scale), 1), max(round(frame.h * scale), 1)
    mark = _place(region.box, frame) if region.line_box else ""
    if (copy := static_copy()) and page.image and page.image.file:
        service = service_url(page.image)
        tiles = [
            Tile(f"{service}/{request}/0/default.jpg", _place(box, frame, digits=3))
            for request, box in _tiles(page.size, frame, width, copy.images)
        ]
        return Crop("", width, height, mark, tiles) if tiles else None
    url = crop_url(page, frame, min(2 * width, frame.w))
    return Crop(url, width, height, mark) if url else None


def _tiles(size: Size, frame: Box, width: int, images: Images) -> Iterator[tuple[str, Box]]:
    """The region and size of each that the frame touches, at the least scale that is sharp."""
    factors = scale_factors(size)
    if images == "whole" or (images == "tiles" and factors == [1]):
        yield "full/max", Box(0, 0, *size)
    elif images == "tiles":
        factor = max(each for each in factors if each == 1 or each * width <= frame.w)
        side = TILE * factor
        for y in range(frame.y - frame.y % side, frame.y + frame.h, side):
            for x in range(frame.x - frame.x % side, frame.x + frame.w, side):
                box = Box(x, y, min(side, size[0] - x), min(side, size[1] - y))
                region = "full" if box[2:] == size else box
                yield f"{region}/{ceil(box.w / factor)},{ceil(box.h / factor)}", box


def _frame(words: Box, line: Box, size: tuple[int, int]) -> Box:
    """The line near the words, with a little margin, inside the canvas."""
    line = Box.union((line, words))
    thickness = min(line.w, line.h)
    reach, margin = _REACH * thickness, thickness // 10
    left = max(line.x - margin, words.x - reach, 0)
    top = max(line.y - margin, words.y - reach, 0)
    right = min(line.x + line.w + margin, words.x + words.w + reach, size[0])
    bottom = min(line.y + line.h + margin, words.y + words.h + reach, size[1])
    return Box(left, top, right - left, bottom - top)


def _place(box: Box, frame: Box, digits: int = 1) -> str:
    shares = {
        "left": (box.x - frame.x) / frame.w,
        "top": (box.y - frame.y) / frame.h,
        "width": box.w / frame.w,
        "height": box.h / frame.h,
    }
    return ";".join(f"{name}:{share:.{digits}%}" for name, share in shares.items())
