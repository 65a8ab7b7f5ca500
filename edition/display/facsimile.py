"""A page's zones for display: as shapes on the image, and as the places of its text."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from html import escape
from statistics import median
from typing import NamedTuple
from urllib.parse import quote

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from edition.addresses.pictures import crop_url, whole_picture
from edition.addresses.regions import Lineage, innermost, is_unplaced, lineages_of
from edition.display.paragraphs.blocks import Inline
from edition.display.styles import html_attributes
from edition.display.surroundings import Placing
from edition.formats.conversion.ids import same_zone
from edition.source.documents import Extent
from edition.source.geometry import Box
from edition.source.labels import REGION_TYPES, line_type, region_type
from edition.source.pages import Level, Page, Zone
from edition.source.passages import Passage
from edition.source.roles import Role

# page.css has this many colours. SegmOnto's types keep theirs from page to page.
_COLOURS = 15
# In CSS pixels. Images are asked for at twice the size, for dense screens.
_STRIP_HEIGHT = 44
_LARGEST_STRIP = (880, 420)


class Kind(NamedTuple):
    """An entry of the legend."""

    name: str
    colour: int


class Facsimile:
    def __init__(self, page: Page, zones: list[Zone]) -> None:
        self._page = page
        self._lineages = lineages_of(zones)
        every = (lineage[-1] for lineage in self._lineages.values())
        self._drawn = [zone for zone in every if zone.box and zone.level is not Level.GLYPH]
        lines = (id for id, lineage in self._lineages.items() if _is_counted(lineage))
        self._numbers = {id: number for number, id in enumerate(lines, 1)}

    def line_number(self, zone: str) -> int | None:
        """Among the page's lines of main text, of the line that is or holds this zone."""
        numbers = (self._numbers.get(each.id) for each in self._lineages.get(zone, ()))
        return next(filter(None, numbers), None)

    def find(self, zone: str) -> str:
        """Its id now, or ""."""
        return same_zone(zone, self._lineages)

    def extents(self, zone: str, passages: Iterable[Passage]) -> list[Extent]:
        """The text that stands in a zone."""
        inside = {id for id, path in self._lineages.items() if any(z.id == zone for z in path)}
        return [
            Extent(passage.number, span.start, span.end)
            for passage in passages
            for span in passage.spans
            if span.zone in inside
        ]

    def touched(self, passages: Iterable[Passage], marks: Sequence[Extent]) -> set[str]:
        """The zones in which marked letters stand."""
        return {
            span.zone
            for passage in passages
            for mark in marks
            if mark.passage == passage.number
            for span in passage.spans
            if span.start < mark.end and mark.start < span.end
            if passage.text[max(span.start, mark.start) : min(span.end, mark.end)].strip()
        }

    def legend(self) -> list[Kind]:
        names = {_type_of(zone) for zone in self._drawn if zone.level is Level.REGION}
        known = {name: REGION_TYPES.index(name) for name in names if name in REGION_TYPES}
        free = [colour for colour in range(_COLOURS) if colour not in known.values()] or [0]
        others = {name: free[i % len(free)] for i, name in enumerate(sorted(names - set(known)))}
        return [Kind(*entry) for entry in sorted((known | others).items())]

    def shapes(self, marked: Collection[str]) -> SafeString:
        """SVG polygons, the smaller above the larger so that they are the ones pointed at."""
        colours = dict(self.legend())
        lit = {self._nearest_drawn(zone) for zone in marked}
        polygons = []
        for zone in sorted(self._drawn, key=_stacking):
            assert zone.box
            region = innermost(self._lineages[zone.id], Level.REGION)
            colour = colours.get(_type_of(region), 0) if region else 0
            points = " ".join([f"{x},{y}" for x, y in zone.polygon or zone.box.corners])
            classes = f"{zone.level} colour-{colour}" + " marked" * (zone.id in lit)
            line = innermost(self._lineages[zone.id][:-1], Level.LINE)
            data = {"class": classes, "data-zone": zone.id, "data-line": line.id if line else ""}
            polygons.append(f'<polygon{html_attributes(data)} points="{points}"/>')
        return mark_safe("".join(polygons))

    def placings(self, with_strips: bool) -> dict[str, Placing]:
        placings: dict[str, Placing] = {}
        for id, (*ancestors, zone) in self._lineages.items():
            outer = placings[ancestors[-1].id] if ancestors else Placing(None, "", None)
            if zone.level is Level.GLYPH:
                placings[id] = outer
            elif zone.level is Level.WORD:
                placings[id] = outer._replace(word=_span(zone))
            else:
                sign = self._strip(zone) if with_strips else ""
                sign += self._line_mark(zone) if zone.level is Level.LINE else ""
                placings[id] = Placing(_span(zone), sign, None)
        return placings

    def _line_mark(self, line: Zone) -> str:
        number = self._numbers.get(line.id)
        label = _("Line %(number)s") if number else _("Unnumbered line")
        attributes = {
            "class": "line-mark fifth" if number and not number % 5 else "line-mark",
            "href": f"?zone={quote(line.id, safe='')}#mark",
            "data-line": line.id,
            "data-number": str(number or "·"),
            "aria-label": label % {"number": number},
        }
        return f"<a{html_attributes(attributes)}></a>"

    @cached_property
    def _strip_scale(self) -> float:
        """One for the whole page, so that letters keep their size from line to line."""
        boxes = [zone.box for zone in self._drawn if zone.level is Level.LINE and zone.box]
        return _STRIP_HEIGHT / max(median([min(box.w, box.h) for box in boxes] or [1]), 1)

    def _strip(self, zone: Zone) -> str:
        if not (zone.box and zone.box.w and zone.box.h and self._page.image):
            return ""
        margin = min(zone.box.w, zone.box.h) // 12
        x, y = max(zone.box.x - margin, 0), max(zone.box.y - margin, 0)
        box = Box(x, y, zone.box.w + 2 * margin, zone.box.h + 2 * margin)
        scale = min(self._strip_scale, _LARGEST_STRIP[0] / box.w, _LARGEST_STRIP[1] / box.h)
        width, height = max(round(box.w * scale), 1), max(round(box.h * scale), 1)
        size = f'width="{width}" height="{height}"'
        if url := crop_url(self._page, box, 2 * width):
            return f'<img class="strip" src="{escape(url)}" {size} alt="" loading="lazy">'
        # No service can cut this remote image, so the browser does.
        whole = {"href": whole_picture(self._page.image)[0]}
        if self._page.size and not self._page.size_is_estimated:
            whole |= {"width": str(self._page.size[0]), "height": str(self._page.size[1])}
        image = f"<image{html_attributes(whole)}/>"
        return f'<svg class="strip" viewBox="{box}" {size} aria-hidden="true">{image}</svg>'

    def _nearest_drawn(self, zone: str) -> str | None:
        lineage = self._lineages.get(zone, ())
        outwards = () if is_unplaced(lineage) else reversed(lineage)
        return next((z.id for z in outwards if z.box and z.level is not Level.GLYPH), None)


def _is_counted(lineage: Lineage) -> bool:
    """A drop capital has a line to itself in the files, but no reader would count it as one."""
    zone = lineage[-1]
    is_initial = len(zone.text) <= 2 and (
        line_type(zone.label) == "DropCapitalLine"
        or any(region_type(outer.label) == "DropCapitalZone" for outer in lineage[:-1])
    )
    return zone.level is Level.LINE and zone.role is Role.MAIN and not is_initial


def _span(zone: Zone) -> Inline:
    return Inline(f'<span class="{zone.level}" data-zone="{escape(zone.id)}">')


def _type_of(region: Zone) -> str:
    label = region.label
    if not label:
        return "Unlabelled"
    # A project's own name tells more than the type that it counts as.
    kind = region_type(label)
    return kind if kind and kind != "MainZone" else label.type


def _stacking(zone: Zone) -> tuple[int, int]:
    assert zone.box
    return tuple(Level).index(zone.level), -zone.box.w * zone.box.h
