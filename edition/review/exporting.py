"""A document's stand-off files, with the editors' marks written into them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from edition.align.files.oriflamms import LINK_GROUPS, TEXTS, Standoff, points, serialise, set_box
from edition.formats.tei.pages.frames import Frame, bounds
from edition.formats.tei.pages.insets import Inset, Insets
from edition.formats.tei.pointers import pointed_ids
from edition.formats.xml import TEI, XML_ID, Element, parse
from edition.models import Document
from edition.review.marked_pages import Item, proofs_of
from edition.review.publishing import reshaped
from edition.review.zone_statements import POINTERS, stored
from edition.source.geometry import Box, Orientation, Point, Size
from edition.source.pages import Page

_ZONE_FILE = re.compile(r"([^/\\.\x00-\x1f][^/\\\x00-\x1f]*)_surf_[0-9]+")


def reviewed_files(document: Document) -> dict[Path, bytes]:
    """A document whose zones stand in its own file comes back as that one file."""
    root = parse(stored(document.tei))
    zones = defaultdict(list)
    for zone in root.iter(TEI + "zone"):
        zones[zone.get(XML_ID, "")].append(zone)
    for proof in proofs_of(document, only_marked=True):
        page = proof.page.canvas
        for item in proof.items.values():
            if item.mark and (element := _element_of(item, zones, page)) is not None:
                _write(item, element, page)
    return _taken_apart(root, document.id)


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


def _element_of(item: Item, zones: dict[str, list[Element]], page: Page) -> Element | None:
    """Converters repeat ids and leave them out, and then only its place tells a zone."""
    named = zones.get(item.zone.id.partition("~")[0]) or zones[""]
    if len(named) == 1 and named[0].get(XML_ID):
        return named[0]
    for zone in named:
        corners = _frame(zone, page).onto(page.size, bounds(zone))
        if corners and Box.around(corners) in (item.found, item.box):
            return zone
    return None


def _write(item: Item, element: Element, page: Page) -> None:
    pointers = [p for p in element.get("ana", "").split() if p not in POINTERS.values()]
    pointers += [POINTERS[item.verdict]] if item.verdict in POINTERS else []
    element.set("ana", " ".join(pointers))
    if not pointers:
        del element.attrib["ana"]
    if item.box is None or item.box == item.found:
        return
    frame, size, zone = _frame(element, page), page.size, reshaped(item)
    set_box(element, Box.around(_in_frame(item.box.corners, frame, size)))
    element.attrib.pop("cert", "")
    for holder, outline in ((element, zone.polygon), (element.find(TEI + "path"), zone.baseline)):
        if holder is not None and outline:
            holder.set("points", points(_in_frame(outline, frame, size)))


def _in_frame(outline: Sequence[Point], frame: Frame, size: Size | None) -> Sequence[Point]:
    if not (frame and size):
        return outline
    shares = (frame.orientation.undone.shown(x / size[0], y / size[1]) for x, y in outline)
    return [
        (round(frame.left + x * frame.width), round(frame.top + y * frame.height))
        for x, y in shares
    ]


def _taken_apart(root: Element, name: str) -> dict[Path, bytes]:
    """Undo what the reader did when it merged the zone and link files into the text."""
    groups = [
        g
        for g in root.iterfind(f"{TEI}standOff/{TEI}linkGrp")
        if g.get("type") in LINK_GROUPS.values()
    ]
    facsimiles = root.findall(TEI + "facsimile") if groups else []
    owners: dict[str, Standoff] = {}
    parts = []
    for number, facsimile in enumerate(facsimiles, 1):
        called = _ZONE_FILE.fullmatch(facsimile.get("n", ""))
        name = called[1] if called else name
        parts.append(Standoff(name, called[0] if called else f"{name}_surf_{number}", facsimile))
        owners |= {own: parts[-1] for e in facsimile.iter("*") if (own := e.get(XML_ID))}
    for group in groups:
        _move_links(group, owners)
    files = {path: content for part in parts for path, content in part.files().items()}
    return files | {TEXTS / f"{name}.xml": serialise(root)}


def _move_links(group: Element, owners: dict[str, Standoff]) -> None:
    for link in list(group):
        ends = sorted(pointed_ids(link, "target"), key=owners.__contains__)
        if len(ends) == 2 and ends[1] in owners:
            owners[ends[1]].links[group.get("type", "")].append((ends[0], ends[1]))
            group.remove(link)
    for element in (group, group.getparent()):
        if element is not None and not len(element) and (parent := element.getparent()) is not None:
            parent.remove(element)
