"""The best pairing of two short stretches of words, with few gaps."""

from collections.abc import Callable, Sequence
from math import inf

from edition.collation.aligning.anchors import Pair

AGREEMENT = 3.0
# Two words that look alike count for less than one that agrees between two gaps.
RESEMBLANCE = 0.4
_GAP = 1.0
# Where one side has so many words more, a single word that agrees does not split the gap.
_SURPLUS, _LONG_GAP = 5, 3.5

# Its score, and its last pair with the path that leads there.
_Path = tuple[float, "tuple[Pair, _Path] | None"]


def best_pairs(
    longer: Sequence[int],
    shorter: Sequence[int],
    score: Callable[[int, int], float],
    open_ends: tuple[bool, bool],
) -> list[Pair]:
    """Gotoh's alignment, where a gap costs the same whatever its length.

    At an open end the shorter text begins or stops, and the rest of the longer costs nothing.
    """
    is_uneven = len(longer) - len(shorter) >= _SURPLUS
    gap, width = _LONG_GAP if is_uneven else _GAP, len(shorter) + 1
    costs = [gap] * width
    if is_uneven:
        costs[0], costs[-1] = (0 if is_open else gap for is_open in open_ends)
    above: list[_Path] = [(-gap * bool(j), None) for j in range(width)]
    skipping: list[_Path] = [(-inf, None)] * width
    for i in longer:
        row: list[_Path] = []
        across: _Path = (-inf, None)
        for j in range(width):
            if (opened := above[j][0] - costs[j]) > skipping[j][0]:
                skipping[j] = opened, above[j][1]
            best = skipping[j]
            if j:
                if (opened := row[-1][0] - gap) > across[0]:
                    across = opened, row[-1][1]
                if across[0] > best[0]:
                    best = across
                if (paired := above[j - 1][0] + score(i, shorter[j - 1])) > best[0]:
                    best = paired, ((i, shorter[j - 1]), above[j - 1])
            row.append(best)
        above = row
    pairs, path = [], above[-1]
    while path[1]:
        pair, path = path[1]
        pairs.append(pair)
    return pairs[::-1]
