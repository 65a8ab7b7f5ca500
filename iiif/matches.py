"""What a Content Search finds: the hits of a query, or without one every line."""

from functools import lru_cache
from typing import NamedTuple

from edition import models
from edition.search.hits.in_document import find
from edition.source.geometry import Box
from edition.source.pages import Level, Page, Zone, descend
from edition.source.roles import Role
from edition.text.context import Context


class Match(NamedTuple):
    context: Context
    places: list[tuple[Page, Box | None]]
    """One for each line that it touches."""


def hits_of(
    query: str, document: models.Document, start: int, count: int
) -> tuple[int, list[Match]]:
    """How many there are in the main text, and `count` from `start` on. Raises QueryError."""
    total, hits = find(query, document.id, Role.MAIN, start, count)
    return total, [
        Match(hit.context, [(hit.canvases[region.page], region.box) for region in hit.regions])
        for hit in hits
    ]


def all_lines(document: models.Document, start: int, count: int) -> tuple[int, list[Match]]:
    """How many there are, and `count` from `start` on, page by page."""
    counts = _line_counts(document.id, document.version)
    matches, before = [], 0
    for number, on_page in counts.items():
        if on_page and start - on_page < before < start + count:
            page = document.pages.get(number=number)
            for line in _lines(page)[max(start - before, 0) : start + count - before]:
                box = line.box or (Box.around(line.baseline) if line.baseline else None)
                matches.append(Match(Context("", line.text, ""), [(page.canvas, box)]))
        before += on_page
    return before, matches


@lru_cache(maxsize=32)
def _line_counts(document: str, version: str) -> dict[int, int]:
    """By page. Kept for each version, since a client that pages through a book asks many times."""
    pages = models.Page.objects.filter(document=document).order_by("number")
    return {page.number: len(_lines(page)) for page in pages.iterator(chunk_size=20)}


def _lines(page: models.Page) -> list[Zone]:
    """Those with text. A region that has no lines stands for them."""
    return [zone for zone, _ in descend(page.zones) if zone.text and _is_line(zone)]


def _is_line(zone: Zone) -> bool:
    is_divided = any(child.level in (Level.REGION, Level.LINE) for child in zone.children)
    return zone.level is Level.LINE or (zone.level is Level.REGION and not is_divided)
