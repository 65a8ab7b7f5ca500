"""What stands at the head of a letter: its correspondents, and the letters beside it."""

from typing import NamedTuple

from django.db.models import QuerySet

from edition.models import Document, Letter
from edition.source.metadata.letters import Description, Neighbour
from edition.static_copy.remembering import unchanging
from edition.storage.prepared import prepared

# A neighbour, and its document unless the site lacks that.
Shown = tuple[Neighbour, Document | None]


class Head(NamedTuple):
    descriptions: list[Description]
    previous: list[Shown]
    next: list[Shown]


@unchanging
def head_of(document: Document) -> Head | None:
    if not (letter := _letter(document)):
        return None
    sides = letter.neighbours.previous, letter.neighbours.next
    ids = [neighbour.document for side in sides for neighbour in side if neighbour.document]
    documents = {each.id: each for each in _titled(ids)}
    previous, following = ([(n, documents.get(n.document)) for n in side] for side in sides)
    return Head(letter.content.descriptions, previous, following)


def neighbouring_letters(document: Document) -> tuple[str | None, str | None]:
    """The ids of the previous and the next. Both are None for a document that is no letter."""
    if not (letter := _letter(document)):
        return None, None
    return _first(letter.neighbours.previous), _first(letter.neighbours.next)


def _first(neighbours: list[Neighbour]) -> str | None:
    return next((neighbour.document for neighbour in neighbours if neighbour.document), None)


def _letter(document: Document) -> Letter | None:
    return next(iter(_letters(document.id)), None)


@prepared
def _letters(id: str) -> QuerySet[Letter]:
    return Letter.objects.filter(pk=id)


@prepared
def _titled(ids: list[str]) -> QuerySet[Document]:
    return Document.objects.filter(id__in=ids).only("title", "packed_metadata")
