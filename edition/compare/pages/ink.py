"""Where the words of a column's cells stand on its pages."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.http import urlencode

from edition.addresses.pictures import crop_url
from edition.addresses.regions import Locator, Region, innermost, lineages_of
from edition.compare.columns import Column
from edition.compare.pages.cells import Cell
from edition.compare.stretches import Stretch, hull, trimmed
from edition.source.pages import Level
from edition.source.passages import Layer, Passage, Span
from edition.source.units import Position
from edition.text.differences import common_words
from edition.text.folding import folding_for

_CROP_WIDTH = 900


class Written(NamedTuple):
    stretch: Stretch
    page: int
    zone: str
    """It is "" where only the page is known."""


class Ink:
    def __init__(self, column: Column, cells: Sequence[Cell]) -> None:
        shown = hull(cell.stretch for cell in cells) if cells else Stretch(0, 0)
        found = sorted(_written(column, shown)) if column.document.page_count else []
        self._written = {cell: _in_cell(cell, found) for cell in cells}
        numbers = {each.page for own in self._written.values() for each in own}
        self._pages = {p.number: p for p in column.document.pages.filter(number__in=numbers)}
        self._lineages = {number: lineages_of(page.zones) for number, page in self._pages.items()}
        self._locators = {number: Locator(page.zones) for number, page in self._pages.items()}
        self.canvases = {number: page.canvas for number, page in self._pages.items()}

    def crops(self, cell: Cell) -> Iterator[tuple[Stretch, str]]:
        """The picture of each word, or else of each line."""
        for stretch, page, id in self._written[cell]:
            lineage = self._lineages[page].get(id, ())
            zones = (innermost(lineage, level) for level in (Level.WORD, Level.LINE))
            box = next((zone.box for zone in zones if zone and zone.box), None)
            if url := box and crop_url(self.canvases[page], box, _CROP_WIDTH):
                yield stretch, url

    def regions(self, cell: Cell) -> list[Region]:
        """Of the words that are marked."""
        spans: dict[int, list[Span]] = defaultdict(list)
        for stretch, page, zone in self._written[cell]:
            spans[page].append(Span(*stretch, zone))
        marks = [mark for mark in sorted(set(cell.marks)) if mark.length][:20]
        return [
            region
            for page, own in spans.items()
            for region in self._locators[page].regions(
                Passage(0, page, cell.text, [], own, []), marks
            )
            if region.line or region.line_box
        ]

    def pages(self, cell: Cell) -> list[tuple[str, str]]:
        """The label and the address of each that it stands on."""
        firsts = {each.page: each.zone for each in reversed(self._written[cell])}
        pages = ((self._pages[number], zone) for number, zone in sorted(firsts.items()))
        return [
            (page.label, page.get_absolute_url() + f"?{urlencode({'zone': zone})}" * bool(zone))
            for page, zone in pages
        ]


def _written(column: Column, shown: Stretch) -> Iterator[Written]:
    """The pages of the edited text may be any witness's, so a witness has only its own."""
    version = column.selection.version
    first, last = (column.position(offset).passage - column.first for offset in shown)
    for passage in column.passages[first : last + 1]:
        if version and version.kind == "witness":
            own = [
                (t.start, t.end, t.page, t.zone) for t in passage.traces if t.layers & column.layer
            ]
        else:
            spans = passage.spans or [Span(0, len(passage.text), "")]
            own = [(s.start, s.end, passage.page, s.zone) for s in spans if passage.page]
        for start, end, page, zone in own:
            stretch = column.between(Position(passage.number, start), Position(passage.number, end))
            if words := trimmed(column.text, stretch.within(shown)):
                yield Written(words, page, zone)


def _in_cell(cell: Cell, written: list[Written]) -> list[Written]:
    start, end = cell.stretch
    own = []
    for each in written[: bisect_left(written, end, key=lambda each: each.stretch.start)]:
        if each.stretch.end > start:
            inside = each.stretch.within(cell.stretch)
            own.append(each._replace(stretch=Stretch(inside.start - start, inside.end - start)))
    return list(_among_signs(cell, own)) if own and cell.column.layer == Layer.LEIDEN else own


def _among_signs(cell: Cell, written: list[Written]) -> Iterator[Written]:
    """The Leiden signs shift every offset, so the words are found again."""
    texts = cell.column.text[cell.stretch.start : cell.stretch.end], cell.text
    bare, signed = (folding_for({}).words(text, 0, len(text)) for text in texts)
    pairs = list(common_words([word.folded for word in bare], [word.folded for word in signed]))
    starts = [bare[index].start for index, _ in pairs]
    for each in written:
        if own := pairs[
            bisect_left(starts, each.stretch.start) : bisect_left(starts, each.stretch.end)
        ]:
            yield each._replace(stretch=Stretch(signed[own[0][1]].start, signed[own[-1][1]].end))
