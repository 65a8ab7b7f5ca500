"""What each letter looks like in the hand of one page, gathered from a first cutting of it.

Errors of that cutting differ from line to line, while the true shapes recur, so their mean is a
better guide than the table of shapes alone.
"""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from edition.align.arrays import Array
from edition.align.cuts import Costs, Cutting, cut

ROUNDS = 2
PARTS = 3
WEIGHT = 0.14

Samples = dict[str, list[Array]]


def cut_page(lines: list[Costs]) -> list[Cutting]:
    """Cut every line, then again by what the other lines show of each letter."""
    cuttings = [cut(line, {}) for line in lines]
    for _ in range(ROUNDS if len(lines) > 1 else 0):
        samples = [_samples(line, cutting) for line, cutting in zip(lines, cuttings, strict=True)]
        hand = _Hand(samples)
        cuttings = [
            cut(line, hand.costs(line, own)) for line, own in zip(lines, samples, strict=True)
        ]
    return cuttings


def _describe(line: Costs, ends: Array, widths: Array) -> Array:
    """The ink in each row of each third of some stretches, and their width."""
    totals = np.vstack((np.zeros(9), np.cumsum(line.strip.rows, axis=0))).astype(np.float32)
    edges = [
        np.maximum(ends - np.rint(widths * part / PARTS).astype(int), 0)
        for part in range(PARTS + 1)
    ]
    parts = [
        (totals[end] - totals[start]) / np.maximum(end - start, 1)[..., None].astype(np.float32)
        for end, start in pairwise(edges)
    ]
    size = np.broadcast_to(np.log(widths / line.unit + 0.25), edges[0].shape)
    return np.concatenate((*parts, 1.5 * size[..., None].astype(np.float32)), axis=-1)


def _samples(line: Costs, cutting: Cutting) -> Samples:
    cuts = np.array(cutting.cuts)
    samples = defaultdict(list)
    for letter, look in zip(line.letters, _describe(line, cuts[1:], np.diff(cuts)), strict=True):
        samples[letter.text].append(look)
    return dict(samples)


class _Hand:
    def __init__(self, lines: list[Samples]) -> None:
        pooled: Samples = defaultdict(list)
        for samples in lines:
            for text, looks in samples.items():
                pooled[text] += looks
        self.totals = {text: (np.sum(looks, axis=0), len(looks)) for text, looks in pooled.items()}
        errors = np.vstack([np.array(looks) - np.mean(looks, axis=0) for looks in pooled.values()])
        self.spread = np.sqrt((errors**2).mean(axis=0) + 0.01)

    def costs(self, line: Costs, own: Samples) -> dict[str, Array]:
        """A line's own letters are left out, or it would only confirm its mistakes."""
        looks = _describe(line, np.arange(len(line.strip) + 1)[:, None], line.widths) / self.spread
        squares = (looks**2).sum(axis=-1)
        costs = {}
        for text, mine in own.items():
            total, count = self.totals[text]
            if others := count - len(mine):
                mean = (total - np.sum(mine, axis=0)) / others / self.spread
                distance = squares - 2 * looks @ mean + mean @ mean
                trust = others / (others + 3)
                costs[text] = WEIGHT * trust * (np.minimum(distance, 3 * len(mean)) - len(mean)) / 2
        return costs
