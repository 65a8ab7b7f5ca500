"""Documents and collections as a list shows them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django.db.models import Count, F, Max, Min, Q, QuerySet, Sum

from edition.addresses.pictures import thumbnail_url
from edition.collections.models import Collection, Content
from edition.models import Document, Page
from edition.source.dates.date import Date
from edition.source.metadata.collections import Kind

_PARTS_SHOWN = 12
_PARTICULARS = ("author", "language", "known_date", "first_day", "last_day")


class Summary(NamedTuple):
    """A collection, in the shape of a document for templates that list those.

    It has an author, a date or a language only if all its documents agree.
    """

    collection: Collection
    first: Document
    author: str
    date: Date | None
    language: str
    page_count: int

    @property
    def id(self) -> str:
        return self.first.id

    @property
    def title(self) -> str:
        return self.collection.title

    def get_absolute_url(self) -> str:
        return self.collection.get_absolute_url()


class Branch(NamedTuple):
    collection: Collection
    parts: list[Collection]
    has_more: bool


def entries(
    items: Sequence[Document | Collection], width: int
) -> list[tuple[Document | Summary, str | None]]:
    """Each with the address of a cover so wide. A collection has that of its first document."""
    summaries = summarise([item for item in items if isinstance(item, Collection)])
    listed = [item if isinstance(item, Document) else summaries[item] for item in items]
    covers = _covers([each if isinstance(each, Document) else each.first for each in listed], width)
    return [(each, covers.get(each.id)) for each in listed]


def summarise(collections: Sequence[Collection]) -> dict[Collection, Summary]:
    contents = Content.objects.filter(collection__in=collections)
    firsts = {
        c.collection_id: c.document for c in contents.filter(position=0).select_related("document")
    }
    limits = {f"{f.__name__}_{n}": f(f"document__{n}") for n in _PARTICULARS for f in (Min, Max)}
    rows = contents.values("collection").annotate(
        pages=Sum("document__page_count"), dated=Count("document__date_order"), **limits
    )
    totals: dict[str, Mapping[str, Any]] = {row["collection"]: row for row in rows}
    summaries = {}
    for collection in collections:
        first, row = firsts[collection.slug], totals[collection.slug]
        author, language, *days = (row[f"Min_{n}"] == row[f"Max_{n}"] for n in _PARTICULARS)
        date = first.date if all(days) and row["dated"] == collection.size else None
        summaries[collection] = Summary(
            collection, first, first.author * author, date, first.language * language, row["pages"]
        )
    return summaries


def _covers(documents: Sequence[Document], width: int) -> dict[str, str | None]:
    wanted = Q(pk__in=[])
    for document in documents:
        if document.cover:
            wanted |= Q(document=document, number=document.cover)
    pages = Page.objects.filter(wanted).defer("packed_zones")
    return {page.document_id: thumbnail_url(page.canvas, width) for page in pages}


class Books:
    """In the library, a book is one entry, unless a filter lets only some of its texts through."""

    def __init__(self, found: QuerySet[Document]) -> None:
        self.entries = found
        """With each such book's first text in its place."""
        self._texts = Content.objects.none()
        if Collection.objects.filter(kind=Kind.BOOK).exists():
            fitting = Content.objects.filter(collection__kind=Kind.BOOK, document__in=found)
            counts = fitting.values("collection", "collection__size").annotate(count=Count("id"))
            whole = counts.filter(count=F("collection__size")).values("collection")
            self._texts = Content.objects.filter(collection__in=whole)
            self.entries = found.exclude(id__in=self._texts.exclude(position=0).values("document"))

    def standing_for(self, documents: Sequence[Document]) -> list[Document | Collection]:
        texts = self._texts.filter(document__in=documents).select_related("collection")
        books = {text.document_id: text.collection for text in texts}
        return [books.get(document.id, document) for document in documents]


def outermost() -> QuerySet[Collection]:
    """The parts of the edition. Books are listed with the documents instead."""
    return Collection.objects.filter(is_top=True).exclude(kind=Kind.BOOK)


def branches(collections: Sequence[Collection]) -> list[Branch]:
    inner = Collection.objects.filter(memberships__collection__in=collections)
    inner = inner.exclude(kind=Kind.BOOK).order_by("memberships__position")
    parts: dict[str, list[Collection]] = defaultdict(list)
    for part in inner.annotate(outer=F("memberships__collection")):
        parts[part.outer].append(part)
    return [
        Branch(each, parts[each.slug][:_PARTS_SHOWN], len(parts[each.slug]) > _PARTS_SHOWN)
        for each in collections
    ]
