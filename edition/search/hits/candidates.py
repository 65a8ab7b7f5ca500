"""The entries that a search reads: those that it shows, and those that the index cannot count."""

from collections.abc import Collection
from typing import NamedTuple

from edition.search.contents import Content, unpack_content, unpack_versions
from edition.search.models import Entry, Version
from edition.search.query.criteria import LEMMA, Criteria


class Candidate(NamedTuple):
    document: str
    language: str
    """Of the text that is searched."""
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
    entries = Entry.objects.filter(id__in=ids)
    if not criteria.version:
        rows = entries.values_list(
            "id", "document", "document__language", "passage", "packed_content"
        )
        return {row[0]: Candidate(*row[1:4], _content(row[4], criteria)) for row in rows}
    versions = Version.objects.filter(
        name=criteria.version, document__in=entries.values("document")
    )
    by_document = {version.document_id: version for version in versions}
    found = {}
    for id, document, passage, packed in entries.values_list(
        "id", "document", "passage", "packed_versions"
    ):
        if own := unpack_versions(packed).get(criteria.version):
            version, content = by_document[document], _content(own, criteria)
            found[id] = Candidate(
                document, version.language, passage, content, 1 << version.position
            )
    return found


def _content(packed: bytes | memoryview, criteria: Criteria) -> Content:
    content = unpack_content(packed)
    strands = content.lemmas if criteria.match == LEMMA else content.strands
    return Content(
        {role: s for role, s in strands.items() if role in criteria.roles}, content.zoning
    )
