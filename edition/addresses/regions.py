"""Where a stretch of text stands on its page."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct, structs

from edition.source.geometry import Box
from edition.source.labels import region_type
from edition.source.pages import Level, Zone, descend
from edition.source.passages import Passage, Span

Stretch = tuple[int, int]
# A zone after its ancestors, the outermost first.
Lineage = tuple[Zone, ...]


class Region(Struct, frozen=True, array_like=True):
    """The part of one line that some text takes up. What the source does not tell is None."""

    page: int
    zone: str | None = None
    zone_type: str | None = None
    line: str | None = None
    box: Box | None = None
    """The words' own where known, else the line's, else that of the nearest zone around it."""
    line_box: Box | None = None
    """The whole line, given only where `box` is the words' own."""


def lineages_of(zones: list[Zone], *around: Zone) -> dict[str, Lineage]:
    return {zone.id: (*ancestors, zone) for zone, ancestors in descend(zones, *around)}


def innermost(lineage: Lineage, level: Level) -> Zone | None:
    return next((zone for zone in reversed(lineage) if zone.level is level), None)


def is_unplaced(lineage: Lineage) -> bool:
    """Whether it was marked wrong, or its line was not found. No box around it is then sure."""
    return not word_box(lineage) and any(
        zone.rejected or (zone.level is Level.LINE and _is_unfound(zone))
        for zone in lineage
        if zone.level is not Level.REGION
    )


def _is_unfound(line: Zone) -> bool:
    """It has zones for its words, and neither it nor they have a place."""
    is_bare = not (line.box or line.baseline or any(word.box for word in line.children))
    return is_bare and bool(line.children)


def as_traced(passage: Passage, layer: int, stretches: Sequence[Stretch]) -> list[Passage]:
    """The passage as it stands on each of a witness's own pages that have some of these words."""
    pages: dict[int, list[Span]] = {}
    for trace in passage.traces:
        shared = (passage.text[max(a, trace.start) : min(b, trace.end)] for a, b in stretches)
        if trace.layers & layer and any(map(str.strip, shared)):
            pages.setdefault(trace.page, []).append(Span(trace.start, trace.end, trace.zone))
    return [structs.replace(passage, page=page, spans=spans) for page, spans in pages.items()]


class Locator:
    """The zones of one page, to be asked about any number of stretches."""

    def __init__(self, zones: list[Zone]) -> None:
        self._lineages = lineages_of(zones)

    def regions(self, passage: Passage, stretches: Iterable[Stretch]) -> list[Region]:
        """One for each line touched; the bare page if there is no zone; none without a page."""
        if passage.page is None:
            return []
        lines: dict[str, list[Lineage]] = {}
        for lineage in self._touched(passage, stretches):
            holder = innermost(lineage, Level.LINE) or innermost(lineage, Level.REGION)
            lines.setdefault((holder or lineage[0]).id, []).append(lineage)
        found = [_region(passage.page, lineages) for lineages in lines.values()]
        return found or [Region(passage.page)]

    def zone_type(self, zone: str) -> str | None:
        """Of the region in which a zone stands."""
        return _zone_type(self.lineage(zone))

    def lineage(self, zone: str) -> Lineage:
        """Empty if the page has no such zone."""
        return self._lineages.get(zone, ())

    def _touched(self, passage: Passage, stretches: Iterable[Stretch]) -> Iterator[Lineage]:
        for start, end in stretches:
            # An empty stretch stands where the next character does.
            last = bisect_left(passage.spans, max(end, start + 1), key=lambda span: span.start)
            spans = [span for span in passage.spans[:last] if span.end > start]
            for span in spans:
                shared = passage.text[max(start, span.start) : min(end, span.end)]
                # Punctuation between two words must not widen their boxes to the whole line.
                is_filler = len(spans) > 1 and not any(map(str.isalnum, shared))
                lineage = self.lineage(span.zone)
                if lineage and not shared.isspace() and (word_box(lineage) or not is_filler):
                    yield lineage


def _region(page: int, lineages: Sequence[Lineage]) -> Region:
    lineage = lineages[0]
    zone, line = innermost(lineage, Level.REGION), innermost(lineage, Level.LINE)
    box, line_box = next(filter(None, map(box_around, lineages)), None), None
    words = [ink for each in lineages if (ink := word_box(each))]
    if len(words) == len(lineages):
        box = Box.union(words)
        line_box = line.box if line and line.box else box
    return Region(
        page,
        zone.id if zone else None,
        _zone_type(lineage),
        line.id if line else None,
        box,
        line_box,
    )


def box_around(lineage: Lineage) -> Box | None:
    """That of the line, or else of the nearest region that has one."""
    around = (z.box for z in reversed(lineage) if z.level in (Level.LINE, Level.REGION) and z.box)
    return None if is_unplaced(lineage) else next(around, None)


def word_box(lineage: Lineage) -> Box | None:
    """The box of the word, or failing that of the glyph."""
    return next((z.box for z in lineage if z.level in (Level.WORD, Level.GLYPH) and z.box), None)


def _zone_type(lineage: Lineage) -> str | None:
    """SegmOnto's name for it where there is one, else the source's own."""
    labels = (z.label for z in reversed(lineage) if z.level is Level.REGION and z.label)
    label = next(labels, None)
    return (region_type(label) or label.type) if label else None
