"""The requests that the review page sends."""

from typing import Annotated

from msgspec import Meta, Struct

from edition.review.ink_lines import InkLine
from edition.review.mending import edges, lines, refusals
from edition.review.mending.cutting import ink_lines
from edition.review.mending.refusals import NotDoneError
from edition.review.models import Verdict
from edition.review.proofs import history
from edition.review.proofs.images import can_scan
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.review.publishing import publish
from edition.source.geometry import MAX_COORDINATE, Box, Point

Coordinate = Annotated[int, Meta(ge=0, le=int(MAX_COORDINATE))]


class _Action(Struct, tag=str.lower, tag_field="action"):
    """A line of ink is named by its box."""


class Judge(_Action):
    zone: str
    verdict: Verdict

    def do(self, proof: Proof) -> None:
        item = _item(proof, self.zone)
        if not item.box and self.verdict != Verdict.UNCHECKED:
            raise NotDoneError(refusals.NO_BOX)
        if self.verdict == Verdict.WRONG and not item.parent:
            for part in item.family():
                part.verdict, part.dragged = Verdict.UNCHECKED, False
        item.verdict = self.verdict


class Accept(_Action):
    """A word between two correct ones has both its ends from them."""

    def do(self, proof: Proof) -> None:
        for words in (line.children for line in proof.lines):
            for before, word, after in zip(words, words[1:], words[2:], strict=False):
                is_between = before.verdict == after.verdict == Verdict.CORRECT
                if is_between and word.verdict == Verdict.UNCHECKED and word.box:
                    word.verdict = Verdict.CORRECT


class Drag(_Action):
    zone: str
    edge: edges.Edge
    to: Coordinate

    def do(self, proof: Proof) -> None:
        x, y = _on_page(proof, (self.to, self.to))
        to = x if self.edge in ("left", "right") else y
        edges.drag(proof, _item(proof, self.zone), self.edge, to)


class Restore(_Action):
    """Put a line back where alignment had it, with all that is in it."""

    zone: str

    def do(self, proof: Proof) -> None:
        line = _item(proof, self.zone).line
        has_moved = line.ink != InkLine.of(line.zone)
        for item in line.family():
            item.move(item.found, proof.statement(item.zone).certainty)
        if has_moved:
            lines.clear(proof, line)


class Assign(_Action):
    zone: str
    ink: Box

    def do(self, proof: Proof) -> None:
        lines.assign(proof, _item(proof, self.zone).line, _ink(proof, self.ink))


class Draw(_Action):
    zone: str
    start: tuple[Coordinate, Coordinate]
    end: tuple[Coordinate, Coordinate]

    def do(self, proof: Proof) -> None:
        ends = _on_page(proof, self.start), _on_page(proof, self.end)
        lines.draw(proof, _item(proof, self.zone).line, *ends)


class Split(_Action):
    ink: Box
    x: Coordinate

    def do(self, proof: Proof) -> None:
        lines.split(proof, _ink(proof, self.ink), self.x)


class Join(_Action):
    ink: Box
    other: Box

    def do(self, proof: Proof) -> None:
        lines.join(proof, _ink(proof, self.ink), _ink(proof, self.other))


class Trace(_Action):
    threshold: Annotated[int, Meta(ge=1, le=99)] | None

    def do(self, proof: Proof) -> None:
        if self.threshold and not (proof.page.canvas.tracing and can_scan(proof.page.canvas)):
            raise NotDoneError(refusals.NO_INK)
        proof.threshold = self.threshold


class Undo(_Action):
    pass


Action = Judge | Accept | Drag | Restore | Assign | Draw | Split | Join | Trace | Undo


def perform(action: Action, proof: Proof, editor: str) -> Proof:
    """Do it, save it and publish it. Raises NotDoneError."""
    if isinstance(action, Undo):
        proof = history.undo(proof)
    else:
        action.do(proof)
        history.save(proof, editor)
    publish(proof.page.document, [proof])
    return proof


def _item(proof: Proof, zone: str) -> Item:
    if zone not in proof.items:
        raise NotDoneError(refusals.OUTDATED)
    return proof.items[zone]


def _ink(proof: Proof, box: Box) -> InkLine:
    if ink := next((ink for ink in ink_lines(proof) if ink.box == box), None):
        return ink
    raise NotDoneError(refusals.NO_SUCH_INK)


def _on_page(proof: Proof, point: Point) -> Point:
    width, height = proof.page.canvas.size or point
    return min(point[0], width), min(point[1], height)
