"""The words on either side of a stretch of text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from edition.source.documents import Extent
from edition.source.passages import BARRIER, Layer, Passage
from edition.source.roles import Role
from edition.text.layers import Projection

# In characters, on each side.
WIDTH = 80

_SPACES = re.compile("  +")


class Context(NamedTuple):
    before: str
    match: str
    after: str


def context(
    passages: Sequence[Passage],
    extents: Sequence[Extent],
    layer: int = Layer.READING,
    role: Role = Role.MAIN,
    width: int = WIDTH,
) -> Context:
    """Around all from the first extent to the last, with white space collapsed.

    `passages` are in order and include those of the extents. Any others lend more context.
    """
    text, start, end = "", 0, 0
    for passage in passages:
        projection = Projection(passage, layer, role)
        if passage.number == extents[0].passage:
            start = len(text) + projection.from_passage(extents[0].start)
        if passage.number == extents[-1].passage:
            end = len(text) + projection.from_passage(extents[-1].end)
        text += projection.text
    return context_in(text, start, end, width)


def context_in(text: str, start: int, end: int, width: int = WIDTH) -> Context:
    """The same in the text of a layer. It stops where a note or a piece of furniture does."""
    before = text[max(start - 2 * width, 0) : start].rpartition(BARRIER)[2]
    after = text[end : end + 2 * width].partition(BARRIER)[0]
    return Context(
        _shortened(before[::-1], width)[::-1],
        _collapsed(text[start:end]),
        _shortened(after, width),
    )


def _collapsed(text: str) -> str:
    """One expression for all of it would take five times as long."""
    return _SPACES.sub(" ", text.replace("\n", " ").replace("\r", " ").replace(BARRIER, " "))


def _shortened(text: str, width: int) -> str:
    """Cut at a space. A script that has none says as much in half the characters."""
    text = _collapsed(text)
    if len(text) > width:
        space = text.rfind(" ", width // 2, width + 1)
        text = text[: space if space > 0 else width // 2]
    return text.rstrip(" ")
