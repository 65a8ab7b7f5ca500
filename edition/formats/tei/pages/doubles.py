"""Pages that a file describes twice, in `facsimile` and in `sourceDoc`."""

from collections import defaultdict

from edition.formats.tei.pages.surfaces import Sheet
from edition.formats.tei.pointers import pointed_ids
from edition.formats.xml import TEI, XML_ID, Element


def without_doubles(sheets: list[Sheet], ids: dict[str, Element]) -> list[Sheet]:
    """A surface of `sourceDoc` that points into `facsimile` is the same page, not a second one."""
    _pair_up(sheets)
    takers = {
        element: sheet
        for sheet in sheets
        for element in (*sheet.aliases, *(graphic.element for graphic in sheet.graphics))
        if element is not sheet.element
    }
    for sheet in sheets:
        if taker := takers.get(sheet.element):
            sheet.restore()
            lent = {
                ids.get(name)
                for element in taker.descriptions()
                for name in pointed_ids(element, "facs")
            }
            taker.zones += [zone for zone in sheet.zones if lent.isdisjoint(zone.iter())]
    return [sheet for sheet in sheets if sheet.element not in takers]


def _pair_up(sheets: list[Sheet]) -> None:
    """Besides `@facs`, the same image or a `@corresp` in either direction makes two one page."""

    def clues(sheet: Sheet) -> list[str]:
        ids = [sheet.element.get(XML_ID), *pointed_ids(sheet.element, "corresp", "sameAs")]
        return [*(f"#{name}" for name in ids if name), *(g.url for g in sheet.graphics)]

    written = [s for s in sheets if list(s.element.iterancestors(TEI + "sourceDoc"))]
    others = set(sheets).difference(written)
    pictured = defaultdict(list)
    for sheet in filter(others.__contains__, sheets):
        for clue in clues(sheet):
            pictured[clue].append(sheet)
    paired: set[Sheet] = set()
    for sheet in written if pictured else ():
        # Several name the same image if that is a TIFF of several pages.
        alike = next((pictured[clue] for clue in clues(sheet) if clue in pictured), [])
        twin = min(alike, key=paired.__contains__, default=None)
        if twin and not sheet.element.get("facs"):
            paired.add(twin)
            sheet.aliases.append(twin.element)
            sheet.graphics += twin.graphics
