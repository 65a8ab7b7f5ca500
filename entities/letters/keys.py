"""An index of the names that documents have, and of those by which letters point to them."""

from collections.abc import Collection

from msgspec import msgpack

from edition import models
from edition.source.metadata.letters import Letter
from edition.storage.database import batches, insert
from entities.letters.pointers import names_in, names_of, read_files
from entities.models import LetterKey
from entities.records import digest

_decode = msgpack.Decoder(Letter).decode


def read_letters(ids: Collection[str]) -> dict[str, Letter]:
    """Of those that are letters."""
    rows = models.Letter.objects.values_list("pk", "packed")
    return {id: _decode(p) for batch in batches(ids) for id, p in rows.filter(pk__in=batch)}


def renew_keys(documents: Collection[str]) -> None:
    """For those that have come, gone or changed."""
    for ids in batches(documents):
        letters = read_letters(ids)
        names = {
            (id, name, False)
            for id, file in read_files(ids).items()
            for name in names_of(id, file, letters.get(id))
        }
        names.update(
            (id, name, True)
            for id, letter in letters.items()
            for neighbour in (*letter.context.previous, *letter.context.next)
            for pointer in neighbour.pointers
            for name in names_in(pointer)
        )
        LetterKey.objects.filter(document__in=ids).delete()
        rows = ((id, digest(name), is_sought) for id, name, is_sought in names if name)
        insert(LetterKey, ("document", "key", "is_sought"), rows)


def pointing() -> set[str]:
    """All letters that have a pointer."""
    return set(LetterKey.objects.filter(is_sought=True).values_list("document", flat=True))


def pointing_to(documents: Collection[str]) -> set[str]:
    """The letters that may mean one of these."""
    return _matching(documents, is_sought=False)


def pointed_to_by(letters: Collection[str]) -> set[str]:
    """The documents that one of these may mean."""
    return _matching(letters, is_sought=True)


def _matching(documents: Collection[str], is_sought: bool) -> set[str]:
    found: set[str] = set()
    for ids in batches(documents):
        keys = LetterKey.objects.filter(document__in=ids, is_sought=is_sought).values("key")
        others = LetterKey.objects.filter(key__in=keys, is_sought=not is_sought)
        found.update(others.values_list("document", flat=True))
    return found
