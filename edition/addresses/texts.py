"""The plain text that an address gives."""

from edition.models import Document, Unit
from edition.text.layers import plain_text


def text_of(document: Document, layer: int, units: tuple[Unit, Unit] | None) -> str:
    """All of it, or from the beginning of one unit to the end of another."""
    rows = document.passages.defer("packed_markup").order_by("number")
    if not units:
        return plain_text((row.content for row in rows.iterator()), layer)
    start, end = units[0].start, units[1].end
    rows = rows.filter(number__range=(start.passage, end.passage))
    return plain_text((row.content.between(start, end) for row in rows.iterator()), layer)
