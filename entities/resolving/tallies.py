"""Counting each entity's mentions and company beforehand, so that its page costs little.

A document's summary is taken off the tallies when it goes or changes, and the new one is added. So
a change costs the same however many other documents name the same entities.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from heapq import nsmallest
from typing import TypeVar, cast

from django.db.models import QuerySet
from msgspec import msgpack

from edition.source.compression import compressed
from edition.storage.database import among, batches, insert, update_rows
from edition.storage.prepared import prepared
from entities import models
from entities.models import Entity, Tally
from entities.records import Record
from entities.resolving.carriers import carrier_path, pooled_carrier
from entities.resolving.directory import Entry
from entities.resolving.implied import Sighting, implied_entity
from entities.resolving.linking import Summary
from entities.resolving.rows import Published, replace_entities

Key = TypeVar("Key")

_CLOSEST = 24
# So many pairs of entities are counted in memory before the tallies are written.
_PAIRS_AT_ONCE = 1_000_000
_TALLIES_AT_ONCE = 200


@dataclass
class Sums:
    mentions: int = 0
    documents: int = 0
    years: dict[int, int] = field(default_factory=dict)
    """Each with its number of mentions."""
    company: dict[str, int] = field(default_factory=dict)
    """How often each entity is named with it."""
    sightings: dict[Sighting, int] = field(default_factory=dict)
    carriers: dict[str, list[Record]] = field(default_factory=dict)
    """Of a manuscript or a stone, what each document says."""

    @property
    def closest(self) -> list[tuple[str, int]]:
        return nsmallest(_CLOSEST, self.company.items(), key=lambda each: (-each[1], each[0]))

    def add(self, change: "Sums") -> None:
        """Its numbers may be negative, and a document that has no carriers in it loses its own."""
        self.mentions += change.mentions
        self.documents += change.documents
        _add(self.years, change.years.items())
        _add(self.sightings, change.sightings.items())
        if self.company or 0 in change.company.values():
            _add(self.company, change.company.items())
        else:
            self.company = change.company  # As in a first ingest, and far quicker.
        self.carriers = {id: own for id, own in (self.carriers | change.carriers).items() if own}

    def implied(self, path: str) -> Published | None:
        """The entity, if it has no record and is made of what is said of it."""
        if records := [record for id in sorted(self.carriers) for record in self.carriers[id]]:
            return Published(pooled_carrier(records), [])
        return implied_entity(path, self.sightings) if self.sightings else None


_decode = msgpack.Decoder(Sums).decode


def sums_of(path: str) -> Sums:
    return next(map(_decode, _packed(path)), None) or Sums()


@prepared
def _packed(path: str) -> QuerySet[Tally, bytes | memoryview]:
    return Tally.objects.filter(path=path).values_list("packed", flat=True)


def _stored(paths: list[str]) -> dict[str, Sums]:
    rows = Tally.objects.filter(path__in=among(paths)).values_list("path", "packed")
    return {path: _decode(packed) for path, packed in rows}


class Census:
    """For the length of one change."""

    def __init__(self) -> None:
        self._changes: dict[str, Sums] = defaultdict(lambda: Sums(company=Counter()))
        self._implied: set[str] = set()
        if not models.Summary.objects.exists():
            self._implied.update(
                Entity.objects.filter(is_implied=True).values_list("pk", flat=True)
            )

    def count(self, summaries: Mapping[str, Summary], sign: int) -> None:
        """Add those of these documents, or with a `sign` of -1 take them off."""
        for document, summary in summaries.items():
            self._count_mentions(summary, sign)
            self._count_implied(document, summary, sign)
        if sum(len(change.company) for change in self._changes.values()) > _PAIRS_AT_ONCE:
            self._write()

    def finish(self) -> list[Entry]:
        """Returns the implied entities that are no longer mentioned."""
        self._write()
        gone = []
        for paths in batches(sorted(self._implied)):
            implied = {p: e for p, sums in _stored(paths).items() if (e := sums.implied(p))}
            rows = Entity.objects.filter(is_implied=True, path__in=paths)
            stored = list(rows.values_list("path", "version", "packed_entry"))
            replace_entities({path: version for path, version, _ in stored}, implied)
            gone += [
                msgpack.decode(entry, type=Entry) for p, _, entry in stored if p not in implied
            ]
        return gone

    def _count_mentions(self, summary: Summary, sign: int) -> None:
        for path, count in summary.counts.items():
            change = self._changes[path]
            change.mentions += sign * count
            change.documents += sign
            if summary.year is not None:
                _add(change.years, [(summary.year, sign * count)])
        for scene in summary.scenes or [list(summary.counts)]:
            for path in scene:
                company = cast("Counter[str]", self._changes[path].company)
                (company.update if sign > 0 else company.subtract)(scene)

    def _count_implied(self, document: str, summary: Summary, sign: int) -> None:
        for sighting in summary.implied:
            _add(self._changes[sighting.path].sightings, [(sighting, sign)])
            self._implied.add(sighting.path)
        for record in summary.carriers:
            carriers = self._changes[path := carrier_path(record)].carriers
            carriers[document] = [*carriers.get(document, ()), record] if sign > 0 else []
            self._implied.add(path)

    def _write(self) -> None:
        for paths in batches(list(self._changes), _TALLIES_AT_ONCE):
            stored = _stored(paths)
            Tally.objects.filter(path__in=stored).delete()
            tallies = {path: stored.get(path) or Sums() for path in paths}
            for path, sums in tallies.items():
                (change := self._changes.pop(path)).company.pop(path, None)
                sums.add(change)
            rows = (
                (path, sums.mentions, sums.documents, compressed(msgpack.encode(sums)))
                for path, sums in tallies.items()
                if sums.documents or sums.carriers
            )
            insert(Tally, ("path", "mention_count", "document_count", "packed"), rows)
            counts = [(sums.mentions, sums.documents, path) for path, sums in tallies.items()]
            update_rows(Entity, ("mention_count", "document_count"), counts)


def _add(counts: dict[Key, int], more: Iterable[tuple[Key, int]]) -> None:
    for key, count in more:
        if total := counts.get(key, 0) + count:
            counts[key] = total
        else:
            counts.pop(key, None)
