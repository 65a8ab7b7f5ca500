"""Writing documents to the database, and reading it whole while that goes on."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any, TypeVar

from django.db import DatabaseError, connection, models, transaction
from django.db.models.expressions import RawSQL

from edition.models import Document, Page, Passage, TiedFile, Ties, Unit
from edition.storage.packing import DocumentRow, Packed, PageRow, PassageRow, UnitRow
from edition.storage.tied_files import TiedFileRow

Item = TypeVar("Item")


def insert(
    model: type[models.Model], columns: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Many rows at once, at a fifth of the cost of making a model instance of each."""
    quote = connection.ops.quote_name
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
        f" VALUES ({', '.join(['%s'] * len(columns))})"
    )
    with connection.cursor() as cursor:
        # In batches, since Django holds on to all the rows of one call until it ends.
        for batch in batches(rows):
            cursor.executemany(statement, batch)  # type: ignore[arg-type]


def batches(items: Iterable[Item], size: int = 500) -> Iterator[list[Item]]:
    """By default, few enough for one `IN (…)`."""
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def among(values: Collection[str | int]) -> Any:
    """For `__in`, at a quarter of the cost. They must be of the column's type, and not None."""
    return RawSQL(", ".join(["%s"] * len(values)), list(values)) if values else []


def update_rows(
    model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[object]]
) -> None:
    """Each row ends with its primary key. `bulk_update` takes fifty times as long."""
    quote = connection.ops.quote_name
    assignments = ", ".join(f"{quote(column)} = %s" for column in columns)
    key = quote(str(model._meta.pk.column))
    statement = f"UPDATE {quote(model._meta.db_table)} SET {assignments} WHERE {key} = %s"
    with connection.cursor() as cursor:
        cursor.executemany(statement, rows)  # type: ignore[arg-type]


def add_documents(documents: Mapping[str, Packed]) -> None:
    items = documents.items()
    insert(Document, ("id", *DocumentRow._fields), ((id, *d.document) for id, d in items))
    pages = ((id, *page) for id, packed in items for page in packed.pages)
    insert(Page, ("document_id", *PageRow._fields), pages)
    passages = ((id, *passage) for id, packed in items for passage in packed.passages)
    insert(Passage, ("document_id", *PassageRow._fields), passages)
    units = ((id, *unit) for id, packed in items for unit in packed.units)
    insert(Unit, ("document_id", *UnitRow._fields), units)
    insert(Ties, ("document_id", "packed_ties"), ((id, d.ties) for id, d in items if d.ties))
    tied = ((id, name, *row) for id, packed in items for name, row in packed.tied_files)
    insert(TiedFile, ("document_id", "file_name", *TiedFileRow._fields), tied)


def delete_documents(ids: Collection[str]) -> set[str]:
    """With every row of any app that belongs to them. Returns the copies that were their TEI."""
    copies: set[str] = set()
    for batch in batches(ids):
        documents = Document.objects.filter(id__in=among(batch))
        copies.update(documents.values_list("tei", flat=True))
        documents.only("id").delete()
    return copies


def put_off_checkpoints() -> None:
    """A commit leaves SQLite's log as it is, for `checkpoint` or for the connection's close."""
    if connection.vendor == "sqlite":
        connection.cursor().execute("PRAGMA wal_autocheckpoint=0")


def checkpoint() -> None:
    """Copy SQLite's log into the database. If that fails, what was committed stays in the log."""
    if connection.vendor == "sqlite":
        with suppress(DatabaseError):
            connection.cursor().execute("PRAGMA wal_checkpoint")


@contextmanager
def one_moment() -> Iterator[None]:
    """Read the database as it was at one moment, though an ingest may commit meanwhile."""
    if connection.in_atomic_block:
        yield
        return
    with transaction.atomic():
        if connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield
