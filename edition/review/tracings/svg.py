"""A tracing's groups and paths, and nothing else of its file. Anyone may have written that."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from lxml import etree

from edition.formats.xml import Element, local_name
from edition.source.geometry import Box, ExactPoint, clipped, rounded

_SVG = "http://www.w3.org/2000/svg"
_PATH_DATA = re.compile(r"[MLHVCSQTAZmlhvcsqtaz0-9eE.,+\s-]+", re.ASCII)
_POINT = r"-?\d{1,9}(?:\.\d+)?,-?\d{1,9}(?:\.\d+)?"
_POLYGONS = re.compile(rf"(?:M{_POINT}(?: {_POINT})++Z)++", re.ASCII)
_BOX = re.compile(r"(?:\d{1,9},){3}\d{1,9}", re.ASCII)
# An id of the page itself must not be taken over.
_ID = re.compile(r"ink-[\w.-]+")


@dataclass(eq=False)
class Stroke:
    data: str
    id: str = ""

    @cached_property
    def rings(self) -> list[list[ExactPoint]]:
        """Its outline and its holes. None unless it is in the form that `align` writes."""
        if not _POLYGONS.fullmatch(self.data):
            return []
        rings = (map(float, re.split("[ ,]", ring)) for ring in self.data[1:-1].split("ZM"))
        return [list(zip(numbers, numbers, strict=True)) for numbers in rings]

    @cached_property
    def box(self) -> Box | None:
        points = rounded(point for ring in self.rings for point in ring)
        return Box.around(points) if points else None

    def between(self, left: float, right: float) -> "Stroke | None":
        rings = [part for ring in self.rings if len(part := clipped(ring, left, right)) > 2]
        data = "".join(f"M{' '.join(f'{x:.1f},{y:.1f}' for x, y in ring)}Z" for ring in rings)
        return Stroke(data) if data else None


@dataclass(eq=False)
class Group:
    """The ink of a line or a word, or of the whole image."""

    zone: str = ""
    id: str = ""
    strokes: list[Stroke] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    stated_box: Box | None = None

    def all_strokes(self) -> Iterator[Stroke]:
        yield from self.strokes
        for group in self.groups:
            yield from group.all_strokes()

    @property
    def box(self) -> Box | None:
        """That of a word when it was traced. 1.0 did not state it, and traced no more."""
        if self.stated_box:
            return self.stated_box
        boxes = [stroke.box for stroke in self.strokes if stroke.box]
        return Box.union(boxes) if boxes else None


def read_group(element: Element) -> Group:
    box = element.get("data-box", "")
    stated = Box(*map(int, box.split(","))) if _BOX.fullmatch(box) else None
    group = Group(element.get("data-zone", ""), element.get("id", ""), stated_box=stated)
    for child in element:
        if (name := local_name(child)) == "g":
            group.groups.append(read_group(child))
        elif name == "path" and _PATH_DATA.fullmatch(data := child.get("d", "")):
            group.strokes.append(Stroke(data, child.get("id", "")))
    return group


def written(tracing: Group, size: tuple[int, int]) -> bytes:
    attributes = {"viewBox": f"0 0 {size[0]} {size[1]}", "fill-rule": "evenodd"}
    root = etree.Element(f"{{{_SVG}}}svg", attributes, {None: _SVG})
    _fill(root, tracing.strokes, tracing.groups)
    return etree.tostring(root, encoding="UTF-8")


def _fill(parent: Element, strokes: Iterable[Stroke], groups: Iterable[Group]) -> None:
    for stroke in strokes:
        _name(etree.SubElement(parent, f"{{{_SVG}}}path", d=stroke.data), stroke.id)
    for group in groups:
        element = etree.SubElement(parent, f"{{{_SVG}}}g")
        if group.zone:
            element.set("data-zone", group.zone)
        _name(element, group.id)
        _fill(element, group.strokes, group.groups)


def _name(element: Element, id: str) -> None:
    if _ID.fullmatch(id):
        element.set("id", id)
