"""The tags and styles of a PAGE element, as marks on its text, and a mark as a tag again."""

from edition.formats.conversion.attributes import as_date
from edition.formats.conversion.numbers import whole_number
from edition.formats.conversion.page_description import Area, Mark
from edition.formats.conversion.tags import needs_offset, tag_for, tag_mark
from edition.formats.page.custom import Entry, parse_custom
from edition.formats.xml import Element


def marks_of(element: Element, text: str) -> list[Mark]:
    """Of a line, a word or a glyph. A tag without an offset is on all of it."""
    entries = parse_custom(element.get("custom", ""))
    style = element.find("{*}TextStyle")
    # Transkribus repeats there what its tags say more exactly.
    if style is not None and all(name != "textStyle" for name, _ in entries):
        entries.append(("textStyle", dict(style.items())))
    return _marks(entries, text)


def share_marks(element: Element, region: Area, own_text: str) -> None:
    """Give a region's tags to its lines. Offsets count in their texts, a line feed between each."""
    entries = parse_custom(element.get("custom", ""))
    lines = list(region.all_lines())
    text = "\n".join(line.text for line in lines)
    if own_text.strip() and own_text.rstrip() != text.rstrip():
        # They count in a text that is not published. To blacken too much is the lesser harm.
        entries = [
            (name, {} if name == "blackening" else properties)
            for name, properties in entries
            if name == "blackening" or "offset" not in properties
        ]
    marks = _marks(entries, text)
    start = 0
    for line in lines if marks else ():
        end = start + len(line.text)
        for mark in marks:
            first, last = max(mark.start, start), min(mark.end, end)
            if first < last or start <= mark.start == mark.end <= end:
                continued = mark.continued or (first, last) != mark[:2]
                line.marks.append(
                    mark._replace(start=first, end=last, continued=continued).shifted(-start)
                )
        start = end + 1


def entry_for(mark: Mark, text: str) -> Entry:
    properties = {
        "offset": str(_java_length(text[: mark.start])),
        "length": str(_java_length(text[mark.start : mark.end])),
    }
    if mark.continued:
        properties["continued"] = "true"
    if when := as_date(mark.attributes.get("when", "")):
        parts = (part.lstrip("0") for part in when.split("-"))
        properties.update(zip(("year", "month", "day"), parts, strict=False))
    return tag_for(mark.element), properties | mark.attributes


def _java_length(text: str) -> int:
    """Offsets are Java's, in which a character beyond the first 65,536 counts twice."""
    return len(text.encode("utf-16-le")) // 2


def _marks(entries: list[Entry], text: str) -> list[Mark]:
    marks = []
    for name, properties in entries:
        offset, length = (whole_number(properties.get(key)) for key in ("offset", "length"))
        if offset is not None:
            units = text.encode("utf-16-le")
            start, end = (
                len(units[: 2 * unit].decode("utf-16-le", "ignore"))
                for unit in (offset, offset + (length or 0))
            )
            marks.append(tag_mark(name, properties, start, end))
        elif "offset" not in properties and not needs_offset(name):
            marks.append(tag_mark(name, properties, 0, len(text)))
    return [mark for mark in marks if mark]
