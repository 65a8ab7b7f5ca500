"""Adding to records what stands outside them: `xenoData`, relations, and where their facts lead."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from msgspec import structs

from edition.source.problems import Notice
from entities import warnings
from entities.records import Fact, Listing, Record, Reference
from entities.resolving.scope import Outcome, Scope


class Completer:
    """Works on the records of one document, or on all shared ones, and changes them in place."""

    def __init__(self, records: Mapping[str, Record]) -> None:
        self._records = records
        self._added: dict[str, dict[tuple[object, ...], Fact]] = defaultdict(dict)
        self.notices: list[Notice] = []

    def describe(self, listing: Listing, scope: Scope, file: str) -> None:
        for description in listing.descriptions:
            reference = Reference((description.record,))
            for path in self._targets(reference, scope, file, description.line):
                if record := self._records.get(path):
                    record.names = list(dict.fromkeys(record.names + description.names))
                    identifiers = record.authorities + description.authorities
                    record.authorities = list(dict.fromkeys(identifiers))
                    record.statements = sorted({*record.statements, *description.statements})

    def follow_facts(self, paths: Iterable[str], scope: Scope, file: str) -> None:
        for path in paths:
            for fact in self._records[path].facts:
                if fact.reference:
                    fact.targets = self._targets(fact.reference, scope, file, fact.line, fact.kinds)
                    self._add_inverses(fact, path, fact.targets)

    def relate(self, listing: Listing, scope: Scope, file: str) -> None:
        for relation in listing.relations:
            fact = relation.fact
            objects = self._targets(fact.reference or Reference(()), scope, file, fact.line)
            for subject in self._targets(relation.subjects, scope, file, fact.line):
                others = [other for other in objects if other != subject]
                self._add(subject, fact, others)
                if not relation.is_mutual:
                    self._add_inverses(fact, subject, others)

    def check_authorities(self, paths: Iterable[str], file: str) -> None:
        """Of the records of one list."""
        holders: dict[str, Record] = {}
        for record in map(self._records.__getitem__, paths):
            for uri in record.authorities:
                if (first := holders.setdefault(uri, record)) is not record:
                    detail = f"{first.id} and {record.id} both have {uri}"
                    notice = Notice(warnings.SHARED_AUTHORITY, Path(file), record.line, detail)
                    self.notices.append(notice)

    def finish(self) -> None:
        """Leave only what is published, so that a record does not change when it moves down."""
        for path, record in self._records.items():
            record.line, record.same_as = 0, None
            record.facts += self._added.get(path, {}).values()
            for fact in record.facts:
                fact.reference, fact.line = None, 0
                fact.targets = sorted(set(fact.targets))
            record.facts = [f for f in record.facts if f.text or f.date or f.targets]

    def _add_inverses(self, fact: Fact, subject: str, objects: list[str]) -> None:
        # The words and date of a birth are not its place's.
        inverse = fact if fact.predicate else Fact(fact.name)
        for path in objects:
            self._add(path, structs.replace(inverse, is_inverse=True), [subject])

    def _add(self, path: str, fact: Fact, targets: list[str]) -> None:
        if path in self._records:
            key = (fact.name, fact.text, fact.date, fact.is_inverse)
            added = self._added[path].setdefault(key, structs.replace(fact, targets=[]))
            added.targets += targets

    def _targets(
        self,
        reference: Reference,
        scope: Scope,
        file: str,
        line: int,
        kinds: Mapping[str, str] | None = None,
    ) -> list[str]:
        outcome = scope.resolve(reference)
        self.notices += [problem.at(Path(file), line) for problem in outcome.problems]
        return [entry.path for entry in outcome.entries] + _apart(outcome, kinds or {})


def _apart(outcome: Outcome, kinds: Mapping[str, str]) -> list[str]:
    """Its outside URIs, but for those that may only be other names of its entities."""
    found = {entry.kind for entry in outcome.entries}
    return [uri for uri in outcome.uris if not found or kinds.get(uri) not in (None, *found)]
