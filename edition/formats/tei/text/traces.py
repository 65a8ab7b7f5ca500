"""Where each witness has the words that the walk is at, on pages of its own."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from edition.formats.tei.pages.layout import Layout
from edition.formats.xml import Element
from edition.source.pages import Page
from edition.text.transcript import Place


class Traces:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.current: tuple[tuple[int, Place], ...] = ()
        """Each place with the layers whose words stand in it."""
        self.paged = 0
        """The layers of the witnesses that have page or line breaks of their own."""
        self.pictured = 0
        """Of those whose pages are known."""
        self._lines: dict[int, Place] = {}
        self._owners: dict[int, int] = defaultdict(int)
        """By the number of a page, the layers of the witnesses that it belongs to."""

    def own(self, page: Page, layers: int) -> None:
        """Before the walk, since a reading may point to a page that begins only inside it."""
        self._owners[page.number] |= layers
        self.pictured |= layers

    def place_of(self, layer: int) -> Place | None:
        return self._lines.get(layer)

    def turn(self, layers: int, places: tuple[Place, ...], is_page: bool) -> None:
        """A page or a line of these witnesses begins."""
        self.paged |= layers
        for layer in _each(layers):
            last = self._lines.pop(layer, None)
            if place := next(iter(places), None if is_page or not last else Place(last.page)):
                self._lines[layer] = place
                self.own(place.page, layer)
        self.current = tuple(self._lines.items())

    def places_of(self, reading: Element, layers: int) -> list[tuple[int, Place]]:
        """The zones to which it points, each for those of its witnesses whose page it is on."""
        layout = self._layout
        places = (*layout.places.get(reading, ()), *layout.overleaf.get(reading, ()))
        found = []
        for place in places:
            own = self._owners[place.page.number]
            found.append((own & layers if own else layers * (layers.bit_count() == 1), place))
        return found

    def lines_of(self, layers: int) -> list[tuple[int, Place]]:
        return [(bit, line) for bit, line in self._lines.items() if bit & layers and line.zones]

    @contextmanager
    def of(self, reading: Element, layers: int, shown: int = 0) -> Iterator[None]:
        """Inside a reading, its own zones count instead of its witnesses' lines.

        In the apparatus its words are in the layers `shown`.
        """
        stated = self.places_of(reading, layers)
        known = sum({bit for own, _ in stated for bit in _each(own)})
        lines = [(bit, line) for bit, line in self._lines.items() if not bit & known]
        if shown:
            stated = [(shown, place) for own, place in (*stated, *lines) if own & layers or not own]
        self.current = (*stated, *lines * (not shown))
        yield
        self.current = tuple(self._lines.items())


def _each(layers: int) -> Iterator[int]:
    return (1 << position for position in range(layers.bit_length()) if layers >> position & 1)
