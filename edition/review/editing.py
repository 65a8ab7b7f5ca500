"""What an editor can do to a page. Each action returns the items that it changed."""

from collections.abc import Iterator
from itertools import groupby
from typing import Literal

from edition.review.marked_pages import Item, Proof
from edition.review.models import Verdict
from edition.review.realigning import realign, runs_leftwards
from edition.source.geometry import Box

Edge = Literal["left", "right", "top", "bottom"]


def accept_between(proof: Proof) -> list[Item]:
    """A word between two correct ones has both its ends from them."""
    accepted = [
        word
        for line in proof.lines
        for before, word, after in zip(
            line.children, line.children[1:], line.children[2:], strict=False
        )
        if before.verdict == after.verdict == Verdict.CORRECT
        and word.verdict == Verdict.UNCHECKED
        and word.box
    ]
    for word in accepted:
        word.verdict = Verdict.CORRECT
    return accepted


def restore(item: Item) -> list[Item]:
    """Put a line back as the file has it, with all that is in it."""
    items = [
        other for other in _family(item.line) if other.mark or other.verdict != Verdict.UNCHECKED
    ]
    for other in items:
        other.box, other.verdict, other.dragged = other.found, Verdict.UNCHECKED, False
    return items


def drag(proof: Proof, item: Item, edge: Edge, to: int) -> list[Item]:
    """Move one edge, and cut again whatever it uncovers or covers that nobody has vouched for."""
    if item.box is None:
        return []
    before = {other: other.box for other in _family(item.line)}
    item.box, item.dragged = _moved(item.box, edge, to), True
    if item.parent:
        item.verdict = Verdict.CORRECT
        _hold(item.parent, item.box)
        if edge in ("left", "right"):
            for run, ends in _open_runs(item.parent):
                if item.box.x + item.box.w * (edge == "right") == ends[edge == "left"]:
                    realign(proof, run, ends)
    for run, ends in _open_runs(item):
        realign(proof, run, ends)
    return [item, *(other for other, box in before.items() if other.box != box)]


def _family(item: Item) -> Iterator[Item]:
    yield item
    for child in item.children:
        yield from _family(child)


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


def _open_runs(parent: Item) -> Iterator[tuple[list[Item], tuple[int, int]]]:
    """Each series of parts that may move, in reading order, with the x between which it lies."""
    if parent.box is None:
        return
    step = -1 if runs_leftwards(parent) else 1
    groups = [
        (is_open, list(group))
        for is_open, group in groupby(
            parent.children[::step], lambda part: part.is_open or not part.box
        )
    ]
    for index, (is_open, run) in enumerate(groups):
        previous = groups[index - 1][1][-1].box if index else None
        following = groups[index + 1][1][0].box if index + 1 < len(groups) else None
        left = previous.x + previous.w if previous else parent.box.x
        right = following.x if following else parent.box.x + parent.box.w
        if is_open and left < right:
            yield run[::step], (left, right)
