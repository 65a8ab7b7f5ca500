"""A page of the model as ALTO 4, valid against 4.2 and later."""

from collections.abc import Sequence
from itertools import groupby

from lxml import etree
from msgspec.structs import replace

from edition.formats.alto.vocabulary import HYPHENS, MARGINS, PICTURES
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
from edition.formats.xml import Element
from edition.source.geometry import Box, Point
from edition.source.pages import Level, Page, Zone

_NAMESPACE = "http://www.loc.gov/standards/alto/ns-v4#"
_SCHEMA = "http://www.loc.gov/standards/alto/v4/alto-4-2.xsd"
_PICTURES = {label: name for name, label in PICTURES.items()}
# eScriptorium tells the labels of regions from those of lines by these.
_TAG_KINDS = {Level.REGION: ("BT", "block"), Level.LINE: ("LT", "line"), Level.WORD: ("WT", "word")}


def write_alto(page: Page, *, image: str = "", report: Report = unreported) -> bytes:
    """`image` is the file name to give, if not the page's own. `report` hears what was mended."""
    root = schema_root("alto", _NAMESPACE, _SCHEMA)
    description = _add(root, "Description")
    _add(description, "MeasurementUnit").text = "pixel"
    if name := xml_safe(image) or image_name(page):
        _add(_add(description, "sourceImageInformation"), "fileName").text = name
    _Writer(page, _add(root, "Tags"), report).write(_add(root, "Layout"))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{_NAMESPACE}}}{name}", attributes)


def _place(box: Box | None) -> dict[str, str]:
    return dict(zip(("HPOS", "VPOS", "WIDTH", "HEIGHT"), map(str, box or ()), strict=False))


def _points(points: Sequence[Point]) -> str:
    return " ".join(f"{x} {y}" for x, y in points)


class _Writer:
    def __init__(self, page: Page, tags: Element, report: Report) -> None:
        self._page = page
        self._nesting = Nesting(page, report)
        self._tags = tags
        self._tag_ids: dict[tuple[Level, str], str] = {}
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
        if zone.label and zone.level in _TAG_KINDS:
            element.set("TAGREFS", self._tag(zone.level, str(zone.label)))
        return self._shaped(element, zone)

    def _shaped(self, element: Element, zone: Zone) -> Element:
        if zone.polygon:
            _add(_add(element, "Shape"), "Polygon", POINTS=_points(zone.polygon))
        return element

    def _tag(self, level: Level, label: str) -> str:
        if (level, label) not in self._tag_ids:
            prefix, kind = _TAG_KINDS[level]
            tag = self._nesting.ids.claim(f"{prefix}{len(self._tag_ids) + 1}")
            _add(self._tags, "OtherTag", ID=tag, LABEL=label, DESCRIPTION=f"{kind} type {label}")
            self._tag_ids[level, label] = tag
        return self._tag_ids[level, label]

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
        if not line.children:
            _add(element, "String", CONTENT=line.text, **_place(line.box))
            return
        cursor = 0
        places = locate((word.text for word in line.children), line.text)
        if [word.text for word in line.children] == [line.text]:
            places = [(0, len(line.text))]
        for word, place in zip(line.children, places, strict=True):
            if place:
                _between(element, line.text[cursor : place[0]])
                cursor = place[1]
            elif word.text.strip():
                self._report(f"{word.id} is left empty, as its line does not have {word.text!r}")
            self._word(element, word, line.text[slice(*place)] if place else "")
        rest = line.text[cursor:].rstrip()
        if rest in HYPHENS:
            _add(element, "HYP", CONTENT=rest)
        else:
            _between(element, rest)

    def _word(self, line: Element, word: Zone, text: str) -> None:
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


def _between(line: Element, text: str) -> None:
    """The spaces between words, and any text there that has no zone."""
    if text[:1].isspace() and line.find("{*}String") is not None:
        _add(line, "SP")
    if text.strip():
        _add(line, "String", CONTENT=text.strip())
        if text[-1].isspace():
            _add(line, "SP")
