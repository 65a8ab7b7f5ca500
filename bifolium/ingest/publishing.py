"""One change to what is published, made in one transaction."""

import secrets
from collections.abc import Collection, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial

from django.db import connection, transaction
from django.db.models import F

from bifolium.ingest.identity.addresses import Addresses
from bifolium.ingest.reading.preparing import PreparedDocument
from bifolium.ingest.reading.workers import meanwhile
from bifolium.models import Claim, StoredCatalogue
from edition.collections.adjusting import adjust
from edition.collections.arranging import Origins, add_memberships, arrange
from edition.formats.discovery.findings import natural_order
from edition.models import Stamp
from edition.review.publishing import republish
from edition.search.index import indexing
from edition.storage.database import add_documents, checkpoint, delete_documents
from entities import updating
from entities.decisions.storing import store_reviews
from entities.updating import Arrival, Outcome

_BATCH_BYTES = 8 * 1024**2
# In bytes of entries.
_WORTH_A_PROCESS = 500_000
_MANY_DOCUMENTS = 5_000


@dataclass
class Change:
    addresses: Addresses = field(default_factory=Addresses)
    """They must be saved before it is applied."""
    arrivals: list[Arrival] = field(default_factory=list)
    superseded: list[int] = field(default_factory=list)
    """The accessions whose shared records no longer count."""
    former_tei: set[str] = field(default_factory=set)
    """The copies of TEI that may be unused once it is applied: replaced, removed or withheld."""

    def apply(self, indexes_ahead: bool = False) -> Outcome:
        """Write it to the database, and return what only the whole site can show.

        If it `indexes_ahead`, another core indexes the documents while they are stored and linked.
        """
        documents, removed = self.addresses.documents, self.addresses.removed
        if not (documents or removed or self.arrivals or self.superseded):
            return Outcome()
        updating.prepare_for(self.addresses.touched)
        self.former_tei |= delete_documents(self.addresses.touched)
        batches = list(_batches(documents))
        entries = indexing.NewEntries(
            {id: (documents[id].entry_ids, documents[id].entries) for id in batch}
            for batch in batches
        )
        with self._indexing(entries) if indexes_ahead else nullcontext():
            for batch in batches:
                add_documents({id: self.addresses.packed(id) for id in batch})
                add_memberships({id: documents[id].memberships for id in batch})
            entries.store()
            outcome = updating.update(self.arrivals, self.superseded, removed)
            republish(documents)
            store_reviews({id: document.review for id, document in documents.items()})
        Stamp.write(Stamp.REVISION, secrets.token_hex(8))
        return outcome

    def _indexing(self, entries: indexing.NewEntries) -> AbstractContextManager[None]:
        documents = self.addresses.documents.values()
        if sum(document.entries.size for document in documents) <= _WORTH_A_PROCESS:
            return nullcontext()
        index = partial(entries.anticipate, indexing.site_folders())
        return meanwhile(index, is_large=len(documents) > _MANY_DOCUMENTS)


def _batches(documents: Mapping[str, PreparedDocument]) -> Iterator[list[str]]:
    """Each few enough to be in memory together."""
    batch, size = [], 0
    for id, document in documents.items():
        batch.append(id)
        size += document.packed.size + document.entries.size
        if size > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def arrange_collections(touched: Collection[str] | None = None) -> None:
    """Last in a transaction, so that no slug is given to a state that it only passes through.

    `touched` has the documents that were written or removed, if nothing else has changed.
    """
    if touched is None or not adjust(touched, _files):
        arrange(_origins)
    Stamp.write(Stamp.REVISION, secrets.token_hex(8))


def _files(ids: Collection[str]) -> dict[str, str]:
    return dict(Claim.objects.filter(id__in=ids).values_list("id", "path"))


def _origins() -> Origins:
    catalogues = StoredCatalogue.objects.values_list("path", "documents")
    rows = {id: (path, row) for path, documents in catalogues for id, row in documents.items()}
    ranks = {row: rank for rank, row in enumerate(sorted(set(rows.values()), key=_row_order))}
    paths = Claim.objects.values_list("id", "path")
    return {id: (path, ranks[rows[id]] if id in rows else None) for id, path in paths}


def _row_order(row: tuple[str, int]) -> tuple[object, int]:
    return natural_order(row[0]), row[1]


@contextmanager
def writing() -> Iterator[None]:
    with transaction.atomic():
        # SQLite waits for other writers only if a transaction's first statement writes.
        # In PostgreSQL it is the lock on this row that makes a decision and an ingest take turns.
        Stamp.objects.filter(name=Stamp.REVISION).update(value=F("value"))
        yield


def catch_up() -> None:
    """Bring index and graph to the database's revision. Readers do so too, if this is cut short."""
    if connection.in_atomic_block:
        # Another thread's connection would not see this transaction.
        indexing.catch_up()
        updating.catch_up()
        return
    with ThreadPoolExecutor(1) as pool:
        indexed = pool.submit(_index)
        updating.catch_up()
        indexed.result()


def _index() -> None:
    with closing(connection):
        indexing.catch_up()
        checkpoint()
