"""A document's TEI, with the editors' marks written into its zones."""

from collections import defaultdict
from collections.abc import Sequence

from edition.align.files.oriflamms import points, set_box
from edition.formats.tei.pages.frames import Frame, bounds
from edition.formats.tei.pages.insets import Inset, Insets
from edition.formats.xml import TEI, XML_ID, Element
from edition.models import Document
from edition.review.ink_lines import InkLine
from edition.review.models import Verdict
from edition.review.proofs.items import Item
from edition.review.proofs.proof import proofs_of
from edition.review.proofs.statements import POINTERS, stored_tei
from edition.review.publishing import published_zones
from edition.source.geometry import Box, Orientation, Point, Size
from edition.source.pages import Page, Zone, descend

_GEOMETRY = ("ulx", "uly", "lrx", "lry", "points")


def marked_tei(document: Document) -> Element:
    root = stored_tei(document.tei)
    elements = defaultdict(list)
    for element in root.iter(TEI + "zone", TEI + "line"):
        elements[element.get(XML_ID, "")].append(element)
    for proof in proofs_of(document, only_marked=True):
        page = proof.page.canvas
        pairs = zip(descend(proof.zones), descend(published_zones(proof)), strict=True)
        changes = []
        for (zone, _), (published, _) in pairs:
            item = proof.items.get(zone.id)
            ink = item.ink if item else InkLine.of(published)
            if ink != InkLine.of(zone) or (item and item.mark):
                changes.append((zone, item, ink, _element_of(zone, elements, page)))
        # Only now, since a zone may be known by the place to which another is moved.
        for zone, item, ink, found in changes:
            if found is not None:
                _write(found, zone, item, ink, page)
    return root


def _frame(zone: Element, page: Page) -> Frame:
    """What the image shows, in the coordinates of the zone's own surface."""
    turn = page.image.orientation if page.image and page.zones_turned else Orientation.UPRIGHT
    size = page.size or (0, 0)
    pixels = Frame(0, 0, *(size[::-1] if turn.is_sideways else size))
    surfaces = list(zone.iterancestors(TEI + "surface"))
    whole = Frame.of(surfaces[-1] if surfaces else None) or pixels
    x, y, across, down = Insets().of(zone) or Inset()
    left, top = (whole.left - x) / across, (whole.top - y) / down
    return Frame(left, top, whole.width / across, whole.height / down, turn)


def _element_of(zone: Zone, elements: dict[str, list[Element]], page: Page) -> Element | None:
    """Converters repeat ids and leave them out, and then only its place tells a zone."""
    named = elements.get(zone.id.partition("~")[0]) or elements[""]
    if len(named) == 1 and named[0].get(XML_ID):
        return named[0]
    for element in named:
        corners = _frame(element, page).onto(page.size, bounds(element))
        if corners and Box.around(corners) == (zone.box or zone.rejected):
            return element
    return None


def _write(
    element: Element, zone: Zone, item: Item | None, ink: InkLine | None, page: Page
) -> None:
    """A wrong zone keeps its coordinates, and says that it is wrong."""
    is_moved = ink != InkLine.of(zone)
    if item:
        # A box that stands elsewhere, as in an image's address, cannot be taken away.
        is_stuck = is_moved and not ink and not bounds(element)
        _set_verdict(element, Verdict.WRONG if is_stuck else item.verdict)
        if is_moved and item.certainty is None:
            element.attrib.pop("cert", "")
        elif item.certainty is not None and (is_moved or "cert" in element.attrib):
            element.set("cert", f"{item.certainty:.2f}")
    if is_moved:
        _set_place(element, ink, _frame(element, page), page.size)


def _set_verdict(element: Element, verdict: str) -> None:
    pointers = [p for p in element.get("ana", "").split() if p not in POINTERS.values()]
    pointers += [POINTERS[verdict]] if verdict in POINTERS else []
    element.set("ana", " ".join(pointers))
    if not pointers:
        del element.attrib["ana"]


def _set_place(element: Element, ink: InkLine | None, frame: Frame, size: Size | None) -> None:
    path = element.find(TEI + "path")
    if path is not None:
        # The element stays, since it may be all that makes its zone a line.
        path.attrib.pop("points", "")
    if ink is None:
        for name in _GEOMETRY:
            element.attrib.pop(name, "")
        return
    set_box(element, Box.around(_in_frame(ink.box.corners, frame, size)))
    if ink.polygon:
        element.set("points", points(_in_frame(ink.polygon, frame, size)))
    else:
        element.attrib.pop("points", "")
    if ink.baseline and element.tag == TEI + "zone":
        if path is None:
            element.insert(0, path := element.makeelement(TEI + "path"))
        path.set("points", points(_in_frame(ink.baseline, frame, size)))


def _in_frame(outline: Sequence[Point], frame: Frame, size: Size | None) -> Sequence[Point]:
    if not (frame and size):
        return outline
    shares = (frame.orientation.undone.shown(x / size[0], y / size[1]) for x, y in outline)
    return [
        (round(frame.left + x * frame.width), round(frame.top + y * frame.height))
        for x, y in shares
    ]
