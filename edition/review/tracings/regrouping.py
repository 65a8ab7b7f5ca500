"""Giving the strokes of a tracing to the lines and words that now stand on them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

from edition.review.ink_lines import InkLine
from edition.review.tracings.svg import Group, Stroke
from edition.source.geometry import Box
from edition.source.pages import Zone

# In pixels. The boxes of words and the outlines of their strokes are rounded apart.
_SAME_EDGE = 2


def is_on_page(group: Group, lines: Sequence[Zone]) -> bool:
    """The other page of a spread has lines with words. Ink that has no text is on both."""
    return not group.groups or any(line.id == group.zone for line in lines)


def is_as_traced(line: Zone, group: Group | None) -> bool:
    if group is None:
        return not line.box
    traced = {word.zone: box for word in group.groups if (box := word.box)}
    boxes = {word.id: word.box for word in line.children if word.box}
    if not line.box or traced.keys() != boxes.keys():
        return False
    corners = (zip(traced[id].corners, box.corners, strict=True) for id, box in boxes.items())
    shifts = (abs(a - b) for pairs in corners for pair in pairs for a, b in zip(*pair, strict=True))
    return max(shifts, default=0) <= _SAME_EDGE


def regrouped(
    sources: Sequence[Group], lines: Sequence[Zone], others: Sequence[InkLine]
) -> tuple[list[Group], dict[Stroke, InkLine | None]]:
    """A group for each of the lines; and the strokes that are left, each with the line it is on."""
    zones = {ink: line for line in lines if line.box and (ink := InkLine.of(line))}
    strokes, left = defaultdict(list), {}
    inks = [*zones, *others]
    for stroke in (stroke for source in sources for stroke in source.all_strokes()):
        ink = _line_of(stroke.box, inks) if stroke.box else None
        if ink and ink in zones:
            strokes[ink].append(stroke)
        else:
            left[stroke] = ink
    return [_divided(zones[ink], own) for ink, own in strokes.items()], left


def _line_of(box: Box, lines: Sequence[InkLine]) -> InkLine | None:
    x, y = box.x + box.w / 2, box.y + box.h / 2
    near = (
        (abs(line.middle_at(x) - y) + 3 * max(line.box.x - x, x - line.ends[1], 0), index)
        for index, line in enumerate(lines)
        if line.box.y - line.box.h < y < line.box.y + 2 * line.box.h
    )
    distance, index = min(near, default=(inf, 0))
    return lines[index] if distance < inf and distance < lines[index].course.height else None


def _divided(line: Zone, strokes: list[Stroke]) -> Group:
    """A word that is wrong keeps its share from its neighbours, but has no group."""
    boxes = [(box, word) for word in line.children if (box := word.box or word.rejected)]
    boxes.sort(key=lambda pair: 2 * pair[0].x + pair[0].w)
    group, words = _group(line), {word.id: _group(word) for word in line.children if word.box}
    if not boxes:
        group.strokes = strokes
        return _numbered(group)
    first, last = boxes[0][0], boxes[-1][0]
    middles = ((a.x + a.w + b.x) / 2 for (a, _), (b, _) in pairwise(boxes))
    edges = [-inf, first.x - first.h / 4, *middles, last.x + last.w + last.h / 4, inf]
    owners = [group, *(words.get(word.id, group) for _, word in boxes), group]
    for stroke in strokes:
        for index, part in _parts(stroke, sorted(edges)):
            owners[index].strokes.append(part)
    group.groups = [_numbered(word) for word in words.values()]
    return _numbered(group)


def _parts(stroke: Stroke, edges: list[float]) -> Iterator[tuple[int, Stroke]]:
    """A stroke that only leans over the next word stays whole. One that runs into it is cut."""
    assert stroke.box, "only a stroke with a place is on a line"
    left, _, width, height = stroke.box
    shares = [min(b, left + width) - max(a, left) for a, b in pairwise(edges)]
    if width - max(shares) <= min(height / 3, width / 4):
        yield shares.index(max(shares)), stroke
        return
    for index, ends in enumerate(pairwise(edges)):
        if shares[index] > 0 and (part := stroke.between(*ends)):
            yield index, part


def _group(zone: Zone) -> Group:
    return Group(zone.id, f"ink-{zone.id}")


def _numbered(group: Group) -> Group:
    group.strokes = [Stroke(s.data, f"{group.id}.{n}") for n, s in enumerate(group.strokes, 1)]
    return group
