"""The entries that a search must look at, in the order in which their hits are shown."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from msgspec import msgpack

from edition.collections.lookup import ids_in
from edition.models import Document, Link
from edition.search.contents import Content, Strand
from edition.search.index.indexing import current_index
from edition.search.models import Entry, Version
from edition.search.query.criteria import LEMMA, Criteria
from edition.search.query.required_words import ANYTHING, NOTHING, Need
from edition.source.dates.periods import period_days

# A common word is counted to its limit in the first few entries, and a rare one has no more.
_FIRST_BATCH = 32
_LARGEST_BATCH = 256
_POSITION = (F("document__date_order").asc(nulls_last=True), "document_id", "passage")

_decoder = msgpack.Decoder(Content)


class Candidate(NamedTuple):
    document: str
    language: str
    """Of the text that is searched."""
    passage: int
    content: Content
    """With only the strands of the scope that is searched, as words or as lemmas."""
    layer: int = 0
    """Of the version that is searched. Its strands have no text, which only the passage has."""

    @property
    def sources(self) -> list[tuple[str, int]]:
        numbers = {n for strand in self.content.strands.values() for n in strand.sources}
        return [(self.document, number) for number in sorted(numbers)]

    def drop_text(self) -> None:
        """Once it is counted. A search may hold on to every passage of a library."""
        for strand in self.content.strands.values():
            strand.text = ""


def candidates(criteria: Criteria, need: Need) -> Iterator[list[Candidate]]:
    """In batches. The index only names them; what they hold comes from the database."""
    admitted = _admitted(criteria)
    versions = {v.document_id: v for v in admitted_versions(criteria)} if criteria.version else {}
    ids, size = _ids(criteria, need, admitted), _FIRST_BATCH
    while batch := list(islice(ids, size)):
        rows = admitted.filter(id__in=batch).values_list(
            "id", "document", "document__language", "passage", "packed_content"
        )
        found = {
            id: _in_version(versions[document], passage, packed, criteria)
            if criteria.version
            else Candidate(document, language, passage, _content(packed, criteria))
            for id, document, language, passage, packed in rows
        }
        yield [found[id] for id in batch if id in found]
        size = min(2 * size, _LARGEST_BATCH)


def _content(packed: bytes | memoryview, criteria: Criteria) -> Content:
    content = _decoder.decode(packed)
    strands = content.lemmas if criteria.match == LEMMA else content.strands
    return Content(
        {role: s for role, s in strands.items() if role in criteria.roles}, content.zoning
    )


def _in_version(
    version: Version, passage: int, packed: bytes | memoryview, criteria: Criteria
) -> Candidate:
    whole = _decoder.decode(packed)
    content = Content({}, whole.zoning)
    if version.kind == "witness":
        content.zoning = whole.witness_zoning.get(version.position, [])
    for role in filter(whole.versions.__contains__, criteria.roles):
        types = sorted({"", *(each.type for each in content.zoning)})
        sections, sources = whole.strands[role].sections, whole.versions[role].sources
        content.strands[role] = Strand("", 0, "", "", types, sections, sources)
    return Candidate(version.document_id, version.language, passage, content, 1 << version.position)


def _ids(criteria: Criteria, need: Need, admitted: QuerySet[Entry]) -> Iterator[int]:
    if need == NOTHING:
        return iter(())
    in_order = admitted.order_by(*_POSITION).values_list("id", flat=True)
    index = None if need == ANYTHING else current_index()
    if index is None:
        # Slower, and unranked, but the hits are the same.
        return iter(in_order)
    ranked = index.candidates(need, criteria.roles, criteria.document)
    if criteria.order == "relevance":
        return ranked
    proposed = set(ranked)
    if len(proposed) <= _LARGEST_BATCH:
        return iter(in_order.filter(id__in=proposed))
    return filter(proposed.__contains__, in_order)


def admitted_documents(criteria: Criteria) -> QuerySet[Document]:
    if criteria.version:
        return Document.objects.filter(id__in=admitted_versions(criteria).values("document"))
    return filtered_documents(criteria)


def admitted_versions(criteria: Criteria) -> QuerySet[Version]:
    return Version.objects.filter(name=criteria.version, document__in=filtered_documents(criteria))


def filtered_documents(criteria: Criteria) -> QuerySet[Document]:
    """Whether they have the version or not."""
    documents = Document.objects.filter(_described(criteria))
    if not criteria.entity:
        return documents
    return documents.filter(id__in=Link.objects.filter(entity=criteria.entity).values("document"))


def _admitted(criteria: Criteria) -> QuerySet[Entry]:
    entries = Entry.objects.filter(_described(criteria, "document__"))
    if criteria.version:
        entries = entries.filter(document__in=admitted_versions(criteria).values("document"))
    if not criteria.entity:
        return entries
    links = Link.objects.filter(document=OuterRef("document"), passage=OuterRef("passage"))
    return entries.filter(Exists(links.filter(entity=criteria.entity)))


def _described(criteria: Criteria, path: str = "") -> Q:
    """What is asked of a document, to which `path` leads."""

    def having(**columns: object) -> Q:
        return Q(*((path + name, value) for name, value in columns.items() if value != ""))

    named = having(id=criteria.document, author=criteria.author, language=criteria.language)
    if criteria.collection:
        named &= Q((f"{path}id__in", ids_in(criteria.collection)))
    # A known date must lie in the period, and any other must overlap it.
    dated = having(known_date__startswith=criteria.date)
    if criteria.date and (days := period_days(criteria.date)):
        overlaps = having(first_day__lte=days.last, last_day__gte=days.first)
        dated |= Q((f"{path}known_date", "")) & overlaps
    return named & dated
