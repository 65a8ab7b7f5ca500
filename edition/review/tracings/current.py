"""A page's tracing as it is now, and the lines of ink that it shows."""

from collections.abc import Sequence
from functools import lru_cache

from edition.formats.xml import parse, parse_bytes
from edition.review.ink_lines import InkLine, without_overlaps
from edition.review.proofs.images import scanned
from edition.review.proofs.statements import stored
from edition.review.tracings.regrouping import is_as_traced, is_on_page, regrouped
from edition.review.tracings.svg import Group, Stroke, read_group, written
from edition.source.pages import Level, Page, Zone, descend


def current_tracing(
    page: Page, zones: list[Zone], drawn: Sequence[InkLine], threshold: int | None
) -> bytes:
    """It follows the published zones, so that it is also true of mends that came with the files.

    Raises RefusalError if the stored tracing cannot be read.
    """
    assert page.size, "a page with a tracing has an image"
    tracing, lines = _stored(page.tracing), _lines(zones)
    groups = {group.zone: group for group in tracing.groups}
    moved = [line for line in lines if not is_as_traced(line, groups.get(line.id))]
    if not (moved or threshold):
        return written(tracing, page.size)
    placed = {line.id: ink for line in lines if line.box and (ink := InkLine.of(line))}
    inks = without_overlaps(placed.values(), [*drawn, *traced_lines(page, zones)])
    # A line that was drawn may be on ink that was never traced.
    anew = _traced_anew(page, inks, threshold) if drawn or threshold else None
    moved = lines if anew and threshold else moved
    settled = {line.id for line in lines} - {line.id for line in moved}
    kept = [g for g in tracing.groups if g.zone in settled or not is_on_page(g, lines)]
    sources = anew or [group for group in tracing.groups if group not in kept]
    moving = {placed.get(line.id) for line in moved}
    new, left = regrouped(sources, moved, [ink for ink in inks if ink not in moving])
    repeated = {placed[id] for id in settled if id in placed} if anew else set()
    loose = {stroke for stroke, ink in left.items() if ink not in repeated}
    rest = [_remainder(source, loose, lines) for source in sources]
    shown = [*kept, *new, *(group for group in rest if group.strokes)]
    return written(Group(strokes=tracing.strokes, groups=shown), page.size)


def traced_lines(page: Page, zones: list[Zone]) -> list[InkLine]:
    """All that `align` found, with or without text. Raises RefusalError."""
    lines = _lines(zones)
    outlines = _outlines(page.tracing).items() if page.tracing else ()
    return [ink for group, ink in outlines if is_on_page(group, lines)]


def _remainder(source: Group, loose: set[Stroke], lines: list[Zone]) -> Group:
    """The ink that has no text. A line that has left it no longer gives it a name."""
    strokes = [stroke for stroke in source.all_strokes() if stroke in loose]
    if source.zone and all(line.id != source.zone for line in lines):
        return Group(source.zone, source.id, strokes)
    return Group(strokes=[Stroke(stroke.data) for stroke in strokes])


def _lines(zones: list[Zone]) -> list[Zone]:
    return [zone for zone, _ in descend(zones) if zone.level is Level.LINE]


@lru_cache(maxsize=2)
def _stored(name: str) -> Group:
    return read_group(parse(stored(name)))


@lru_cache(maxsize=2)
def _outlines(name: str) -> dict[Group, InkLine]:
    points = {
        group: [point for stroke in group.all_strokes() for ring in stroke.rings for point in ring]
        for group in _stored(name).groups
    }
    return {group: InkLine.around(own) for group, own in points.items() if own}


def _traced_anew(page: Page, lines: list[InkLine], threshold: int | None) -> list[Group] | None:
    if not (scan := scanned(page, lines)):
        return None
    from edition.align.files.tracing import trace  # Needs the `align` extra.

    traced = read_group(parse_bytes(trace([], scan, threshold), stored(page.tracing)))
    return [Group(strokes=group.strokes) for group in traced.groups]
