"""The table of contents, as much of it as helps in one part of a long work."""

from bisect import bisect_left
from typing import NamedTuple
from urllib.parse import urlencode

from edition.display.signs.numbers import anchor_of
from edition.display.stored_names import unit_heading
from edition.source.documents import Heading

_MOST_ENTRIES = 120
_SHORT = 8


class Entry(NamedTuple):
    title: str
    depth: int
    number: int | None
    ref: str
    is_here: bool

    @property
    def query(self) -> str:
        """What opens the part that has it."""
        return urlencode({"ref": self.ref} if self.number is None else {"heading": self.number})

    @property
    def anchor(self) -> str:
        return anchor_of("", self.ref) if self.number is None else f"heading-{self.number}"

    @property
    def is_number(self) -> bool:
        """Many of these fit on one line."""
        return len(self.title) <= _SHORT and self.number is None and self.title[0].isdigit()


def entries(contents: list[Heading], first: int, last: int) -> list[Entry]:
    """For a part that runs from one passage to another.

    A long table keeps this part's headings, and of the rest as many levels as there is room for.
    """
    depths = sorted(heading.depth for heading in contents)
    deepest = depths[_MOST_ENTRIES] - 1 if len(depths) > _MOST_ENTRIES else max(depths, default=0)
    top = min(depths, default=0)
    kept = [
        heading
        for heading in contents
        if heading.title
        and (heading.depth <= max(deepest, top) or first <= heading.passage <= last)
    ]
    here = bisect_left(kept, first, key=lambda heading: heading.passage)
    start = max(min(here - _MOST_ENTRIES // 2, len(kept) - 2 * _MOST_ENTRIES), 0)
    return [
        Entry(
            unit_heading(heading.title, heading.ref) if heading.number is None else heading.title,
            min(heading.depth - top, 3),
            heading.number,
            heading.ref,
            first <= heading.passage <= last,
        )
        for heading in kept[start : start + 2 * _MOST_ENTRIES]
    ]
