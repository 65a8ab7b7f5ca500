"""A document, or a stretch of it, as plain text."""

from collections.abc import Iterable

from django.db.models import QuerySet

from edition import models
from edition.display.composing import leiden_text
from edition.models import CitableUnit, Document
from edition.source.passages import Layer, Markup, Passage, Tag
from edition.source.units import Position
from edition.storage.prepared import prepared
from edition.text.layers import plain_text

# In passages, so that a long book is never all in memory.
_AT_ONCE = 2_000


def text_of(document: Document, layer: int, units: tuple[CitableUnit, CitableUnit] | None) -> str:
    """All of it, or from the beginning of one unit to the end of another."""
    start, end = Position(0, 0), Position(document.passage_count, 0)
    if units:
        start, end = units[0].start, units[1].end
    rows = (
        row
        for first in range(start.passage, end.passage + 1, _AT_ONCE)
        for row in _passages(document.id, first, min(first + _AT_ONCE - 1, end.passage), layer)
    )
    if layer == Layer.LEIDEN:
        return leiden_between(((row.content, row.markup) for row in rows), start, end)
    return plain_text((row.content.between(start, end) for row in rows), layer)


@prepared
def _passages(id: str, first: int, last: int, layer: int) -> QuerySet[models.Passage]:
    rows = models.Passage.objects.filter(document=id, number__range=(first, last))
    return (rows if layer == Layer.LEIDEN else rows.defer("packed_markup")).order_by("number")


def leiden_between(
    passages: Iterable[tuple[Passage, Markup]], start: Position, end: Position
) -> str:
    return leiden_text([_clipped(passage, markup, start, end) for passage, markup in passages])


def _clipped(
    passage: Passage, markup: Markup, start: Position, end: Position
) -> tuple[Passage, Markup]:
    """Elements that are open where the stretch begins are inherited."""
    low = start.offset if start.passage == passage.number else 0
    high = end.offset if end.passage == passage.number else len(passage.text) + 1
    inherited, events, offset = list(markup.inherited), list[Tag | int | None](), 0
    for event in markup.events:
        if isinstance(event, int):
            offset = passage.runs[event].end
            events += [event] * (offset > low)
        elif offset >= high and event is not None:
            # The next line's beginning says whether this one ends in a hyphen.
            events += [event, None] * (event.name == "lb" and offset == high)
            break
        elif offset >= low:
            events.append(event)
        elif event is None:
            inherited.pop()
        else:
            inherited.append(event)
    return passage.between(start, end), Markup(inherited, events)
