"""Writing entities and warnings to the database."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from msgspec import msgpack

from edition.storage.database import among, batches, insert
from edition.text.folding import folding_for, spaced
from edition.text.sort_keys import filed
from entities import records
from entities.graph.changes import note_changing
from entities.models import Entity, SameAs, Statement, Tally
from entities.records import Record, digest
from entities.resolving.directory import entry_of

_COLUMNS = (
    "path", "kind", "document_id", "is_implied", "version", "label", "sort_key", "category",
    "latitude", "longitude", "mention_count", "document_count", "words",
    "packed_entry", "packed_record",
)  # fmt: skip
# PostgreSQL indexes only so much.
_MAX_INDEXED = 200


class Published(NamedTuple):
    record: Record
    files: list[str]
    """Those that list it. With none, it is only implied by its mentions."""
    document: str | None = None


def folded(text: str) -> str:
    """Its words as search compares them."""
    return folding_for({}).fold(spaced(text))


def replace_entities(stored: Mapping[str, str], entities: Mapping[str, Published]) -> None:
    """`stored` has the path and version of each that is to be replaced. Equal ones are left."""
    versions = {path: digest(entity) for path, entity in entities.items()}
    note_changing(entities={path for path, _ in stored.items() ^ versions.items()})
    for paths in batches(path for path in stored if stored[path] != versions.get(path)):
        Entity.objects.filter(path__in=paths).delete()
        SameAs.objects.filter(entity__in=paths).delete()
    new = {path: e for path, e in entities.items() if stored.get(path) != versions[path]}
    for paths in batches(new):
        tallies = Tally.objects.filter(path__in=among(paths))
        counts = {p: n for p, *n in tallies.values_list("path", "mention_count", "document_count")}
        insert(Entity, _COLUMNS, (_row(p, versions[p], new[p], counts.get(p)) for p in paths))
    identifiers = (
        (entity.document, path, uri)
        for path, entity in new.items()
        for uri in entity.record.authorities
    )
    insert(SameAs, ("document_id", "entity", "uri"), identifiers)


def _row(
    path: str, version: str, entity: Published, counts: list[int] | None
) -> tuple[object, ...]:
    record, files, document = entity
    ids = (uri.rstrip("/").rpartition("/")[2] for uri in record.authorities)
    words = (record.label, *(name.text for name in record.variants), *ids)
    sort_key = filed(record.sort_name or record.label)
    return (
        path, record.kind, document, not files, version, record.label,
        sort_key[:_MAX_INDEXED], record.category,
        *(record.point or (None, None)), *(counts or (0, 0)), folded(" ".join(words)),
        msgpack.encode(entry_of(path, record, files)), msgpack.encode(record),
    )  # fmt: skip


def add_statements(statements: Iterable[tuple[str | None, records.Statement]]) -> None:
    """Each with its document, if it has one."""
    rows = ((id, s.subject, s.predicate, s.object) for id, s in statements if s.subject)
    insert(Statement, ("document_id", "subject", "predicate", "object"), rows)
