"""The kinds of annotation, and which of them each page of a document has."""

from enum import StrEnum

from edition.models import Document, Links, Page, Passage
from edition.source.pages import Level


class Kind(StrEnum):
    """In the order in which a canvas lists them. TIFY reads only the first."""

    LINES = "lines"
    ZONES = "zones"
    WORDS = "words"
    MENTIONS = "mentions"


LEVELS = {Kind.LINES: Level.LINE, Kind.ZONES: Level.REGION, Kind.WORDS: Level.WORD}


def pages_with_mentions(document: Document) -> set[int | None]:
    linked = Links.objects.filter(document=document).values("passage")
    passages = Passage.objects.filter(document=document, number__in=linked)
    return set(passages.values_list("page", flat=True))


def kinds_of(page: Page, with_mentions: set[int | None]) -> list[Kind]:
    kinds = [kind for kind, level in LEVELS.items() if level in page.levels.split()]
    return [*kinds, Kind.MENTIONS] if page.number in with_mentions else kinds
