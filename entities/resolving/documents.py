"""Finding the documents whose mentions may lead somewhere new, and writing where they lead."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from msgspec import msgpack

from edition.models import Link
from edition.source.problems import Notice, pack_notices, unpack_notices
from edition.storage.database import batches, insert, update_rows
from entities import records
from entities.models import Entity, Occurrence, Statement, Survey
from entities.records import digest
from entities.resolving.addresses import own_paths
from entities.resolving.directory import Index, entry_of, file_name
from entities.resolving.linking import Files, LinkedDocument
from entities.resolving.rows import (
    Published,
    add_statements,
    replace_entities,
)

_OUTCOME = ("version", "packed_dependencies", "packed_summary", "packed_notices", "packed_targets")
# After every date.
_UNDATED = 100_000_000
_SURVEY = msgpack.Decoder(records.Survey)


def add_surveys(surveys: Iterable[tuple[str, list[Path], list[Path], bytes]]) -> None:
    """Each is a document's id, its files, the lists that came with it, and its packed survey."""
    rows = []
    for id, own, lists, packed in surveys:
        files = Files(list(map(str, own)), list(map(str, lists)))
        unresolved = ("", None, b"", b"", b"")
        name = file_name(files.own[0])
        rows.append((id, name, digest(packed), msgpack.encode(files), packed, *unresolved))
    insert(Survey, ("document_id", "name", "digest", "packed_files", "packed", *_OUTCOME), rows)


class Linker:
    def __init__(self, shared: Index) -> None:
        self._shared = shared
        self._others: dict[str, tuple[Index, str]] = {}

    def outdated(self) -> list[str]:
        """The new documents, and those that point into a document that has changed."""
        dependent = Survey.objects.exclude(packed_dependencies=None)
        return [*Survey.objects.filter(version="").values_list("pk", flat=True)] + [
            id
            for id, packed in dependent.values_list("pk", "packed_dependencies")
            if any(self._other(name)[1] != state for name, state in msgpack.decode(packed or b""))
        ]

    def link(self, documents: Iterable[str]) -> list[Notice]:
        """Only what has changed is written, and only new warnings are returned."""
        return [notice for batch in batches(documents) for notice in self._link(batch)]

    def _link(self, ids: list[str]) -> list[Notice]:
        columns = ("pk", "document__version", "document__date_order", "digest", "packed_files")
        earlier = ("version", "packed_notices", "packed_dependencies")
        rows = Survey.objects.filter(pk__in=ids).order_by("pk")
        entities: dict[str, Published] = {}
        changed, outcomes, notices = {}, [], []
        for row in rows.values_list(*columns, "packed", *earlier):
            id, edition, date, content, files, packed, version, old_notices, old_dependencies = row
            document, dependencies = self._linked(id, files, packed)
            entities |= document.entities
            targets, packed_notices = document.targets, pack_notices(document.notices)
            new_version = digest(edition, content, targets, document.labels)
            if new_version != version:
                changed[document] = date, bool(version)
            elif (packed_notices, dependencies) == (old_notices, old_dependencies):
                continue
            known = set(unpack_notices(old_notices))
            notices += [notice for notice in document.notices if notice not in known]
            summary = msgpack.encode(document.summary(None if date is None else date // 10_000))
            packed_targets = msgpack.encode(targets)
            outcomes.append(
                (new_version, dependencies, summary, packed_notices, packed_targets, id)
            )
        update_rows(Survey, _OUTCOME, outcomes)
        stored = Entity.objects.filter(document__in=ids).values_list("path", "version")
        replace_entities(dict(stored), entities)
        _write_mentions(changed)
        return notices

    def _linked(self, id: str, files: bytes, packed: bytes) -> tuple[LinkedDocument, bytes | None]:
        dependencies = {}

        def of_document(name: str) -> Index:
            index, dependencies[name] = self._other(name)
            return index

        places = msgpack.decode(files, type=Files)
        document = LinkedDocument(id, _SURVEY.decode(packed), places, self._shared, of_document)
        return document, msgpack.encode(list(dependencies.items())) if dependencies else None

    def _other(self, name: str) -> tuple[Index, str]:
        """The own records of the documents in files of this name, and a digest of them."""
        if name not in self._others:
            surveys = Survey.objects.filter(name=name).order_by("pk")
            entries = [
                entry_of(path, record, msgpack.decode(files, type=Files).own[:1])
                for id, files, packed in surveys.values_list("pk", "packed_files", "packed")
                for path, record in own_paths(id, _SURVEY.decode(packed).listing).items()
            ]
            self._others[name] = Index(entries), digest(entries)
        return self._others[name]


def _write_mentions(documents: Mapping[LinkedDocument, tuple[int | None, bool]]) -> None:
    """Each comes with its place in time, and whether it has rows already."""
    if written := [document.id for document, (_, has_rows) in documents.items() if has_rows]:
        Link.objects.filter(document__in=written).delete()
        Occurrence.objects.filter(document__in=written).delete()
        Statement.objects.filter(document__in=written).delete()
    links = (link for document in documents for link in document.links())
    insert(Link, ("document_id", "mention", "passage", "start", "end", "entity", "label"), links)
    occurrences = (
        occurrence
        for document, (date, _) in documents.items()
        for occurrence in document.occurrences(_UNDATED if date is None else date)
    )
    insert(Occurrence, ("document_id", "entity", "date", "number", "packed"), occurrences)
    add_statements((d.id, s) for d in documents for s in d.survey.listing.statements)
