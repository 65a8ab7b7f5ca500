"""What the script of the review page is told, at first and after each action."""

from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from edition.review.ink_lines import InkLine
from edition.review.mending.cutting import ink_lines
from edition.review.proofs.history import can_undo
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.source.passages import Layer, Passage
from edition.source.roles import Role
from edition.text.layers import plain_text


def page_state(proof: Proof) -> dict[str, Any]:
    holders = {line.ink: line.zone.id for line in proof.lines}
    return {
        "lines": [_item(line) | _shape(line.ink) for line in proof.lines_as_read],
        "inks": [_shape(ink) | {"zone": holders.get(ink)} for ink in ink_lines(proof)],
        "threshold": proof.threshold,
        "canUndo": can_undo(proof),
    }


def _item(item: Item) -> dict[str, Any]:
    return {
        "zone": item.zone.id,
        "text": item.zone.text,
        "box": item.box,
        "verdict": item.verdict,
        "look": _look(item),
        "parts": [_item(part) for part in item.children],
    }


def _look(item: Item) -> str:
    if not item.box:
        return "unfound"
    if item.is_wrong:
        return "wrong"
    if item.is_doubtful:
        return "doubtful"
    return "correct" if item.is_confirmed and not item.parent else item.verdict


def _shape(ink: InkLine | None) -> dict[str, Any]:
    if not ink:
        return {}
    return {"box": ink.box, "outline": ink.outline, "course": [round(n) for n in ink.course]}


def unzoned_lines(proof: Proof) -> list[str]:
    """The text that is in no line under review, as 1.0 left the lines that it did not find."""
    blanked = [replace(p, text="".join(_unzoned(p, proof))) for p in proof.passages]
    lines = plain_text(blanked, Layer.DIPLOMATIC, Role.MAIN).splitlines()
    return [line.strip() for line in lines if any(map(str.isalnum, line))]


def _unzoned(passage: Passage, proof: Proof) -> Iterator[str]:
    done = 0
    for span in passage.spans:
        if span.zone in proof.items and span.end > done:
            start = max(span.start, done)
            yield passage.text[done:start] + " " * (span.end - start)
            done = span.end
    yield passage.text[done:]
