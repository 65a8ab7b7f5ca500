"""What an engine is given, and what is asked of it."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, Protocol

from django.db import connection, transaction
from msgspec import msgpack

from edition.search.entries import Content
from edition.search.models import Entry
from edition.search.needs import Need
from edition.source.roles import Role


class Record(NamedTuple):
    """An entry as an index takes it."""

    id: int
    document: str
    texts: dict[Role, str]
    """Folded words with spaces between."""


class Index(Protocol):
    def candidates(self, need: Need, roles: Collection[Role], document: str) -> Iterator[int]:
        """The ids of all entries that may meet the need, in one document or, given "", in any."""


class Engine(Protocol):
    def open(self) -> Index | None:
        """The index, if it is sound and shows the database as this connection sees it."""

    def catch_up(self) -> None:
        """Make it so, with as little work as will do."""


def records(ids: Iterable[int]) -> Iterator[Record]:
    """In the order of their ids, so that equal scores rank alike wherever an index is built."""
    ids = sorted(ids)
    for start in range(0, len(ids), 500):
        rows = Entry.objects.filter(id__in=ids[start : start + 500]).order_by("id")
        for id, document, packed in rows.values_list("id", "document", "packed_content"):
            strands = msgpack.decode(packed, type=Content).strands
            yield Record(id, document, {role: strand.indexed for role, strand in strands.items()})


@contextmanager
def snapshot() -> Iterator[None]:
    """The revision and the entries must be read as of one moment, though an ingest may commit."""
    is_outermost = not connection.in_atomic_block
    with transaction.atomic():
        if is_outermost and connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield
