"""Giving a line of the text its line of ink; drawing, splitting and joining lines of ink."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from statistics import median

from edition.review.ink_lines import InkLine, without_overlaps
from edition.review.mending import refusals
from edition.review.mending.cutting import Cutter, Place, ink_lines, width_of
from edition.review.mending.following import Follower
from edition.review.mending.refusals import NotDoneError
from edition.review.mending.routes import Piece
from edition.review.models import Verdict
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.source.geometry import Box, Point


def assign(proof: Proof, line: Item, ink: InkLine) -> None:
    """Confirm a line there, and align those after it again, as far as the next confirmed one."""
    _refuse_if_confirmed(proof, ink, line)
    cutter, place = Cutter(proof), Place.of(ink)
    if ink != line.ink:
        cutter.put(line, place, None)
    line.verdict = Verdict.CORRECT
    clear(proof, line)
    # A running title or a note stands outside the order of the text.
    later = proof.lines_as_read[proof.lines_as_read.index(line) + 1 :]
    later = [other for other in later if other.zone.role is line.zone.role]
    if run := list(takewhile(lambda other: not other.is_confirmed, later)):
        _follow(proof, cutter, line, run, later[len(run) :][:1])


def _follow(proof: Proof, cutter: Cutter, given: Item, run: list[Item], last: list[Item]) -> None:
    assert given.ink, "it has just been given its ink"
    confirmed = [line.ink for line in proof.lines if line.is_confirmed and line.ink]
    free = [ink for ink in cutter.lines if not any(map(ink.shares_ink_with, confirmed))]
    for end in filter(None, (line.ink for line in last)):
        free = [ink for ink in free if not _is_past(ink, end, given.ink)]
    edges = _edges(given.ink) if given.ink in proof.drawn or given.dragged else []
    pieces = [piece for ink in free for piece in _pieces(ink, edges)]
    held = {line.ink for line in proof.lines if line not in run and line.ink}
    choices = Follower(cutter, given, Place.of(given.ink), pieces, held).follow(run)
    placed = []
    for line, choice in zip(run, choices, strict=True):
        if choice and choice.place.ink != line.ink:
            cutter.put(line, choice.place, choice.certainty)
        elif choice and choice.certainty > (line.certainty or 1):
            line.certainty = choice.certainty
        elif not choice and line.is_doubtful:
            _unplace(line)
        placed += [line] if choice else []
    for other in proof.lines:
        if other not in placed and not other.is_confirmed and _on_same_ink(other.ink, placed):
            _unplace(other)


def _is_past(ink: InkLine, end: InkLine, start: InkLine) -> bool:
    """Whether it is under the confirmed line at which the run ends."""
    is_under = ink.box.x < end.box.x + end.box.w / 2 < ink.ends[1] and end.drop_to(ink) > 0
    is_same_column = start.box.x < end.ends[1] and end.box.x < start.ends[1]
    return is_under and (start.drop_to(end) > 0 or not is_same_column)


def _edges(ink: InkLine) -> list[int]:
    """Lines that were joined across a gutter may end where the editor has ended this one."""
    margin = round(ink.course.height / 4)
    return [ink.ends[0] - margin, ink.ends[1] + margin]


def _pieces(ink: InkLine, edges: list[int]) -> Iterator[Piece]:
    (left, right), least = ink.ends, 2 * ink.course.height
    for ends in pairwise([left, *(x for x in edges if left + least < x < right - least), right]):
        if part := ink.between(*ends):
            yield Piece(part, ink)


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
        _unplace(other)
    _unplace(line)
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
        _reshape(proof, line, [halves[side] for side in sides] or halves)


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
        _unplace(line)
    for line in texts[:1]:
        _reshape(proof, line, [whole])


def _reshape(proof: Proof, line: Item, inks: list[InkLine]) -> None:
    """Put it on whichever of these it fits best, around its confirmed words."""
    line.box = None  # Its old ink would hide the new.
    cutter = Cutter(proof)
    costs = {ink: cutter.cost(line, Place.of(ink)) or 1e6 for ink in inks}
    line.given = min(inks, key=lambda ink: (costs[ink], -ink.box.w))
    line.box = line.given.box
    if line.verdict == Verdict.WRONG:
        line.verdict = Verdict.UNCHECKED
    cutter.realign_open(line)


def clear(proof: Proof, line: Item) -> None:
    """Take from other lines the ink that this one has now."""
    if line.ink:
        _refuse_if_confirmed(proof, line.ink, line)
    for other in _on_same_ink(line.ink, proof.lines):
        if other is not line:
            _unplace(other)


def _add(proof: Proof, new: list[InkLine]) -> None:
    proof.drawn = without_overlaps(new, proof.drawn)


def _on_same_ink(ink: InkLine | None, lines: list[Item]) -> list[Item]:
    return [line for line in lines if ink and (own := line.ink) and ink.shares_ink_with(own)]


def _refuse_if_confirmed(proof: Proof, ink: InkLine, line: Item) -> None:
    if any(other is not line and other.is_confirmed for other in _on_same_ink(ink, proof.lines)):
        raise NotDoneError(refusals.CONFIRMED_LINE)


def _unplace(line: Item) -> None:
    for item in line.family():
        item.move(None)
