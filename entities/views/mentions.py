"""A page of an entity's mentions, each with its words around it and its ink."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from django.db.models import Q, QuerySet

from edition.addresses.links import place_url
from edition.addresses.references import reference_url
from edition.models import Document, Naming, Page, Passage
from edition.source import pages
from edition.source import passages as source_passages
from edition.source.dates.date import Date
from edition.static_copy.remembering import unchanging_rows
from edition.storage.prepared import prepared
from edition.templatetags.display import spoken_date
from edition.text.context import Context, context
from entities.records import Occurrence, unpack_occurrences

_CONTEXT_WIDTH = 110
_COUNTED_AT_ONCE = 200


class Shown(NamedTuple):
    mention: Occurrence
    words: Context
    url: str
    ref_url: str
    page: str
    canvases: dict[int, pages.Page]


class Group(NamedTuple):
    document: Document
    year: int | None
    date: str
    mentions: list[Shown]


def occurrences_of(
    path: str, years: Mapping[int, int], start: int, stop: int
) -> list[tuple[str, Occurrence]]:
    """A slice of an entity's, by date, each after its document's id. `years` counts them."""
    position = 0
    # Whole years are passed over without reading their rows.
    passed = None
    for year, count in sorted(years.items()):
        if position + count > start:
            break
        passed, position = year, position + count
    wanted = {}
    for id, count in _counts_after(path, passed) if start else _first_counts(path, stop):
        if position + count > start:
            wanted[id] = slice(max(start - position, 0), stop - position)
        if (position := position + count) >= stop:
            break
    rows = _namings(list(wanted))
    found = {id: (document, unpack_occurrences(packed)) for id, document, packed in rows}
    return [(found[id][0], each) for id, part in wanted.items() for each in found[id][1][part]]


def _counts(path: str) -> QuerySet[Naming, tuple[int, int]]:
    namings = Naming.objects.filter(entity=path).order_by("date", "document_id")
    return namings.values_list("id", "count")


@prepared
def _first_counts(path: str, most: int) -> QuerySet[Naming, tuple[int, int]]:
    return _counts(path)[:most]


def _counts_after(path: str, year: int | None) -> Iterator[tuple[int, int]]:
    later = Q() if year is None else Q(date__gte=(year + 1) * 10_000)
    return _counts(path).filter(later).iterator(_COUNTED_AT_ONCE)


@prepared
def _namings(ids: list[int]) -> QuerySet[Naming, tuple[int, str, bytes | memoryview]]:
    return Naming.objects.filter(id__in=ids).values_list("id", "document", "packed")


def by_document(found: Sequence[tuple[str, Occurrence]]) -> list[Group]:
    documents = _documents({id for id, _ in found})
    passages = _passages(
        {(id, e.passage) for id, m in found for e in m.extents[:1] + m.extents[-1:]}
    )
    canvases: dict[str, dict[int, pages.Page]] = {id: {} for id in documents}
    inked = [(id, region.page) for id, m in found for region in m.regions[:3]]
    for page in Page.objects.filter(_any_of(inked)).defer("packed_zones") if inked else ():
        canvases[page.document_id][page.number] = page.canvas
    groups = {id: _group(documents[id]) for id, _ in found}
    for id, mention in found:
        words = Context("", mention.text, "")
        if extents := mention.extents:
            ends = [passages[id, n] for n in sorted({extents[0].passage, extents[-1].passage})]
            around = context(ends, extents, role=mention.role, width=_CONTEXT_WIDTH)
            words = around._replace(match=mention.text)
        canvas = canvases[id][mention.regions[0].page] if mention.regions else None
        url = place_url(id, canvas.key if canvas else None, extents)
        page_label = canvas.label if canvas else ""
        ref_url = reference_url(id, mention.ref) if mention.ref else ""
        groups[id].mentions.append(Shown(mention, words, url, ref_url, page_label, canvases[id]))
    return list(groups.values())


@unchanging_rows(most=2_000)
def _documents(ids: Collection[str]) -> dict[str, Document]:
    return {document.id: document for document in _titled(list(ids))}


@prepared
def _titled(ids: list[str]) -> QuerySet[Document]:
    return Document.objects.filter(id__in=ids).only("title", "language", "packed_metadata")


@unchanging_rows(most=2_000)
def _passages(
    places: Collection[tuple[str, int]],
) -> dict[tuple[str, int], source_passages.Passage]:
    rows = Passage.objects.filter(_any_of(places)).only("document", "number", "packed_content")
    return {(row.document_id, row.number): row.content for row in rows}


def _group(document: Document) -> Group:
    date = document.date or Date()
    year = date.place.year if date.place else None
    return Group(document, year, spoken_date(document.date), [])


def _any_of(places: Iterable[tuple[str, int]]) -> Q:
    return reduce(or_, (Q(document=id, number=number) for id, number in set(places)), Q(pk__in=()))
