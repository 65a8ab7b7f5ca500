"""Any page of the model in the shape that ALTO and PAGE demand.

Regions hold regions and lines, lines hold words, words hold glyphs, and every id is valid.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from pathlib import PurePath
from urllib.parse import unquote

from msgspec.structs import replace

from edition.formats.conversion.ids import Ids, implied, original
from edition.formats.conversion.stated_order import by_number
from edition.source.geometry import Box
from edition.source.labels import Label
from edition.source.pages import Level, Page, Zone, descend
from edition.source.passages import Passage

# Told of each thing that had to be changed to satisfy a schema.
Report = Callable[[str], object]

_LEVELS = list(Level)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def unreported(_change: str) -> None:
    """The report of a caller who has nobody to tell."""


class Nesting:
    def __init__(self, page: Page, passages: Iterable[Passage], report: Report) -> None:
        self.ids = Ids()
        self.source_ids: dict[str, str] = {}
        """From the id that a zone is written with to the one it has in the model."""
        self._key = page.key
        self._report = report
        self.regions = self._held_by("page", None, [self._renamed(zone) for zone in page.zones])
        self.order = self._follow(passages)
        """The ids of the regions that have text, as the passages read them."""

    def _follow(self, passages: Iterable[Passage]) -> list[str]:
        """Put each region's lines in the order in which they are read, and give that of regions."""
        around = {
            self.source_ids.get(zone.id): (*ancestors, zone)
            for zone, ancestors in descend(self.regions)
        }
        spanned = dict.fromkeys(span.zone for passage in passages for span in passage.spans)
        read = [around[name] for name in spanned if name in around]
        firsts = dict.fromkeys(zone.id for path in read for zone in path)
        ranks = {name: rank for rank, name in enumerate(firsts)}
        regions = [[zone for zone in path if zone.level is Level.REGION][-1] for path in read]
        distinct = {region.id: region for region in regions}
        for region in distinct.values():
            if all(child.level is Level.LINE for child in region.children):
                region.children = by_number(region.children, lambda line: ranks.get(line.id))
        return list(distinct)

    def _renamed(self, zone: Zone) -> Zone:
        wanted = original(self._key, zone.id)
        given = self.ids.claim(wanted)
        self.source_ids[given] = zone.id
        if given != wanted:
            self._report(f"the id {wanted!r} is invalid or repeated, and became {given!r}")
        label = zone.label and Label(
            *map(xml_safe, (zone.label.type, zone.label.subtype, zone.label.number))
        )
        children = [self._renamed(child) for child in zone.children]
        return replace(zone, id=given, label=label, text=xml_safe(zone.text), children=children)

    def _held_by(self, parent: str, level: Level | None, zones: list[Zone]) -> list[Zone]:
        """A zone's children, with a new one around those that lie more than a level below."""
        below = _LEVELS[_LEVELS.index(level) + 1] if level else Level.REGION
        held: list[Zone] = []
        for fits, group in groupby(_unnested(zones), lambda z: z.level in (level, below)):
            members = list(group)
            if not fits:
                name = self.ids.claim(implied(parent, len(held) + 1))
                members = [Zone(name, below, box=extent(members), children=members)]
            held += map(self._filled, members)
        return held

    def _filled(self, zone: Zone) -> Zone:
        if zone.children:
            zone.children = self._held_by(zone.id, zone.level, zone.children)
        if zone.level is not Level.REGION:
            between = " " if zone.level is Level.LINE else ""
            zone.text = zone.text or between.join(z.text for z in zone.children if z.text)
        elif own := _own_text(zone):
            zone.children[:0] = [
                Zone(self.ids.claim(implied(zone.id, number)), Level.LINE, text=text)
                for number, text in enumerate(own, 1)
            ]
        return zone


def _own_text(region: Zone) -> list[str]:
    """The lines of a region's text that are in none of its zones."""
    known = {" ".join(zone.text.split()) for zone, _ in descend(region.children)} | {""}
    lines = region.text.split("\n")
    if len(known) == 1:
        return lines if region.text.strip() else []
    return [line for line in lines if " ".join(line.split()) not in known]


def _unnested(zones: list[Zone]) -> Iterator[Zone]:
    """Only a region may hold its like. A line within a line, say, comes after it instead."""
    for zone in zones:
        depth = _LEVELS.index(zone.level)
        children = list(_unnested(zone.children))
        misplaced = [z for z in children if depth and _LEVELS.index(z.level) <= depth]
        zone.children = [z for z in children if not depth or _LEVELS.index(z.level) > depth]
        yield zone
        yield from misplaced


def xml_safe(text: str) -> str:
    return _NOT_XML.sub(" ", text)


def extent(zones: list[Zone]) -> Box | None:
    """The box around all the geometry in some zones."""
    points = [
        point
        for zone, _ in descend(zones)
        for point in (*zone.polygon, *zone.baseline, *(zone.box.corners if zone.box else ()))
    ]
    return Box.around(points) if points else None


def image_name(page: Page) -> str:
    """The image as a recogniser should look for it: beside the page's file, else at its address."""
    image = page.image
    if image is None:
        return xml_safe(unquote(page.missing_image))
    if not image.file:
        return xml_safe(image.url or image.name)
    file = PurePath(image.file)
    # A stored page knows only the site's own copy, and what the source called it.
    name = file.name if file.is_absolute() else PurePath(unquote(image.name)).name or file.name
    name += "" if name.lower().endswith(file.suffix.lower()) else file.suffix
    return xml_safe(f"{name}#page={image.page}" if image.page else name)
