"""Finding the item that each mark was made for, though the page may have been aligned again."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from msgspec import convert
from rapidfuzz.fuzz import ratio

from edition.review.ink_lines import InkLine
from edition.review.models import Mark, Verdict
from edition.review.proofs.items import Item
from edition.source.geometry import Box

# In per cent. A line is the same line when a word in it is corrected.
_SAME_TEXT = 80


def own_text(item: Item) -> str:
    """What `Mark.text` has."""
    return item.zone.text if item.parent else ""


def attach(marks: Iterable[Mark], items: Collection[Item]) -> None:
    """`items` has each before those that are in it."""
    known = {(i.zone.level.value, own_text(i), i.line.zone.text, i.repeat): i for i in items}
    others = []
    for mark in marks:
        key = mark.level, mark.text, mark.line, mark.repeat
        if key in known:
            # The latest counts, if a text was changed and then changed back.
            known[key].mark = mark
        else:
            others.append(mark)
    if others:
        _attach_by_place(others, [item for item in items if not item.mark])
    for item in items:
        _apply(item)


def _attach_by_place(marks: list[Mark], items: list[Item]) -> None:
    """To the same text at the same place, whatever its zone is called now."""
    alike = defaultdict(list)
    for item in items:
        alike[item.zone.level.value, own_text(item)].append(item)
    claims = [
        (fit, mark, item)
        for mark in marks
        for item in alike[mark.level, mark.text]
        if (fit := _fit(mark, item)) > 0.3
    ]
    used = set()
    for _, mark, item in sorted(claims, key=lambda claim: -claim[0]):
        if item.mark is None and mark.pk not in used:
            used.add(mark.pk)
            item.mark = mark


def _fit(mark: Mark, item: Item) -> float:
    found, box = _box(mark.found), _box(mark.box)
    if mark.repeat is not None and ratio(mark.line, item.line.zone.text) < _SAME_TEXT:
        # Another line must not be moved as this one was. But lines may have been broken anew.
        return _overlap(box, item.found) if item.parent else 0
    is_named = mark.zone == item.zone.id
    if not (item.found or found):
        return 0.5 + 0.5 * is_named if mark.repeat is not None else is_named
    overlap = max(_overlap(found, item.found), _overlap(box, item.found))
    return overlap and overlap + 0.25 * is_named


def _apply(item: Item) -> None:
    mark, parent = item.mark, item.parent
    is_carried = parent is not None and _has_left_its_ink(parent)
    if mark and _holds(mark, item, is_carried):
        box = _box(mark.box)
        if item.found in (box, _box(mark.found)):
            item.found = _box(mark.found)
        if mark.repeat is not None or box != item.box:
            item.certainty = mark.certainty
        item.box, item.verdict, item.dragged = box, mark.verdict, mark.dragged
        item.given = convert(mark.ink, InkLine) if mark.ink else None
    elif is_carried:
        # It is new in the text, and the file has it on the ink that its line or word has left.
        item.move(None)


def _holds(mark: Mark, item: Item, is_carried: bool) -> bool:
    """Otherwise the file has a new box, of which nobody has said anything yet."""
    is_editors = mark.verdict == Verdict.CORRECT or mark.dragged
    is_realigned = bool(mark.ink) and mark.box != mark.found and mark.verdict != Verdict.WRONG
    is_known = item.found in (_box(mark.box), _box(mark.found))
    is_still_wrong = mark.verdict == Verdict.WRONG and _overlap(_box(mark.box), item.found) > 0.7
    return is_known or is_still_wrong or is_editors or is_realigned or is_carried


def _has_left_its_ink(item: Item) -> bool:
    own = item.zone.box or item.zone.rejected
    if item.box == own:
        return False
    if item.parent:
        return not _overlap(item.box, own) or _has_left_its_ink(item.parent)
    old, new = InkLine.of(item.zone), item.ink
    return not (old and new and old.shares_ink_with(new))


def _box(stored: list[int] | None) -> Box | None:
    return Box(*stored) if stored else None


def _overlap(a: Box | None, b: Box | None) -> float:
    if a is None or b is None or a == b:
        return float(a is not None and a == b)
    across = min(a.x + a.w, b.x + b.w) - max(a.x, b.x)
    down = min(a.y + a.h, b.y + b.h) - max(a.y, b.y)
    shared = max(across, 0) * max(down, 0)
    return shared / max(a.w * a.h + b.w * b.h - shared, 1)
