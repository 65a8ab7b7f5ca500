"""A value for each of many documents or mentions, kept so that hits can be added up by it."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from edition.search.arrays import Integers, largest, sums

Value = TypeVar("Value", bound=Hashable)


@dataclass
class Column(Generic[Value]):
    codes: Integers
    """For each item, the index of its value."""
    values: list[Value]

    @staticmethod
    def of(items: Iterable[Value]) -> "Column[Value]":
        known: dict[Value, int] = {}
        codes = np.fromiter((known.setdefault(item, len(known)) for item in items), np.intp)
        return Column(codes, list(known))

    @staticmethod
    def joined(
        parts: Sequence["Column[Value]"], key: Callable[[Value], str] = str
    ) -> "Column[Value]":
        """One after another, with the values sorted."""
        values = sorted({value for part in parts for value in part.values}, key=key)
        code_of = {value: code for code, value in enumerate(values)}
        codes = (np.array([code_of[v] for v in part.values], np.intp)[part.codes] for part in parts)
        return Column(np.concatenate([np.empty(0, np.intp), *codes]), values)

    def totals(self, hits: Integers) -> Integers:
        """For each value, from the hits of each item."""
        return sums(self.codes, hits, len(self.values))

    def commonest(self, hits: Integers, most: int) -> dict[Value, int]:
        totals = self.totals(hits)
        return {self.values[code]: int(totals[code]) for code in largest(totals, most)}
