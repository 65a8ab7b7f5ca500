"""A surface inside a zone, such as a slip on a page. Its own coordinates span that zone."""

from typing import NamedTuple

from edition.formats.tei.pages.frames import Frame, bounds, corners
from edition.formats.tei.pages.surfaces import LINE, SURFACE, ZONE, zones_in
from edition.formats.xml import Element
from edition.source.geometry import MAX_COORDINATE, ExactPoint
from edition.source.problems import Concern

UNPLACED_SURFACE = Concern(
    "unplaced-surface",
    "Its text is published without a place on the image. Give the zone around it coordinates.",
)

# An outline drawn by hand may stick out of its zone by this share.
_SLACK = 0.02


class Inset(NamedTuple):
    """Where the origin of a surface lies on its page, and how long its units are there."""

    x: float = 0
    y: float = 0
    across: float = 1
    down: float = 1

    def onto_page(self, points: list[ExactPoint]) -> list[ExactPoint]:
        """Raises ValueError if they are scaled beyond all bounds."""
        if self is ON_PAGE:
            return points
        points = [(self.x + x * self.across, self.y + y * self.down) for x, y in points]
        if not all(abs(number) <= MAX_COORDINATE for point in points for number in point):
            raise ValueError("its coordinates lie far outside its surface")
        return points

    def spanning(self, own: Frame, zone: Frame) -> "Inset":
        """That of a surface which fills one of this surface's zones."""
        across, down = self.across * zone.width / own.width, self.down * zone.height / own.height
        x, y = self.x + zone.left * self.across, self.y + zone.top * self.down
        return Inset(x - own.left * across, y - own.top * down, across, down)


ON_PAGE = Inset()


class Insets:
    def __init__(self) -> None:
        self._known: dict[Element, tuple[Inset | None, Inset | None]] = {}
        self.unplaced: list[Element] = []
        """The surfaces of which nothing says where they lie."""

    def of(self, element: Element) -> Inset | None:
        """The one in which an element's coordinates count, or None if it has no known place."""
        is_surface = element.tag == SURFACE
        surface = element if is_surface else next(element.iterancestors(SURFACE), None)
        if surface is None:
            return ON_PAGE
        if surface not in self._known:
            self._known[surface] = self._place(surface)
        outline, content = self._known[surface]
        return outline if is_surface else content

    def _place(self, surface: Element) -> tuple[Inset | None, Inset | None]:
        """For the surface's own outline, and for what is on it."""
        holder = next(surface.iterancestors(ZONE, LINE, SURFACE), None)
        if holder is None:
            return ON_PAGE, ON_PAGE
        if holder.tag == SURFACE:
            self.of(holder)
            return self._known[holder][1], self._known[holder][1]
        outer, own, zone = self.of(holder), Frame.of(surface), Frame.of(holder)
        if outer is None or not own or _is_drawn_in(surface, own, zone):
            return outer, outer
        is_like_page = own == Frame.of(next(holder.iterancestors(SURFACE), None))
        if not zone:
            if is_like_page or own.left or own.top:
                return outer, outer
            self.unplaced.append(surface)
            return None, None
        inset = outer.spanning(own, zone)
        shapes = [points for child in zones_in(surface) if (points := bounds(child))]
        is_in_zone = bool(shapes) and all(map(zone.holds, shapes))
        counts_as_page = is_in_zone and (is_like_page or not any(map(own.holds, shapes)))
        return inset, outer if counts_as_page else inset


def _is_drawn_in(surface: Element, own: Frame, zone: Frame) -> bool:
    """Whether its coordinates plainly say where it lies in the zone, and so are no new system."""
    across, down = _SLACK * zone.width, _SLACK * zone.height
    is_inside = (
        -across <= own.left - zone.left <= zone.width - own.width + across
        and -down <= own.top - zone.top <= zone.height - own.height + down
    )
    if not is_inside or not (own.left or own.top):
        return False
    has_neighbours = len(surface.xpath("../*[local-name()='surface']")) > 1
    return 2 * own.area > zone.area or has_neighbours or not corners(surface)
