"""Every passage of the site as a row, so that a search can keep its counts in arrays.

A server holds it in memory. Only the blocks that have changed are read again from the database.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from sys import intern
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from django.db.models import F

from edition.collections.models import Content
from edition.models import Links, Stamp, unpack_links
from edition.search.arrays import Integers, Truths, ranges
from edition.search.blocks import ByBlock
from edition.search.hits.columns import Column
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
    positions: list[tuple[bool, int, str, int]]
    """Sorted. Each ends with the id of the document's first entry."""
    authors: Column[str]
    languages: Column[str]
    dates: Column[Dated]


class _Mentions(NamedTuple):
    entries: Integers
    entities: Column[str]
    labels: dict[str, str]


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

    def mentioning(self, entity: str) -> Truths:
        rows, entities, labels = self.mentions
        chosen = np.zeros(len(self.ids), bool)
        if entity in labels:
            chosen[rows[entities.codes == entities.values.index(entity)]] = True
        return chosen

    def by_document(self, hits: Integers) -> Integers:
        return np.add.reduceat(hits, self.starts)

    @cached_property
    def document_ids(self) -> list[str]:
        return [*chain.from_iterable(block.ids for block in self._blocks)]

    @cached_property
    def document_indexes(self) -> dict[str, int]:
        return {id: index for index, id in enumerate(self.document_ids)}

    @cached_property
    def in_order(self) -> Integers:
        """All rows, by their documents' dates and ids."""
        positions = sorted(chain.from_iterable(block.positions for block in self._blocks))
        order = self._firsts.searchsorted(np.array([each[-1] for each in positions], np.int64))
        return ranges(self.starts[order], self.sizes[order])

    @cached_property
    def authors(self) -> Column[str]:
        return Column.joined([block.authors for block in self._blocks])

    @cached_property
    def languages(self) -> Column[str]:
        return Column.joined([block.languages for block in self._blocks])

    @cached_property
    def dates(self) -> Column[Dated]:
        return Column.joined([block.dates for block in self._blocks], key=lambda d: d.known_date)

    @cached_property
    def years(self) -> Column[Dated]:
        """For each value of `dates`, the same with only the year of a known date."""
        return Column.of(
            Dated(known[: 4 + known.startswith("-")], None, None) if known else Dated(known, *days)
            for known, *days in self.dates.values
        )

    @cached_property
    def mentions(self) -> tuple[Integers, Column[str], dict[str, str]]:
        """A row and an entity's path for each that a passage mentions, and their labels."""
        blocks = _mentions.current()
        rows = self.rows(_joined(block.entries for block in blocks))
        entities = Column.joined([block.entities for block in blocks])
        labels = {path: label for block in blocks for path, label in block.labels.items()}
        return rows[rows >= 0], Column(entities.codes[rows >= 0], entities.values), labels

    @cached_property
    def collections(self) -> tuple[Integers, Column[str]]:
        """A document's index and a slug for each that it is in, in the order of the collections."""
        contents = Content.objects.filter(collection__is_part=True).order_by("collection__number")
        rows = list(contents.values_list("document__indexed", "collection"))
        documents = self._firsts.searchsorted(np.array([first for first, _ in rows], np.int64))
        return documents, Column.of(slug for _, slug in rows)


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
    firsts, sizes, ids, orders, authors, languages, *dates = zip(*rows, strict=True)
    positions = zip(orders, ids, firsts, strict=True)
    return _Documents(
        np.array(firsts, np.int64),
        np.array(sizes, np.int64),
        ids,
        sorted((order is None, order or 0, id, first) for order, id, first in positions),
        Column.of(authors),
        Column.of(languages),
        Column.of(map(Dated, *dates)),
    )


def _load_mentions(block: int) -> _Mentions:
    # Passages after the last that has words have no ids.
    stored = Links.objects.filter(
        document__indexed__block=block, passage__lt=F("document__indexed__passages")
    )
    rows = stored.values_list("document__indexed", "packed")
    links = [(first, link) for first, packed in rows for link in unpack_links(packed)]
    pairs = sorted({(first + link.passage, link.entity) for first, link in links})
    return _Mentions(
        np.array([entry for entry, _ in pairs], np.int64),
        Column.of(intern(entity) for _, entity in pairs),
        {intern(link.entity): intern(link.label) for _, link in links},
    )


def _joined(parts: Iterable[Integers]) -> Integers:
    return np.concatenate([np.empty(0, np.int64), *parts])


_documents, _mentions = ByBlock(_load_documents), ByBlock(_load_mentions, has_links=True)
