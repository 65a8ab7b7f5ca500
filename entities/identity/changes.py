"""What an ingest has done to the shared lists and to the addresses, for its report."""

from collections import defaultdict
from collections.abc import Container, Mapping
from pathlib import Path
from typing import NamedTuple

from edition.source.sources import without_suffixes
from entities.identity.book import AddressBook
from entities.identity.following import holder_of
from entities.identity.paths import address
from entities.identity.profiles import Listed
from entities.identity.rows import Row, destination


class ListChange(NamedTuple):
    """A shared list that is new, changed, renamed or gone, with the ids of its records."""

    name: str
    file: str
    added: list[str]
    changed: list[str]
    removed: list[str]
    former_file: str = ""
    """If it was renamed or moved."""


class AddressChange(NamedTuple):
    """An address that showed an entity, and now leads on or answers 410."""

    address: str
    """Such as `/entities/person/anna`."""
    label: str
    successor: str | None
    """The address that it leads to."""


def list_changes(book: AddressBook) -> list[ListChange]:
    before, after = _by_file(book.stored), _by_file(book.rows)
    formers = {new: old for old, new in book.renamed.items() if new not in before}
    for file, former in formers.items():
        before[file] = before.pop(former)
    changes = []
    for file in sorted({*before, *after}):
        now, changed, removed = after[file], [], []
        # Where two addresses now lead to one record, the one that it has kept comes first.
        for path, old in sorted(
            before[file].items(), key=lambda item: book.rows[item[0]].successor
        ):
            if not (new := now.pop(_held_path(path, book.rows), None)):
                removed.append(old.id)
            elif (old.kind, old.xml_id, old.profile) != (new.kind, new.xml_id, new.profile):
                changed.append(new.id)
        if now or changed or removed or file in formers:
            name, former = without_suffixes(Path(file).name), formers.get(file, "")
            added = sorted(new.id for new in now.values())
            changes.append(ListChange(name, file, added, sorted(changed), sorted(removed), former))
    return changes


def _by_file(rows: Mapping[str, Row]) -> dict[str, dict[str, Listed]]:
    files: dict[str, dict[str, Listed]] = defaultdict(dict)
    for path, row in rows.items():
        if row.is_held and row.holder.file:
            for record in (row.holder, *row.copies):
                files[record.file][path] = record
    return files


def _held_path(path: str, rows: Mapping[str, Row]) -> str:
    """Where the record is now that had this path. Unlike a merge, a move takes it along."""
    row = rows[path]
    return _held_path(row.successor, rows) if row.successor else path


def address_changes(book: AddressBook, implied: Container[str]) -> list[AddressChange]:
    changes = []
    for path, row in sorted(book.rows.items()):
        old = book.stored.get(path)
        if path in implied:
            label, successor = row.holder.label, holder_of(row.holder.id)
        elif old and old.is_held and not old.merged_into and (row.is_gone or row.leads_to):
            label, successor = old.holder.label, destination(path, book.rows)
        else:
            continue
        changes.append(
            AddressChange(address(path), label, address(successor) if successor else None)
        )
    return changes
