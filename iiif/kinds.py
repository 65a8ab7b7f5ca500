"""The kinds of annotation, and which of them each page of a document has."""

from collections.abc import Iterator
from enum import StrEnum

from django.db.models import QuerySet
from msgspec import Raw, Struct, msgpack

from edition.models import Link, Page, Passage
from edition.source.pages import Level


class Kind(StrEnum):
    """In the order in which a canvas lists them. TIFY reads only the first."""

    LINES = "lines"
    ZONES = "zones"
    WORDS = "words"
    MENTIONS = "mentions"


LEVELS = {Kind.LINES: Level.LINE, Kind.ZONES: Level.REGION, Kind.WORDS: Level.WORD}


class _Outline(Struct, array_like=True, gc=False):
    """A stored `Zone`, read without its geometry and text, which are nine tenths of the work."""

    id: Raw
    level: Level
    label: Raw
    box: Raw
    polygon: Raw
    baseline: Raw
    role: Raw
    text: Raw
    children: list["_Outline"]


_outlines = msgpack.Decoder(list[_Outline]).decode


def with_kinds(document: str, pages: QuerySet[Page]) -> Iterator[tuple[Page, list[Kind]]]:
    linked = Link.objects.filter(document=document).values("passage")
    passages = Passage.objects.filter(document=document, number__in=linked)
    with_mentions = set(passages.values_list("page", flat=True))
    for page in pages.iterator(chunk_size=100):
        levels = _levels(_outlines(page.packed_zones))
        kinds = [kind for kind, level in LEVELS.items() if level in levels]
        yield page, [*kinds, Kind.MENTIONS] if page.number in with_mentions else kinds


def _levels(zones: list[_Outline]) -> set[Level]:
    below = (_levels(zone.children) for zone in zones if zone.children)
    return {zone.level for zone in zones}.union(*below)
