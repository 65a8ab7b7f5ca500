"""The path of each record, which scholars cite and which therefore never moves."""

import re
from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from itertools import count

from edition.storage.database import insert
from entities.models import Address
from entities.records import Listing, Record
from entities.resolving.directory import file_name

_MAX_ID = 150
# No path is made of dots alone, and a colon marks an entity that has no record.
_UNFIT = re.compile(r"[\s/\\?#%:]|^\.")

# A file, and the kind and id of a record in it.
Key = tuple[str, str, str]


def own_paths(document: str, listing: Listing) -> dict[str, Record]:
    paths: dict[str, Record] = {}
    for record in listing.records:
        paths[_free_path(f"{record.kind}/{document}", record.id, paths)] = record
    return paths


def shared_paths(records: Mapping[Key, Record]) -> dict[Key, str]:
    """Copies of one record get one path. `records` are all that count now, the earliest first."""
    book = _AddressBook(records)
    paths = {key: book.path(key, record) for key, record in records.items()}
    book.save()
    return paths


def natural_path(record: Record) -> str:
    """The one that it gets unless another has it."""
    return _free_path(record.kind, record.id, ())


class _AddressBook:
    def __init__(self, records: Mapping[Key, Record]) -> None:
        self._records = records
        rows = Address.objects.order_by("path").values_list(
            "path", "file", "kind", "record", "label"
        )
        self._stored = {path: ((file, kind, id), label) for path, file, kind, id, label in rows}
        self._addresses = dict(self._stored)
        self._paths = {key: path for path, (key, _) in self._stored.items()}
        self._namesakes: dict[tuple[str, str], list[str]] = defaultdict(list)
        for (_, kind, id), path in self._paths.items():
            self._namesakes[kind, id].append(path)

    def path(self, key: Key, record: Record) -> str:
        if key in self._paths:
            return self._give(self._paths[key], key, record)
        namesakes = self._namesakes[record.kind, record.id]
        for path in namesakes:
            holder, label = self._addresses[path]
            if holder in self._records:
                if _is_copy(record, self._records[holder]):
                    return path
            # The holder is gone, and this is the same record moved, or its list's successor.
            elif label == record.label or file_name(holder[0]) == file_name(key[0]):
                return self._give(path, key, record)
        namesakes.append(_free_path(record.kind, record.id, self._addresses))
        return self._give(namesakes[-1], key, record)

    def _give(self, path: str, key: Key, record: Record) -> str:
        self._addresses[path] = key, record.label
        return path

    def save(self) -> None:
        changed = {p: held for p, held in self._addresses.items() if held != self._stored.get(p)}
        for path in changed.keys() & self._stored.keys():
            Address.objects.filter(path=path).delete()
        rows = ((path, *key, label) for path, (key, label) in changed.items())
        insert(Address, ("path", "file", "kind", "record", "label"), rows)


def _is_copy(one: Record, other: Record) -> bool:
    """They have one name, and agree wherever both say something."""
    pairs = zip(substance(one), substance(other), strict=True)
    return one.label == other.label and all(a == b or not a or not b for a, b in pairs)


def substance(record: Record) -> Sequence[object]:
    facts = [(fact.name, fact.text, fact.date) for fact in record.facts]
    return record.authorities + record.aliases, facts, record.notes, record.point, record.category


def _free_path(folder: str, id: str, taken: Container[str]) -> str:
    path = f"{folder}/{_UNFIT.sub('-', id)[:_MAX_ID]}"
    if path not in taken:
        return path
    return next(other for number in count(2) if (other := f"{path}-{number}") not in taken)
