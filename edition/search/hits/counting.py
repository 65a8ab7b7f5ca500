"""A search: the index counts the hits, and only those that are shown are worked out."""

import time
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from itertools import islice
from typing import Self

import numpy as np
from django.utils.translation import gettext

from edition.search.arrays import Integers, Truths
from edition.search.hits.candidates import Candidate, candidates
from edition.search.hits.coverage import searched_languages
from edition.search.hits.filters import admitted_rows
from edition.search.hits.locating import Hit, describe
from edition.search.hits.occurrences import Occurrence, occurrences
from edition.search.hits.site_table import site_table
from edition.search.hits.tally import Tally
from edition.search.hits.versions import check_version
from edition.search.index.opening import current_index
from edition.search.index.positions.counting import count
from edition.search.index.positions.layout import table_name
from edition.search.query.criteria import LEMMA, STEM, Criteria
from edition.search.query.matchers import loosened, matchers_for
from edition.search.query.matching import Matcher
from edition.search.query.syntax import QueryError

# So many hits are always counted. Passages are read for more only when that is asked for.
ALWAYS_COUNTED = 1_000
SECONDS = 10
_ALWAYS_READ = 32
_LARGEST_BATCH = 256


class Search:
    """Making one and counting raise QueryError."""

    def __init__(self, criteria: Criteria) -> None:
        self.criteria = criteria
        if criteria.version:
            check_version(criteria)
        languages = searched_languages(criteria) if criteria.match == STEM else ()
        self._matchers = matchers_for(criteria, languages)
        self._table, self._index = site_table(), current_index()
        self._deadline = time.monotonic() + SECONDS
        self._admitted = admitted_rows(criteria, self._matchers, self._table)

    def in_scope(self, scope: str) -> Self:
        """The same search elsewhere, only to be counted, and in what is left of the time."""
        other = copy(self)
        other.criteria = replace(self.criteria, scope=scope, order="position")
        return other

    def count(self, needed: int = 0, passages: int = _ALWAYS_READ) -> Tally:
        """All that the index can count, and the other passages if they are no more than `passages`.

        Otherwise it reads past the first `needed` hits or refuses, and on until so many have hits.
        """
        tally = Tally(self._table, self.criteria, self._index.ranker)
        for matcher, admitted in self._admitted.items():
            self._ask_index(matcher, admitted, tally)
        unread = np.flatnonzero(tally.unread)
        if self.criteria.exact_count or len(unread) <= passages:
            for rows in _batches([unread]):
                self._read(rows, tally)
            return tally
        counted, needed = 0, max(needed, ALWAYS_COUNTED)
        for rows in _batches(tally.in_order()):
            if counted > needed and (self._is_late or np.count_nonzero(tally.hits) >= passages):
                break
            self._read(rows[tally.unread[rows]], tally)
            counted += int(tally.hits[rows].sum())
        return tally

    def hits(self, tally: Tally, start: int, stop: int) -> Iterator[Hit]:
        windows = _windows(tally, start, stop)
        while batch := dict(islice(windows, _LARGEST_BATCH)):
            yield from describe(self._shown(batch), self.criteria.version)

    def _shown(self, windows: dict[int, slice]) -> list[tuple[str, Occurrence]]:
        return [
            (candidate.document, occurrence)
            for row, (candidate, own) in self._occurrences(list(windows)).items()
            for occurrence in own[windows[row]]
        ]

    def _ask_index(self, matcher: Matcher, admitted: Truths, tally: Tally) -> None:
        criteria, table = self.criteria, self._table
        asked = loosened(matcher) if matcher.is_exact else matcher
        known = admitted & (table.ids < self._index.end) & (asked is not None)
        tally.unread |= admitted & ~known
        if asked and (admitted & ~known).any():
            # Another host may have brought the engine's index up to date, and so it can rank.
            tally.words.update(w for term in asked.patterns for w in term.words if w.isalnum())
        if asked is None or not known.any():
            return
        names = [table_name(r, criteria.match == LEMMA, criteria.version) for r in criteria.roles]
        for segment in self._index.segments:
            self._keep_time()
            rows = table.rows_in(segment)
            is_asked = known[rows] & (rows >= 0)
            if is_asked.any() and (found := count(segment, names, asked)):
                tally.add_found(segment, found, np.where(is_asked, rows, -1), matcher.is_exact)

    def _read(self, rows: Integers, tally: Tally) -> None:
        if len(rows):
            self._keep_time()
            found = self._occurrences(rows.tolist())
            for row in rows.tolist():
                tally.add_read(row, [each.place for each in found[row][1]] if row in found else [])

    def _occurrences(self, rows: list[int]) -> dict[int, tuple[Candidate, list[Occurrence]]]:
        ids = self._table.ids[rows].tolist()
        by_id = candidates(self.criteria, ids)
        by_row = {row: by_id[id] for row, id in zip(rows, ids, strict=True) if id in by_id}
        found = occurrences(self.criteria, self._matchers, list(by_row.values()))
        return dict(zip(by_row, zip(by_row.values(), found, strict=True), strict=True))

    @property
    def _is_late(self) -> bool:
        return time.monotonic() > self._deadline

    def _keep_time(self) -> None:
        if self._is_late:
            message = gettext(
                "This search would take more than %(most)s seconds."
                " Add a rarer word, or keep to one document."
            )
            raise QueryError(message % {"most": SECONDS})


def _batches(parts: Iterable[Integers]) -> Iterator[Integers]:
    """Small at first, since a common word has enough hits in a few passages."""
    size = _ALWAYS_READ
    for rows in parts:
        while len(rows):
            yield rows[:size]
            rows, size = rows[size:], min(2 * size, _LARGEST_BATCH)


def _windows(tally: Tally, start: int, stop: int) -> Iterator[tuple[int, slice]]:
    """The rows that hold the hits from `start` to `stop`, and which of its own each gives."""
    done, stop = 0, min(stop, tally.total)
    for rows in tally.in_order() if start < stop else ():
        hits = tally.hits[rows]
        befores = done + hits.cumsum() - hits
        shown = (hits > 0) & (befores < stop) & (befores + hits > start)
        for row, before in zip(rows[shown].tolist(), befores[shown].tolist(), strict=True):
            yield row, slice(max(start - before, 0), stop - before)
        # Asking for the next batch would make the engine rank it.
        if (done := done + int(hits.sum())) >= stop:
            return
