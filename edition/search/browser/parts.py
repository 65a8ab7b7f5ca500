"""A part of the site: some documents, with their own indexes.

Nearly every file of an index changes when a text does. With several parts, an export rewrites only
one of them, and holds only one in memory.
"""

from collections import defaultdict
from zlib import crc32

from django.conf import settings
from django.db.models import Sum
from django.db.models.functions import Length
from msgspec import structs

from edition import models
from edition.addresses.regions import Locator
from edition.search.browser.catalogue import Catalogue
from edition.search.browser.index.listings import sections, zones
from edition.search.browser.index.overlaps import with_overlaps
from edition.search.browser.index.positions import Index, Listing
from edition.search.browser.packing import Writing, in_columns, written
from edition.search.browser.rows import FOLDED, Reading, Row, readings
from edition.search.browser.texts.stretches import Texts
from edition.search.lemmas.tokens import read_tokens
from edition.source.documents import Document
from edition.source.passages import Passage
from edition.text.folding import folding_for

# Of passages as stored, compressed. A search fetches something of each part, so there must be few.
_BYTES_IN_A_PART = 1_400_000
# In positions. The files that the usual search fetches are small, and all others are few.
_SMALL_FILE, _LARGE_FILE = 3_000, 40_000


def documents_by_part() -> list[list[str]]:
    """Their ids. A document stays in its part until the site has doubled or halved."""
    stored = models.Passage.objects.aggregate(size=Sum(Length("packed_content")))["size"] or 0
    count = 1 << (stored // _BYTES_IN_A_PART).bit_length()
    parts: dict[int, list[str]] = defaultdict(list)
    for id in sorted(models.Document.objects.values_list("id", flat=True)):
        parts[crc32(id.encode()) % count].append(id)
    return [parts[number] for number in sorted(parts)]


class Part:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._folding = folding_for(settings.SITE.equivalences, exact=True)
        self._documents: list[dict[str, object]] = []
        self._indexes: dict[tuple[str, str], Index] = defaultdict(Index)
        """By the way to match, and the id of the version or ""."""

    def add(self, stored: models.Document) -> Writing[None]:
        document = _whole(stored)
        tokens = read_tokens(document, self._folding.loose)
        found = list(readings(document, tokens))
        locators = {page.number: Locator(page.zones) for page in document.pages if page.zones}
        texts = Texts(stored, document)
        for passage in document.passages:
            excerpts: list[Row] = []
            for reading in found:
                self._index(passage, reading, excerpts, document.passages, locators)
            yield from texts.add(passage, excerpts)
        yield from texts.flush()
        record = self._catalogue.record(stored, tokens.lemmas)
        self._documents.append(record | {"texts": texts.files})

    def write(self) -> Writing[str]:
        indexes = []
        for (way, version), index in sorted(self._indexes.items()):
            size = _SMALL_FILE if way == FOLDED and not version else _LARGE_FILE
            indexes.append((way, version, (yield from index.write(size))))
        part = {"documents": in_columns(self._documents), "indexes": indexes}
        return (yield from written("tables", part))

    def _index(
        self,
        passage: Passage,
        reading: Reading,
        excerpts: list[Row],
        passages: list[Passage],
        locators: dict[int, Locator],
    ) -> None:
        """It adds to `excerpts` the rows whose text they do not have yet."""
        for way, rows in reading.rows(passage.number, self._folding).items():
            for row, overlap in with_overlaps(rows, passages):
                listing = Listing(
                    len(self._documents),
                    passage.number,
                    len(row.words),
                    len(row.words) - row.own,
                    reading.role,
                    _place_among(excerpts, row),
                    sections(row, passage),
                    list(zones(row, passage, reading, locators)),
                    overlap.apart if overlap else None,
                )
                index = self._indexes[way, reading.version.id if reading.version else ""]
                index.add(listing, row.words, overlap.pieces if overlap else [])
                self._catalogue.zone_types.update(kind for kind, *_ in listing.zones)


def _place_among(excerpts: list[Row], row: Row) -> int:
    for number, other in enumerate(excerpts):
        is_same_flow = (other.flow, other.start, other.end) == (row.flow, row.start, row.end)
        if (other.own, other.offsets) == (row.own, row.offsets) and (
            is_same_flow or other.extents == row.extents
        ):
            return number
    excerpts.append(row)
    return len(excerpts) - 1


def _whole(stored: models.Document) -> Document:
    """As far as search reads it."""
    passages = list(stored.passages.order_by("number"))
    pages = [
        structs.replace(page.canvas, zones=page.zones)
        for page in (stored.pages.order_by("number") if stored.page_count else ())
    ]
    return Document(
        stored.id,
        stored.metadata,
        pages,
        [passage.content for passage in passages],
        [passage.markup for passage in passages],
        contents=[],
        mentions=[],
        versions=stored.versions,
    )
