"""The pages and zones to which the text's pointers lead."""

from collections import defaultdict
from collections.abc import Container, Iterator

from edition.formats.tei.pages.surfaces import Sheet
from edition.formats.xml import XML_ID, Element
from edition.source.pages import Page
from edition.text.transcript import Place


class Targets:
    def __init__(self, sheets: list[Sheet], names: Container[str], ids: dict[str, Element]) -> None:
        """`names` are the ids that are pointed to."""
        self._given = {element: name for name, element in ids.items() if name[:1] == " "}
        self._sheets: dict[str, list[Sheet]] = defaultdict(list)
        """A list for each id, since converters repeat ids from page to page."""
        for sheet in sheets:
            given = (self._given[each] for each in sheet.descriptions() if each in self._given)
            for name in (*sheet.ids(), *given):
                if name in names:
                    self._sheets[name].append(sheet)
        self._places: dict[Sheet, dict[str, Place]] = {}
        self._starts: dict[Sheet, Place] = {}

    def first_sheets(self, tied: dict[Element, list[str]]) -> dict[Element, Sheet | None]:
        known = self._sheets
        return {
            element: next((known[name][0] for name in names if name in known), None)
            for element, names in tied.items()
        }

    def place(self, sheet: Sheet, page: Page, known: dict[Element, Place]) -> None:
        """Once its zones are read, and while they are in the tree."""
        whole, places = Place(page), dict[str, Place]()
        for element in sheet.descriptions():
            name = element.get(XML_ID) or self._given.get(element)
            if name in self._sheets and name not in places:
                places[name] = known.get(element) or _around(element, known) or whole
        self._places[sheet] = places
        self._starts[sheet] = whole if sheet.leaf is None else known[sheet.leaf]

    def follow(
        self, tied: dict[Element, list[str]], begun: dict[Element, Sheet]
    ) -> Iterator[tuple[Element, list[Place]]]:
        """Each element that has places. A repeated id means that on the page where the text is."""
        current = None
        for element, names in tied.items():
            places = []
            for name in dict.fromkeys(names):
                if sheets := self._sheets.get(name):
                    current = current if current and name in self._places[current] else sheets[0]
                    places.append(self._places[current][name])
            if element in begun:
                current = begun[element]
                places = [self._starts[current]]
            if places:
                yield element, places


def _around(element: Element, known: dict[Element, Place]) -> Place | None:
    return next((known[each] for each in element.iterancestors() if each in known), None)
