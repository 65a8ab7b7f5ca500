"""Writing documents to the database."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice

from django.db import connection, models

from edition.models import Document, Page, Passage
from edition.packing import DocumentRow, Packed, PageRow, PassageRow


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
        cursor.executemany(statement, rows)  # type: ignore[arg-type]


def add_documents(documents: Mapping[str, Packed]) -> None:
    items = documents.items()
    insert(Document, ("id", *DocumentRow._fields), ((id, *d.document) for id, d in items))
    pages = ((id, *page) for id, packed in items for page in packed.pages)
    insert(Page, ("document_id", *PageRow._fields), pages)
    passages = ((id, *passage) for id, packed in items for passage in packed.passages)
    insert(Passage, ("document_id", *PassageRow._fields), passages)


def delete_documents(ids: Collection[str]) -> None:
    """With every row of any app that belongs to them."""
    remaining = iter(ids)
    while batch := list(islice(remaining, 500)):
        Document.objects.filter(id__in=batch).only("id").delete()
