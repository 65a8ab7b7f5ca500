"""The pages and zones of each witness, as far as its words stand in them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from pathlib import Path

from edition.collation.witnesses import Witness
from edition.collation.words import Word
from edition.formats.conversion.attributes import as_address
from edition.formats.conversion.ids import Ids, on_page, original
from edition.formats.conversion.markup import add
from edition.formats.tei.pages.surfaces import WITNESS_PAGES
from edition.formats.xml import XML_ID, Element
from edition.source.pages import Level, Page, Zone
from edition.text.transcript import Place

# The address of a local image from the file that is written, given the id of its witness.
Addressing = Callable[[Path, str], str]

# A reading with more words than these in one line points to the line.
_MOST_WORDS = 4


def line_of(place: Place) -> Zone | None:
    return next((zone for zone in place.zones if zone.level is Level.LINE), None)


class Facsimile:
    def __init__(self, root: Element, witnesses: list[Witness], addressing: Addressing) -> None:
        self._element = add(root, "facsimile")
        self._addressing, self._ids = addressing, Ids()
        self._written: dict[int, Element] = {}
        """By the identity of a page or a zone."""
        for witness in witnesses:
            self._ids.claim(witness.id)
        for witness in witnesses:
            self._add_witness(witness, is_base=witness is witnesses[0])
        if not len(self._element):
            root.remove(self._element)

    def pointer(self, described: Page | Zone | None) -> str:
        """It is "" for one of which nothing is known but its name."""
        element = self._written.get(id(described))
        return "" if element is None else f"#{element.get(XML_ID)}"

    def ink(self, words: Sequence[Word]) -> list[str]:
        """Pointers to the words themselves, or to their lines."""
        placed = [(word, place) for word in words for _, place in word.places]
        pointers: list[str] = []
        for _, group in groupby(placed, lambda each: id(line_of(each[1]) or each[1].page)):
            in_line = list(group)
            exact = [(word, p.zones[-1]) for word, p in in_line if _is_word(p)]
            is_whole = {word for word, _ in exact} == {word for word, _ in in_line}
            if is_whole and (len(exact) <= _MOST_WORDS or not self.around([in_line[0][1]])):
                pointers += (self.pointer(zone) for _, zone in exact)
            else:
                pointers += self.around(place for _, place in in_line)
        return pointers

    def around(self, places: Iterable[Place]) -> list[str]:
        """Pointers to their lines, or failing that to their regions."""
        lineages = ([z for z in p.zones if z.box and z.level is not Level.WORD] for p in places)
        return [self.pointer(zones[-1]) for zones in lineages if zones]

    def _add_witness(self, witness: Witness, is_base: bool) -> None:
        group = add(self._element, "surfaceGrp", type=WITNESS_PAGES, n=witness.siglum)
        for _, place in (each for word in witness.words for each in word.places):
            page = place.page
            if not (page.image or page.size):
                continue
            if (parent := self._written.get(id(page))) is None:
                parent = self._add_surface(group, page, witness)
            surface = parent
            for zone in (zone for zone in place.zones if zone.box):
                if id(zone) not in self._written:
                    name = on_page(surface.get(XML_ID, ""), original(page.key, zone.id))
                    self._written[id(zone)] = element = _add_zone(
                        parent, zone, self._ids.claim(name)
                    )
                    if is_base and zone.level is Level.WORD and parent.get("type") == Level.LINE:
                        # The text points only to the line, in which the word is then found.
                        element.text = zone.text or None
                parent = self._written[id(zone)]
        if not len(group):
            self._element.remove(group)

    def _add_surface(self, group: Element, page: Page, witness: Witness) -> Element:
        name = self._ids.claim_page(f"{witness.id}.{page.key}")
        surface = add(group, "surface", **{XML_ID: name}, n=page.label)
        self._written[id(page)] = surface
        if page.size and not page.size_is_estimated:
            surface.attrib.update(_corners(0, 0, *page.size))
        if image := page.image:
            local = image.file and self._addressing(Path(image.file), witness.id)
            graphic = add(surface, "graphic", url=local or as_address(image.url))
            if image.size:
                width, height = image.size
                graphic.attrib.update({"width": f"{width}px", "height": f"{height}px"})
        return surface


def _is_word(place: Place) -> bool:
    return bool(place.zones and place.zones[-1].level is Level.WORD and place.zones[-1].box)


def _add_zone(parent: Element, zone: Zone, name: str) -> Element:
    """Without its label, which has done its work of telling the text from what is around it."""
    assert zone.box, "only zones with geometry are written"
    x, y, width, height = zone.box
    return add(
        parent,
        "zone",
        **{XML_ID: name},
        type=zone.level * (zone.level is not Level.REGION),
        **_corners(x, y, x + width, y + height),
        points=" ".join([f"{x},{y}" for x, y in zone.polygon]),
    )


def _corners(*values: int) -> dict[str, str]:
    return dict(zip(("ulx", "uly", "lrx", "lry"), map(str, values), strict=True))
