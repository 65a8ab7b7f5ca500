"""Zone files and link files in the layout of the Oriflamms project."""

from collections.abc import Iterable
from pathlib import Path

from lxml import etree

from edition.formats.xml import TEI, XML_BASE, XML_ID, Element
from edition.source.geometry import Box, Point

TEXTS, ZONES, LINKS, IMAGES, TRACINGS, ALTO = map(
    Path, "texts zones img_links img svg alto".split()
)
LINK_GROUPS = {
    "surface": "surfaces",
    "page": "pages",
    "column": "columns",
    "line": "lines",
    "word": "words",
    "character": "characters",
}


def add(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, TEI + name, attributes)


def set_box(zone: Element, box: Box) -> None:
    edges = box.x, box.y, box.x + box.w, box.y + box.h
    zone.attrib.update(dict(zip(("ulx", "uly", "lrx", "lry"), map(str, edges), strict=True)))


def points(outline: Iterable[Point]) -> str:
    return " ".join(f"{x},{y}" for x, y in outline)


def serialise(root: Element) -> bytes:
    return etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=True)


class Standoff:
    """The zones of one surface, and their links to a text."""

    def __init__(self, text: str, stem: str, facsimile: Element | None = None) -> None:
        self._text, self._stem = text, stem
        if facsimile is None:
            # Its name lets a site give the file back as it was called.
            facsimile = etree.Element(TEI + "facsimile", {XML_BASE: f"../{IMAGES}/", "n": stem})
        self.facsimile = facsimile
        self.links: dict[str, list[tuple[str, str]]] = {group: [] for group in LINK_GROUPS.values()}

    def zone(
        self, parent: Element, kind: str, name: str, box: Box | None, certainty: float | None = None
    ) -> Element:
        zone = add(parent, "zone", type=kind)
        zone.set(XML_ID, name)
        if box:
            set_box(zone, box)
            if certainty is not None:
                zone.set("cert", f"{certainty:.2f}")
        return zone

    def link(self, kind: str, text_id: str, zone_id: str) -> None:
        self.links[LINK_GROUPS[kind]].append((text_id, zone_id))

    def files(self) -> dict[Path, bytes]:
        zones_path = ZONES / f"{self._stem}-zones.xml"
        zones, links = _tei(f"Zones of {self._stem}"), _tei(f"Links of {self._stem}")
        zones.append(self.facsimile)
        prefixes = add(add(links[0], "encodingDesc"), "listPrefixDef")
        for ident, path in (("txt", TEXTS / f"{self._text}.xml"), ("img", zones_path)):
            add(
                prefixes,
                "prefixDef",
                ident=ident,
                matchPattern="(.+)",
                replacementPattern=f"../{path.as_posix()}#$1",
            )
        block = add(add(add(links, "text"), "body"), "ab", type="linking")
        for kind, pairs in self.links.items():
            if pairs:
                group = add(block, "linkGrp", type=kind)
                for text_id, zone_id in pairs:
                    add(group, "link", target=f"txt:{text_id} img:{zone_id}")
        files = {zones_path: zones, LINKS / f"{self._stem}-links.xml": links}
        for root in files.values():
            etree.cleanup_namespaces(root)
            etree.indent(root)
        return {path: serialise(root) for path, root in files.items()}


def _tei(title: str) -> Element:
    root = etree.Element(TEI + "TEI", nsmap={None: TEI.strip("{}")})
    description = add(add(root, "teiHeader"), "fileDesc")
    add(add(description, "titleStmt"), "title").text = title
    add(add(description, "publicationStmt"), "p").text = "As for the text."
    add(add(description, "sourceDesc"), "p").text = "Aligned with Bifolium."
    return root
