"""Aligning a page again from a line whose ink the editor has given."""

from collections.abc import Iterator
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

from edition.align.placing.letters import TextLine
from edition.review.ink_lines import InkLine
from edition.review.mending.cutting import Cutter, letters_in, runs_leftwards, width_of
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.source.geometry import Box

if TYPE_CHECKING:
    from edition.align.placing.mending import Cut
    from edition.align.placing.scans import Scan

# The certainty of a line of which only the length was compared. It is doubtful.
_BY_LENGTH = 0.5


class Place(NamedTuple):
    ink: InkLine
    certainty: float
    cut: "Cut | None" = None


def lines_after(proof: Proof, given: Item) -> list[Item]:
    """As far as the next confirmed one. A running title or a note is not among those of a text."""
    later = proof.lines_as_read[proof.lines_as_read.index(given) + 1 :]
    alike = (line for line in later if line.zone.role is given.zone.role)
    return list(takewhile(lambda line: not line.is_confirmed, alike))


def places_from(proof: Proof, cutter: Cutter, given: Item, ink: InkLine) -> dict[Item, Place]:
    """For the given line, as far as its text takes up its ink, and for those after it."""
    others = [x.ink for x in proof.lines if x is not given and x.is_confirmed and x.ink]
    run = lines_after(proof, given)
    if cutter.scan:
        places = _by_letters(proof, cutter.scan, given, ink)
    else:
        free = [line for line in cutter.lines if not any(map(line.shares_ink_with, others))]
        places = dict(_by_lengths(given, ink, run, free))
    own = places.get(given)
    if not (own and own.ink.shares_ink_with(ink)) or any(map(own.ink.shares_ink_with, others)):
        own = Place(ink, 1)
    taken = [own.ink, *others]
    return {given: own} | {
        line: place
        for line in run
        if (place := places.get(line)) and not any(map(place.ink.shares_ink_with, taken))
    }


def _by_letters(proof: Proof, scan: "Scan", given: Item, ink: InkLine) -> dict[Item, Place]:
    """The whole page is aligned, since its other lines hold their ink and show the hand."""
    from edition.align.placing.mending import place_again  # Needs the `align` extra.

    lines = proof.lines_as_read
    known = {line: line.ink for line in lines if line.is_confirmed} | {given: ink}
    text = [
        TextLine(
            letters_in(line),
            aside=line.zone.role is not given.zone.role,
            within=_band(own) if (own := known.get(line)) else None,
        )
        for line in lines
    ]
    return {
        line: Place(found, round(float(placed.certainty), 2), placed.cut)
        for line, placed in zip(lines, place_again(scan, text), strict=True)
        if placed and (found := InkLine.of(placed.zone))
    }


def _band(ink: InkLine) -> Box:
    """Its middle, which no other line crosses."""
    left, right, height = ink.course
    return Box(ink.box.x, round((left + right - 0.7 * height) / 2), ink.box.w, round(0.7 * height))


def _by_lengths(
    given: Item, ink: InkLine, run: list[Item], free: list[InkLine]
) -> Iterator[tuple[Item, Place]]:
    """Each gets the next line down that is not far too short for it, and then the next column."""
    unit, last, (left, right) = ink.box.w / width_of(given), ink, ink.ends
    for line in run:
        fitting = [each for each in free if each.box.w > unit * width_of(line) / 2]
        onward = [
            each
            for each in fitting
            if each.box.x < right and left < each.ends[1]
            if last.drop_to(each) > 0 and not last.is_level_with(each)
        ]
        if not onward:
            is_leftwards = runs_leftwards(given)
            onward = [x for x in fitting if (x.ends[1] < left if is_leftwards else x.box.x > right)]
        if not onward:
            return
        last = min(onward, key=lambda each: each.box.y + abs(each.box.x - left) / 4)
        left, right = last.ends
        free = [each for each in free if each != last]
        yield line, Place(last, _BY_LENGTH)
