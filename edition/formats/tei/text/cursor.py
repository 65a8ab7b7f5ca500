"""Where on the pages the walk is."""

from typing import NamedTuple

from edition.formats.tei.pages.layout import Layout
from edition.formats.xml import TEI, Element
from edition.source.pages import Level, Page
from edition.text.transcript import Place


class Bookmark(NamedTuple):
    turns: int
    page: Page | None
    region: Place | None
    line: Place | None
    spots: tuple[Place, ...]
    unzoned: Element | None
    overleaf: tuple[Place, ...]


class Cursor:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.page = layout.pages[0] if layout.pages else None
        self.region: Place | None = None
        self.line: Place | None = None
        self._spots: tuple[Place, ...] = ()
        """The words, glyphs or other small zones that an enclosing element points to."""
        self._queue: list[Place] = []
        """Its further zones, one for each of its further lines."""
        self._overleaf: tuple[Place, ...] = ()
        """Its zones on further pages."""
        self._unzoned: Element | None = None
        """The beginning of a line that gets a zone as soon as it has text."""
        self._numbered: dict[str, Place] = {}
        self._turns = 0
        self._has_written = False
        self.expects_lines = False
        """The text marks its lines, so one begins with each page even if no `lb` says so."""

    def places(self) -> tuple[Place, ...]:
        """The smallest zones known for text that is written now."""
        self._has_written = True
        if self._unzoned is not None and self.page:
            self.line = self._layout.add_line(self._unzoned, self.region or Place(self.page))
            self._unzoned = None
        if self._spots:
            return self._spots
        place = self.line or self.region
        return (place,) if place else ()

    def turn(self, place: Place) -> None:
        onward = [spot for spot in self._overleaf if spot.page is place.page is not self.page]
        self.page, self.region = place.page, place if place.zones else None
        self.line, self._spots, self._unzoned = None, (), None
        self._numbered.clear()
        self._turns += 1
        if onward and onward[0].zones[-1].level is Level.REGION:
            self.region = onward[0]
        elif onward:
            self._spots, self._queue, self._has_written = (onward[0],), onward[1:], False

    def begin_area(self, milestone: Element, places: tuple[Place, ...]) -> None:
        """A page or a column begins, or whatever else a milestone points to."""
        if places and places[0].zones and places[0].zones[-1].level is not Level.REGION:
            self.begin_line(milestone, places)
        elif self.page and (places or milestone.tag == TEI + "cb"):
            self.turn(places[0] if places else Place(self.page))
            if self.expects_lines and not self._queue:
                self.begin_line(milestone.makeelement("lb"), ())

    def begin_line(self, lb: Element, places: tuple[Place, ...]) -> None:
        following = self._next_spot()
        if following and following.zones[-1].level is Level.LINE:
            places, following = places or (following,), None
        number = lb.get("n", "")
        if not places and not lb.get("facs") and number in self._numbered:
            # A line that goes on in the space left by another has a second lb with its number.
            places = (self._numbered[number],)
        if places:
            self._go_to(places[0].page)
        self.line = line = places[0] if places and places[0].zones else None
        if line and number:
            self._numbered[number] = line
        inside = tuple(s for s in self._spots if line and any(z is line.zones[-1] for z in s.zones))
        several = tuple(place for place in places if place.zones) if len(places) > 1 else ()
        self._spots = (following,) if following else inside or several
        is_unlined = self.page is not None and self.page.number in self._layout.unlined
        self._unzoned = lb if is_unlined and not line else None

    def _next_spot(self) -> Place | None:
        """The enclosing element's zone for a line that begins inside it."""
        if self._has_written:
            return self._queue.pop(0) if self._queue else None
        return next((s for s in self._spots if s.zones[-1].level is not Level.REGION), None)

    def enter(self, element: Element, places: tuple[Place, ...], is_block: bool) -> None:
        """An element begins that points to one or more places on a page."""
        first = places[0]
        self._overleaf = self._layout.overleaf.get(element, self._overleaf)
        self._go_to(first.page)
        if not first.zones:
            return
        level = first.zones[-1].level
        if level is Level.REGION and is_block:
            self.region, self._spots = first, ()
            if self.line and not any(zone is first.zones[-1] for zone in self.line.zones):
                self.line = None
            return
        places = tuple(place for place in places if place.zones)
        self._has_written = False
        if len(places) > 1 and element.find(f".//{TEI}lb") is not None:
            places, self._queue = places[:1], list(places[1:])
        if level is Level.LINE:
            self.line, self._unzoned = first, None
        self._spots = () if level is Level.LINE and len(places) == 1 else places

    def step_aside(self) -> None:
        """A note or a running title does not stand on the line that it interrupts."""
        self.line, self._spots, self._unzoned = None, (), None
        if self.region and self.region.zones[-1].box != self.region.page.focus:
            self.region = None

    def resume(self, place: Place) -> None:
        """Go on in the middle of a line, or of a page."""
        self.turn(Place(place.page))
        self.line = place if place.zones else None

    def bookmark(self) -> Bookmark:
        where = self.page, self.region, self.line, self._spots
        return Bookmark(self._turns, *where, self._unzoned, self._overleaf)

    def leave(self, mark: Bookmark, resume: bool) -> None:
        """The element ends. With `resume`, the text goes on in the line where it stood before."""
        if self.region in self._overleaf and self._overleaf is not mark.overleaf:
            self.region = self.line = None
        self._queue, self._has_written, self._overleaf = [], True, mark.overleaf
        if mark.turns != self._turns or (mark.page is not self.page and not resume):
            self._spots = ()
            return
        self.page, self.region = mark.page, mark.region
        self._spots = mark.spots if resume or mark.line is self.line else ()
        if resume:
            self.line, self._unzoned = mark.line, mark.unzoned

    def _go_to(self, page: Page) -> None:
        if page is not self.page:
            self.page, self.region, self.line, self._spots = page, None, None, ()
            self._unzoned = None
