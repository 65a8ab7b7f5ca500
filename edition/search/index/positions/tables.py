"""Reading a segment, where its file lies."""

import mmap
from pathlib import Path

import numpy as np
from msgspec import msgpack

from edition.search.arrays import Integers, integers, largest, ranges
from edition.search.index.positions import layout
from edition.search.index.positions.vocabulary import Vocabulary


class Stretches:
    """Its arrays are copies, since NumPy is slow with those that are not aligned in memory."""

    def __init__(self, stored: layout.Stretches) -> None:
        self.bounds = integers(stored.bounds).copy()
        self.entries, self.places = integers(stored.entries).copy(), integers(stored.places).copy()

    def within(self, positions: Integers) -> Integers:
        """Those that lie in any of them. Here and below, positions are in order."""
        start, end = positions.searchsorted(self.bounds[[0, -1]])
        return positions[start:end]

    def counts(self, positions: Integers) -> tuple[Integers, Integers]:
        """The stretches that have any, and how many. The fewer are looked up in the more."""
        if len(positions) < len(self.bounds):
            return np.unique(self.bounds.searchsorted(positions, "right") - 1, return_counts=True)
        counts = np.diff(positions.searchsorted(self.bounds))
        return (found := np.flatnonzero(counts)), counts[found]

    def of(self, positions: Integers) -> Integers:
        """The stretch of each."""
        return np.repeat(*self.counts(positions))


class Table:
    def __init__(self, stored: layout.Table) -> None:
        self.vocabulary = Vocabulary(stored)
        self._firsts, self._positions = integers(stored.firsts), integers(stored.positions)
        self.barriers = integers(stored.barriers).copy()
        self.text, self.extras, self.seams = map(
            Stretches, (stored.text, stored.extras, stored.seams)
        )
        self.is_margin = self.text.places <= layout.MARGIN

    def positions(self, numbers: Integers) -> Integers:
        """Of the words with these numbers, in order."""
        starts, ends = self._firsts[numbers], self._firsts[numbers + 1]
        if len(numbers) == 1:
            return self._positions[starts[0] : ends[0]].copy()
        return np.sort(self._positions[ranges(starts, ends - starts)])

    def commonest(self, numbers: Integers, most: int) -> dict[str, int]:
        """Of these words, with the number of their positions."""
        counts = self._firsts[numbers + 1] - self._firsts[numbers]
        chosen = largest(counts, most).tolist()
        return {self.vocabulary.word(numbers[n]).decode(): int(counts[n]) for n in chosen}


class Segment:
    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        stored = msgpack.decode(mapped, type=layout.Segment)
        self.ids: Integers = np.array(stored.ids, np.int64)
        self.places, self._stored = stored.places, stored.tables
        self._tables: dict[str, Table] = {}

    def table(self, name: str) -> Table | None:
        if name not in self._tables and name in self._stored:
            self._tables[name] = Table(self._stored[name])
        return self._tables.get(name)
