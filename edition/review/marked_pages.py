"""A published page with the editors' marks laid over its zones."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from edition.models import Document, Page
from edition.review.models import Mark, Verdict
from edition.review.zone_statements import Statement, statements
from edition.source.geometry import Box
from edition.source.pages import Level, Zone, descend
from edition.text.words import WORD


@dataclass(eq=False)
class Item:
    """A line, a word or a character under review."""

    zone: Zone
    parent: "Item | None"
    found: Box | None
    """Where the file has it."""
    box: Box | None
    verdict: str = Verdict.UNCHECKED
    certainty: float | None = None
    dragged: bool = False
    mark: Mark | None = None
    children: list["Item"] = field(default_factory=list)

    @property
    def line(self) -> "Item":
        return self.parent.line if self.parent else self

    @property
    def is_open(self) -> bool:
        """Whether realignment may move it."""
        return self.verdict != Verdict.CORRECT and not self.dragged

    @property
    def is_word(self) -> bool:
        """Punctuation has word zones too."""
        text = self.zone.text
        return self.zone.level is Level.WORD and (
            bool(WORD.search(text)) or any(map(str.isalnum, text)) or text in ("⁊", "&")
        )


class Proof:
    def __init__(self, page: Page, stated: dict[str, Statement], marks: Iterable[Mark]) -> None:
        self.page = page
        self.items: dict[str, Item] = {}
        self.lines = [
            self._item(zone, None, stated)
            for zone, _ in descend(page.zones)
            if zone.level is Level.LINE and zone.box
        ]
        self._attach(list(marks))

    @classmethod
    def of(cls, page: Page) -> "Proof":
        marks = Mark.objects.filter(document=page.document_id, page=page.key).order_by("id")
        return cls(page, statements(page.document.tei), marks)

    def _item(self, zone: Zone, parent: Item | None, stated: dict[str, Statement]) -> Item:
        item = Item(zone, parent, zone.box, zone.box, *stated.get(zone.id, Statement()))
        item.children = [self._item(child, item, stated) for child in zone.children]
        self.items[zone.id] = item
        return item

    def _attach(self, marks: list[Mark]) -> None:
        """A mark belongs to the same text at the same place, whatever its zone is called now."""
        alike = defaultdict(list)
        for item in self.items.values() if marks else ():
            alike[item.zone.level.value, "" if item.parent is None else item.zone.text].append(item)
        claims = [
            (fit, mark, item)
            for mark in marks
            for item in alike[mark.level, mark.text]
            if (fit := _fit(mark, item)) > 0.3
        ]
        used = set()
        for _, mark, item in sorted(claims, key=lambda claim: -claim[0]):
            if item.mark is None and mark.pk not in used:
                used.add(mark.pk)
                _apply(mark, item)

    def save(self, items: Iterable[Item], editor: str) -> None:
        for item in dict.fromkeys(items):
            mark = item.mark = item.mark or Mark(document=self.page.document_id, page=self.page.key)
            mark.zone, mark.level, mark.editor = item.zone.id, item.zone.level.value, editor
            # A line is the same line when a word in it is corrected.
            mark.text = item.zone.text if item.parent else ""
            mark.verdict, mark.dragged = item.verdict, item.dragged
            mark.found, mark.box = item.found, item.box
            mark.save()


def proofs_of(document: Document, only_marked: bool = False) -> Iterator[Proof]:
    marks = defaultdict(list)
    for mark in Mark.objects.filter(document=document.id).order_by("id"):
        marks[mark.page].append(mark)
    for page in document.pages.order_by("number").iterator(chunk_size=20):
        if page.key in marks or not only_marked:
            yield Proof(page, statements(document.tei), marks[page.key])


def _box(stored: list[int] | None) -> Box | None:
    return Box(*stored) if stored else None


def _fit(mark: Mark, item: Item) -> float:
    boxes = _box(mark.found), _box(mark.box)
    overlap = max(_overlap(box, item.found) for box in boxes)
    is_named = mark.zone == item.zone.id
    if is_named and not item.found and not boxes[0]:
        return 1
    return overlap and overlap + 0.25 * is_named


def _overlap(a: Box | None, b: Box | None) -> float:
    if a is None or b is None or a == b:
        return float(a is not None and a == b)
    across = min(a.x + a.w, b.x + b.w) - max(a.x, b.x)
    down = min(a.y + a.h, b.y + b.h) - max(a.y, b.y)
    shared = max(across, 0) * max(down, 0)
    return shared / max(a.w * a.h + b.w * b.h - shared, 1)


def _apply(mark: Mark, item: Item) -> None:
    item.mark = mark
    box = _box(mark.box)
    if item.found in (box, _box(mark.found)):
        item.found = _box(mark.found)
    elif mark.verdict != Verdict.CORRECT and not mark.dragged:
        return  # The file has a new box, of which nobody has said anything yet.
    item.box, item.verdict, item.dragged = box, mark.verdict, mark.dragged
