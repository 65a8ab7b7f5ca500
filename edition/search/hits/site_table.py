"""Every passage of the site as a row, so that a search can keep its counts in arrays.

A server holds it in memory. Only the blocks that have changed are read again from the database.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from edition.collections.models import Collection, Content
from edition.models import Stamp
from edition.search.arrays import NEVER, Integers, Truths, largest, ranges, sums
from edition.search.blocks import ByBlock
from edition.search.hits.columns import Codes, commonest
from edition.search.hits.mentions import Mentions
from edition.search.index.positions.tables import Segment
from edition.search.models import IndexedDocument


class Dated(NamedTuple):
    """A document's columns."""

    known_date: str
    first_day: int | None
    last_day: int | None


class _Documents(NamedTuple):
    """Those of one block."""

    firsts: Integers
    sizes: Integers
    ids: Sequence[str]
    date_orders: Integers
    codes: dict[str, Integers]
    """By column."""


class SiteTable:
    """Rows are in the order of their entries' ids, and so are the documents."""

    def __init__(self) -> None:
        self._blocks = _documents.current()
        self._firsts = _joined(block.firsts for block in self._blocks)
        self.sizes = _joined(block.sizes for block in self._blocks)
        self.starts = self.sizes.cumsum() - self.sizes
        """The first row of each document."""
        self.ids = ranges(self._firsts, self.sizes)
        """Of each row's entry."""
        self._rows_in: WeakKeyDictionary[Segment, Integers] = WeakKeyDictionary()

    def rows(self, ids: Integers) -> Integers:
        """-1 for an entry that the site no longer has."""
        if not len(self.ids):
            return np.full(len(ids), -1)
        rows = self.ids.searchsorted(ids)
        return np.where(self.ids.take(rows, mode="clip") == ids, rows, -1)

    def rows_in(self, segment: Segment) -> Integers:
        """The same for each of its entries."""
        if segment not in self._rows_in:
            self._rows_in[segment] = self.rows(segment.ids)
        return self._rows_in[segment]

    def rows_of(self, firsts: Iterable[int]) -> Truths:
        """Those of the indexed documents with these ids."""
        chosen = np.zeros(len(self.sizes), bool)
        chosen[self._firsts.searchsorted(np.fromiter(firsts, np.int64))] = True
        return chosen.repeat(self.sizes)

    def by_document(self, hits: Integers) -> Integers:
        return np.add.reduceat(hits, self.starts)

    def indexes_of(self, ids: Iterable[str]) -> dict[str, int]:
        """Of a few documents."""
        rows = IndexedDocument.objects.filter(document__in=ids).values_list("document", "id")
        return {id: int(self._firsts.searchsorted(first)) for id, first in rows}

    def commonest(self, column: str, hits: Integers, most: int) -> dict[str, int]:
        """Authors or languages, from the hits of each document."""
        return commonest(_NAMES[column], self._totals(column, hits), most)

    def by_date(self, column: str, hits: Integers) -> dict[Dated, int]:
        """The same for all dates, or for all years, which are dates less a known month and day."""
        return _DATES[column].named(self._totals(column, hits))

    def by_collection(self, hits: Integers, most: int) -> dict[str, int]:
        """The same by slug. Equal ones are in the order of the collections."""
        slugs, documents, codes = self._collections
        totals = sums(codes, hits[documents], len(slugs))
        return {slugs[code]: int(totals[code]) for code in largest(totals, most)}

    @cached_property
    def document_ids(self) -> list[str]:
        return [*chain.from_iterable(block.ids for block in self._blocks)]

    @cached_property
    def in_order(self) -> Integers:
        """All rows, by their documents' dates and ids."""
        by_id = np.array(sorted(range(len(self.sizes)), key=self.document_ids.__getitem__), np.intp)
        dates = _joined(block.date_orders for block in self._blocks)
        order = by_id[np.argsort(dates[by_id], kind="stable")]
        return ranges(self.starts[order], self.sizes[order])

    @cached_property
    def mentions(self) -> Mentions:
        starts = self.ids.searchsorted([block.firsts[0] for block in self._blocks])
        return Mentions(starts.tolist(), len(self.ids))

    @cached_property
    def _collections(self) -> tuple[list[str], Integers, Integers]:
        """The slugs, and a document's index and that of a slug for each that it is in."""
        slugs = list(Collection.objects.filter(is_part=True).values_list("slug", flat=True))
        contents = Content.objects.filter(collection__is_part=True)
        rows = list(contents.values_list("document__indexed", "collection")) if slugs else []
        documents = self._firsts.searchsorted(np.array([first for first, _ in rows], np.int64))
        code_of = {slug: code for code, slug in enumerate(slugs)}
        return slugs, documents, np.array([code_of[slug] for _, slug in rows], np.intp)

    def _totals(self, column: str, hits: Integers) -> Integers:
        return sums(_joined(block.codes[column] for block in self._blocks), hits, 0)


def site_table() -> SiteTable:
    """As this connection sees the database."""
    return _table_at(Stamp.read(Stamp.REVISION))


@lru_cache(maxsize=2)
def _table_at(revision: str) -> SiteTable:
    return SiteTable()


def _load_documents(block: int) -> _Documents:
    columns = ("date_order", "author", "language", *Dated._fields)
    documents = IndexedDocument.objects.filter(block=block).order_by("id")
    rows = documents.values_list("id", "passages", "document", *(f"document__{c}" for c in columns))
    firsts, sizes, ids, orders, authors, languages, *parts = zip(*rows, strict=True)
    dates = list(map(Dated, *parts))
    return _Documents(
        np.array(firsts, np.int64),
        np.array(sizes, np.int64),
        ids,
        np.array([NEVER if order is None else order for order in orders], np.int64),
        {
            "author": _NAMES["author"].of(authors),
            "language": _NAMES["language"].of(languages),
            "date": _DATES["date"].of(dates),
            "year": _DATES["year"].of(list(map(_year, dates))),
        },
    )


def _year(date: Dated) -> Dated:
    known = date.known_date
    return Dated(known[: 4 + known.startswith("-")], None, None) if known else date


def _joined(parts: Iterable[Integers]) -> Integers:
    return np.concatenate([np.empty(0, np.int64), *parts])


_NAMES: dict[str, Codes[str]] = {"author": Codes(), "language": Codes()}
_DATES: dict[str, Codes[Dated]] = {"date": Codes(), "year": Codes()}
_documents = ByBlock(_load_documents)
