"""Telling cheaply which documents have changed.

Documents are numbered in the order in which they were stored, and neighbours form a block. The
index and a server's memory each note the checksum of every block, and read only those again whose
checksum is another.
"""

import secrets
from collections.abc import Callable, Collection
from functools import lru_cache
from threading import Lock
from typing import Generic, NamedTuple, TypeVar

from django.db.models import Sum

from edition.models import Stamp
from edition.search.models import IndexedDocument

Loaded = TypeVar("Loaded")

# In passages.
_SIZE = 4_096


class Checksum(NamedTuple):
    documents: int
    links: int


def block_of(entry: int) -> int:
    return entry // _SIZE


def new_token() -> int:
    """Short enough for any database to add up those of a block."""
    return secrets.randbits(48)


def note_new_links(documents: Collection[str]) -> None:
    """For whoever changes the links of documents that are not stored anew themselves."""
    IndexedDocument.objects.filter(document__in=documents).update(links_token=new_token())


def checksums() -> dict[int, Checksum]:
    """In order."""
    blocks = IndexedDocument.objects.values_list("block").order_by("block")
    rows = blocks.annotate(Sum("token"), Sum("links_token"))
    return {block: Checksum(int(documents), int(links)) for block, documents, links in rows}


class ByBlock(Generic[Loaded]):
    """What a server keeps in memory of each block."""

    def __init__(self, load: Callable[[int], Loaded], has_links: bool = False) -> None:
        self._load, self._has_links = load, has_links
        self._loaded: dict[tuple[int, int, int], Loaded] = {}
        self._turn = Lock()

    def current(self) -> list[Loaded]:
        """In order, as this connection sees the database."""
        sums = _checksums_at(Stamp.read(Stamp.REVISION))
        keys = [(block, s.documents, s.links * self._has_links) for block, s in sums.items()]
        with self._turn:
            had = self._loaded
            self._loaded = {key: had[key] if key in had else self._load(key[0]) for key in keys}
            return list(self._loaded.values())


@lru_cache(maxsize=2)
def _checksums_at(revision: str) -> dict[int, Checksum]:
    return checksums()
