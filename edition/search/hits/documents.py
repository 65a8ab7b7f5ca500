"""What a hit shows of its document. A model takes longer to make, and a CSV has thousands."""

from collections.abc import Collection
from dataclasses import dataclass, fields
from functools import cached_property

from msgspec import msgpack

from edition.models import Document
from edition.paths import path_of
from edition.search.hits import fetching
from edition.source.compression import expanded
from edition.source.dates.date import Date
from edition.source.documents import Metadata
from edition.source.versions import Authority, Version


@dataclass(eq=False)
class FoundDocument:
    """See `models.Document`."""

    id: str
    title: str
    author: str
    language: str
    packed_metadata: bytes
    packed_versions: bytes
    packed_authorities: bytes

    def get_absolute_url(self) -> str:
        return path_of("edition:document", self.id)

    @property
    def date(self) -> Date | None:
        return msgpack.decode(expanded(self.packed_metadata), type=Metadata).date

    @property
    def versions(self) -> list[Version]:
        return msgpack.decode(self.packed_versions, type=list[Version])

    @cached_property
    def authorities(self) -> dict[str, Authority]:
        return {a.id: a for a in msgpack.decode(self.packed_authorities, type=list[Authority])}


def found_documents(ids: Collection[str]) -> dict[str, FoundDocument]:
    columns = [column.name for column in fields(FoundDocument)[1:]]
    return {row[0]: FoundDocument(*row) for row in fetching.by_id(Document, columns, ids)}
