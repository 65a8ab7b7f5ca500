"""What each letter looks like in the hand of one page, gathered from a first cutting of it.

Errors of that cutting differ from line to line, while the true shapes recur, so their mean is a
better guide than the table of shapes alone.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from edition.align.arrays import Array
from edition.align.placing.cuts import Costs, Cutting, LightestPath

ROUNDS = 2
PARTS = 3
WEIGHT = 0.14

Samples = dict[str, list[Array]]


def cut_page(lines: list[Costs]) -> list[Cutting]:
    """Cut every line, then again by what the other lines show of each letter."""
    paths: Iterator[LightestPath] = (LightestPath(line, {}) for line in lines)
    for _ in range(ROUNDS if len(lines) > 1 else 0):
        samples = [_samples(line, path.cuts) for line, path in zip(lines, paths, strict=True)]
        # One at a time, since the tables of a whole page would take hundreds of megabytes.
        paths = _by_hand(lines, samples)
    return [path.cutting() for path in paths]


def _by_hand(lines: list[Costs], samples: list[Samples]) -> Iterator[LightestPath]:
    hand = _Hand(samples)
    for line, own in zip(lines, samples, strict=True):
        yield LightestPath(line, hand.costs(line, own))


def _describe(line: Costs, ends: Array, widths: Array) -> Array:
    """The ink in each row of each third of some stretches, and their width. By measure first."""
    totals = np.pad(np.cumsum(line.strip.rows.T, axis=1, dtype=np.float32), ((0, 0), (1, 0)))
    edges = [
        np.maximum(ends - np.rint(widths * part / PARTS).astype(int), 0)
        for part in range(PARTS + 1)
    ]
    parts = [
        (up_to_end - up_to_start) / np.maximum(end - start, 1).astype(np.float32)
        for (end, up_to_end), (start, up_to_start) in pairwise(
            (edge, totals.take(edge, axis=1)) for edge in edges
        )
    ]
    size = 1.5 * np.log(widths / line.unit + 0.25, dtype=np.float32)
    return np.concatenate((*parts, np.broadcast_to(size, (1, *edges[0].shape))))


def _samples(line: Costs, cuts: Array) -> Samples:
    samples = defaultdict(list)
    for letter, look in zip(line.letters, _describe(line, cuts[1:], np.diff(cuts)).T, strict=True):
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
        means, trusts = {}, []
        for text, mine in own.items():
            total, count = self.totals[text]
            if others := count - len(mine):
                means[text] = (total - np.sum(mine, axis=0)) / others / self.spread
                trusts.append(others / (others + 3))
        if not means:
            return {}
        looks = _describe(line, np.arange(len(line.strip) + 1), line.widths)
        looks /= self.spread[:, None, None]
        squares, size = np.einsum("mwe,mwe->we", looks, looks), len(self.spread)
        products = np.tensordot(-2 * np.array(list(means.values())), looks, 1)
        costs = {}
        for (text, mean), product, trust in zip(means.items(), products, trusts, strict=True):
            distance = squares + product + mean @ mean
            costs[text] = WEIGHT * trust / 2 * (np.minimum(distance, 3 * size) - size)
        return costs
