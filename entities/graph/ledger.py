"""What was last sent to the outside store, so that a part of it can be taken out again."""

import zlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from msgspec import MsgspecError, Struct, msgpack

from edition.storage.database import batches
from entities.graph.changes import Part
from entities.graph.parts import Contents, Parts
from entities.rdf.triples import Triple


class Receipt(NamedTuple):
    """Which state of the site a graph shows."""

    serial: int
    state: str
    base: str


class Ledger(Struct):
    receipt: Receipt
    format: str
    contents: Contents
    fragments: dict[str, bytes]
    """By the URI of a document or entity: its other subjects, a line each, compressed."""
    size: int | None = None
    """In triples, as the store counted them."""

    @classmethod
    def load(cls) -> "Ledger | None":
        try:
            return msgpack.decode(_path().read_bytes(), type=cls)
        except (OSError, MsgspecError):
            return None

    def save(self) -> None:
        # Without a ledger the next sending is whole, which is slower and no worse.
        with suppress(OSError):
            _path().parent.mkdir(parents=True, exist_ok=True)
            _path().write_bytes(msgpack.encode(self))

    def enter(self, parts: Parts, wanted: Collection[Part]) -> Iterator[Triple]:
        """Their triples, whose subjects it keeps: only by those can a store find them quickly."""
        yield from parts.triples(part for part in wanted if part[0] == "resource")
        for batch in batches(part for part in wanted if part[0] != "resource"):
            fragments = defaultdict(set)
            for triple in parts.triples(batch):
                root, _, name = triple[0].partition("#")
                if name:
                    fragments[root].add(name)
                yield triple
            for root, names in fragments.items():
                self.fragments[root] = zlib.compress("\n".join(sorted(names)).encode())

    def strike(self, roots: Iterable[str]) -> Iterator[str]:
        """All subjects of the parts that have these URIs, which it then forgets."""
        for root in roots:
            yield root
            if packed := self.fragments.pop(root, None):
                names = zlib.decompress(packed).decode().split("\n")
                yield from (f"{root}#{name}" for name in names)


def _path() -> Path:
    """Among what the hosts share, since any of them may send the next change."""
    return Path(settings.SITE.shared, "derived", "graph", "ledger")
