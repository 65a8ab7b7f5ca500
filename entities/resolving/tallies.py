"""Counting each entity's mentions and company beforehand, so that its page costs little."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain
from operator import itemgetter

from msgspec import msgpack

from edition.storage.database import update_rows
from entities.models import Entity, Survey
from entities.records import Tally, digest
from entities.resolving.carriers import carrier_entities
from entities.resolving.directory import Entry
from entities.resolving.implied import implied_entities
from entities.resolving.linking import Summary
from entities.resolving.rows import replace_entities

_COMPANY = 24


def update_tallies() -> list[Entry]:
    """Of the entities whose documents have come, gone or changed.

    Returns the implied entities that are no longer mentioned.
    """
    rows = Survey.objects.order_by("pk").values_list("version", "packed_summary")
    decode = msgpack.Decoder(Summary).decode
    versions, summaries = [], []
    naming: dict[str, list[int]] = defaultdict(list)
    for number, (version, packed) in enumerate(rows):
        versions.append(version)
        summaries.append(decode(packed))
        for path in summaries[-1].counts:
            naming[path].append(number)
    implied = implied_entities(sighting for summary in summaries for sighting in summary.implied)
    implied |= carrier_entities(record for summary in summaries for record in summary.carriers)
    stored = list(
        Entity.objects.filter(is_implied=True).values_list("path", "version", "packed_entry")
    )
    replace_entities({path: version for path, version, _ in stored}, implied)
    census, changes = _Census(summaries), []
    for path, tallied in Entity.objects.values_list("path", "tallied"):
        documents = naming.get(path, [])
        state = digest([versions[number] for number in documents]) if documents else ""
        if state != tallied:
            mentions = sum(summaries[number].counts[path] for number in documents)
            tally = msgpack.encode(census.tally(path, documents))
            changes.append((mentions, len(documents), state, tally, path))
    update_rows(Entity, ("mention_count", "document_count", "tallied", "packed_tally"), changes)
    return [msgpack.decode(entry, type=Entry) for path, _, entry in stored if path not in implied]


class _Census:
    def __init__(self, summaries: list[Summary]) -> None:
        self._summaries = summaries
        self._scenes: dict[int, dict[str, list[list[str]]]] = {}

    def tally(self, path: str, documents: list[int]) -> Tally:
        years: dict[int, int] = defaultdict(int)
        company: Counter[str] = Counter()
        for number in documents:
            summary = self._summaries[number]
            if summary.year is not None:
                years[summary.year] += summary.counts[path]
        company.update(chain.from_iterable(self._company(path, number) for number in documents))
        del company[path]
        closest = sorted(company.items(), key=itemgetter(1), reverse=True)[:_COMPANY]
        return Tally(sorted(years.items()), closest)

    def _company(self, path: str, document: int) -> Iterable[str]:
        summary = self._summaries[document]
        if not summary.scenes:
            return summary.counts
        if document not in self._scenes:
            self._scenes[document] = defaultdict(list)
            for scene in summary.scenes:
                for member in scene:
                    self._scenes[document][member].append(scene)
        return chain.from_iterable(self._scenes[document][path])
