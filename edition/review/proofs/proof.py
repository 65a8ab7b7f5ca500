"""A page with the editors' marks laid over its zones."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from msgspec import msgpack

from edition.models import Document, Page
from edition.review.models import FileZones, Mark, PageInk
from edition.review.proofs.attaching import attach
from edition.review.proofs.items import Item
from edition.review.proofs.rescaling import drawn_on, marks_on
from edition.review.proofs.statements import Statement, statements
from edition.source.pages import Level, Zone, descend
from edition.source.passages import Passage


class Proof:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.address = {"document": page.document_id, "page": page.key}
        kept = FileZones.objects.filter(document=page.document_id, page=page.number).first()
        self.packed_zones = bytes((kept or page).packed_zones)
        self.zones = msgpack.decode(self.packed_zones, type=list[Zone])
        """As the file has them."""
        ink = PageInk.objects.filter(**self.address).last()
        self.drawn = drawn_on(page.canvas, ink) if ink else []
        self.threshold = ink.threshold if ink else None
        self.items: dict[str, Item] = {}
        self._stated = statements(page.document.tei)
        self._seen: Counter[tuple[str, str, str]] = Counter()
        self.lines = [self._item(z, None) for z, _ in descend(self.zones) if self._is_reviewed(z)]
        if marks := list(Mark.objects.filter(**self.address).order_by("id")):
            attach(marks_on(page.canvas, marks, self.items.values()), self.items.values())
        self._opened = {item: item.state for item in self.items.values()}

    def _is_reviewed(self, zone: Zone) -> bool:
        """A line that was not found has zones for its words, unlike one that is a mere `lb`."""
        is_zoned = zone.box or zone.rejected or (zone.children and self.page.canvas.size)
        return zone.level is Level.LINE and bool(is_zoned)

    def _item(self, zone: Zone, parent: Item | None) -> Item:
        box = zone.box or zone.rejected
        item = Item(zone, parent, box, box, *self.statement(zone))
        key = zone.level, zone.text, item.line.zone.text
        item.repeat = self._seen[key]
        self._seen[key] += 1
        self.items[zone.id] = item
        item.children = [self._item(child, item) for child in zone.children]
        return item

    def statement(self, zone: Zone) -> Statement:
        return self._stated.get(zone.id, Statement())

    @property
    def changed(self) -> list[Item]:
        return [item for item, state in self._opened.items() if item.state != state]

    @cached_property
    def passages(self) -> list[Passage]:
        rows = self.page.document.passages.filter(page=self.page.number).defer("packed_markup")
        return [row.content for row in rows.order_by("number")]

    @cached_property
    def lines_as_read(self) -> list[Item]:
        """Zones are in the order of the columns in which alignment put them, right or wrong."""
        spanned = (self.items.get(span.zone) for p in self.passages for span in p.spans)
        return list(dict.fromkeys([*(item.line for item in spanned if item), *self.lines]))


def proofs_of(document: Document, only_marked: bool = False) -> Iterator[Proof]:
    marks = Mark.objects.filter(document=document.id)
    marked = set(marks.values_list("page", flat=True).distinct())
    for page in document.pages.order_by("number").iterator(chunk_size=20):
        if page.key in marked or not only_marked:
            yield Proof(page)
