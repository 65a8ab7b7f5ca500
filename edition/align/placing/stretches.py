"""The ink that matched lines of the text take up: part of a line of the image, or several."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from edition.align.placing.found import Found, joined
from edition.align.placing.letters import TextLine
from edition.align.placing.matching.rounds import Match
from edition.align.placing.matching.rows import SLICES_PER_LETTER, Rows

# In slices, from the middle of a line's first or last letter.
MARGIN = SLICES_PER_LETTER
"""The ink that is kept beyond it, since the letters are yet to be cut exactly."""
SCRAP = int(2.5 * SLICES_PER_LETTER)
"""So little of a line is not left over, but is a flourish or a stop of its own."""


class Stretch(NamedTuple):
    written: list[int]
    """The lines of the text on it, which are several if one goes on where another ends."""
    line: Found
    initials: list[Found]
    """The drop capital that is its first letter, if it has one."""


def stretches(
    rows: Rows, text: Sequence[TextLine], matches: Mapping[int, Match], scale: float
) -> Iterator[Stretch]:
    used = {index for match in matches.values() for index in rows.line_at[match.slices].tolist()}
    for written in _groups(rows, matches):
        start, end = matches[written[0]].slices[0], matches[written[-1]].slices[-1]
        indexes = list(dict.fromkeys(rows.line_at[start : end + 1].tolist()))
        letters, initials = text[written[0]].letters, []
        if letters[0].text.isupper() and len(letters) > 1:
            if len(indexes) > 1 and _is_initial(*(rows.lines[index] for index in indexes[:2])):
                initials = [indexes.pop(0)]
            else:
                free = (index for index in range(len(rows.lines)) if index not in used)
                first = rows.lines[indexes[0]]
                initials = [index for index in free if _is_initial(rows.lines[index], first)][:1]
            used.update(initials)
        yield Stretch(
            written,
            joined([_part(rows, index, start, end, scale) for index in indexes]),
            [rows.lines[index] for index in initials],
        )


def _groups(rows: Rows, matches: Mapping[int, Match]) -> list[list[int]]:
    """Parts of one line are cut together, so that each letter goes to only one of them."""
    groups: list[list[int]] = []
    end = 0
    for line in sorted(matches, key=lambda line: matches[line].slices.start):
        slices = matches[line].slices
        if rows.line_at[slices[0]] == rows.line_at[end] and slices[0] - end < 2 * SCRAP:
            groups[-1].append(line)
        else:
            groups.append([line])
        end = slices[-1]
    return groups


def _part(rows: Rows, index: int, start: int, end: int, scale: float) -> Found:
    first, last = rows.starts[index], rows.ends[index] - 1
    low = first if start - first <= SCRAP else _cut(rows, start - MARGIN)
    high = last + 1 if last - end <= SCRAP else _cut(rows, end + MARGIN)
    places = rows.sliced[index].places + first
    chosen = (places >= low) & (places < high)
    return rows.lines[index].part(chosen, scale) if chosen.any() else rows.lines[index]


def _cut(rows: Rows, near: int) -> int:
    """The widest gap within a letter of a slice, or else that slice."""
    offsets = np.arange(1 - MARGIN, MARGIN)
    return near + int(offsets[np.argmax(rows.gaps[near + offsets] - 0.02 * np.abs(offsets))])


def _is_initial(first: Found, second: Found) -> bool:
    a, b = first.box, second.box
    down = min(a.y + a.h, b.y + b.h) - max(a.y, b.y)
    is_capital = a.h > 1.2 * b.h and a.w < 1.7 * a.h
    return is_capital and down > 0.5 * b.h and -1.5 * b.h < b.x - a.x - a.w < b.h
