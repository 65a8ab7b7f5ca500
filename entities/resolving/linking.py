"""Leading the mentions of one document to their entities."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from msgspec import Struct, msgpack

from edition.models import Link
from edition.source.compression import compressed
from edition.source.problems import Notice
from entities.records import Mention, Occurrence, Record, Survey, digest
from entities.resolving.carriers import carrier_entries, completed
from entities.resolving.completing import Completer
from entities.resolving.directory import Entry, Index, entry_of
from entities.resolving.implied import Sighting, implied_entries
from entities.resolving.lookup import Lookup
from entities.resolving.merging import pool
from entities.resolving.prefixes import LooseKey, counted
from entities.resolving.rows import Published
from entities.resolving.scope import Outcome, Scope
from entities.resolving.sisters import Files, Sisters, folder_of


class Summary(Struct, array_like=True, gc=False):
    """As much of a document as counting needs."""

    year: int | None
    counts: dict[str, int]
    """Mentions, by entity."""
    scenes: list[list[str]]
    """In a long document, the entities of each passage."""
    implied: list[Sighting]
    loose: list[LooseKey] = []
    prefixes: dict[str, str] = {}
    """For each kind, the one that was put before those keys."""
    carriers: list[Record] = []
    folder: str = ""
    """Its file's, if it has loose keys."""
    records: str = ""
    """A digest of those that it has for itself, which other documents may point to."""


class LinkedDocument:
    def __init__(
        self,
        id: str,
        survey: Survey,
        records: Mapping[str, Record],
        files: Files,
        shared: Index,
        sisters: Sisters,
        prefixes: Mapping[str, str],
    ) -> None:
        """`records` are those of its survey, by path."""
        self.id, self.survey, self._files = id, survey, files
        self._shared, self._sisters, self._prefixes = shared, sisters, prefixes
        self._records = digest(records, files.own[0]) if records else ""
        self.notices: list[Notice] = []
        self.entities: dict[str, Published] = {}
        scope = self._complete_records(records)
        # For each reference, its entities, and the outside URIs that stand for themselves.
        self._entries: list[list[Entry]] = []
        self._uris: list[list[str]] = []
        self._resolve(scope)
        self._loose = list(scope.loose)
        self._carriers = completed(id, survey.carriers, scope, files.own[0])
        self.notices = counted(self.notices)

    @property
    def targets(self) -> list[list[str]]:
        pairs = zip(self._entries, self._uris, strict=True)
        return [[entry.path for entry in entries] + uris for entries, uris in pairs]

    @property
    def labels(self) -> list[str]:
        return [entry.label for entries in self._entries for entry in entries]

    def leads_to(self, reference: int) -> tuple[list[Entry], list[str]]:
        return self._entries[reference], self._uris[reference]

    def links(self) -> Iterator[tuple[object, ...]]:
        """Rows of `edition.models.Links`."""
        passages = defaultdict(list)
        for mention, entry in self._linked:
            label = entry.label or mention.name or mention.text
            for e in mention.extents:
                link = Link(mention.number, e.passage, e.start, e.end, entry.path, label)
                passages[e.passage].append(link)
        for passage, links in passages.items():
            yield self.id, passage, compressed(msgpack.encode(links))

    def namings(self, date: int) -> Iterator[tuple[object, ...]]:
        """Rows of `edition.models.Naming`. The mentions of the header come first."""
        entities = defaultdict(list)
        for mention, entry in sorted(self._linked, key=lambda each: bool(each[0].extents)):
            entities[entry.path].append(Occurrence.of(mention))
        for path, own in entities.items():
            yield self.id, path, date, len(own), bool(own[-1].extents), msgpack.encode(own)

    @cached_property
    def _linked(self) -> list[tuple[Mention, Entry]]:
        mentions = self.survey.mentions
        return [
            (m, e) for m in mentions if m.reference is not None for e in self._entries[m.reference]
        ]

    def summary(self, year: int | None) -> Summary:
        counts: Counter[str] = Counter()
        scenes: dict[int, set[str]] = defaultdict(set)
        implied = []
        for mention in self.survey.mentions:
            for entry in () if mention.reference is None else self._entries[mention.reference]:
                counts[entry.path] += 1
                if self.survey.is_long:
                    scenes[mention.extents[0].passage if mention.extents else -1].add(entry.path)
                if not entry.files:
                    name, is_cited = mention.name or mention.text, mention.capacity == "citation"
                    implied.append(Sighting(entry.path, name, tuple(entry.addresses), is_cited))
        company = list(map(sorted, scenes.values()))
        keys = self._loose, dict(self._prefixes)
        folder = folder_of(self._files.own[0]) if any(keys) else ""
        return Summary(year, counts, company, implied, *keys, self._carriers, folder, self._records)

    def _complete_records(self, records: Mapping[str, Record]) -> Scope:
        listing, file = self.survey.listing, self._files.own[0]
        merged = {
            p for p, record in records.items() if record.same_as and self._sisters.is_merged(p)
        }

        def scope() -> Scope:
            own = Index(entry_of(path, record, [file]) for path, record in records.items())
            files, other_ids = [file, *self._files.lists], set(self.survey.other_ids)
            return Scope(Lookup(own, self._shared, files, self._sisters, other_ids), self._prefixes)

        completer = Completer(records)
        if listing.descriptions:
            completer.describe(listing, scope(), file)
        described = scope()
        completer.follow_facts(records, described, file)
        completer.relate(listing, described, file)
        completer.check_authorities((path for path in records if path not in merged), file)
        completer.finish()
        self.notices += completer.notices
        self.entities = {path: Published(r, [file], self.id) for path, r in records.items()}
        if merged:
            pool(self.entities, self._sisters.merged)
        return described

    def _resolve(self, scope: Scope) -> None:
        problems = {}
        carriers = carrier_entries(self.id, self.survey.carriers)
        for index, reference in enumerate(self.survey.references):
            outcome = Outcome([carriers[index]]) if index in carriers else scope.resolve(reference)
            entries, uris = outcome.entries, outcome.uris
            if uris and not entries and reference.kind:
                entries, uris = implied_entries(uris, reference.kind), []
            self._entries.append(entries)
            self._uris.append(uris)
            if outcome.problems:
                problems[index] = outcome.problems
        paths = list(map(Path, self._files.own)) if problems else []
        self.notices += [
            problem.at(paths[mention.file], mention.line)
            for mention in self.survey.mentions
            if mention.reference in problems
            for problem in problems[mention.reference]
        ]
