"""What an engine is given, and what is asked of it."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple, Protocol

from msgspec import msgpack

from edition.search.contents import Content
from edition.search.models import Entry
from edition.search.query.required_words import Need
from edition.source.roles import Role
from edition.storage.database import batches


class Record(NamedTuple):
    """An entry as an index takes it."""

    id: int
    document: str
    texts: dict[Role, str]
    """Folded words and the keys of lemmas, with spaces between."""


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
    for batch in batches(sorted(ids)):
        rows = Entry.objects.filter(id__in=batch).order_by("id")
        for id, document, packed in rows.values_list("id", "document", "packed_content"):
            content = msgpack.decode(packed, type=Content)
            yield Record(id, document, {role: content.indexed(role) for role in content.strands})
