"""Where a pointer leads: to a record of its own document first, and then to the site's lists."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache
from pathlib import PurePath
from typing import NamedTuple

from msgspec import Struct

from edition.source.problems import Concern
from edition.source.sources import without_suffixes
from entities import warnings
from entities.records import Pointer, Record, Reference
from entities.resolving.spelling import Speller

# As in <country key="FR">, which is the Guidelines' own way to give an ISO 3166 code.
_COUNTRY_CODE = re.compile(r"[A-Z]{2}")


class Entry(Struct, array_like=True, gc=False):
    """As much of an entity as pointers need."""

    path: str
    kind: str
    label: str
    keys: list[str]
    authorities: list[str]
    files: list[str]
    """Several where a list was copied."""


def entry_of(path: str, record: Record, files: list[str]) -> Entry:
    return Entry(path, record.kind, record.label, record.keys, record.authorities, files)


@lru_cache(maxsize=1024)
def file_name(file: str) -> str:
    """What a path or an address has in common with the file that it means."""
    return without_suffixes(file.replace("\\", "/").rpartition("/")[2]).casefold()


class Index:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.by_key: dict[str, list[Entry]] = defaultdict(list)
        self.by_uri: dict[str, list[Entry]] = defaultdict(list)
        self.files: set[str] = set()
        for entry in entries:
            self.files.update(map(file_name, entry.files))
            for key in set(entry.keys):
                self.by_key[key].append(entry)
            for uri in entry.authorities:
                self.by_uri[uri].append(entry)

    @cached_property
    def speller(self) -> Speller:
        return Speller(self.by_key)


class Outcome(NamedTuple):
    entries: list[Entry]
    uris: list[str]
    """Outside identifiers that belong to no one record."""
    problems: list[tuple[Concern, str]]


class Scope:
    """All that the pointers of one document, or of one list, can lead to."""

    def __init__(
        self,
        own: Index,
        shared: Index,
        files: Sequence[str],
        of_document: Callable[[str], Index],
    ) -> None:
        """`files` are its own, then the lists that came with it. `of_document` takes a name."""
        self._own, self._shared, self._files, self._of_document = own, shared, files, of_document

    def resolve(self, reference: Reference) -> Outcome:
        outcome = self._follow(reference.pointers, reference.kind)
        if reference.key and not outcome.entries:
            by_key = self._follow([reference.key], reference.kind)
            return by_key if by_key.entries else outcome
        return outcome

    def _follow(self, pointers: Iterable[Pointer], kind: str) -> Outcome:
        entries: dict[str, Entry] = {}
        uris, problems = [], []
        foreign: list[tuple[Concern, str]] = []
        for pointer in pointers:
            found = self._candidates(pointer)
            if len(found) > 1:
                found = self._narrowed(found, kind)
            if len(found) == 1:
                entries[found[0].path] = found[0]
            elif pointer.uri:
                uris.append(pointer.uri)
            elif found:
                options = ", ".join(sorted(entry.path for entry in found))
                problems.append((warnings.AMBIGUOUS_MENTION, f"{pointer.written}: {options}"))
            elif not (kind in ("place", "") and _COUNTRY_CODE.fullmatch(pointer.written)):
                is_foreign = ":" in pointer.written and "#" not in pointer.written
                (foreign if is_foreign else problems).append(self._dangling(pointer))
        # Beside a pointer that leads somewhere, an id of some other database is no mistake.
        problems += [] if entries or uris else foreign
        return Outcome(list(entries.values()), list(dict.fromkeys(uris)), problems)

    def _candidates(self, pointer: Pointer) -> list[Entry]:
        found = self._in_file(pointer) if pointer.file else self._anywhere(pointer.id)
        if found or not pointer.uri:
            return found
        return self._own.by_uri.get(pointer.uri) or self._shared.by_uri.get(pointer.uri, [])

    def _anywhere(self, id: str) -> list[Entry]:
        return self._own.by_key.get(id) or self._shared.by_key.get(id, [])

    def _in_file(self, pointer: Pointer) -> list[Entry]:
        name, listed = file_name(pointer.file), self._shared.by_key.get(pointer.id, [])
        if name == file_name(self._files[0]):
            return self._anywhere(pointer.id)
        if name in self._shared.files:
            return [entry for entry in listed if name in map(file_name, entry.files)]
        if (other := self._of_document(name)).files:
            return other.by_key.get(pointer.id, [])
        # Lists are often renamed or copied, and their pointers left as they were.
        return [] if pointer.uri else listed

    def _narrowed(self, entries: list[Entry], kind: str) -> list[Entry]:
        """Of the right kind, from a list that came with this file, or else from the nearest."""
        folder = PurePath(self._files[0]).parent

        def rank(entry: Entry) -> tuple[bool, bool, int]:
            folders = {parent for file in entry.files for parent in PurePath(file).parents}
            nearness = sum(parent in folders for parent in (folder, *folder.parents))
            return entry.kind == kind, any(file in self._files for file in entry.files), nearness

        best = max(map(rank, entries))
        return [entry for entry in entries if rank(entry) == best]

    def _dangling(self, pointer: Pointer) -> tuple[Concern, str]:
        near = self._own.speller.nearest(pointer.id) or self._shared.speller.nearest(pointer.id)
        if near == pointer.id and near:
            hint = f": {near} is not in that file"
        else:
            hint = f": did you mean {near}?" if near else ""
        return warnings.DANGLING_MENTION, pointer.written + hint
