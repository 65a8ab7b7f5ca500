"""Surfaces and zones, and the `sourceDoc` that records them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from lxml import etree

from .transcript import TEI

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
Point = tuple[float, float]
Bounds = tuple[float, float, float, float]
"""Left, top, right and bottom."""


@dataclass
class Zone:
    id: str
    label: str
    polygon: list[Point]
    baseline: list[Point] = field(default_factory=list)
    text: str = ""
    children: list["Zone"] = field(default_factory=list)


@dataclass
class Surface:
    id: str
    n: str
    size: tuple[int, int]
    image: str
    zones: list[Zone]
    project: Callable[[Point], Point]
    """From the flat sheet to its image, in which it lies a little askew."""


def corners(bounds: Bounds) -> list[Point]:
    left, top, right, bottom = bounds
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def around(points: Iterable[Point], margin: float = 0) -> Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def replace_source_doc(tei: etree._Element, surfaces: list[Surface]) -> None:
    [source_doc] = tei.findall(f"{TEI}sourceDoc")
    source_doc.clear(keep_tail=True)
    for surface in surfaces:
        width, height = map(str, surface.size)
        element = etree.SubElement(source_doc, f"{TEI}surface", {XML_ID: surface.id})
        element.attrib.update({"n": surface.n, "ulx": "0", "uly": "0", "lrx": width, "lry": height})
        etree.SubElement(
            element, f"{TEI}graphic", url=surface.image, width=f"{width}px", height=f"{height}px"
        )
        for zone in surface.zones:
            _append_zone(element, zone, surface)
    etree.indent(source_doc, level=1)


def _append_zone(parent: etree._Element, zone: Zone, surface: Surface) -> None:
    def points(flat: list[Point]) -> str:
        return " ".join(f"{x:.0f},{y:.0f}" for x, y in map(surface.project, flat))

    element = etree.SubElement(parent, f"{TEI}zone", {XML_ID: zone.id})
    label, _, n = zone.label.partition("#")
    kind, _, subtype = label.partition(":")
    attributes = {"type": kind, "subtype": subtype, "n": n, "points": points(zone.polygon)}
    element.attrib.update({name: value for name, value in attributes.items() if value})
    if zone.baseline:
        etree.SubElement(element, f"{TEI}path", points=points(zone.baseline))
        etree.SubElement(element, f"{TEI}line").text = zone.text
    for child in zone.children:
        _append_zone(element, child, surface)
