"""The kinds of annotation, and which of them each page of a document has."""

from enum import StrEnum
from functools import lru_cache

from msgspec import Raw, Struct, msgpack

from edition.models import Document, Link, Page, Passage
from edition.source.pages import Level


class Kind(StrEnum):
    """In the order in which a canvas lists them. TIFY reads only the first."""

    LINES = "lines"
    ZONES = "zones"
    WORDS = "words"
    MENTIONS = "mentions"


LEVELS = {Kind.LINES: Level.LINE, Kind.ZONES: Level.REGION, Kind.WORDS: Level.WORD}


class _Outline(Struct, array_like=True, gc=False):
    """A stored `Zone`, read without its geometry and text, which are most of the work."""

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


def page_kinds(document: Document) -> dict[int, list[Kind]]:
    """By the page's position."""
    linked = Link.objects.filter(document=document).values("passage")
    passages = Passage.objects.filter(document=document, number__in=linked)
    with_mentions = set(passages.values_list("page", flat=True))
    return {
        page: [*kinds, Kind.MENTIONS] if page in with_mentions else kinds
        for page, kinds in _zone_kinds(document.id, document.version).items()
    }


@lru_cache(maxsize=32)
def _zone_kinds(document: str, version: str) -> dict[int, list[Kind]]:
    """Remembered for as long as the document has this version, since it reads every zone."""
    rows = Page.objects.filter(document=document).values_list("number", "packed_zones")
    return {page: _kinds(_outlines(zones)) for page, zones in rows.iterator(chunk_size=100)}


def _kinds(zones: list[_Outline]) -> list[Kind]:
    levels: set[Level] = set()
    while zones:
        levels |= {zone.level for zone in zones}
        zones = [child for zone in zones for child in zone.children]
    return [kind for kind, level in LEVELS.items() if level in levels]
