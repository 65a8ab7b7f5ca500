"""All the bearers of an edition, and how its tags point to them."""

from collections import Counter, defaultdict
from pathlib import Path

from entities.annotating.bearers import Bearer, bearer_of
from entities.annotating.sources import Edition
from entities.records import Listing, Record, Reference
from entities.resolving.directory import Entry, Index, entry_of
from entities.resolving.lookup import Lookup
from entities.resolving.scope import Scope


class Register:
    def __init__(self, edition: Edition) -> None:
        self.bearers: dict[str, Bearer] = {}
        self.entries: dict[Bearer, Entry] = {}
        self.prefixes: dict[str, str] = {}
        """For each kind, the one that its keys lack."""
        self.habits: dict[Bearer, Counter[str]] = defaultdict(Counter)
        """Each `@ref` that the edition has for a bearer."""
        self.openings: dict[str, Counter[str]] = defaultdict(Counter)
        """For each kind, what the edition writes before an id, such as `#` or `psn:`."""
        listings = edition.listings
        self.shared = self.index(listings)
        for bearer in self.bearers.values():
            bearer.is_shared = True
        self.sisters = self.index(
            [
                (loaded.reading.tree.file_of(encoded.element), survey.listing)
                for loaded in edition.sources
                for encoded, survey in loaded.documents
            ]
        )
        for file, listing in listings:
            self.relate(listing, Scope(Lookup(Index(()), self.shared, [str(file)]), {}))

    def index(self, listings: list[tuple[Path, Listing]]) -> Index:
        """With one entry for all the copies of a record."""
        entries: dict[Bearer, Entry] = {}
        for file, listing in listings:
            for record in listing.records:
                bearer = self._bearer(record)
                entry = entries.setdefault(bearer, entry_of(bearer.key, record, []))
                entry.files.append(str(file))
                self.entries.setdefault(bearer, entry)
        return Index(entries.values())

    def relate(self, listing: Listing, scope: Scope) -> None:
        """By its relations, and by the facts that point to other records."""

        def meant(reference: Reference | None) -> list[Bearer]:
            entries = scope.resolve(reference).entries if reference else []
            return [self.bearers[entry.path] for entry in entries]

        ties = [(meant(each.subjects), meant(each.fact.reference)) for each in listing.relations]
        for record in listing.records:
            ties += (([self._bearer(record)], meant(fact.reference)) for fact in record.facts)
        for subjects, objects in ties:
            for one, other in ((s, o) for s in subjects for o in objects if s is not o):
                one.relations.add(other)
                other.relations.add(one)

    def unrecorded(self, kind: str, called: str, ref: str) -> Bearer:
        """One that is known only from tags: by their pointer `ref`, or else by their words."""
        key = f"{kind}?{called}"
        if key not in self.bearers:
            self.bearers[key] = Bearer(kind, key, is_shared=True, ref=ref)
        return self.bearers[key]

    def note_habit(self, bearer: Bearer, ref: str) -> None:
        self.habits[bearer][ref] += 1
        if (entry := self.entries.get(bearer)) and " " not in ref:
            ids = (id for id in entry.keys if ref.endswith(id))
            self.openings[bearer.kind].update(ref.removesuffix(id) for id in ids)

    def _bearer(self, record: Record) -> Bearer:
        """Records with the same id and the same name are copies."""
        key = f"{record.kind}/{record.id}/{record.label}"
        if key not in self.bearers:
            self.bearers[key] = bearer_of(record, key)
        return self.bearers[key]
