"""Finding a line's words in its text, or a word's glyphs."""

from collections.abc import Iterable


def locate(parts: Iterable[str], text: str) -> list[tuple[int, int] | None]:
    """Where each part stands, in order. None for one that is empty or that the text has not.

    Files disagree with themselves where a line was corrected and its words were not. A part that
    is not next in the text must then be a whole word nearby, or "a" would be found anywhere.
    """
    places: list[tuple[int, int] | None] = []
    cursor = slack = 0
    for part in map(str.strip, parts):
        start = text.find(part, cursor) if part else -1
        if start >= 0 and _is_plausible(text, cursor, start, start + len(part), slack):
            cursor, slack = start + len(part), 0
            places.append((start, cursor))
        else:
            slack += len(part) + 3
            places.append(None)
    return places


def _is_plausible(text: str, cursor: int, start: int, end: int, slack: int) -> bool:
    skipped = sum(map(str.isalnum, text[cursor:start]))
    if not skipped:
        return True
    stands_alone = not (text[start - 1].isalnum() or text[end : end + 1].isalnum())
    return stands_alone and (not slack or skipped <= slack)
