"""A document's stand-off files, with the editors' marks written into them."""

import re
from pathlib import Path

from edition.align.files.oriflamms import LINK_GROUPS, TEXTS, Standoff, serialise
from edition.formats.tei.pointers import pointed_ids
from edition.formats.xml import TEI, XML_ID, Element
from edition.models import Document
from edition.review.exporting.tei import marked_tei

_ZONE_FILE = re.compile(r"([^/\\.\x00-\x1f][^/\\\x00-\x1f]*)_surf_[0-9]+")


def reviewed_files(document: Document) -> dict[Path, bytes]:
    """A document whose zones stand in its own file comes back as that one file."""
    return _taken_apart(marked_tei(document), document.id)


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
