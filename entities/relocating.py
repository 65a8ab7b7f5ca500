"""Giving mentions the boxes that their words have after a review."""

import secrets
from collections.abc import Mapping, Set
from functools import cache

from msgspec import msgpack

from edition.addresses.regions import Locator, Region
from edition.models import Document, Naming, Stamp
from edition.source.documents import Extent
from edition.source.passages import Passage
from edition.storage.database import update_rows
from entities import records
from entities.models import Survey


def relocate(document: Document, pages: Set[int], **_: object) -> None:
    """In the transaction that changes their zones. The graph catches up when it is next asked."""
    row = Survey.objects.get(document=document)
    survey, regions_of = msgpack.decode(row.packed, type=records.Survey), Regions(document)
    moved = {}
    for mention in survey.mentions:
        if any(region.page in pages for region in mention.regions):
            regions = [region for extent in mention.extents for region in regions_of(extent)]
            if regions != mention.regions:
                moved[mention.number] = mention.regions = regions
    if not moved:
        return
    _tell_the_graph(document)
    _move_occurrences(document, moved)
    row.packed = msgpack.encode(survey)
    row.digest, row.size = records.digest(row.packed), len(row.packed)
    row.version = records.digest(row.version, row.digest)
    row.save(update_fields=["packed", "digest", "size", "version"])


def _move_occurrences(document: Document, moved: Mapping[int, list[Region]]) -> None:
    """`moved` is by the numbers of the mentions."""
    rows = []
    for id, packed in Naming.objects.filter(document=document).values_list("id", "packed"):
        occurrences = records.unpack_occurrences(packed)
        if own := [each for each in occurrences if each.number in moved]:
            for occurrence in own:
                occurrence.regions = moved[occurrence.number]
            rows.append((msgpack.encode(occurrences), id))
    update_rows(Naming, ("packed",), rows)


def _tell_the_graph(document: Document) -> None:
    """Not by a new revision, for which the search index would be copied."""
    # Every command loads this module, and few need the graph.
    from entities.graph import changes, outside, parts

    changes.note_changing([document.id])
    Stamp.write(parts.RELOCATED, secrets.token_hex(8))
    outside.count_change()


class Regions:
    """Where words are on a document's pages, as those are now published."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._passage, self._locator = cache(self._read_passage), cache(self._read_zones)

    def __call__(self, extent: Extent) -> list[Region]:
        passage = self._passage(extent.passage)
        if not passage.page:
            return []
        return self._locator(passage.page).regions(passage, [(extent.start, extent.end)])

    def _read_passage(self, number: int) -> Passage:
        return self._document.passages.get(number=number).content

    def _read_zones(self, page: int) -> Locator:
        return Locator(self._document.pages.get(number=page).zones)
