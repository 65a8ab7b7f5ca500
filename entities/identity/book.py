"""The addresses of records, which scholars cite, and which therefore never mean another."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date

from edition.models import Document
from edition.storage.database import batches
from entities.identity.duplicates import duplicates, late_duplicates
from entities.identity.matching import Matching
from entities.identity.paths import FreePaths, natural_path
from entities.identity.profiles import Listed
from entities.identity.recognising import Recognition
from entities.identity.rows import Row, read_rows, write_rows
from entities.records import Record
from entities.resolving.directory import Entry


class AddressBook:
    """For the length of one change to the site."""

    def __init__(self) -> None:
        self.stored = read_rows()
        self.rows = dict(self.stored)
        self.renamed: dict[str, str] = {}
        """The new file of each list that was renamed or moved."""
        self.replaced: dict[Listed, Listed] = {}
        """Each record that has only its id in common with the one before it, with that one."""
        self.numbered: list[Listed] = []
        """The records that have just got a number after their id."""
        self._free = FreePaths(self.rows)

    def assign(
        self, records: Mapping[Listed, Record], documents: Collection[str], is_read_again: bool
    ) -> dict[Listed, str]:
        """The path of each record, which is one for all its copies.

        `records` are all that `documents` now have, the earliest first. Among the documents, ""
        stands for the shared lists.
        """
        owners = {row.holder.document for row in self.rows.values() if row.is_held}
        removed = owners - {""}
        for ids in batches(owners):
            removed.difference_update(
                Document.objects.filter(id__in=ids).values_list("id", flat=True)
            )
        found = Recognition(self.stored, records, {*documents, *removed}, is_read_again)
        matching, self.renamed = found.matching, found.matching.renamed
        for record, path in matching.paths.items():
            self._hand_over(path, record, found, is_read_again)
        for path, old in matching.gone.items():
            self.rows[path] = self.rows[path]._replace(holder=old)
        paths = dict(matching.paths)
        self._give(list(matching.new), paths)
        self._close(matching, paths, removed, is_read_again)
        self._move(paths)
        for copy, original in found.copies.items():
            path = paths[copy] = paths[original]
            self.rows[path] = self.rows[path]._replace(copies=(*self.rows[path].copies, copy))
        return paths

    def merge(self, survivors: Mapping[str, Entry], shared: bool) -> None:
        """These are all the merged records of the shared lists, or else of the documents."""
        for path, row in self.rows.items():
            survivor = survivors[path].path if path in survivors else ""
            if survivor != row.merged_into and row.is_held and shared == bool(row.holder.file):
                self.rows[path] = row._replace(merged_into=survivor)

    def retire(self, implied: Iterable[Entry]) -> None:
        """Entities that had no record, and that nothing mentions any longer."""
        for entry in implied:
            uri = next(iter(entry.addresses), "")
            holder = Listed(entry.kind, uri, "", "", None, entry.label, b"")
            self.rows[entry.path] = Row(holder, is_gone=True, gone_on=date.today())

    def save(self) -> None:
        write_rows(self.rows, self.stored)

    def _hand_over(
        self, path: str, record: Listed, found: Recognition, is_read_again: bool
    ) -> None:
        row, evidence = self.rows[path], found.matching.evidence
        former = () if path in found.restored else row.former
        if row.holder.profile != record.profile and not (is_read_again or path in found.restored):
            # A record that only points to another still stands for the one that it was.
            old = former[0] if former and row.holder.is_nameless else row.holder
            if evidence.is_replaced(old, record):
                self.replaced[record] = old
                former = former or (old,)
            elif record.is_nameless and not old.is_nameless:
                former = former or (old,)
            elif row.holder.is_nameless and not record.is_nameless:
                former = ()
        self.rows[path] = Row(record, former=former)

    def _give(self, records: list[Listed], paths: dict[Listed, str]) -> None:
        """No number is given before every record that can has the path of its own id."""
        waiting = []
        for record in sorted(records, key=lambda record: not record.xml_id):
            if (path := natural_path(record)) in self._free:
                paths[record], self.rows[path] = path, Row(record)
            else:
                waiting.append(record)
        for record in waiting:
            path = paths[record] = self._free.numbered(record)
            self.rows[path] = Row(record)
        self.numbered += waiting

    def _close(
        self, matching: Matching, paths: Mapping[Listed, str], removed: set[str], is_again: bool
    ) -> None:
        """The addresses that no record has taken lead to a duplicate, or else are gone."""
        rows, today = self.rows, date.today()
        for path, old in matching.published.items():
            rows[path] = rows[path]._replace(holder=old, copies=(), is_gone=True, gone_on=today)
        deleted = {
            path: old
            for path, old in matching.published.items()
            if old.document not in removed and not rows[path].merged_into
        }
        held = {path: row.holder for path, row in rows.items() if row.is_held}
        successors = dict(duplicates(deleted, held, matching.evidence))
        if matching.gone and not is_again:
            labels = {path: row.holder.label for path, row in self.stored.items() if row.is_held}
            arrived = {path: new for new, path in paths.items() if labels.get(path) != new.label}
            gone = {path: old for path, old in matching.gone.items() if not rows[path].merged_into}
            successors.update(late_duplicates(gone, arrived, matching.evidence))
        for path, successor in successors.items():
            rows[path] = Row(rows[path].holder, former=rows[path].former, successor=successor)

    def _move(self, paths: dict[Listed, str]) -> None:
        """A record goes to the path of its id if that is free, or its own from before."""
        rows, forerunners = self.rows, defaultdict(list)
        for path, row in rows.items():
            if row.successor:
                forerunners[row.successor].append(path)
        for record, path in paths.items():
            natural = natural_path(record)
            is_at_home = _folder(path) == _folder(natural)
            if path == natural or (is_at_home and not record.xml_id):
                continue
            own = [path]
            for each in own:
                own += forerunners.get(each, ())
            if natural in own or natural in self._free:
                target = natural
            else:
                near = (each for each in own if _folder(each) == _folder(natural))
                target = next(near, None) or self._free.numbered(record)
            if target != path:
                self._redirect(path, target, record)
                paths[record] = target

    def _redirect(self, path: str, target: str, record: Listed) -> None:
        rows = self.rows
        # A replaced record keeps its claim on the address that it had, and on no other.
        left, taken = rows[path].former, rows[target].former if target in rows else ()
        if record.is_nameless:
            left, taken = (), left
        rows[path] = Row(self.stored.get(path, rows[path]).holder, former=left, successor=target)
        rows[target] = Row(record, former=taken)


def _folder(path: str) -> str:
    return path.rpartition("/")[0]
