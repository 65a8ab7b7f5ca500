"""A document, or a stretch of it, as plain text."""

from collections.abc import Iterable

from edition.display.composing import leiden_text
from edition.models import CitableUnit, Document
from edition.source.passages import Layer, Markup, Passage, Tag
from edition.source.units import Position
from edition.text.layers import plain_text


def text_of(document: Document, layer: int, units: tuple[CitableUnit, CitableUnit] | None) -> str:
    """All of it, or from the beginning of one unit to the end of another."""
    start, end = Position(0, 0), Position(document.passage_count, 0)
    if units:
        start, end = units[0].start, units[1].end
    rows = document.passages.filter(number__range=(start.passage, end.passage)).order_by("number")
    if layer == Layer.LEIDEN:
        return leiden_between(((row.content, row.markup) for row in rows), start, end)
    passages = (row.content for row in rows.defer("packed_markup").iterator())
    return plain_text((passage.between(start, end) for passage in passages), layer)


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
