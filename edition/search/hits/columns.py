"""Numbers for the values that documents and mentions have, by which hits are added up."""

import heapq
from collections.abc import Hashable, Sequence
from typing import Generic, TypeVar

import numpy as np

from edition.search.arrays import Integers

Value = TypeVar("Value", bound=Hashable)


class Codes(Generic[Value]):
    """A value keeps its code, so a change to one block leaves the others as they are.

    One thread at a time may add to it. Values that the site no longer has get no hits.
    """

    def __init__(self) -> None:
        self.known: dict[Value, int] = {}
        self._values: list[Value] = []

    def of(self, values: Sequence[Value]) -> Integers:
        for value in dict.fromkeys(values):
            if value not in self.known:
                self._values.append(value)
                self.known[value] = len(self.known)
        return np.fromiter(map(self.known.__getitem__, values), np.int32, len(values))

    def named(self, totals: Integers, least: int = 1) -> dict[Value, int]:
        """From the hits of each code, those of each value that has so many."""
        codes = np.flatnonzero(totals >= least)
        values = map(self._values.__getitem__, codes.tolist())
        return dict(zip(values, totals[codes].tolist(), strict=True))


def commonest(codes: Codes[str], totals: Integers, most: int) -> dict[str, int]:
    """The largest first, and equal ones in the order of their values."""
    least = int(np.partition(totals, -most)[-most]) if len(totals) > most else 0
    named = codes.named(totals, max(least, 1))
    return dict(heapq.nsmallest(most, named.items(), key=lambda each: (-each[1], each[0])))
