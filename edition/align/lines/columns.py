"""Grouping lines into columns, in reading order."""

import numpy as np

from edition.align.arrays import runs
from edition.source.geometry import Box

OVERHANG = 2.5
"""How far, in pitches, a line may run into the gutter and still belong to its column."""


def in_columns(boxes: list[Box], pitch: float) -> list[list[int]]:
    """The indexes of the lines of each column, from the left and from the top.

    A line that runs over a gutter, such as a title, ends the columns above it.
    """
    return _split(list(range(len(boxes))), boxes, pitch) if boxes else []


def _spans(box: Box, gutter: int, pitch: float) -> bool:
    return box.x + OVERHANG * pitch < gutter < box.x + box.w - OVERHANG * pitch


def _split(members: list[int], boxes: list[Box], pitch: float) -> list[list[int]]:
    members = _by_rows(members, boxes)
    gutter = _gutter([boxes[index] for index in members])
    if gutter is None:
        return _bands(members, boxes, pitch)
    columns: list[list[int]] = []
    left: list[int] = []
    right: list[int] = []
    across: list[int] = []
    for index in members:
        box = boxes[index]
        if _spans(box, gutter, pitch):
            columns += [
                part for side in (left, right) if side for part in _split(side, boxes, pitch)
            ]
            left, right = [], []
            if not across or not columns or columns[-1] is not across:
                columns.append(across := [])
            across.append(index)
        else:
            (left if box.x + box.w / 2 < gutter else right).append(index)
    return columns + [part for side in (left, right) if side for part in _split(side, boxes, pitch)]


def _bands(members: list[int], boxes: list[Box], pitch: float) -> list[list[int]]:
    """Columns may fill only part of the page, so look again on both sides of the widest space."""
    spaces = np.diff([boxes[index].y for index in members])
    if len(members) < 8 or spaces.max() < 1.8 * pitch:
        return [members]
    cut = int(spaces.argmax()) + 1
    parts = _split(members[:cut], boxes, pitch) + _split(members[cut:], boxes, pitch)
    return parts if len(parts) > 2 else [members]


def _gutter(boxes: list[Box]) -> int | None:
    """The x that fewest lines cross, among those that have lines side by side around them."""
    starts, ends = np.array([(box.x, box.x + box.w) for box in boxes]).T
    xs = np.arange(starts.min(), ends.max())[:, None]
    before, after = (ends <= xs).sum(axis=1), (starts >= xs).sum(axis=1)
    crossing = len(boxes) - before - after
    fewer = np.minimum(before, after)
    possible = (crossing <= 0.35 * fewer) & (fewer >= 1) & (np.maximum(before, after) >= 3)
    if not possible.any():
        return None
    start, end = max(
        runs(possible & (crossing == crossing[possible].min())), key=lambda run: run[1] - run[0]
    )
    return int(xs[(start + end) // 2, 0])


def _by_rows(members: list[int], boxes: list[Box]) -> list[int]:
    """From the top, and from the left among lines at the same height."""
    rows: list[list[int]] = []
    for index in sorted(members, key=lambda index: boxes[index].y):
        if rows and boxes[index].y - boxes[rows[-1][0]].y < boxes[index].h:
            rows[-1].append(index)
        else:
            rows.append([index])
    return [index for row in rows for index in sorted(row, key=lambda index: boxes[index].x)]
