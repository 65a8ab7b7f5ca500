"""The `sourceDoc` of converted pages: everything in their files, in the order of the files."""

from collections.abc import Sequence
from functools import lru_cache

from edition.formats.conversion.attributes import as_address
from edition.formats.conversion.ids import Ids, on_page
from edition.formats.conversion.markup import add, labelled, write
from edition.formats.conversion.page_description import Area, Sheet
from edition.formats.conversion.tags import EMPTY
from edition.formats.conversion.to_tei.image_services import Service
from edition.formats.tei.warnings import DUPLICATE_ID
from edition.formats.xml import XML_ID, Element
from edition.source.geometry import ExactPoint
from edition.source.images.addresses import parse_image_address
from edition.source.pages import Level
from edition.source.problems import Notice

XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

_MAX_SOURCE_LINE = 65_535
# The names that PAGE and Transkribus' TEI have for the levels.
_RENDITIONS = {
    Level.REGION: "TextRegion",
    Level.LINE: "Line",
    Level.WORD: "Word",
    Level.GLYPH: "Glyph",
}


def add_surface(
    parent: Element, sheet: Sheet, service: Service | None, notices: list[Notice]
) -> Element:
    """Write a page, and give its areas the ids by which the body points to them."""
    surface = add(parent, "surface", **{XML_ID: sheet.id}, n=sheet.label)
    if sheet.size:
        surface.attrib.update(_corners((0, 0), sheet.size))
    for index, image in enumerate(sheet.images):
        size = sheet.size if index == 0 and sheet.unit == "pixel" else None
        _add_graphic(surface, image, size)
    if service:
        if service.base not in (parse_image_address(image).service for image in sheet.images):
            _add_graphic(surface, service.url(), service.size)
        if service.canvas:
            surface.set("sameAs", as_address(service.canvas))
    _Zones(sheet, service, notices).add(surface, sheet.regions, "")
    return surface


def _add_graphic(surface: Element, address: str, size: tuple[float, float] | None) -> None:
    graphic = add(surface, "graphic", url=as_address(address.replace("\\", "/")))
    if size:
        graphic.attrib.update({"width": f"{_number(size[0])}px", "height": f"{_number(size[1])}px"})


class _Zones:
    def __init__(self, sheet: Sheet, service: Service | None, notices: list[Notice]) -> None:
        self._sheet = sheet
        self._service = service
        self._notices = notices
        self._ids = Ids()
        self._seen: set[str] = set()

    def add(self, parent: Element, areas: list[Area], within: str) -> None:
        for number, area in enumerate(areas, 1):
            if area.id in self._seen:
                self._notices.append(Notice(DUPLICATE_ID, self._sheet.file, area.line, area.id))
            name = area.id or f"{within}{area.level[0]}{number}"
            self._seen.add(name)
            area.id = self._ids.claim(on_page(self._sheet.id, name))
            self.add(self._zone(parent, area), area.children, f"{name}_")

    def _zone(self, parent: Element, area: Area) -> Element:
        zone = add(
            parent,
            "zone",
            **{XML_ID: area.id},
            **labelled(area.label),
            rendition=_RENDITIONS[area.level],
            **(_corners(*area.corners) if area.corners else {}),
            points=_points(area.polygon),
        )
        if self._service and area.level in (Level.REGION, Level.LINE) and area.box:
            address = self._service.region_url(area.box, self._sheet)
            zone.attrib.update({"source": as_address(address)} if address else {})
        if area.baseline:
            add(zone, "path", points=_points(area.baseline))
        holder = add(zone, "line") if area.level is Level.LINE else zone
        _write_text(holder, area)
        if area.text != " ".join(area.text.split()):
            holder.set(XML_SPACE, "preserve")
        # So that the reader's warnings name the place in the page's own file.
        zone.sourceline = area.line if area.line < _MAX_SOURCE_LINE else 0  # type: ignore[misc]
        return zone


def _write_text(holder: Element, area: Area) -> None:
    """What is blackened, or only stands for a gap, is not text here either."""
    done = 0
    for mark in sorted((m for m in area.marks if m.element in EMPTY), key=lambda m: m.start):
        write(holder, area.text[done : mark.start])
        add(holder, mark.element, **mark.attributes)
        done = max(done, mark.end)
    if rest := area.text[done:]:
        write(holder, rest)


@lru_cache(maxsize=16_384)
def _number(value: float) -> str:
    return str(int(value)) if value == int(value) else f"{value:.4f}".rstrip("0").rstrip(".")


def _points(points: Sequence[ExactPoint]) -> str:
    return " ".join([f"{_number(x)},{_number(y)}" for x, y in points])


def _corners(upper_left: ExactPoint, lower_right: ExactPoint) -> dict[str, str]:
    values = map(_number, (*upper_left, *lower_right))
    return dict(zip(("ulx", "uly", "lrx", "lry"), values, strict=True))
