"""What decides a document's place in each of its collections, kept to tell what has changed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from django.db.models import QuerySet
from msgspec import msgpack, structs

from edition.collections.gathering import Claimant, Gathered
from edition.collections.models import Memberships, Standing
from edition.collections.slugs import digest
from edition.source.metadata.collections import Kind, Membership, book_title
from edition.storage.database import insert

_decode = msgpack.Decoder(list[Membership]).decode


class Key(NamedTuple):
    """See `Standing`."""

    document: str
    shape: str
    order: str


class Said(NamedTuple):
    """What a document says of itself. With its origin, that makes a `Claimant`."""

    id: str
    title: str
    date_order: int | None
    memberships: list[Membership]

    def coming_from(self, file: str, row: int | None = None) -> Claimant:
        return Claimant(self.id, self.title, self.date_order, file, row, self.memberships)


def read_memberships(rows: QuerySet[Memberships]) -> list[Said]:
    found = rows.values_list("document", "document__title", "document__date_order", "packed")
    return [Said(id, title, day, _decode(packed)) for id, title, day, packed in found]


def key_of(claimant: Claimant, steps: Membership) -> Key:
    order: list[object] = [claimant.file, [step.number for step in steps]]
    if any(step.kind is Kind.SERIES for step in steps):
        order += claimant.date_order, book_title(claimant.memberships) or claimant.title
    shape: list[object] = [structs.replace(step, number="") for step in steps]
    if any(step.kind.is_in_file for step in steps):
        # Any text of a book may be the one that places it among others.
        shape.append(claimant.id)
    return Key(claimant.id, digest(shape), digest(order))


def write_standings(collections: Sequence[Gathered], slugs: Mapping[Gathered, str]) -> None:
    Standing.objects.all().delete()
    rows = (row for each in collections for row in _standings(each, slugs.get(each, "")))
    insert(Standing, (*Key._fields, "collection", "is_exemplar"), rows)


def _standings(collection: Gathered, slug: str) -> Iterator[tuple[object, ...]]:
    exemplars: dict[str, str] = {}
    for key in dict.fromkeys(key_of(*claim) for claim in collection.claims):
        yield *key, slug, exemplars.setdefault(key.shape, key.document) == key.document
