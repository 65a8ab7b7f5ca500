"""The pages of one document, and where on them each element of its text stands."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from edition.formats.tei.pages.fitting import fit_frame
from edition.formats.tei.pages.frames import Frame
from edition.formats.tei.pages.graphics import ImageChooser
from edition.formats.tei.pages.insets import UNPLACED_SURFACE
from edition.formats.tei.pages.pagination import paginate
from edition.formats.tei.pages.surfaces import ZONE, Sheet, split_spread
from edition.formats.tei.pages.targets import Targets
from edition.formats.tei.pages.zone_names import ZoneNames
from edition.formats.tei.pages.zones import ZoneReader
from edition.formats.tei.pointers import Pointers
from edition.formats.xml import XML_ID, Element, local_name
from edition.source.geometry import Box, Orientation
from edition.source.images.addresses import is_web_address, requested_box
from edition.source.labels import region_type, squeezed
from edition.source.pages import Level, Page, Zone, descend
from edition.source.roles import Role, RoleOverrides, default_role, overridden_role
from edition.text.transcript import Place


@dataclass
class Layout:
    pages: list[Page] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    places: dict[Element, tuple[Place, ...]] = field(default_factory=dict)
    """For the elements of the text that point, and for those of `sourceDoc` themselves."""
    overleaf: dict[Element, tuple[Place, ...]] = field(default_factory=dict)
    """The places of an element that lie on other pages than its first."""
    unlined: dict[int, ZoneNames] = field(default_factory=dict)
    """The pages that have no line zones, by number."""
    _of_compressed: dict[Sheet, list[Place | None]] = field(default_factory=dict)
    """The places of the elements that are out of the tree, in their order."""

    def add_page(self, sheet: Sheet, reader: ZoneReader, compressed: list[Element]) -> None:
        page, places = reader.page, reader.places
        self.pages.append(page)
        self._of_compressed[sheet] = [places.pop(element, None) for element in compressed]
        self.places |= {element: (place,) for element, place in places.items()}
        if not any(zone.level is Level.LINE for zone, _ in descend(page.zones)):
            self.unlined[page.number] = reader.names

    def tie(self, element: Element, places: list[Place]) -> None:
        page = places[0].page
        self.places[element] = tuple([place for place in places if place.page is page])
        if overleaf := [place for place in places if place.page is not page and place.zones]:
            self.overleaf[element] = tuple(overleaf)

    @contextmanager
    def expanded(self, sheet: Sheet) -> Iterator[list[Element]]:
        """As `Sheet.expanded`, and with those elements in `places`."""
        with sheet.expanded() as elements:
            pairs = zip(elements, self._of_compressed[sheet], strict=True)
            self.places |= (own := {element: (place,) for element, place in pairs if place})
            yield elements
            for element in own:
                del self.places[element]

    def forget_places(self) -> None:
        """After the walk, when their memory is needed for the passages."""
        self.places.clear()
        self._of_compressed.clear()

    def add_line(self, lb: Element, around: Place) -> Place:
        """A line that only the text knows of. It can be cited, and its address may have a box."""
        name = self.unlined[around.page.number].name(lb, Level.LINE)
        line = Zone(name, Level.LINE, box=requested_box(lb.get("facs", "")))
        (around.zones[-1].children if around.zones else around.page.zones).append(line)
        return Place(around.page, (*around.zones, line))

    def estimate_sizes(self) -> None:
        """Once all zones are known, for the pages whose size nothing tells."""
        for page in self.pages:
            if not page.size:
                page.size = _estimated_size(page.zones)
                page.size_is_estimated = bool(page.size)


class LayoutReader:
    def __init__(self, pointers: Pointers, chooser: ImageChooser) -> None:
        self._ids, self._chooser, self._tree = pointers.ids, chooser, chooser.tree
        self._unpictured = pointers.unpictured
        self._keys: Counter[str] = Counter()

    def read(
        self, sheets: list[Sheet], markers: list[Element], tied: dict[Element, list[str]]
    ) -> Layout:
        """`tied` has every marker and every element that points, in document order."""
        marked = dict.fromkeys(name for marker in markers for name in tied[marker])
        order = {name: position for position, name in enumerate(marked)}
        sheets = [page for sheet in sheets for page in split_spread(sheet, order)]
        pointed_by = {name: local_name(element) for element in tied for name in tied[element]}
        targets = Targets(sheets, pointed_by, self._ids)
        sheets, begun = paginate(sheets, markers, targets.first_sheets(tied), self._ids)
        layout = Layout(sheets=sheets)
        for number, sheet in enumerate(sheets, 1):
            with sheet.expanded() as elements:
                reader = self._read_page(sheet, number, pointed_by)
                targets.place(sheet, reader.page, reader.places)
            layout.add_page(sheet, reader, elements)
        self._chooser.local.end_sequence()
        for element, places in targets.follow(tied, begun):
            layout.tie(element, places)
        return layout

    def _read_page(self, sheet: Sheet, number: int, pointed_by: dict[str, str]) -> ZoneReader:
        page, frame = self._canvas(sheet, number)
        roles = self._chooser.options.roles
        names = ZoneNames(filter(None, sheet.compressed.ids) if sheet.compressed else ())
        reader = ZoneReader(self._tree, self._ids, roles, pointed_by, page, frame, names)
        page.zones = [reader.read(element) for element in sheet.zones]
        reader.outlines.put_away(self._tree.compressor.scratch)
        for surface in reader.insets.unplaced:
            self._tree.warn(UNPLACED_SURFACE, surface, f"a surface in a zone of page {page.label}")
        _assign_roles(page.zones, roles)
        if sheet.leaf is not None:
            page.focus = reader.places[sheet.leaf].zones[-1].box
        return reader

    def _canvas(self, sheet: Sheet, number: int) -> tuple[Page, Frame]:
        named = [e for e in (sheet.element, sheet.marker) if e is not None]
        label = f"{sheet.witness} {stated_label(sheet) or number}".lstrip()
        page = Page(number, self._key(sheet, number), label)
        image = page.image = self._chooser.choose(sheet.graphics, list(dict.fromkeys(named)))
        page.tracing = self._chooser.tracing(image)
        if is_web_address(same_as := sheet.element.get("sameAs", "")):
            page.same_as = same_as
        frame = _frame(sheet)
        stated = (max(round(frame.width), 1), max(round(frame.height), 1)) if frame else None
        own = (g.declared_size for g in sheet.graphics if image and g.url == image.name)
        page.size = (image and image.size) or next(own, None) or _declared_size(sheet) or stated
        if sheet.graphics and not image:
            page.missing_image = sheet.graphics[0].url
        elif image and not page.size:
            self._chooser.report_unsized(image, sheet.element, label)
        if not image and sheet.element in self._unpictured:
            self._tree.notices.append(self._unpictured[sheet.element])
        frame = fit_frame(frame, sheet, page, self._tree)
        page.zones_turned = frame.orientation is not Orientation.UPRIGHT
        return page, frame

    def _key(self, sheet: Sheet, number: int) -> str:
        is_half = sheet.leaf is not None and len(sheet.element.findall(ZONE)) > len(sheet.zones)
        candidates = (sheet.leaf if is_half else sheet.element, sheet.marker, *sheet.aliases)
        name = next((n for e in candidates if e is not None and (n := e.get(XML_ID))), "")
        key = re.sub(r"[^\w.-]+", "_", name).lstrip(".")[:150] or str(number)
        self._keys[key] += 1
        return key if self._keys[key] == 1 else f"{key}~{self._keys[key]}"


def stated_label(sheet: Sheet) -> str:
    """What the file calls the page, if anything."""
    named = (each for each in (sheet.marker, sheet.element) if each is not None)
    return next(filter(None, map(_folio, named)), "")


def _folio(element: Element) -> str:
    """A surface's `@n` is often a count from 0, while an attribute called folio is what it says."""
    folio = next((v for k, v in element.items() if k.rpartition("}")[2] == "folio"), "")
    name = " ".join((folio or element.get("n", "")).split())
    is_count = local_name(element) != "pb" and not folio and _counts_from_zero(element)
    return "" if is_count or name.startswith("#") else name


