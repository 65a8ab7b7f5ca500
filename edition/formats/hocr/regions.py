"""Completing a page's regions: one for every line, their boxes, their order, and their labels."""

from itertools import groupby

from edition.formats.conversion.page_description import Area, paths
from edition.formats.conversion.stated_order import by_number
from edition.formats.hocr.properties import around
from edition.formats.hocr.vocabulary import HEADING, REGION_LABELS
from edition.source.labels import Label
from edition.source.pages import Level

_HEADER, _FOOTER, _PAGE_NUMBER, _NOISE, _RULE = (
    REGION_LABELS[f"ocr_{name}"] for name in ("header", "footer", "pageno", "noise", "separator")
)
# More characters than these are no such thing, whatever the class says.
_MAX_LENGTHS = {_PAGE_NUMBER: 20, _NOISE: 80, _RULE: 80}
# Of the page's height, at its top and at its foot.
_MARGIN = 1 / 4


def regions_of(page: Area, *, is_ordered: bool) -> list[Area]:
    _complete(page, is_page=True)
    regions = _in_order(page)
    for rank, region in enumerate(regions if is_ordered else ()):
        region.rank = rank
    _keep_main_text(page, regions)
    return page.children


def _complete(area: Area, *, is_page: bool = False) -> None:
    """Lines between regions get one of their own, and so keep their place among them."""
    if is_page or (area.regions and not area.is_table):
        children: list[Area] = []
        for level, areas in groupby(area.children, lambda child: child.level):
            run = list(areas)
            holder = Area(Level.REGION, "", children=run, line=run[0].line)
            children += run if level is Level.REGION else [holder]
        area.children = children
    if area.level is Level.REGION:
        for child in area.children:
            _complete(child)
    if not (is_page or area.corners or area.polygon):
        area.corners = around(area.children)


def _in_order(area: Area) -> list[Area]:
    """hOCR lists regions as they are read, unless they have the property `order`."""
    regions = by_number(area.regions, lambda region: region.index)
    return [each for region in regions for each in (region, *_in_order(region))]


def _keep_main_text(page: Area, regions: list[Area]) -> None:
    """A class sets text aside only where the text stands and looks like such a thing."""
    for region in regions:
        if region.label in (_HEADER, _FOOTER) and not _is_at_edge(region, page):
            for line in region.all_lines() if region.label == _HEADER else ():
                line.label = line.label or HEADING
            region.label = Label("heading") if region.label == _HEADER else None
        elif region.label in _MAX_LENGTHS:
            length = sum(len(line.text) for line in region.all_lines())
            region.label = region.label if length <= _MAX_LENGTHS[region.label] else None


def _is_at_edge(region: Area, page: Area) -> bool:
    """Whether it is in the top or bottom margin, with none of the text beyond it."""
    is_header = region.label == _HEADER
    apart = (_HEADER, _FOOTER, *_MAX_LENGTHS)
    lines = [
        (path[-1], region in path)
        for path in paths(page.children)
        if path[-1].level is Level.LINE
        and path[-1].text
        and (region in path or not any(each.label in apart for each in path))
    ]
    if not region.corners:
        return not lines or lines[0 if is_header else -1][1]
    (_, top), (_, bottom) = region.corners
    if page.corners:
        (_, head), (_, foot) = page.corners
        if (top - head if is_header else foot - bottom) > _MARGIN * (foot - head):
            return False
    boxes = (line.corners for line, is_own in lines if line.corners and not is_own)
    return not any(box[1][1] <= top if is_header else box[0][1] >= bottom for box in boxes)
