"""Finding a line's words in its text, or a word's glyphs."""

import re
from collections.abc import Iterable, Iterator

from edition.formats.conversion.page_description import Area


def located(area: Area) -> Iterator[tuple[Area, int, int]]:
    """Each word or glyph that its text has, with where that part's own text begins and ends."""
    places = locate((part.text for part in area.children), area.text)
    return ((part, *place) for part, place in zip(area.children, places, strict=True) if place)


def indent(text: str) -> int:
    """The white space at its start, which `locate` leaves out of a part."""
    return len(text) - len(text.lstrip())


def locate(parts: Iterable[str], text: str) -> list[tuple[int, int] | None]:
    """Where each part stands, in order. None for one that is empty or that the text has not.

    Files disagree with themselves where a line was corrected and its words were not. A part that
    is not next in the text must then be a whole word nearby, or "a" would be found anywhere.
    """
    places: list[tuple[int, int] | None] = []
    cursor = slack = 0
    for part in map(str.strip, parts):
        start = _find(part, text, cursor, slack) if part else None
        if start is not None:
            cursor, slack = start + len(part), 0
            places.append((start, cursor))
        else:
            slack += len(part) + 5
            places.append(None)
    return places


def _find(part: str, text: str, cursor: int, slack: int) -> int | None:
    """`slack` is about the length of the parts that were just missed."""
    start = text.find(part, cursor)
    if start < 0:
        return None
    if not any(map(str.isalnum, text[cursor:start])):
        return start
    word = re.compile(rf"(?<!\w){re.escape(part)}(?!\w)").search(text, cursor)
    return word.start() if word and (not slack or word.start() - cursor <= slack) else None
