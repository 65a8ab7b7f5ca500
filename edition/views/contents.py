"""The table of contents, as much of it as helps in one part of a long work."""

from bisect import bisect_left
from typing import NamedTuple

from edition.source.documents import Heading

_MOST_ENTRIES = 120


class Entry(NamedTuple):
    title: str
    depth: int
    number: int
    is_here: bool


def entries(contents: list[Heading], first: int, last: int) -> list[Entry]:
    """For a part that runs from one passage to another.

    A long table keeps this part's headings, and of the rest as many levels as there is room for.
    """
    depths = sorted(heading.depth for heading in contents)
    deepest = depths[_MOST_ENTRIES] - 1 if len(depths) > _MOST_ENTRIES else max(depths, default=0)
    top = min(depths, default=0)
    kept = [
        (number, heading)
        for number, heading in enumerate(contents)
        if heading.title
        and (heading.depth <= max(deepest, top) or first <= heading.passage <= last)
    ]
    here = bisect_left(kept, first, key=lambda entry: entry[1].passage)
    start = max(min(here - _MOST_ENTRIES // 2, len(kept) - 2 * _MOST_ENTRIES), 0)
    return [
        Entry(heading.title, min(heading.depth - top, 3), number, first <= heading.passage <= last)
        for number, heading in kept[start : start + 2 * _MOST_ENTRIES]
    ]
