"""How many hits each passage has, and the order in which they are shown."""

from collections import Counter
from collections.abc import Iterator
from itertools import tee

import numpy as np

from edition.search.arrays import Integers, Truths, sums
from edition.search.contents import Place
from edition.search.hits.site_table import SiteTable
from edition.search.index.engines.base import Ranker
from edition.search.index.positions.counting import RANKED_FORMS, Found
from edition.search.index.positions.tables import Segment
from edition.search.query.criteria import Criteria

# An engine is told which passages have hits if they are so few. It then need not rank the others.
_FEW = 5_000


class Tally:
    def __init__(self, table: SiteTable, criteria: Criteria, ranker: Ranker | None) -> None:
        self.table, self._criteria = table, criteria
        self.hits: Integers = np.zeros(len(table.ids), np.int64)
        """For each row of the table."""
        self.unread: Truths = np.zeros(len(table.ids), bool)
        """The rows that may have hits, and have not been counted."""
        self.places: Counter[Place] = Counter()
        self.words: Counter[str] = Counter()
        """By which the engine ranks."""
        self._ranker = ranker if criteria.order == "relevance" else None
        self._order: Iterator[Integers] | None = None

    @property
    def total(self) -> int:
        return self.places.total()

    @property
    def is_exact(self) -> bool:
        return not self.unread.any()

    def add_found(self, segment: Segment, found: Found, rows: Integers, is_loose: bool) -> None:
        """`rows` has that of each entry, or -1. What a looser query found must still be read."""
        entries, places, hits = found.counts
        self.words.update(found.words)
        if is_loose:
            found.unsure[entries] = True
        self.unread[rows[found.unsure & (rows >= 0)]] = True
        is_admitted = np.array([self._criteria.admits(place) for place in segment.places], bool)
        hits = hits * (is_admitted[places] & (rows >= 0)[entries] & (not is_loose))
        by_entry = sums(entries, hits, len(rows))
        self.hits[rows[by_entry > 0]] = by_entry[by_entry > 0]
        by_place = zip(segment.places, sums(places, hits, len(is_admitted)).tolist(), strict=True)
        self.places.update({place: count for place, count in by_place if count})

    def add_read(self, row: int, places: list[Place]) -> None:
        """With the place of each of its hits."""
        self.hits[row], self.unread[row] = len(places), False
        self.places.update(places)

    def in_order(self) -> Iterator[Integers]:
        """The rows that have hits or may have, in batches."""
        if self._order is None:
            left, batches = (self.hits > 0) | self.unread, iter(list[list[int]]())
            if self._ranker and self.words and left.any():
                words = sorted(word for word, _ in self.words.most_common(2 * RANKED_FORMS))
                among = self.table.ids[left].tolist() if np.count_nonzero(left) <= _FEW else None
                batches = self._ranker.ranked(words, self._criteria.roles, among)
            self._order = _ordered(self.table, left, batches)
        self._order, again = tee(self._order)
        return again


def _ordered(table: SiteTable, left: Truths, ranked: Iterator[list[int]]) -> Iterator[Integers]:
    """Those that are not ranked follow by their position."""
    for ids in ranked:
        rows = table.rows(np.array(ids, np.int64))
        rows = rows[(rows >= 0) & left[rows]]
        left[rows] = False
        yield rows
        if not left.any():
            return
    yield table.in_order[left[table.in_order]]
