"""The records that a pointer may mean: its own document's, the lists', and then its sisters'."""

import re
from collections.abc import Container, Sequence
from pathlib import PurePath

from entities.records import Pointer, Reference
from entities.resolving.directory import Entry, Index, file_name
from entities.resolving.sisters import Sisters, folder_of

# Any two projects may both have a p1 or a pers_012.
_SERIAL = re.compile(r"\D{0,8}\d{1,4}|.{1,3}")
# An author or a speaker may be a body of people.
_AGENTS = {"person", "org"}


class Lookup:
    def __init__(
        self,
        own: Index,
        shared: Index,
        files: Sequence[str],
        sisters: Sisters | None = None,
        other_ids: Container[str] = (),
    ) -> None:
        """`files` are its own, then the lists that came with it. A list has no sisters.

        `other_ids` are those that its file gives to other things than records.
        """
        self.own, self.shared, self._files, self._sisters = own, shared, files, sisters
        self._other_ids = other_ids

    def means_no_record(self, pointer: Pointer) -> bool:
        return pointer.written.startswith("#") and pointer.id in self._other_ids

    def candidates(self, pointer: Pointer, reference: Reference) -> list[Entry]:
        found = self._in_file(pointer) if pointer.file else self.with_id(pointer.id)
        if found and pointer.uri and "/" in pointer.written and not pointer.file:
            # The end of an address is an id only among the things of one kind.
            found = [entry for entry in found if suits(entry, reference.kind)]
        if not found and (uri := pointer.uri or pointer.based):
            found = self.own.by_uri.get(uri) or self.shared.by_uri.get(uri, [])
        found = found or [
            e for e in self.elsewhere(pointer, reference) if self._is_near(e, pointer)
        ]
        return self.narrowed(found, reference.kind) if len(found) > 1 else found

    def with_id(self, id: str) -> list[Entry]:
        return self.own.by_key.get(id) or self.shared.by_key.get(id, [])

    def unmerged(self, entries: list[Entry]) -> list[Entry]:
        """With its survivor in the place of each of a document's records that is merged."""
        if not (self._sisters and (merged := self._sisters.merged)):
            return entries
        found = (merged.get(entry.path, entry) for entry in entries)
        return list({entry.path: entry for entry in found}.values())

    def elsewhere(self, pointer: Pointer, reference: Reference) -> list[Entry]:
        """The records of other documents that have its id, wherever those are."""
        # One play's messenger is not another's.
        has_own_cast = reference.is_speaker and "person" in self.own.kinds
        is_settled = pointer.file or has_own_cast or self.means_no_record(pointer)
        if is_settled or not (self._sisters and pointer.id):
            return []
        return [e for e in self._sisters.with_id(pointer.id) if suits(e, reference.kind)]

    def has_records(self, kind: str) -> bool:
        """Whether any of this kind are in reach. With no kind, any at all."""
        kinds = self.own.kinds | self.shared.kinds
        if kind not in kinds and self._sisters:
            kinds |= self._sisters.kinds_in(folder_of(self._files[0]))
        return kind in kinds if kind else bool(kinds)

    def narrowed(self, entries: list[Entry], kind: str) -> list[Entry]:
        """Of the right kind, from a list that came with this file, or else from the nearest."""
        folder = PurePath(self._files[0]).parent

        def rank(entry: Entry) -> tuple[bool, bool, int]:
            folders = {parent for file in entry.files for parent in PurePath(file).parents}
            nearness = sum(parent in folders for parent in (folder, *folder.parents))
            return entry.kind == kind, any(file in self._files for file in entry.files), nearness

        best = max(map(rank, entries))
        return [entry for entry in entries if rank(entry) == best]

    def _in_file(self, pointer: Pointer) -> list[Entry]:
        name, listed = file_name(pointer.file), self.shared.by_key.get(pointer.id, [])
        if name == file_name(self._files[0]):
            return self.with_id(pointer.id)
        if name in self.shared.files:
            return [entry for entry in listed if name in map(file_name, entry.files)]
        if self._sisters and (other := self._sisters.in_file(name)).files:
            return other.by_key.get(pointer.id, [])
        # Lists are often renamed or copied, and their pointers left as they were.
        return [] if pointer.uri else listed

    def _is_near(self, entry: Entry, pointer: Pointer) -> bool:
        """In the same folder. The one above it or beside it may be another project's."""
        ours, theirs = PurePath(self._files[0]).parent, PurePath(entry.files[0]).parent
        is_next = theirs.parent in (ours, ours.parent) or theirs == ours.parent
        return ours == theirs or (is_next and not _SERIAL.fullmatch(pointer.id))


def suits(entry: Entry, kind: str) -> bool:
    return kind in ("", entry.kind) or {kind, entry.kind} == _AGENTS
