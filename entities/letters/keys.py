"""An index of the names that documents have, and of those by which letters point to them."""

from collections.abc import Collection, Iterable, Iterator

from msgspec import msgpack

from edition import models
from edition.source.metadata.letters import Letter
from edition.storage.database import among, batches, insert
from entities.letters.pointers import names_in, names_of, read_files
from entities.models import LetterKey, Survey
from entities.records import digest

decode = msgpack.Decoder(Letter).decode
_SOUGHT = LetterKey.objects.filter(is_sought=True)


def read_letters(ids: Collection[str]) -> dict[str, Letter]:
    """Of those that are letters."""
    rows = models.Letter.objects.values_list("pk", "packed")
    return {id: decode(p) for batch in batches(ids) for id, p in rows.filter(pk__in=among(batch))}


def are_needed() -> bool:
    """Most sites have no pointer, and so keep none."""
    return _SOUGHT.exists()


def renew_keys(documents: Collection[str]) -> None:
    """For those that have come, gone or changed."""
    were_needed = are_needed()
    for ids in batches(documents):
        if were_needed:
            LetterKey.objects.filter(document__in=ids).delete()
        _add(_names_sought(ids), is_sought=True)
    if not are_needed():
        LetterKey.objects.all().delete()
        return
    for ids in batches(documents if were_needed else Survey.objects.values_list("pk", flat=True)):
        _add(_own_names(ids), is_sought=False)


def _names_sought(ids: list[str]) -> Iterator[tuple[str, str]]:
    for id, letter in read_letters(ids).items():
        for neighbour in (*letter.context.previous, *letter.context.next):
            yield from ((id, name) for pointer in neighbour.pointers for name in names_in(pointer))


def _own_names(ids: list[str]) -> Iterator[tuple[str, str]]:
    letters = read_letters(ids)
    for id, file in read_files(ids).items():
        yield from ((id, name) for name in names_of(id, file, letters.get(id)))


def _add(names: Iterable[tuple[str, str]], is_sought: bool) -> None:
    rows = [(id, digest(name), is_sought) for id, name in set(names) if name]
    insert(LetterKey, ("document", "key", "is_sought"), rows)


def pointing() -> set[str]:
    """All letters that have a pointer."""
    return set(_SOUGHT.values_list("document", flat=True))


def pointing_to(documents: Collection[str]) -> set[str]:
    """The letters that may mean one of these."""
    return _matching(documents, is_sought=False)


def pointed_to_by(letters: Collection[str]) -> set[str]:
    """The documents that one of these may mean."""
    return _matching(letters, is_sought=True)


def _matching(documents: Collection[str], is_sought: bool) -> set[str]:
    found: set[str] = set()
    for ids in batches(documents if are_needed() else ()):
        keys = LetterKey.objects.filter(document__in=ids, is_sought=is_sought).values("key")
        others = LetterKey.objects.filter(key__in=keys, is_sought=not is_sought)
        found.update(others.values_list("document", flat=True))
    return found
