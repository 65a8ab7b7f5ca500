"""Finding the documents whose mentions may lead somewhere new, and writing where they lead."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain

from msgspec import msgpack

from edition.models import Link
from edition.search.blocks import note_new_links
from edition.source.problems import Notice, pack_notices, unpack_notices
from edition.storage.database import batches, insert, update_rows
from entities import records
from entities.letters.rows import write_letters
from entities.models import Entity, Occurrence, Statement, Survey
from entities.records import digest
from entities.resolving.directory import Entry, Index, entry_of, file_name
from entities.resolving.linking import LinkedDocument, Summary
from entities.resolving.lookup import Lookup
from entities.resolving.merging import same_as, survivors
from entities.resolving.prefixes import common_prefixes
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
    folder_of,
    own_listing,
    own_records,
)

_OUTCOME = ("version", "packed_dependencies", "packed_summary", "packed_notices", "packed_targets")
# After every date.
_UNDATED = 100_000_000
_SURVEY = msgpack.Decoder(records.Survey)
_SUMMARY = msgpack.Decoder(Summary)


def add_surveys(
    surveys: Iterable[tuple[str, Files, bytes, list[tuple[str, records.Record]]]],
) -> None:
    """Each is a document's id, files and packed survey, and its own records with their paths."""
    rows = []
    for id, files, packed, own in surveys:
        paths, has_merges = [path for path, _ in own], any(record.same_as for _, record in own)
        unresolved = ("", None, b"", b"", b"")
        given = (msgpack.encode(files), msgpack.encode(paths), has_merges, packed)
        rows.append((id, file_name(files.own[0]), digest(packed), *given, *unresolved))
    columns = ("name", "digest", "packed_files", "packed_paths", "has_merges", "packed")
    insert(Survey, ("document_id", *columns, *_OUTCOME), rows)


def _merged_records(shared: Index) -> dict[str, Entry]:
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
    def __init__(self, shared: Index) -> None:
        self.merged = _merged_records(shared)
        self._shared, self._sisters = shared, SisterRecords(self.merged)
        # For each document that was linked, its warnings before and after.
        self._known: dict[str, list[Notice]] = {}
        self._notices: dict[str, list[Notice]] = {}

    def outdated(self) -> list[str]:
        """The new documents, and those that point into a document that has changed."""
        dependent = Survey.objects.exclude(packed_dependencies=None)
        return [*Survey.objects.filter(version="").values_list("pk", flat=True)] + [
            id
            for id, packed in dependent.values_list("pk", "packed_dependencies")
            if any(self._sisters.state(q) != state for q, state in msgpack.decode(packed or b""))
        ]

    def link(self, documents: Iterable[str]) -> list[Notice]:
        """Only what has changed is written, and only new warnings are returned."""
        for batch in batches(documents):
            self._link(batch, {})
        # Whether keys lack a prefix can be told only once all of them have been tried.
        prefixes = _changed_prefixes()
        for batch in batches(prefixes):
            self._link(batch, prefixes)
        return [
            notice
            for id, notices in self._notices.items()
            for notice in _without(notices, self._known[id])
        ]

    def _link(self, ids: list[str], prefixes: Mapping[str, Mapping[str, str]]) -> None:
        columns = ("pk", "document__version", "document__date_order", "digest", "packed_files")
        rows = Survey.objects.filter(pk__in=ids).order_by("pk")
        entities: dict[str, Published] = {}
        changed, outcomes = {}, []
        for row in rows.values_list(*columns, "packed_paths", "packed", *_OUTCOME[:4]):
            id, edition, date, content, files, paths, packed, version, *earlier = row
            sisters, places = Sisters(self._sisters), msgpack.decode(files, type=Files)
            survey = _SURVEY.decode(packed)
            own = own_records(survey.listing, paths)
            document = LinkedDocument(
                id, survey, own, places, self._shared, sisters, prefixes.get(id, {})
            )
            entities |= document.entities
            self._known.setdefault(id, unpack_notices(earlier[-1]))
            self._notices[id] = document.notices
            targets, dependencies = document.targets, sisters.dependencies
            new_version = digest(edition, content, targets, document.labels)
            results = [
                msgpack.encode(dependencies) if dependencies else None,
                msgpack.encode(document.summary(None if date is None else date // 10_000)),
                pack_notices(document.notices),
            ]
            if new_version != version:
                changed[document] = date, bool(version)
            elif results == [value if value is None else bytes(value) for value in earlier]:
                continue
            outcomes.append((new_version, *results, msgpack.encode(targets), id))
        update_rows(Survey, _OUTCOME, outcomes)
        stored = Entity.objects.filter(document__in=ids).values_list("path", "version")
        replace_entities(dict(stored), entities)
        _write_mentions(changed)
        write_letters(changed)


def _without(notices: list[Notice], known: list[Notice]) -> list[Notice]:
    old = set(known)
    return [notice for notice in notices if notice not in old]


def _changed_prefixes() -> dict[str, dict[str, str]]:
    """The documents whose keys need other prefixes than they were linked with, and which.

    Each folder is judged by itself too, since it may be one project among several.
    """
    rows = Survey.objects.exclude(packed_dependencies=None, packed_notices=b"")
    by_folder: dict[str, dict[str, Summary]] = defaultdict(dict)
    for id, files, packed in rows.values_list("pk", "packed_files", "packed_summary"):
        summary = _SUMMARY.decode(packed)
        by_folder[folder_of(msgpack.decode(files, type=Files).own[0])][id] = summary
    loose = {f: [key for s in each.values() for key in s.loose] for f, each in by_folder.items()}
    everywhere, changed = common_prefixes(chain.from_iterable(loose.values())), {}
    for folder, summaries in by_folder.items():
        chosen = everywhere | common_prefixes(loose[folder])
        for id, summary in summaries.items():
            used = {
                k.kind: chosen[k.kind] for k in summary.loose if chosen.get(k.kind) in k.prefixes
            }
            if used != summary.prefixes:
                changed[id] = used
    return changed


def _write_mentions(documents: Mapping[LinkedDocument, tuple[int | None, bool]]) -> None:
    """Each comes with its place in time, and whether it has rows already."""
    if written := [document.id for document, (_, has_rows) in documents.items() if has_rows]:
        Link.objects.filter(document__in=written).delete()
        note_new_links(written)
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
