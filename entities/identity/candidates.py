"""Finding the few records that another may be, without comparing it with all."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import product

from entities.identity.evidence import Evidence
from entities.identity.profiles import Listed

# What more records than this have in common tells little and costs much.
_COMMON = 20
_MOST_CANDIDATES = 6
# A rare word of a fact or a note counts for less than a name, an id or a date.
_WEIGHT, _WEIGHT_OF_A_WORD = 10, 1


class Candidates:
    def __init__(self, records: Iterable[Listed], evidence: Evidence) -> None:
        self._evidence = evidence
        self._holders: dict[Hashable, list[Listed]] = defaultdict(list)
        for record in records:
            for key, _ in self._keys(record):
                self._holders[key].append(record)

    def like(self, record: Listed) -> list[Listed]:
        """Those that have most in common with it that few others have."""
        votes: Counter[Listed] = Counter()
        for key, weight in self._keys(record) if self._holders else ():
            if len(holders := self._holders.get(key, ())) <= _COMMON:
                for holder in holders:
                    votes[holder] += weight
        return [holder for holder, _ in votes.most_common(_MOST_CANDIDATES)]

    def _keys(self, record: Listed) -> Iterator[tuple[Hashable, int]]:
        traits = self._evidence.traits(record)
        label = traits.names[0] if traits.names else ()
        marks: list[Hashable] = [*traits.years.items(), *filter(None, [traits.point])]
        keys = [("id", record.id), ("in", record.place), ("at", record.place, record.id)]
        for key in (*keys, *traits.identifiers, *set(traits.names), *label, *marks):
            yield (record.kind, key), _WEIGHT
        for mark in (record.place, *marks):
            yield (record.kind, label, mark), _WEIGHT
        # In a long list many share a forename, and many a year, but few share both.
        for pair in product(label, marks):
            yield (record.kind, *pair), _WEIGHT
        for word in traits.words:
            yield (record.kind, label, word), _WEIGHT_OF_A_WORD
