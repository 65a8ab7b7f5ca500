"""Pairing two selections of one text, such as two witnesses, by the places that they share."""

from collections.abc import Iterator
from heapq import merge
from itertools import chain, pairwise

from edition.compare.columns import Column
from edition.compare.matches import LONG, Evidence, Match
from edition.compare.stretches import BLOCK, Stretch, breaks
from edition.source.units import Position


def by_place(first: Column, second: Column, ours: Stretch, theirs: Stretch) -> Iterator[Match]:
    """A unit at a time, and a paragraph at a time where there are none or they are long."""
    begin = min(first.position(ours.start), second.position(theirs.start))
    for start, end, ref in first.refs(begin):
        own, other = first.between(start, end), second.between(start, end)
        if own.start >= ours.end or other.start >= theirs.end:
            return
        if ref and max(own.length, other.length) <= LONG:
            yield Match(own, other, Evidence.PLACE, ref)
            continue
        # The second may have whole paragraphs that the first lacks.
        blocks = (block.end() for block in BLOCK.finditer(second.text, *other))
        cuts = merge(map(first.position, breaks(first.text, own)), map(second.position, blocks))
        inner = (cut for cut in cuts if first.offset(cut) < own.end or _parts(second, other, cut))
        for piece in pairwise(chain([start], inner, [end])):
            yield Match(first.between(*piece), second.between(*piece), Evidence.PLACE, ref)


def _parts(column: Column, stretch: Stretch, cut: Position) -> bool:
    """Whether a paragraph ends there. The first's last word may have a variant after it."""
    offset = column.offset(cut)
    return stretch.start < offset < stretch.end and bool(BLOCK.match(column.text, offset - 1))
