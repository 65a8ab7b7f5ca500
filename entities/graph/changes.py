"""The parts of the graph that have lately changed, so that a store need not compare them all."""

import secrets
from collections.abc import Collection, Iterator

from django.db.models import QuerySet
from django.db.models.functions import Length
from msgspec import msgpack

from edition.models import Stamp
from edition.storage.database import among, batches
from entities.models import Entity, GraphChange, Survey

# Its kind, and its id among those.
Part = tuple[str, str]
# A digest of what it is made from, and the size of that in bytes.
Version = tuple[str, int]

_LATEST = "latest graph change"
# A store that is further behind is filled anew.
_KEPT = 500

_decode = msgpack.Decoder(dict[Part, Version | None]).decode


def entity_versions(rows: QuerySet[Entity]) -> Iterator[tuple[Part, Version]]:
    found = rows.values_list("pk", "version", Length("packed_record"))
    return ((("entity", path), (version, size)) for path, version, size in sorted(found))


def document_versions(rows: QuerySet[Survey]) -> Iterator[tuple[Part, Version]]:
    found = rows.values_list("pk", "version", "size")
    return ((("document", id), (version, size)) for id, version, size in sorted(found))


def versions_of(parts: Collection[Part]) -> dict[Part, Version]:
    """Of the documents and entities among them that the site has."""
    versions: dict[Part, Version] = {}
    for ids in batches(id for kind, id in parts if kind == "document"):
        versions.update(document_versions(Survey.objects.filter(pk__in=among(ids))))
    for ids in batches(id for kind, id in parts if kind == "entity"):
        versions.update(entity_versions(Entity.objects.filter(pk__in=among(ids))))
    return versions


def note_changing(documents: Collection[str] = (), entities: Collection[str] = ()) -> None:
    """Before their surveys or rows are added, changed or deleted, and in the same transaction."""
    parts = [*(("document", id) for id in documents), *(("entity", path) for path in entities)]
    if parts:
        # First, since the lock on its row has changes numbered in the order of their commits.
        Stamp.write(_LATEST, mark := secrets.token_hex(8))
        before = msgpack.encode(dict.fromkeys(parts) | versions_of(parts))
        change = GraphChange.objects.create(mark=mark, packed=before)
        GraphChange.objects.filter(id__lte=change.id - _KEPT).delete()


def latest_mark() -> str:
    """It is random, so that a database from a backup cannot come to have it again."""
    return Stamp.read(_LATEST)


def changed_since(mark: str) -> dict[Part, Version | None] | None:
    """Each with the version that it then had, if any. None if that cannot be told."""
    if not (last := GraphChange.objects.filter(mark=mark).values_list("id", flat=True).first()):
        return None
    before: dict[Part, Version | None] = {}
    later = GraphChange.objects.filter(id__gt=last).order_by("-id")
    for packed in later.values_list("packed", flat=True):
        before |= _decode(packed)
    return before


def forget_changes() -> None:
    GraphChange.objects.all().delete()
