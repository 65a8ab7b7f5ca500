"""Erasing what the addresses remember of a document that has been withdrawn."""

from collections.abc import Collection, Iterable, Mapping
from datetime import date

from edition.storage.database import batches, insert
from entities.identity.rows import Row, destination, onward, read_rows, write_rows
from entities.models import Inclusion, Withdrawal
from entities.records import digest


def note_inclusions(pairs: Iterable[tuple[str, str]]) -> None:
    """Each is a document and the file of a shared list that came with it."""
    for batch in batches(pairs):
        known = Inclusion.objects.filter(document__in={document for document, _ in batch})
        insert(Inclusion, ("document", "file"), {*batch} - {*known.values_list("document", "file")})


def withdraw(documents: Collection[str], lists: Collection[str]) -> None:
    """They have been removed already."""
    places = {*documents, *lists, *_release_lists(set(documents))}
    stored = read_rows()
    # Nothing tells which documents had mentioned an entity that had no record, so all those go.
    places.add("")
    given = {path for path, row in stored.items() if not row.is_held and row.holder.place in places}
    rows = {}
    for path, row in stored.items():
        if given.isdisjoint(onward(path, stored)):
            rows[path] = row
        elif kept := _remainder(path, stored, path in given):
            rows[path] = kept
    write_rows(rows, stored)
    withdrawals = [Withdrawal(digest(path), date.today()) for path in stored if path not in rows]
    Withdrawal.objects.bulk_create(withdrawals, batch_size=500, ignore_conflicts=True)


def _release_lists(documents: set[str]) -> set[str]:
    """Forget which lists came with these, and give those that came with no others."""
    ours: set[str] = set()
    theirs: set[str] = set()
    for document, file in Inclusion.objects.values_list("document", "file"):
        (ours if document in documents else theirs).add(file)
    for batch in batches(documents):
        Inclusion.objects.filter(document__in=batch).delete()
    return ours - theirs


def _remainder(path: str, rows: Mapping[str, Row], is_given: bool) -> Row | None:
    """What may stay of an address that was given by what is withdrawn, or that leads to such."""
    row, end = rows[path], destination(path, rows)
    if is_given:
        # The record lives on in another list, which has all that is kept of it.
        lives_on = end and row.successor and row.holder.file
        return Row(rows[end].holder, successor=end) if lives_on else None
    if row.successor:
        return row._replace(successor=end) if end else None
    return row._replace(merged_into=end)
