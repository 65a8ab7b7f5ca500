"""A page of the model as PAGE 2019."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

from lxml import etree

from edition.formats.conversion.from_model.names import names_by_line
from edition.formats.conversion.from_model.nesting import (
    Nesting,
    Report,
    extent,
    image_name,
    unreported,
    xml_safe,
)
from edition.formats.conversion.ids import is_implied
from edition.formats.conversion.markup import schema_root
from edition.formats.conversion.page_description import Mark
from edition.formats.page.custom import Entry, format_custom
from edition.formats.page.tags import entry_for
from edition.formats.page.vocabulary import REGIONS, TEXT_TYPES
from edition.formats.xml import Element
from edition.source.geometry import Box, Point
from edition.source.pages import Level, Page, Zone
from edition.source.passages import Markup, Passage

_NAMESPACE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"
_SCHEMA = f"{_NAMESPACE}/pagecontent.xsd"
_ELEMENTS = {Level.LINE: "TextLine", Level.WORD: "Word", Level.GLYPH: "Glyph"}

Names = Mapping[str, list[Mark]]


def write_page(
    page: Page,
    *,
    image: str = "",
    passages: Sequence[Passage] = (),
    markup: Sequence[Markup] = (),
    report: Report = unreported,
    made: datetime | None = None,
) -> bytes:
    """`image` is the file name to give, if not the page's own. `report` hears what was mended.

    With the page's `passages`, the file states the order in which they read it. With their
    `markup` too, it has tags for names and dates. `made` is the time that it gives, if not now.
    """
    root = schema_root("PcGts", _NAMESPACE, _SCHEMA)
    metadata = _add(root, "Metadata")
    now = (made or datetime.now(UTC)).isoformat(timespec="seconds")
    for name, text in (("Creator", "Bifolium"), ("Created", now), ("LastChange", now)):
        _add(metadata, name).text = text
    nesting = Nesting(page, passages, report)
    content = extent(nesting.regions) or Box(0, 0, 0, 0)
    width, height = page.size or (max(content.x + content.w, 0), max(content.y + content.h, 0))
    element = _add(
        root,
        "Page",
        imageFilename=xml_safe(image) or image_name(page),
        imageWidth=str(width),
        imageHeight=str(height),
    )
    _reading_order(element, nesting)
    names = names_by_line(nesting, passages, markup)
    for region in nesting.regions:
        _region(element, region, Box(0, 0, width, height), names, report)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{_NAMESPACE}}}{name}", attributes)


def _reading_order(page: Element, nesting: Nesting) -> None:
    if nesting.order:
        group = _add(_add(page, "ReadingOrder"), "OrderedGroup", id=nesting.ids.claim("order"))
        for index, region in enumerate(nesting.order):
            _add(group, "RegionRefIndexed", index=str(index), regionRef=region)


def _region(parent: Element, region: Zone, outer: Box, names: Names, report: Report) -> None:
    lines = [child for child in region.children if child.level is Level.LINE]
    label = region.label
    name = label.type if label and label.type in REGIONS and not lines else "TextRegion"
    element, box = _zone(parent, name, region, outer, report)
    if label:
        kind = label.type if name == "TextRegion" else label.subtype
        if kind in REGIONS.get(name, TEXT_TYPES):
            element.set("type", kind)
        if name != "TextRegion" and str(label) == ":".join(
            filter(None, (name, element.get("type")))
        ):
            del element.attrib["custom"]
    for child in region.children:
        if child.level is Level.REGION:
            _region(element, child, box, names, report)
    text = "\n".join(line.text for line in lines)
    # Lines that were only ever their region's text stay so.
    if any(line.children or not is_implied(line.id) for line in lines):
        for line in lines:
            _tag(_text_zone(element, line, box, report), line.text, names.get(line.id, []))
    else:
        start = 0
        for line in lines:
            _tag(element, text, [name.shifted(start) for name in names.get(line.id, [])])
            start += len(line.text) + 1
    if any(line.text for line in lines):
        _text(element, text)


def _tag(element: Element, text: str, names: list[Mark]) -> None:
    if tags := format_custom([entry_for(name, text) for name in names]):
        element.set("custom", f"{element.get('custom', '')} {tags}".lstrip())


def _text_zone(parent: Element, zone: Zone, outer: Box, report: Report) -> Element:
    element, box = _zone(parent, _ELEMENTS[zone.level], zone, outer, report)
    if zone.baseline and zone.level is Level.LINE:
        _add(element, "Baseline", points=_points(zone.baseline, zone, report))
    for child in zone.children:
        _text_zone(element, child, box, report)
    _text(element, zone.text)
    return element


def _text(element: Element, text: str) -> None:
    _add(_add(element, "TextEquiv"), "Unicode").text = text


def _zone(
    parent: Element, name: str, zone: Zone, outer: Box, report: Report
) -> tuple[Element, Box]:
    element = _add(parent, name, id=zone.id)
    if zone.label:
        structure: Entry = ("structure", {"type": str(zone.label)})
        element.set("custom", format_custom([structure]))
    outline = zone.polygon or (zone.box.corners if zone.box else [])
    if not outline:
        outline = (extent([zone]) or outer).corners
        report(f"{zone.id} has no outline, and was given the box around its content or its parent")
    _add(element, "Coords", points=_points(outline, zone, report))
    return element, Box.around((max(x, 0), max(y, 0)) for x, y in outline)


def _points(points: Sequence[Point], zone: Zone, report: Report) -> str:
    """PAGE wants two points at least, and none of them negative."""
    if any(x < 0 or y < 0 for x, y in points):
        report(f"{zone.id} has negative points, which were moved to the edge of the page")
    if len(points) == 1:
        report(f"{zone.id} has a single point, which was written twice")
        points = [*points, *points]
    return " ".join(f"{max(x, 0)},{max(y, 0)}" for x, y in points)
