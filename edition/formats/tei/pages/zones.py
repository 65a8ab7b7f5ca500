"""Reading the tree of zones on one page."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from edition.formats.outlines import NO_POINTS, PageOutlines
from edition.formats.tei import warnings
from edition.formats.tei.pages.frames import Frame, corners
from edition.formats.tei.pages.insets import ON_PAGE, Insets
from edition.formats.tei.pages.surfaces import LINE, PATH, ZONE, addresses_of, zones_in
from edition.formats.tei.pages.zone_names import ZoneNames
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element
from edition.source.geometry import Box, ExactPoint, Point, parse_points, whole_numbers
from edition.source.images.addresses import parse_image_address, requested_box
from edition.source.labels import Label, line_type, parse_label, region_type
from edition.source.pages import Level, Page, Zone
from edition.source.roles import RoleOverrides, overridden_role
from edition.text.transcript import Place

# The verdicts of a review, as the Oriflamms project writes them in @ana.
CORRECT, WRONG = "ori:valid-y", "ori:valid-n"

_LEVEL_NAMES = {
    "textregion": Level.REGION,
    **dict.fromkeys(("line", "textline", "default", "mask", "lb", "l"), Level.LINE),
    **dict.fromkeys(("word", "string", "segment", "w", "pc"), Level.WORD),
    **dict.fromkeys(("glyph", "character", "char", "c", "g"), Level.GLYPH),
}
_BELOW = {Level.LINE: Level.WORD, Level.WORD: Level.GLYPH, Level.GLYPH: Level.GLYPH}


@dataclass
class ZoneReader:
    tree: Tree
    ids: dict[str, Element]
    roles: RoleOverrides
    pointed_by: dict[str, str]
    """For a zone's id, the name of an element of the text that points to it."""
    page: Page
    frame: Frame
    names: ZoneNames
    places: dict[Element, Place] = field(default_factory=dict)
    insets: Insets = field(default_factory=Insets)
    outlines: PageOutlines[int] = field(default_factory=PageOutlines)

    def read(self, element: Element, ancestors: tuple[Zone, ...] = ()) -> Zone:
        label = self._label(element)
        level = self._level(element, label, ancestors[-1].level if ancestors else None)
        zone = Zone(self.names.name(element, level), level, label, None, NO_POINTS, NO_POINTS)
        self._warn_of_label(element, zone)
        place = Place(self.page, (*ancestors, zone))
        for described in (element, *self._lenders(element)):
            self.places.setdefault(described, place)
            if not zone.box:
                self._read_geometry(described, zone)
        if _is_wrong(element, ancestors):
            zone.rejected, zone.box, zone.polygon, zone.baseline = zone.box, None, [], []
        for child in zones_in(element) if len(element) else ():
            if child.tag == LINE and level is not Level.REGION:
                self.places[child] = place
                zone.children += [self.read(inner, place.zones) for inner in zones_in(child)]
            else:
                zone.children.append(self.read(child, place.zones))
        if level in (Level.WORD, Level.GLYPH):
            zone.text = _wording(element, zone)
        return zone

    def _lenders(self, element: Element) -> list[Element]:
        """In a file with both, `sourceDoc` may leave the geometry to `facsimile`."""
        if not element.get("facs"):
            return []
        named = (self.ids[name] for name in pointed_ids(element, "facs") if name in self.ids)
        return [lender for lender in named if lender.tag == ZONE]

    def _label(self, element: Element) -> Label | None:
        kind, subtype = element.get("type"), element.get("subtype", "")
        if kind and kind[0] != "#":
            return parse_label(kind, subtype, element.get("n", ""))
        for name in pointed_ids(element, "type", "ana", "corresp"):
            if label := self._declared_label(name):
                return label
        # Transkribus has the kind of zone in @rendition, and the editor's label in @subtype.
        rendition = parse_label(element.get("rendition", ""))
        is_telling = region_type(rendition) not in (None, "MainZone")
        custom = element.get("custom", "")
        return (
            parse_label(subtype)
            or parse_label(custom if "{" in custom else "")
            or (rendition if is_telling else None)
        )

    def _declared_label(self, name: str) -> Label | None:
        """The label behind a pointer into a taxonomy: the entry's id, its address or its text."""
        spellings = [name]
        if (entry := self.ids.get(name)) is not None:
            if entry.tag not in (TEI + "interp", TEI + "category", TEI + "catDesc"):
                return None
            addresses = (e.get(a, "") for e in entry.iter() for a in ("corresp", "target"))
            spellings += [re.sub(r".*/|\.\w+$", "", url.rstrip("/")) for url in addresses]
            spellings += entry.itertext()
        labels = (parse_label(spelling) for spelling in spellings)
        return next((label for label in labels if region_type(label) or line_type(label)), None)

    def _level(self, element: Element, label: Label | None, above: Level | None) -> Level:
        kind = label.type.lower() if label else ""
        stated = _LEVEL_NAMES.get(element.get("rendition", "").lower()) or _LEVEL_NAMES.get(kind)
        pointed = _LEVEL_NAMES.get(self.pointed_by.get(element.get(XML_ID, ""), ""))
        if above in _BELOW:
            return Level.GLYPH if Level.GLYPH in (stated, pointed) else _BELOW[above]
        if element.tag == LINE:
            return Level.LINE
        children = [child.tag for child in element] if len(element) else []
        lines = children.count(LINE)
        has_lines_below = ZONE in children and element.find(f"{ZONE}/{PATH}") is not None
        if element.tag != ZONE or lines > 1 or has_lines_below:
            return Level.REGION
        if stated:
            return stated
        if PATH in children or (line_type(label) and kind.endswith("line")):
            return Level.LINE
        if region_type(label):
            return Level.REGION
        return pointed or (Level.LINE if above and lines else Level.REGION)

    def _warn_of_label(self, element: Element, zone: Zone) -> None:
        label = zone.label
        if not label or zone.level is not Level.REGION or label.type == "page":
            return
        if not (region_type(label) or overridden_role(label, self.roles)):
            self.tree.warn(warnings.UNKNOWN_LABEL, element, label.type)

    def _read_geometry(self, element: Element, zone: Zone) -> None:
        """Each part by itself, so that a fault in one does not cost the others."""
        numbers = self._numbers(element)
        zone.polygon = self.outlines.add(numbers) if len(numbers) > 4 else NO_POINTS
        if len(element) and (path := next(element.iterchildren(PATH), None)) is not None:
            zone.baseline = self.outlines.add(self._numbers(path))
        if extent := self._points(element, corners) or (not numbers and self._addressed(element)):
            zone.box = Box.around(extent)
        elif numbers:
            zone.box = Box.spanning(numbers[::2], numbers[1::2])

    def _numbers(self, element: Element) -> list[int]:
        """Of its points on the canvas: each x, and then its y."""
        if not (text := element.get("points")):
            return []
        is_as_written = self._is_unscaled and self.insets.of(element) is ON_PAGE
        if is_as_written and (numbers := whole_numbers(text)):
            return numbers
        return list(chain.from_iterable(self._points(element, _outline)))

    @cached_property
    def _is_unscaled(self) -> bool:
        return self.frame.is_that_of(self.page.size)

    def _addressed(self, element: Element) -> list[Point]:
        """A request to the page's own service counts that image's pixels, whatever the frame."""
        if (image := self.page.image) and image.info:
            for address in map(parse_image_address, addresses_of(element)):
                if address.box and address.service == image.service:
                    return address.box.corners
        return self._points(element, _requested)

    def _points(self, element: Element, read: Callable[[Element], list[ExactPoint]]) -> list[Point]:
        try:
            points = read(element)
            # A box in an image's address is on the whole image, wherever its zone stands.
            if points and read is not _requested:
                inset = self.insets.of(element)
                points = inset.onto_page(points) if inset else []
            return self.frame.onto(self.page.size, points) if points else []
        except ValueError as error:
            self.tree.warn(warnings.BAD_GEOMETRY, element, str(error))
            return []


def _is_wrong(element: Element, ancestors: tuple[Zone, ...]) -> bool:
    """The verdict on a line or a word holds for what is in it, unless that has its own."""
    verdicts = element.get("ana", "").split()
    is_in_wrong = ancestors and ancestors[-1].rejected and ancestors[-1].level is not Level.REGION
    return WRONG in verdicts or (bool(is_in_wrong) and CORRECT not in verdicts)


def _wording(element: Element, zone: Zone) -> str:
    """Of a word or a glyph, which may have its text in a token or only in its glyphs."""
    texts = (element.findtext(tag) for tag in (LINE, ".", TEI + "w", TEI + "c"))
    own = next((" ".join(text.split()) for text in texts if text and text.strip()), "")
    return own or "".join(glyph.text for glyph in zone.children)


def _outline(element: Element) -> list[ExactPoint]:
    return parse_points(element.get("points", ""))


def _requested(element: Element) -> list[ExactPoint]:
    """The box inside a IIIF address."""
    box = next(filter(None, map(requested_box, addresses_of(element))), None)
    return list(box.corners) if box else []
