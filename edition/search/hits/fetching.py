"""Fetching the rows that a search needs, few queries at a time."""

from collections.abc import Callable, Collection, Iterable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import connection, models
from django.db.models import QuerySet
from msgspec import msgpack

from edition import models as stored
from edition.addresses.packed_zones import PackedLocator
from edition.addresses.regions import Locator
from edition.search.lemmas.tokens import Rows, unpack_tokens
from edition.search.models import Tokens
from edition.source.compression import expanded
from edition.source.pages import Page
from edition.source.passages import Markup, Passage, unpack_layered
from edition.storage.database import batches
from edition.storage.prepared import prepared

# A document's id, and the number of one of its passages or pages.
Key = tuple[str, int]
# Gives one of those that were fetched, from its key.
Pages = Callable[[str, int], tuple[Page, Locator]]


class Texts(NamedTuple):
    """Some passages, and their tokens if lemmas are sought."""

    passages: dict[Key, Passage]
    tokens: dict[Key, Rows]


def texts(keys: Collection[Key], with_tokens: bool, of_versions: bool) -> Texts:
    column = "packed_version_tokens" if of_versions else "packed_tokens"
    rows = _rows(Tokens, "passage", column, keys if with_tokens else ())
    tokens = {(id, n): unpack_tokens(packed, of_versions) for id, n, packed in rows}
    return Texts(passages(keys), tokens)


def passages(keys: Iterable[Key]) -> dict[Key, Passage]:
    rows = _rows(stored.Passage, "number", "packed_content", keys)
    return {(id, number): unpack_layered(expanded(packed), Passage) for id, number, packed in rows}


def markup(keys: Iterable[Key]) -> dict[Key, Markup]:
    rows = _rows(stored.Passage, "number", "packed_markup", keys)
    return {(id, number): unpack_layered(expanded(packed), Markup) for id, number, packed in rows}


def pages(keys: Iterable[Key]) -> Pages:
    """Each is unpacked only while it is needed."""
    rows = _rows(stored.Page, "number", "packed_canvas, packed_zones", keys)
    packed = {(id, number): (canvas, zones) for id, number, canvas, zones in rows}

    @lru_cache(maxsize=4)
    def unpacked(document: str, number: int) -> tuple[Page, Locator]:
        canvas, zones = packed[document, number]
        return msgpack.decode(canvas, type=Page), PackedLocator(expanded(zones))

    return unpacked


@prepared
def documents(ids: list[str]) -> QuerySet[stored.Document]:
    """With what a hit shows of them."""
    shown = "title", "author", "language", "packed_metadata"
    found = stored.Document.objects.filter(id__in=ids)
    return found.only(*shown, "packed_versions", "packed_authorities")


def _rows(model: type[models.Model], key: str, columns: str, keys: Iterable[Key]) -> Iterator[Any]:
    """In plain SQL, since the ORM cannot ask for pairs in a way that SQLite answers by an index."""
    for batch in batches(set(keys), 400):
        with connection.cursor() as cursor:
            cursor.execute(
                f"WITH wanted (document, n) AS (VALUES {', '.join(['(%s, %s)'] * len(batch))})"
                f" SELECT document, n, {columns} FROM wanted CROSS JOIN {model._meta.db_table}"
                f" WHERE document_id = document AND {key} = n",
                [value for pair in batch for value in pair],
            )
            rows = cursor.fetchall()
        yield from rows
