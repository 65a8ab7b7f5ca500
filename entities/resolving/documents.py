"""Finding the documents whose mentions may lead somewhere new, and writing where they lead."""

from collections.abc import Collection, Iterable, Mapping
from itertools import starmap

from msgspec import msgpack

from edition.models import Links, Naming
from edition.search.blocks import note_new_links
from edition.source.problems import Notice, pack_notices, unpack_notices
from edition.storage.database import among, batches, insert, update_rows
from entities import records
from entities.extraction import PackedSurvey
from entities.graph.changes import note_changing
from entities.letters.rows import Place, write_letters
from entities.models import Entity, Statement, Survey
from entities.records import digest
from entities.resolving.directory import Entry, Index, entry_of, file_name
from entities.resolving.linking import LinkedDocument
from entities.resolving.lookup import Lookup
from entities.resolving.merging import same_as, survivors
from entities.resolving.rows import (
    Published,
    add_statements,
    replace_entities,
)
from entities.resolving.scope import Scope
from entities.resolving.sisters import (
    Files,
    SisterRecords,
    Sisters,
    own_listing,
    own_records,
)
from entities.resolving.summaries import Summaries

_OUTCOME = ("version", "packed_dependencies", "packed_notices", "packed_targets")
# After every date.
_UNDATED = 100_000_000
_LINKED_AT_ONCE = 150
_SURVEY = msgpack.Decoder(records.Survey)


def add_surveys(
    surveys: Iterable[tuple[str, Files, PackedSurvey]],
) -> dict[str, list[records.Record]]:
    """Each comes after its document's id and files. Returns each document's own records."""
    own: dict[str, list[records.Record]] = {}

    def row(id: str, files: Files, survey: PackedSurvey) -> tuple[object, ...]:
        own[id] = survey.records
        has_merges = any(record.same_as for record in survey.records)
        given = msgpack.encode(files), msgpack.encode([]), has_merges, survey.size
        named = id, file_name(files.own[0]), survey.digest
        return *named, *given, survey.compressed, "", None, b"", b""

    columns = ("name", "digest", "packed_files", "packed_paths", "has_merges", "size", "packed")
    insert(Survey, ("document_id", *columns, *_OUTCOME), starmap(row, surveys))
    return own


def add_paths(paths: Mapping[str, list[str]]) -> None:
    """For each document, those of its own records."""
    rows = [(msgpack.encode(own), id) for id, own in paths.items() if own]
    update_rows(Survey, ("packed_paths",), rows)


def merged_records(shared: Index) -> dict[str, Entry]:
    """The survivor of each document's record that is merged. A chain may run through several."""
    targets: dict[str, Entry] = {}
    sisters = Sisters(SisterRecords({}))
    rows = Survey.objects.filter(has_merges=True).order_by("pk")
    for packed_files, paths, packed in rows.values_list("packed_files", "packed_paths", "packed"):
        files, own = (
            msgpack.decode(packed_files, type=Files),
            own_records(own_listing(packed), paths),
        )
        index = Index(entry_of(path, record, files.own[:1]) for path, record in own.items())
        lookup = Lookup(index, shared, [files.own[0], *files.lists], sisters)
        targets.update(same_as(own, Scope(lookup, {})))
    return survivors(targets)


