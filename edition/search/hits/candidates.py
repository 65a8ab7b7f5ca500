"""The entries that a search reads: those that it shows, and those that the index cannot count."""

from collections.abc import Collection
from typing import NamedTuple

from django.db.models import QuerySet

from edition.models import Document
from edition.search.contents import Content, unpack_content, unpack_versions
from edition.search.models import Entry, Version
from edition.search.query.criteria import LEMMA, STEM, Criteria
from edition.storage.prepared import prepared


class Candidate(NamedTuple):
    document: str
    language: str
    """Of the text that is searched. Only a search by stem needs it."""
    passage: int
    content: Content
    """With only the strands of the scope that is searched, as words or as lemmas."""
    layer: int = 0
    """Of the version that is searched."""

    @property
    def sources(self) -> list[int]:
        return sorted({n for strand in self.content.strands.values() for n in strand.sources})


def candidates(criteria: Criteria, ids: Collection[int]) -> dict[int, Candidate]:
    """Of a few hundred ids at most. A passage without words has none."""
    rows = _entries(list(ids), bool(criteria.version))
    documents = {row[1] for row in rows}
    if not criteria.version:
        languages = dict(_languages(list(documents))) if criteria.match == STEM else {}
        return {
            id: Candidate(document, languages.get(document, ""), n, _content(packed, criteria))
            for id, document, n, packed in rows
        }
    versions = Version.objects.filter(name=criteria.version, document__in=documents)
    by_document = {version.document_id: version for version in versions}
    found = {}
    for id, document, passage, packed in rows:
        if own := unpack_versions(packed).get(criteria.version):
            version, content = by_document[document], _content(own, criteria)
            found[id] = Candidate(
                document, version.language, passage, content, 1 << version.position
            )
    return found


@prepared
def _entries(ids: list[int], of_versions: bool) -> QuerySet[Entry, tuple[int, str, int, bytes]]:
    column = "packed_versions" if of_versions else "packed_content"
    return Entry.objects.filter(id__in=ids).values_list("id", "document_id", "passage", column)


@prepared
def _languages(ids: list[str]) -> QuerySet[Document, tuple[str, str]]:
    return Document.objects.filter(id__in=ids).values_list("id", "language")


def _content(packed: bytes | memoryview, criteria: Criteria) -> Content:
    content = unpack_content(packed)
    strands = content.lemmas if criteria.match == LEMMA else content.strands
    return Content(
        {role: s for role, s in strands.items() if role in criteria.roles}, content.zoning
    )
