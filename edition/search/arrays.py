"""Arrays of integers, as the index and the facets use them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.signedinteger[Any]]
Truths = NDArray[np.bool_]

# Beyond every position and offset.
NEVER = np.iinfo(np.int32).max


def integers(stored: memoryview) -> Integers:
    """Without a copy."""
    return np.frombuffer(stored, np.int32)


def are_in(values: Integers, ordered: Integers) -> Truths:
    if not len(ordered):
        return np.zeros(len(values), bool)
    found: Truths = ordered.take(ordered.searchsorted(values), mode="clip") == values
    return found


def ranges(starts: Integers, lengths: Integers) -> Integers:
    """All integers of these ranges, one range after another."""
    return np.repeat(starts - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())


def sums(indexes: Integers, values: Integers, size: int) -> Integers:
    """Of the values that have each index."""
    return np.bincount(indexes, values, size).astype(np.int64)


def largest(values: Integers, most: int) -> Integers:
    """The indexes of those above 0, the largest first, and equal ones in their order."""
    least = np.partition(values, -most)[-most] if len(values) > most else 0
    above = np.flatnonzero(values > least)
    equal = np.flatnonzero(values == least)[: most - len(above) if least else 0]
    return np.concatenate((above[np.argsort(-values[above], kind="stable")], equal))
