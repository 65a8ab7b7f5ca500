"""Giving a line of the text its line of ink; drawing, splitting and joining lines of ink."""

from math import log
from statistics import median

from edition.review.ink_lines import InkLine, without_overlaps
from edition.review.mending import refusals
from edition.review.mending.cutting import Cutter, ink_lines, width_of
from edition.review.mending.following import Place, lines_after, places_from
from edition.review.mending.refusals import NotDoneError
from edition.review.models import Verdict
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.source.geometry import Box, Point


def assign(proof: Proof, line: Item, ink: InkLine) -> None:
    """Confirm a line there, and align those after it again, as far as the next confirmed one."""
    _refuse_if_confirmed(proof, ink, line)
    cutter, run = Cutter(proof), lines_after(proof, line)
    places = places_from(proof, cutter, line, ink)
    if ink != line.ink:
        # Where an editor has ended a line, the text has no say.
        own = Place(ink, 1) if ink in proof.drawn else places[line]
        cutter.put(line, own.ink, None, own.cut)
    line.verdict = Verdict.CORRECT
    for other in run:
        _follow(cutter, other, places.get(other))
    placed = [each for each in places if each.box]
    for other in proof.lines:
        if other not in placed and not other.is_confirmed and _on_same_ink(other.ink, placed):
            other.unplace()


def _follow(cutter: Cutter, line: Item, place: Place | None) -> None:
    """One that stays where it was keeps its words, and the verdicts on them."""
    if place is None:
        if line.is_doubtful:
            line.unplace()
    elif not (line.ink and _is_same(line.ink, place.ink)):
        cutter.put(line, *place)
    elif line.is_doubtful:
        line.certainty = place.certainty


def _is_same(ink: InkLine, other: InkLine) -> bool:
    shifts = (abs(a - b) for a, b in zip(ink.ends, other.ends, strict=True))
    return ink.is_level_with(other) and max(shifts) < ink.course.height / 2


def draw(proof: Proof, line: Item, start: Point, end: Point) -> None:
    """The two points are in the middle of the small letters, at the line's ends."""
    (left, y), (right, last_y) = sorted((start, end))
    if right - left < 4 or abs(last_y - y) > right - left:
        raise NotDoneError(refusals.NOT_A_LINE)
    lines = ink_lines(proof)
    heights = [ink.course.height for ink in lines if ink.box.w > 4 * ink.course.height]
    half = round(median(heights or [3 * (right - left) / width_of(line)]) / 2) or 1
    tops = (left, max(y - half, 0)), (right, max(last_y - half, 0))
    polygon = *tops, (right, last_y + half), (left, y + half)
    ink = InkLine(Box.around(polygon), polygon)
    _refuse_if_confirmed(proof, ink, line)
    _add(proof, [ink])
    for other in _on_same_ink(ink, proof.lines):
        other.unplace()
    line.unplace()
    assign(proof, line, ink)


def split(proof: Proof, ink: InkLine, x: int) -> None:
    """Its text goes to the half that has its confirmed words, or else to the one that it fits."""
    halves = [half for ends in ((ink.box.x, x), (x, ink.ends[1])) if (half := ink.between(*ends))]
    if len(halves) < 2:
        raise NotDoneError(refusals.NOT_INSIDE)
    _add(proof, halves)
    for line in [line for line in proof.lines if line.ink == ink]:
        kept = [word.box for word in line.children if word.is_confirmed and word.box]
        sides = {box.x + box.w / 2 > x for box in kept}
        if len(sides) > 1:
            raise NotDoneError(refusals.CONFIRMED_WORDS)
        _reshape(proof, line, halves[sides.pop()] if sides else _fitting(proof, line, halves))


def _fitting(proof: Proof, line: Item, inks: list[InkLine]) -> InkLine:
    """By its length, at the size of the page's other lines."""
    units = [x.box.w / width_of(x) for x in proof.lines if x.box and x is not line and x.zone.text]
    length = median(units) * width_of(line) if units else sum(ink.box.w for ink in inks)
    return min(inks, key=lambda ink: abs(log(ink.box.w / max(length, 1))))


def join(proof: Proof, first: InkLine, second: InkLine) -> None:
    """With any between them. Of their texts, a confirmed one stays, or else the longest."""
    if first == second or abs(first.drop_to(second)) > max(first.box.h, second.box.h) * 0.7:
        raise NotDoneError(refusals.NOT_SIDE_BY_SIDE)
    whole = InkLine.joined([first, second])
    texts = [line for line in proof.lines if line.ink in (first, second)]
    texts = list(dict.fromkeys([*texts, *_on_same_ink(whole, proof.lines)]))
    if sum(line.is_confirmed for line in texts) > 1:
        raise NotDoneError(refusals.CONFIRMED_LINE)
    texts.sort(key=lambda line: (not line.is_confirmed, -width_of(line)))
    _add(proof, [whole])
    for line in texts[1:]:
        line.unplace()
    for line in texts[:1]:
        _reshape(proof, line, whole)


def _reshape(proof: Proof, line: Item, ink: InkLine) -> None:
    """Its words are cut again, around the confirmed ones."""
    line.given, line.box = ink, ink.box
    if line.verdict == Verdict.WRONG:
        line.verdict = Verdict.UNCHECKED
    Cutter(proof).realign_open(line)


def clear(proof: Proof, line: Item) -> None:
    """Take from other lines the ink that this one has now."""
    if line.ink:
        _refuse_if_confirmed(proof, line.ink, line)
    for other in _on_same_ink(line.ink, proof.lines):
        if other is not line:
            other.unplace()


def _add(proof: Proof, new: list[InkLine]) -> None:
    proof.drawn = without_overlaps(new, proof.drawn)


def _on_same_ink(ink: InkLine | None, lines: list[Item]) -> list[Item]:
    return [line for line in lines if ink and (own := line.ink) and ink.shares_ink_with(own)]


def _refuse_if_confirmed(proof: Proof, ink: InkLine, line: Item) -> None:
    if any(other is not line and other.is_confirmed for other in _on_same_ink(ink, proof.lines)):
        raise NotDoneError(refusals.CONFIRMED_LINE)