def _counts_from_zero(surface: Element) -> bool:
    parent = surface.getparent()
    return parent is not None and next(parent.iterchildren(str(surface.tag))).get("n") == "0"


def _declared_size(sheet: Sheet) -> tuple[int, int] | None:
    return max(filter(None, (graphic.declared_size for graphic in sheet.graphics)), default=None)


def _estimated_size(zones: list[Zone]) -> tuple[int, int] | None:
    """With a margin on the right and below like that on the left and above."""
    points = [p for z, _ in descend(zones) for p in (z.box.corners if z.box else z.baseline)]
    if not points:
        return None
    x, y, width, height = Box.around(points)
    return max(x + width + max(x, 0), 1), max(y + height + max(y, 0), 1)


def _frame(sheet: Sheet) -> Frame:
    """An image inside a zone shows that zone; any other, the whole surface."""
    holders = [graphic.element.getparent() for graphic in sheet.graphics]
    zones = [holder for holder in holders if holder is not None and holder in sheet.zones]
    frames = (Frame.of(element) for element in (*zones, sheet.element, *sheet.aliases))
    return next(filter(None, frames), Frame(0, 0, *_declared_size(sheet) or (0, 0)))


def _assign_roles(zones: list[Zone], overrides: RoleOverrides) -> None:
    """The role that each zone has unless the body says otherwise."""
    labels = [zone.label for zone in zones if zone.label]
    columns = {label.type for label in labels if squeezed(label.type) in ("col", "column")}
    has_table = len(columns) > 2 or any(region_type(label) == "TableZone" for label in labels)
    for zone, ancestors in descend(zones):
        role = overridden_role(zone.label, overrides)
        if role is None and zone.level is Level.REGION and zone.label:
            heads_table = has_table and squeezed(zone.label.type) == "header"
            role = None if heads_table else default_role(zone.label)
            role = None if role is Role.MAIN else role
        zone.role = role or (ancestors[-1].role if ancestors else Role.MAIN)
