"""The text of `sourceDoc`: all of it where there is no body, else the lines that the body lacks."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from edition.formats.tei import warnings
from edition.formats.tei.pages.layout import Layout
from edition.formats.tei.pages.surfaces import Sheet
from edition.formats.tei.results import TextNode
from edition.formats.tei.text.walk import Walk
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, Element
from edition.source.pages import Level, Zone
from edition.source.roles import Role
from edition.text.transcript import Ink, Place


class SourceDoc:
    def __init__(self, walk: Walk, layout: Layout, is_to_be_tagged: bool) -> None:
        """Tags can be put only around text that stays in the tree."""
        self._walk, self._layout, self._is_to_be_tagged = walk, layout, is_to_be_tagged

    def read(self) -> None:
        for sheet, page in zip(self._layout.sheets, self._layout.pages, strict=True):
            with self._expanded(sheet):
                self._walk.source(page, sheet.element, sheet.content, Role.MAIN)

    def read_unedited(self, tree: Tree) -> None:
        layout = self._layout
        if not any(sheet.may_have_words for sheet in layout.sheets):
            return
        written: dict[int, list[Place]] = defaultdict(list)
        for event in self._walk.transcript.events:
            for place in event.places if isinstance(event, Ink) else ():
                written[place.page.number].append(place)
        for sheet, page in zip(layout.sheets, layout.pages, strict=True):
            edited = {id(zone) for place in written[page.number] for zone in place.zones}
            if not sheet.may_have_words or _are_edited(page.zones, edited):
                continue
            with self._expanded(sheet):
                lines = [line for zone in sheet.zones for line in _unedited(zone, layout, edited)]
                for line in lines:
                    text = " ".join("".join(line.itertext()).split())
                    tree.warn(warnings.UNEDITED_LINE, line, f"page {page.label}: {text[:60]}")
                if lines:
                    self._walk.source(page, sheet.element, lines, Role.UNEDITED)

    @contextmanager
    def _expanded(self, sheet: Sheet) -> Iterator[None]:
        """Afterwards no ink holds on to an element that was in the tree only meanwhile."""
        events, compressed = self._walk.transcript.events, sheet.compressed
        start = len(events)
        with self._layout.expanded(sheet) as elements:
            yield
            inks = [event for event in events[start:] if isinstance(event, Ink) and event.node]
            if compressed and inks and self._is_to_be_tagged:
                compressed.restore()
        if compressed and not compressed.siblings:
            # Not the stand-in, which leaves the tree if a later page points to these zones.
            gone, node = set(elements), (sheet.element, False)
            for ink in inks:
                if cast("TextNode", ink.node)[0] in gone:
                    ink.node = node


def _are_edited(zones: list[Zone], edited: set[int]) -> bool:
    return all(
        id(zone) in edited
        and (zone.level is not Level.REGION or _are_edited(zone.children, edited))
        for zone in zones
    )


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
