"""Which line on the image is which line of the transcription.

Lines are compared by their lengths and by their silhouettes: where they rise, descend and have
spaces. The two lists are then aligned by edit distance, so a line that is missing from either one
costs only itself.
"""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from edition.align.arrays import Array
from edition.align.placing.letters import Letter, in_capitals, shape_of
from edition.align.placing.strips import ASCENDERS, DESCENDERS, Strip

BINS, PIECES, PLAY = 96, 4, 3
LEFT_OUT = 1.8
"""The cost of leaving a line out, on either side."""
JOINED = 2.0
CAP_HEIGHT = 1.45
"""In x-heights."""
PLAUSIBLE, CLEAR = 1.2, 0.0
"""What a pair may cost if nothing in the order of the lines speaks for it."""
AT_COLUMN_HEAD = 0.5


class Outline(NamedTuple):
    """One line, or two that might be one, as the comparison sees it."""

    lines: tuple[int, ...]
    lengths: tuple[float, float]
    """In the page's usual size of script, and in the line's own."""
    silhouette: Array
    heads_column: bool


class Match(NamedTuple):
    written: tuple[int, ...]
    """Lines of the transcription."""
    found: tuple[int, ...]
    """Lines on the image."""


def outline_of_text(
    lines: tuple[int, ...], letters: Sequence[Letter], heads_column: bool
) -> Outline:
    slices = []
    capitals = in_capitals(letters)
    for index, letter in enumerate(letters):
        shape = shape_of(letter.text)
        if letter.spaced and index:
            slices += [(0.0, 0.0, 1.0)] * 5
        slices += [(0 if capitals else shape.rises**2, shape.descends**2, 1 - shape.fills)] * round(
            10 * shape.width
        )
    length = sum(shape_of(letter.text).width for letter in letters)
    return Outline(
        lines,
        (length, length / CAP_HEIGHT if capitals else length),
        _silhouette(np.array(slices)),
        heads_column,
    )


def outline_of_ink(
    lines: tuple[int, ...], strip: Strip, x_height: float, heads_column: bool
) -> Outline:
    rises, descends = (
        np.minimum(4 * strip.rows[:, part].sum(axis=1), 1) for part in (ASCENDERS, DESCENDERS)
    )
    slices = np.column_stack((rises, descends, np.zeros(len(strip))))
    spaces = np.clip(strip.gaps - 2, 0, 7).astype(int)
    slices = np.insert(slices, np.repeat(np.arange(len(spaces)), spaces), (0, 0, 1), axis=0)
    length = len(strip) * strip.step
    return Outline(lines, (length, length / x_height), _silhouette(slices), heads_column)


def _silhouette(slices: Array) -> Array:
    bins = cv2.resize(slices.astype(np.float32), (3, BINS), interpolation=cv2.INTER_AREA)
    bins = cv2.GaussianBlur(bins, (1, 0), 0, sigmaY=1.2)
    bins = bins - bins.mean(axis=0)
    silhouette: Array = bins / np.sqrt(3 * (bins**2).sum(axis=0) + 0.3)
    return silhouette


def match_lines(written: list[Outline], found: list[Outline]) -> list[Match]:
    """Pairs in order, then pairs of what is left, such as notes transcribed after the text."""
    if not written or not found:
        return []
    single = np.outer([len(o.lines) == 1 for o in written], [len(o.lines) == 1 for o in found])
    heads = np.outer([o.heads_column for o in written], [o.heads_column for o in found])
    costs = _costs(written, found, single) + JOINED * ~single - AT_COLUMN_HEAD * heads
    ordered = _in_order(written, found, costs)
    ranked = [(i, j) for i, j in np.argwhere(single & (costs < PLAUSIBLE)).tolist()]
    ranked.sort(key=lambda pair: costs[pair])
    # The order may have forced two lines together of which one clearly belongs elsewhere.
    candidates = [
        *(pair for pair in ordered if costs[pair] < PLAUSIBLE),
        *(pair for pair in ranked if costs[pair] < CLEAR),
        *ordered,
        *ranked,
    ]
    pairs = _each_line_once(written, found, candidates)
    return sorted(Match(written[i].lines, found[j].lines) for i, j in pairs)


def _costs(written: list[Outline], found: list[Outline], single: Array) -> Array:
    expected = np.array([[line.lengths] for line in written])
    letters = expected[..., :1]
    # The silhouette of a few letters says little.
    likeness = (_likeness(written, found) - 0.5) * np.minimum(1, letters[..., 0] / 20)
    ratios = np.log([line.lengths for line in found]) - np.log(expected)
    # The pairs that look most alike tell how much room a letter takes.
    fewer = min(single.any(axis=0).sum(), single.any(axis=1).sum())
    scores = (likeness + 0.5 * np.minimum(1, letters[..., 0] / 20))[single]
    ratios -= np.median(ratios[single][np.argsort(-scores)[: max(1, fewer // 2)]], axis=0)
    misfits = 2 * np.log1p(0.5 * (ratios / (0.13 + 0.9 / (letters + 1))) ** 2) + (0, 0.2)
    costs: Array = misfits.min(axis=-1) - 5 * likeness
    return costs


def _likeness(written: list[Outline], found: list[Outline]) -> Array:
    """The correlation of each pair of silhouettes, each quarter free to shift a little."""
    texts = np.array([line.silhouette for line in written])
    inks = np.pad([line.silhouette for line in found], ((0, 0), (PLAY, PLAY), (0, 0)))
    width = BINS // PIECES
    likeness = np.zeros((len(written), len(found)))
    for start in range(0, BINS, width):
        piece = texts[:, start : start + width].reshape(len(texts), -1)
        shifted = (inks[:, at : at + width] for at in range(start, start + 2 * PLAY + 1))
        likeness += np.max([piece @ ink.reshape(len(inks), -1).T for ink in shifted], axis=0)
    return likeness


def _in_order(written: list[Outline], found: list[Outline], costs: Array) -> list[tuple[int, int]]:
    count = max(line.lines[-1] for line in written) + 1
    starts, ends = np.array([(line.lines[0], line.lines[-1] + 1) for line in found]).T
    skips = LEFT_OUT * np.arange(ends.max() + 1)
    totals = [skips]
    for row in range(count):
        best = totals[-1] + LEFT_OUT
        for index, line in enumerate(written):
            if line.lines[-1] == row:
                np.minimum.at(best, ends, totals[line.lines[0]][starts] + costs[index])
        totals.append(np.minimum.accumulate(best - skips) + skips)

    pairs = []
    row, column = count, int(ends.max())
    while row and column:
        steps = [
            (
                totals[line.lines[0]][starts[j]] + costs[i, j],
                line.lines[0],
                starts[j],
                [(i, int(j))],
            )
            for i, line in enumerate(written)
            if line.lines[-1] == row - 1
            for j in np.flatnonzero(ends == column)
        ]
        steps.append((totals[row - 1][column] + LEFT_OUT, row - 1, column, []))
        steps.append((totals[row][column - 1] + LEFT_OUT, row, column - 1, []))
        _, row, column, pair = min(steps)
        pairs += pair
    return pairs


def _each_line_once(
    written: list[Outline], found: list[Outline], candidates: list[tuple[int, int]]
) -> list[tuple[int, int]]:
    used_text: set[int] = set()
    used_ink: set[int] = set()
    pairs = []
    for i, j in candidates:
        if used_text.isdisjoint(written[i].lines) and used_ink.isdisjoint(found[j].lines):
            used_text.update(written[i].lines)
            used_ink.update(found[j].lines)
            pairs.append((i, j))
    return pairs
