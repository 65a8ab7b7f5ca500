"""Finding the pages in `facsimile` and `sourceDoc`, where `surface` may mean three things."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from edition.formats.tei.pages.frames import Frame, bounds
from edition.formats.tei.pages.graphics import Graphic
from edition.formats.tei.pages.image_files import SUFFIXES
from edition.formats.tei.pointers import bare_id, pointed_ids
from edition.formats.xml import TEI, XML_ID, Element
from edition.formats.xml.compressing import Compressed, Compressor
from edition.source.images.addresses import is_web_address, parse_image_address, split_page

SURFACE, GROUP, GRAPHIC = TEI + "surface", TEI + "surfaceGrp", TEI + "graphic"
ZONE, LINE, PATH = TEI + "zone", TEI + "line", TEI + "path"
# The type of a `surfaceGrp` that has the pages of one witness.
WITNESS_PAGES = "witness"


@dataclass(eq=False)
class Sheet:
    """The elements that describe one page."""

    element: Element
    """Its surface, or else whatever stands for it: a `surfaceGrp`, a `graphic` or a `pb`."""
    zones: list[Element] = field(default_factory=list)
    graphics: list[Graphic] = field(default_factory=list)
    aliases: list[Element] = field(default_factory=list)
    """Other elements that mean this page, such as the `facsimile` that holds only it."""
    leaf: Element | None = None
    """The zone that is the page, where the surface shows more."""
    marker: Element | None = None
    """Its page break in the text."""
    compressed: Compressed | None = None
    """Its surface's zones, if the first of `zones` only stands in for them."""

    @property
    def witness(self) -> str:
        """The name of its group, where the file has the pages of each witness in one."""
        group = self.element.getparent()
        is_named = group is not None and (group.tag, group.get("type")) == (GROUP, WITNESS_PAGES)
        return group.get("n", "") if group is not None and is_named else ""

    @property
    def content(self) -> list[Element]:
        """Its zones, with the milestones and revisions between them."""
        if self.leaf is not None or self.element.tag not in (SURFACE, GROUP):
            return self.zones
        return [child for child in self.element.iterchildren("*") if child.tag != GRAPHIC]

    @property
    def may_have_words(self) -> bool:
        """In its zones."""
        if self.compressed and len(self.zones) == 1:
            return self.compressed.has_words
        return bool(self.zones)

    def descriptions(self) -> Iterator[Element]:
        yield from (self.element, *self.aliases, *(graphic.element for graphic in self.graphics))
        for zone in self.zones:
            yield from zone.iter("*")

    def ids(self) -> Iterator[str]:
        """Those of its descriptions, compressed or not."""
        yield from filter(None, (element.get(XML_ID) for element in self.descriptions()))
        yield from filter(None, self.compressed.ids if self.compressed else ())

    @contextmanager
    def expanded(self) -> Iterator[list[Element]]:
        """With all its zones in the tree. It gives the elements that were compressed."""
        if not self.compressed:
            yield []
            return
        zones = self.zones
        with self.compressed.expanded() as elements:
            self.zones = [*self.compressed.siblings, *zones[1:]]
            yield elements
        self.zones = zones

    def restore(self) -> None:
        """With all its zones in the tree from now on."""
        if self.compressed:
            self.compressed.restore()
            self.zones, self.compressed = [*self.compressed.siblings, *self.zones[1:]], None


def find_sheets(container: Element, ids: dict[str, Element], compressor: Compressor) -> list[Sheet]:
    """The pages of one `facsimile` or `sourceDoc`."""
    sheets = [_sheet(element, ids, compressor) for element in page_elements(container)]
    used = {
        graphic.element
        for sheet in sheets
        for graphic in sheet.graphics
        if sheet.zones and graphic.element is not sheet.element
    }
    sheets = [sheet for sheet in sheets if sheet.element not in used]
    if len(sheets) == 1:
        sheets[0].aliases.append(container)
    return sheets


def page_elements(parent: Element) -> Iterator[Element]:
    for child in parent.iterchildren(SURFACE, GROUP, GRAPHIC, TEI + "facsimile"):
        if child.tag in (SURFACE, GRAPHIC) or (child.tag == GROUP and _is_page(child)):
            yield child
        else:
            yield from page_elements(child)


