"""Moving one edge of a line, a word or a character."""

from typing import Literal

from edition.review.mending.cutting import Cutter, open_runs
from edition.review.models import Verdict
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.source.geometry import Box

Edge = Literal["left", "right", "top", "bottom"]


def drag(proof: Proof, item: Item, edge: Edge, to: int) -> None:
    """And cut again whatever it uncovers or covers that nobody has vouched for."""
    if item.box is None:
        return
    item.box, item.dragged, item.certainty = _moved(item.box, edge, to), True, None
    if item.parent:
        item.verdict = Verdict.CORRECT
        _hold(item.parent, item.box)
    elif item.is_wrong:
        item.verdict = Verdict.UNCHECKED
    cutter = Cutter(proof)
    if item.parent and edge in ("left", "right"):
        for run, ends in open_runs(item.parent):
            if item.box.x + item.box.w * (edge == "right") == ends[edge == "left"]:
                cutter.realign(run, ends)
    cutter.realign_open(item)


def _moved(box: Box, edge: Edge, to: int) -> Box:
    left, top, right, bottom = box.x, box.y, box.x + box.w, box.y + box.h
    match edge:
        case "left":
            left = min(to, right - 1)
        case "right":
            right = max(to, left + 1)
        case "top":
            top = min(to, bottom - 1)
        case "bottom":
            bottom = max(to, top + 1)
    return Box(left, top, right - left, bottom - top)


def _hold(parent: Item | None, box: Box) -> None:
    """Widen a word, and its line, to a part that has been dragged out of it."""
    while parent and parent.box:
        parent.box = Box.union((parent.box, box._replace(y=parent.box.y, h=0)))
        parent = parent.parent