class Linker:
    """For the length of one change."""

    def __init__(self, shared: Index, summaries: Summaries) -> None:
        self.merged = merged_records(shared)
        self.other_letters: set[Place] = set()
        self._shared, self._summaries = shared, summaries
        self._sisters = SisterRecords(self.merged)
        # For each document that was linked, its warnings before and after.
        self._known: dict[str, list[Notice]] = {}
        self._notices: dict[str, list[Notice]] = {}

    def link(self, documents: Collection[str]) -> list[Notice]:
        """These, and those that they bear on. Only new warnings are returned."""
        self._link_all(documents, {})
        if self._summaries.have_other_records:
            self._link_all(self._outdated(), {})
        # Whether keys lack a prefix can be told only once all of them have been tried.
        prefixes = self._summaries.other_prefixes()
        self._link_all(prefixes, prefixes)
        self._summaries.finish()
        return [
            notice
            for id, notices in self._notices.items()
            for notice in _without(notices, self._known[id])
        ]

    def _outdated(self) -> list[str]:
        """Those that point into a document that has changed."""
        dependent = Survey.objects.exclude(packed_dependencies=None)
        return [
            id
            for id, packed in dependent.values_list("pk", "packed_dependencies").iterator()
            if any(self._sisters.state(q) != state for q, state in msgpack.decode(packed or b""))
        ]

    def _link_all(self, ids: Iterable[str], prefixes: Mapping[str, Mapping[str, str]]) -> None:
        for batch in batches(ids, _LINKED_AT_ONCE):
            self._link(batch, prefixes)

    def _link(self, ids: list[str], prefixes: Mapping[str, Mapping[str, str]]) -> None:
        """Only what has changed is written. Without `prefixes`, each keeps those that it had."""
        columns = ("pk", "document__version", "document__date_order", "digest", "packed_files")
        rows = Survey.objects.filter(pk__in=among(ids)).order_by("pk")
        entities: dict[str, Published] = {}
        earlier, summaries = self._summaries.stored(ids), {}
        prefixes = prefixes or {id: summary.prefixes for id, summary in earlier.items()}
        changed, outcomes = {}, []
        for row in rows.values_list(*columns, "packed_paths", "packed", *_OUTCOME[:3]):
            id, edition, date, content, files, paths, packed, version, *stored = row
            sisters, places = Sisters(self._sisters), msgpack.decode(files, type=Files)
            survey = _SURVEY.decode(packed)
            own = own_records(survey.listing, paths)
            document = LinkedDocument(
                id, survey, own, places, self._shared, sisters, prefixes.get(id, {})
            )
            entities |= document.entities
            summaries[id] = document.summary(None if date is None else date // 10_000)
            self._known.setdefault(id, unpack_notices(stored[-1]))
            self._notices[id] = document.notices
            targets, dependencies = document.targets, sisters.dependencies
            new_version = digest(edition, content, targets, document.labels)
            results = [
                msgpack.encode(dependencies) if dependencies else None,
                pack_notices(document.notices),
            ]
            if new_version != version:
                changed[document] = date, bool(version)
            elif results == [value if value is None else bytes(value) for value in stored]:
                continue
            outcomes.append((new_version, *results, msgpack.encode(targets), id))
        note_changing([document.id for document, (_, has_rows) in changed.items() if has_rows])
        update_rows(Survey, _OUTCOME, outcomes)
        self._summaries.replace(earlier, summaries)
        versions = Entity.objects.filter(document__in=among(ids)).values_list("path", "version")
        replace_entities(dict(versions), entities)
        _write_mentions(changed)
        self.other_letters |= write_letters(changed)


def _without(notices: list[Notice], known: list[Notice]) -> list[Notice]:
    old = set(known)
    return [notice for notice in notices if notice not in old]


def _write_mentions(documents: Mapping[LinkedDocument, tuple[int | None, bool]]) -> None:
    """Each comes with its place in time, and whether it has rows already."""
    if written := [document.id for document, (_, has_rows) in documents.items() if has_rows]:
        Links.objects.filter(document__in=written).delete()
        note_new_links(written)
        Naming.objects.filter(document__in=written).delete()
        Statement.objects.filter(document__in=written).delete()
    links = (link for document in documents for link in document.links())
    insert(Links, ("document_id", "passage", "packed"), links)
    namings = (
        naming
        for document, (date, _) in documents.items()
        for naming in document.namings(_UNDATED if date is None else date)
    )
    insert(Naming, ("document_id", "entity", "date", "count", "is_in_text", "packed"), namings)
    add_statements((d.id, s) for d in documents for s in d.survey.listing.statements)