def _is_page(group: Element) -> bool:
    """A `surfaceGrp` is a page whose surfaces are regions, or a leaf or quire of several pages."""
    surfaces = group.findall(SURFACE)
    if group.get("type") == WITNESS_PAGES:
        return False
    if group.find(GROUP) is not None or any(s.find(GRAPHIC) is not None for s in surfaces):
        return False
    return (
        group.get("type") == "page"
        or bool(group.get("facs"))
        or any(surface.get("points") or surface.get("source") for surface in surfaces)
    )


def _sheet(element: Element, ids: dict[str, Element], compressor: Compressor) -> Sheet:
    # An include may have put zones before those that were compressed while the file was parsed.
    for later in filter(None, map(compressor.by_stand_in.get, zones_in(element)[1:])):
        later.restore()
    sheet = Sheet(element, zones=zones_in(element))
    sheet.compressed = compressor.by_stand_in.get(sheet.zones[0]) if sheet.zones else None
    named = [ids[name] for name in pointed_ids(element, "facs") if name in ids]
    sheet.aliases = [other for other in named if other.tag == SURFACE]
    for alias in sheet.aliases:
        compressor.restore_within(alias)
    for holder in (element, *named):
        sheet.graphics += _graphics(holder)
    if not named:
        sheet.graphics += facs_graphics(element, ids)
    sheet.graphics = sheet.graphics or _implied_graphics(element)
    return sheet


def zones_in(element: Element) -> list[Element]:
    """The zones and lines next below, also from inside an `add`, `del` or `mod` around them."""
    zones = []
    for child in element.iterchildren("*"):
        if child.tag in (SURFACE, ZONE, LINE):
            zones.append(child)
        elif len(child):
            zones += zones_in(child)
    return zones


def _graphics(holder: Element) -> list[Graphic]:
    elements = [holder] if holder.tag == GRAPHIC else holder.findall(GRAPHIC)
    elements += [e for e in holder.findall(TEI + "media") if "image/" in e.get("mimeType", "")]
    return [
        Graphic(element, url) for element in elements if (url := element.get("url", "").strip())
    ]


def facs_graphics(element: Element, ids: dict[str, Element]) -> list[Graphic]:
    """The images that `@facs` names directly."""
    value = element.get("facs", "").strip()
    parts = value.split()
    is_list = all(p.lower().endswith(SUFFIXES) or is_web_address(p) or "#" in p for p in parts)
    return [
        Graphic(element, url)
        for url in (parts if is_list else [value])
        if is_web_address(url) or ("#" not in split_page(url)[0] and bare_id(url) not in ids)
    ]


def _implied_graphics(page: Element) -> list[Graphic]:
    """Without a graphic of its own, a page may have one in a zone or in its zones' addresses."""
    if split_page(name := page.get("corresp", ""))[0].lower().endswith(SUFFIXES):
        return [Graphic(page, name)]
    inner = [graphic for zone in page.iterchildren(ZONE) for graphic in _graphics(zone)]
    if inner:
        return [max(inner, key=lambda graphic: Frame.of(graphic.element.getparent()).area)]
    for element in page.iter(GROUP, SURFACE, ZONE):
        for address in addresses_of(element):
            if is_web_address(address) and parse_image_address(address).service:
                return [Graphic(element, address)]
    return []


def addresses_of(zone: Element) -> list[str]:
    """What may be the address of its own part of the image."""
    stated = [zone.get(name, "") for name in ("source", "facs", "corresp", "sameAs")]
    return [*filter(None, stated), *(graphic.get("url", "") for graphic in zone.findall(GRAPHIC))]


def split_spread(sheet: Sheet, marked: dict[str, int]) -> list[Sheet]:
    """One sheet for each zone that is a page. `marked` has the order of page breaks' targets."""
    if sheet.compressed and not marked.keys().isdisjoint(sheet.compressed.ids):
        sheet.restore()
    leaves = [z for z in sheet.zones if z.get(XML_ID) in marked or z.get("type") == "page"]
    if len(leaves) < 2 or sheet.element.get(XML_ID) in marked:
        sheet.leaf = leaves[0] if len(leaves) == 1 else None
        return [sheet]
    sheet.restore()
    leaves.sort(key=lambda leaf: marked.get(leaf.get(XML_ID, ""), len(marked)))
    pages = [Sheet(sheet.element, [leaf], sheet.graphics, sheet.aliases, leaf) for leaf in leaves]
    for zone in sheet.zones:
        if zone not in leaves:
            around = (page for page in pages if Frame.of(page.leaf).holds(bounds(zone)))
            next(around, pages[0]).zones.append(zone)
    return pages
