"""The text of `sourceDoc`: all of it where there is no body, else the lines that the body lacks."""

from collections.abc import Iterator

from edition.formats.tei import warnings
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.text.walk import Walk
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element
from edition.source.pages import Level
from edition.source.roles import Role
from edition.text.transcript import Ink


def read_source_doc(walk: Walk, layout: Layout) -> None:
    for sheet, page in zip(layout.sheets, layout.pages, strict=True):
        walk.source(page, sheet.element, sheet.content, Role.MAIN)


def read_unedited(walk: Walk, layout: Layout, tree: Tree) -> None:
    if not any(sheet.zones for sheet in layout.sheets):
        return
    edited = {
        id(zone)
        for event in walk.transcript.events
        if isinstance(event, Ink)
        for place in event.places
        for zone in place.zones
    }
    for sheet, page in zip(layout.sheets, layout.pages, strict=True):
        lines = [line for zone in sheet.zones for line in _unedited(zone, layout, edited)]
        for line in lines:
            text = " ".join("".join(line.itertext()).split())
            tree.warn(warnings.UNEDITED_LINE, line, f"page {page.label}: {text[:60]}")
        if lines:
            walk.source(page, sheet.element, lines, Role.UNEDITED)


def _unedited(element: Element, layout: Layout, edited: set[int]) -> Iterator[Element]:
    """The lines with text below `element`, and the zones that have text but no lines."""
    zone = layout.places[element][0].zones[-1] if element in layout.places else None
    if zone and (zone.level is not Level.REGION or (element.text or "").strip()):
        described = (text for part in element.iter(TEI + "desc") for text in part.itertext())
        if (
            id(zone) not in edited
            and "".join(element.itertext()).split() != "".join(described).split()
        ):
            yield element
    else:
        for child in element.iterchildren("*"):
            yield from _unedited(child, layout, edited)
