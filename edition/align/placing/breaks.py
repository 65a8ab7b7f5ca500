"""Proposing line breaks for a page whose transcription has none.

The lines of the image are laid end to end and cut into the page's letters like one long line.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np

from edition.align.arrays import Array
from edition.align.placing.cuts import IMPOSSIBLE, Costs, LightestPath
from edition.align.placing.letters import Letter, shape_of, width_of
from edition.align.placing.strips import Strip

FINENESS = 7
"""Slices for each x-height. A page is long, and only its line ends are wanted."""
SPLIT_WORD = 4.0
BLOCK_WITHIN_LINE = 4.0
SURPLUS_LETTER = 0.9
"""The cost of passing over a line that is not transcribed, for each letter that it could hold."""
NEARLY_ALL = 0.8
"""A text that would fill less of a page's lines is a part of the page, and is looked for."""
OVERFULL = 1.35
"""A text that would fill more of the lines on which it seems to be has not been found."""
SAMPLE = 150
"""By so many letters its beginning and its end are known."""


class _CostsAnywhere(Costs):
    def tolls(self) -> list[Array]:
        first, *inner, last = super().tolls()
        return [0 * first, *inner, 0 * last]


def transcribed(
    strips: list[Strip], letters: Sequence[Letter], capacities: list[float]
) -> list[Strip]:
    """The run of a page's lines that has the text, given how many letters each could hold."""
    capacity = sum(capacities)
    if width_of(letters) > NEARLY_ALL * capacity:
        return strips
    page, edges = _end_to_end(strips), np.cumsum([len(strip) for strip in strips])
    head, tail = (
        LightestPath(_CostsAnywhere(page, part, width_of(part) / capacity), {}).cuts
        for part in (letters[:SAMPLE], letters[-SAMPLE:])
    )
    # Its very first or last letters may have strayed over the end of a line.
    spare = min(2, len(letters) // 2)
    first, last = np.searchsorted(edges, (head[spare] + 0.5, tail[-1 - spare] - 0.5))
    has_room = width_of(letters) < OVERFULL * sum(capacities[first : last + 1])
    return strips[first : last + 1] if has_room else strips


def propose_breaks(
    strips: list[Strip], letters: Sequence[Letter], blocks: Collection[int]
) -> list[int]:
    """The indexes of the letters that begin a line. `blocks` begin a paragraph or a verse."""
    edges = np.cumsum([0, *map(len, strips)])
    costs = Costs(_end_to_end(strips), letters)
    if costs.unit < 1.5 or costs.unit > 4 * FINENESS:
        return []
    lines = np.searchsorted(edges, _lightest_path(costs, edges, blocks).mean(axis=1), side="right")
    breaks: list[int] = (np.flatnonzero(np.diff(lines)) + 1).tolist()
    return breaks


def _end_to_end(strips: list[Strip]) -> Strip:
    return Strip(
        np.vstack([strip.rows for strip in strips]),
        np.concatenate([*([FINENESS, *strip.gaps[1:-1]] for strip in strips), [0]]),
        np.concatenate([*(strip.bridges[:-1] for strip in strips), [0]]),
        np.zeros(0, int),
        strips[0].step,
    )


def _lightest_path(costs: Costs, edges: Array, blocks: Collection[int]) -> Array:
    """The start and end of each letter. Only ends near the expected place are tried."""
    length, letters = len(costs.strip), costs.letters
    expected = costs.unit * np.cumsum([shape_of(letter.text).width for letter in letters])
    reach = int(1.5 * np.diff(edges).max() + 0.03 * length)
    at_edge = np.isin(np.arange(length + 1), edges)
    passing = 2 + SURPLUS_LETTER * np.diff(edges) / costs.unit
    totals = np.full(length + 1, IMPOSSIBLE, np.float32)
    totals[edges] = np.cumsum([0, *passing])
    steps = []
    for index, letter in enumerate(letters):
        ends = slice(
            max(0, int(expected[index]) - reach), min(length + 1, int(expected[index]) + reach)
        )
        options = costs.behind(totals, IMPOSSIBLE)[:, ends] + costs.of_letter(letter.text, ends)
        widths = options.argmin(axis=0)
        totals = np.full(length + 1, IMPOSSIBLE, np.float32)
        totals[ends] = options.min(axis=0)
        if index + 1 < len(letters):
            within = costs.before(index + 1)[ends] + BLOCK_WITHIN_LINE * (index + 1 in blocks)
            totals[ends] += np.where(
                at_edge[ends], 0 if letters[index + 1].spaced else SPLIT_WORD, within
            )
        steps.append((ends.start, widths.astype(np.uint8), _pass_over(totals, edges, passing)))

    spans = []
    end = length if totals[length] < IMPOSSIBLE else int(totals.argmin())
    for start, widths, origins in reversed(steps):
        end = origins.get(end, end)
        spans.append((end - int(widths[np.clip(end - start, 0, len(widths) - 1)]), end))
        end = spans[-1][0]
    return np.array(spans[::-1])


def _pass_over(totals: Array, edges: Array, passing: Array) -> dict[int, int]:
    """Let the path jump whole lines. Says where each jump that paid came from."""
    origins: dict[int, int] = {}
    for (start, end), cost in zip(pairwise(edges.tolist()), passing.tolist(), strict=True):
        if totals[start] + cost < totals[end]:
            totals[end] = totals[start] + cost
            origins[end] = origins.get(start, start)
    return origins
