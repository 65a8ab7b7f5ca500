"""A page of the model as ALTO 4, valid against 4.2 and later."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from lxml import etree
from msgspec.structs import replace

from edition.formats.alto.tag_list import LABELLED, TagList
from edition.formats.alto.vocabulary import HYPHENS, MARGINS, PICTURES
from edition.formats.conversion.from_model.names import names_by_line
from edition.formats.conversion.from_model.nesting import (
    Nesting,
    Report,
    extent,
    image_name,
    unreported,
    xml_safe,
)
from edition.formats.conversion.ids import implied, is_implied
from edition.formats.conversion.locating import locate
from edition.formats.conversion.markup import schema_root
from edition.formats.conversion.page_description import Mark
from edition.formats.xml import Element, local_name
from edition.source.geometry import Box, Point
from edition.source.pages import Level, Page, Zone
from edition.source.passages import Markup, Passage

_NAMESPACE = "http://www.loc.gov/standards/alto/ns-v4#"
_SCHEMA = "http://www.loc.gov/standards/alto/v4/alto-4-2.xsd"
_PICTURES = {label: name for name, label in PICTURES.items()}


def write_alto(
    page: Page,
    *,
    image: str = "",
    passages: Sequence[Passage] = (),
    markup: Sequence[Markup] = (),
    report: Report = unreported,
) -> bytes:
    """The arguments are those of `write_page`."""
    root = schema_root("alto", _NAMESPACE, _SCHEMA)
    description = _add(root, "Description")
    _add(description, "MeasurementUnit").text = "pixel"
    if name := xml_safe(image) or image_name(page):
        _add(_add(description, "sourceImageInformation"), "fileName").text = name
    nesting = Nesting(page, passages, report)
    names = names_by_line(nesting, passages, markup)
    tags = TagList(_add(root, "Tags"), nesting.ids)
    _Writer(page, nesting, names, tags, report).write(_add(root, "Layout"))
    _chain(root, nesting.order)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{_NAMESPACE}}}{name}", attributes)


def _place(box: Box | None) -> dict[str, str]:
    return dict(zip(("HPOS", "VPOS", "WIDTH", "HEIGHT"), map(str, box or ()), strict=False))


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{x} {y}" for x, y in points)


def _chain(root: Element, order: list[str]) -> None:
    """The order of blocks by `IDNEXT`, which every version of ALTO has."""
    blocks = {block.get("ID"): block for block in root.iter("{*}TextBlock", "{*}ComposedBlock")}
    for name, following in pairwise(name for name in order if name in blocks):
        blocks[name].set("IDNEXT", following)


class _Writer:
    def __init__(
        self,
        page: Page,
        nesting: Nesting,
        names: dict[str, list[Mark]],
        tags: TagList,
        report: Report,
    ) -> None:
        self._page = page
        self._nesting = nesting
        self._names = names
        self._tags = tags
        self._report = report

    def write(self, layout: Element) -> None:
        page, regions = self._page, list(self._nesting.regions)
        page_id = self._nesting.ids.claim_page(page.key)
        element = _add(layout, "Page", ID=page_id, PHYSICAL_IMG_NR=str(page.number))
        if page.label:
            element.set("PRINTED_IMG_NR", xml_safe(page.label))
        if page.size:
            element.attrib.update({"WIDTH": str(page.size[0]), "HEIGHT": str(page.size[1])})
        for name in MARGINS:
            if margin := next((z for z in regions if str(z.label) == name and z.children), None):
                regions.remove(margin)
                space = _add(element, name, ID=margin.id, **_place(margin.box))
                self._blocks(self._shaped(space, margin), margin)
        space = _add(element, "PrintSpace", **_place(page.size and Box(0, 0, *page.size)))
        for region in regions:
            self._block(space, region)

    def _zone(self, parent: Element, name: str, zone: Zone) -> Element:
        box = zone.box or (Box.around(zone.polygon) if zone.polygon else None)
        element = _add(parent, name, ID=zone.id, **_place(box))
        if zone.label and zone.level in LABELLED:
            element.set("TAGREFS", self._tags.label(zone.level, str(zone.label)))
        return self._shaped(element, zone)

    def _shaped(self, element: Element, zone: Zone) -> Element:
        if zone.polygon:
            _add(_add(element, "Shape"), "Polygon", POINTS=_points(zone.polygon))
        return element

    def _block(self, parent: Element, region: Zone) -> None:
        if any(child.level is Level.REGION for child in region.children):
            self._blocks(self._zone(parent, "ComposedBlock", region), region)
        elif str(region.label) in _PICTURES and not region.children:
            self._zone(parent, _PICTURES[str(region.label)], replace(region, label=None))
        else:
            block = self._zone(parent, "TextBlock", region)
            for line in region.children:
                self._line(block, line)

    def _blocks(self, parent: Element, region: Zone) -> None:
        """Where blocks stand, lines need one of their own."""
        for level, group in groupby(region.children, lambda child: child.level):
            zones = list(group)
            if level is Level.LINE:
                name = self._nesting.ids.claim(implied(region.id, len(parent)))
                zones = [Zone(name, Level.REGION, box=extent(zones), children=zones)]
            for zone in zones:
                self._block(parent, zone)

    def _line(self, block: Element, line: Zone) -> None:
        element = self._zone(block, "TextLine", line)
        if line.baseline:
            element.set("BASELINE", _points(line.baseline))
        if not line.children and line.id not in self._names:
            _add(element, "String", CONTENT=line.text, **_place(line.box))
            return
        cursor = 0
        places = locate((word.text for word in line.children), line.text)
        if [word.text for word in line.children] == [line.text]:
            places = [(0, len(line.text))]
        for word, place in zip(line.children, places, strict=True):
            if place:
                self._between(element, line, cursor, place[0])
                cursor = place[1]
            elif word.text.strip():
                self._report(f"{word.id} is left empty, as its line does not have {word.text!r}")
            string = self._word(element, word, line.text[slice(*place)] if place else "")
            if place:
                self._name(string, line, *place)
        self._end_line(element, line, cursor)

    def _end_line(self, element: Element, line: Zone, cursor: int) -> None:
        rest = line.text[cursor:].rstrip()
        is_hyphen = rest in HYPHENS and bool(line.children)
        if not is_hyphen:
            self._between(element, line, cursor, cursor + len(rest))
        if element.find("{*}SP") is None and len(element.findall("{*}String")) > 1:
            # A file with no SP at all is read as having a space after every string.
            _add(element, "SP")
        if is_hyphen:
            _add(element, "HYP", CONTENT=rest)

    def _between(self, element: Element, line: Zone, start: int, end: int) -> None:
        """The spaces between words, and any text there that has no zone, cut where names are."""
        limits = (limit for name in self._names.get(line.id, ()) for limit in name[:2])
        for first, last in pairwise(sorted({start, end, *(n for n in limits if start < n < end)})):
            text = line.text[first:last]
            if text[0].isspace() and len(element) and local_name(element[-1]) == "String":
                _add(element, "SP")
            if text.strip():
                self._name(_add(element, "String", CONTENT=text.strip()), line, first, last)
                if text[-1].isspace():
                    _add(element, "SP")

    def _name(self, string: Element, line: Zone, start: int, end: int) -> None:
        names = (n for n in self._names.get(line.id, ()) if n.start < end and start < n.end)
        if tags := dict.fromkeys(map(self._tags.name, names)):
            string.set("TAGREFS", " ".join((*string.get("TAGREFS", "").split(), *tags)))

    def _word(self, line: Element, word: Zone, text: str) -> Element:
        string = self._zone(line, "String", word)
        string.set("CONTENT", text)
        if is_implied(word.id):
            del string.attrib["ID"]
        for glyph in word.children:
            if len(glyph.text) != 1:
                self._report(
                    f"the glyph {glyph.id} reads {glyph.text!r}, and ALTO allows one character"
                )
            self._zone(string, "Glyph", glyph).set("CONTENT", glyph.text[:1] or " ")
        return string
