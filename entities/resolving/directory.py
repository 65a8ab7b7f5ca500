"""Records as pointers look them up: by id, by outside address, and by file."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache

from msgspec import Struct

from edition.source.sources import without_suffixes
from entities.records import Record
from entities.resolving.spelling import Speller, beginning_with


class Entry(Struct, array_like=True, gc=False):
    """As much of an entity as pointers need."""

    path: str
    kind: str
    label: str
    keys: list[str]
    addresses: list[str]
    """By which a pointer may mean it."""
    files: list[str]
    """Several where a list was copied."""


def entry_of(path: str, record: Record, files: list[str]) -> Entry:
    addresses = list(dict.fromkeys(record.authorities + record.aliases))
    return Entry(path, record.kind, record.label, record.keys, addresses, files)


@lru_cache(maxsize=1024)
def file_name(file: str) -> str:
    """What a path or an address has in common with the file that it means."""
    return without_suffixes(file.replace("\\", "/").rpartition("/")[2]).casefold()


class Index:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.by_key: dict[str, list[Entry]] = defaultdict(list)
        self.by_uri: dict[str, list[Entry]] = defaultdict(list)
        self.files: set[str] = set()
        self.kinds: set[str] = set()
        for entry in entries:
            self.kinds.add(entry.kind)
            self.files.update(map(file_name, entry.files))
            for key in set(entry.keys):
                self.by_key[key].append(entry)
            for uri in entry.addresses:
                self.by_uri[uri].append(entry)

    @cached_property
    def speller(self) -> Speller:
        return Speller(self.by_key)

    def ending_in(self, end: str) -> Iterator[str]:
        """The ids that do."""
        return (key[::-1] for key in beginning_with(end[::-1], self._backwards))

    @cached_property
    def _backwards(self) -> list[str]:
        return sorted(key[::-1] for key in self.by_key)
