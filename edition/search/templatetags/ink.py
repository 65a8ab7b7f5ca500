"""`{% load ink %}{% ink regions canvases %}`: crops of the page image.

The page that shows them loads search/ink.css and search/ink.js. For the hits of the static copy,
search/browser/crops.js does the same.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django import template

from edition.addresses.pictures import crop_url
from edition.addresses.regions import Region
from edition.addresses.tiles import css_place
from edition.source.geometry import Box
from edition.source.pages import Page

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


class Crop(NamedTuple):
    url: str
    width: int
    height: int
    mark: str
    """Where the words are in it, as CSS; empty if only their line is known."""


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
    url = crop_url(page, frame, min(2 * width, frame.w))
    mark = css_place(region.box, frame, digits=1) if region.line_box else ""
    return Crop(url, width, height, mark) if url else None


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
