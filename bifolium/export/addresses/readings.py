"""Which page of a document's reading view a query means: in which layer, and which part."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping
from functools import cache, cached_property

from django.db.models import Min, QuerySet
from django.http import Http404

from edition.addresses.links import parse_marks
from edition.models import Document, Passage
from edition.releases.documents import ReleasedDocument, find_released
from edition.releases.links import pointers
from edition.source.passages import Tag
from edition.static_copy.state import StaticCopy, static_copy
from edition.storage.named_files import documents_named
from edition.storage.prepared import prepared
from edition.views.selections import usual_selection

_POINTER_IN_HEADER = re.compile(r'\btarget="#([^"\s]+)')


class Reading:
    """Of today's document, or of a released one."""

    def __init__(self, document: Document | ReleasedDocument) -> None:
        self.document = document
        self.usual_layer = usual_selection(document).name

    @staticmethod
    def find(id: str, release: str = "") -> "Reading | None":
        if not release:
            return next(map(Reading, _documents(id)), None)
        try:
            return Reading(find_released(release, id))
        except Http404:
            return None

    def normalised(self, query: Mapping[str, str]) -> dict[str, str]:
        """It names the part, and nothing that goes without saying, so each page has one query."""
        version = query.get("version", "")
        usual = {"layer": self.usual_layer, "lemmas": "off", "part": self.first_part(version)}
        stated = {**query, "part": query.get("part") or self._part_sought(query) or usual["part"]}
        dropped = ("anchor", "heading", "layer") if version else ("anchor", "heading")
        return {
            name: str(value)
            for name, value in stated.items()
            if name not in dropped and str(value) != str(usual.get(name, ""))
        }

    def first_part(self, version: str) -> int:
        """That in which the reading view opens. A translation may begin late in its file."""
        own = (each.first_passage for each in self.document.versions if each.id == version)
        return self.part_at(next(own, 0))

    def part_at(self, passage: int) -> int:
        return bisect_right(self.first_passages, passage) or 1

    @cached_property
    def first_passages(self) -> list[int]:
        """Of each part."""
        if isinstance(self.document, ReleasedDocument):
            return [part.first_passage for part in self.document.parts]
        if len(self.document.part_names) < 2:
            return [0]
        parts = self.document.passages.values("part").annotate(first=Min("number"))
        return sorted(parts.values_list("first", flat=True))

    @cached_property
    def units(self) -> dict[str, dict[str, int]]:
        """By reference, its part in each numbering that has it, from the first numbering."""
        parts: dict[str, dict[str, int]] = defaultdict(dict)
        for numbering in self.document.numberings:
            rows = self.document.units.filter(numbering=numbering.name).order_by("number")
            for ref, passage in rows.values_list("ref", "start_passage"):
                parts[ref].setdefault(numbering.name, self.part_at(passage))
        return dict(parts)

    @cached_property
    def headings(self) -> dict[str, int]:
        numbered = (each for each in self.document.contents if each.number is not None)
        return {str(each.number): self.part_at(each.passage) for each in numbered}

    @cached_property
    def anchors(self) -> dict[str, int]:
        """The part of each `xml:id` that something points to."""
        if isinstance(self.document, ReleasedDocument):
            parts = reversed(list(enumerate(self.document.parts, 1)))
            return {anchor: number for number, part in parts for anchor in part.anchors}
        wanted = (static_copy() or StaticCopy()).anchors.get(self.document.id)
        if not wanted or len(self.first_passages) < 2:
            return {}
        rows = self.document.passages.order_by("-number").defer("packed_content").iterator()
        tags = ((e, row.part) for row in rows for e in row.markup.events if isinstance(e, Tag))
        return {id: part for tag, part in tags if (id := tag.attributes.get("id", "")) in wanted}

    def _part_sought(self, query: Mapping[str, str]) -> int | None:
        if marks := parse_marks(query.get("mark", "")):
            return self.part_at(marks[0].passage)
        if parts := "ref" in query and self.units.get(query["ref"]):
            return parts.get(query.get("tree") or next(iter(parts)))
        if "heading" in query:
            return self.headings.get(query["heading"])
        return self.anchors.get(query["anchor"]) if "anchor" in query else None


@prepared
def _documents(id: str) -> QuerySet[Document]:
    return Document.objects.filter(id=id).defer("header", "packed_metadata")


def anchors_pointed_to() -> dict[str, frozenset[str]]:
    """By the document that has them, wherever in the edition the pointer stands."""

    @cache
    def ids_named(file: str, by: str) -> list[str]:
        return [each.id for each in documents_named(file, Document.objects.only("file").get(id=by))]

    anchors = defaultdict(set)
    for row in Passage.objects.only("document", "packed_markup").iterator():
        for file, anchor in pointers([row]):
            for id in ids_named(file, row.document_id) if file else [row.document_id]:
                anchors[id].add(anchor)
    for id, header in Document.objects.values_list("id", "header").iterator():
        for anchor in _POINTER_IN_HEADER.findall(bytes(header).decode()):
            anchors[id].add(anchor)
    return {id: frozenset(names) for id, names in anchors.items()}
