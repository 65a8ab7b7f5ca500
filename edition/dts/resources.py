"""A document as a Resource: its metadata and its citation trees."""

from django.http import HttpRequest
from django.urls import reverse

from edition.dts.addresses import resource_id, templates
from edition.dts.paging import Json
from edition.dts.passages import MEDIA_TYPES
from edition.models import Document
from edition.source.dates.date import Date
from edition.source.documents import Metadata
from edition.source.units import Level, Numbering


def describe_resource(request: HttpRequest, document: Document) -> Json:
    id, metadata = resource_id(request, document), document.metadata
    return {
        "@id": id,
        "@type": "Resource",
        "dtsVersion": "1.0",
        "title": document.title,
        **({"description": metadata.summary} if metadata.summary else {}),
        "totalParents": document.memberships.count() or 1,
        "totalChildren": 0,
        "dublinCore": _dublin_core(metadata),
        **templates(request, id),
        "download": request.build_absolute_uri(reverse("edition:tei", args=[document.id])),
        "mediaTypes": list(MEDIA_TYPES),
        "citationTrees": [_tree(numbering) for numbering in document.numberings],
    }


def _tree(numbering: Numbering) -> Json:
    named = {"identifier": numbering.name} if numbering.name else {}
    return {"@type": "CitationTree", **named, **_structure(numbering.levels)}


def _structure(levels: list[Level]) -> Json:
    inner = [
        {"@type": "CiteStructure", "citeType": level.kind, **_structure(level.inner)}
        for level in levels
    ]
    return {"citeStructure": inner} if inner else {}


def _dublin_core(metadata: Metadata) -> Json:
    """With the terms that the graph uses."""
    date = metadata.date or Date()
    terms: dict[str, list[object]] = {
        "title": [_in_language(metadata.title, metadata.title_language)],
        "alternative": [_in_language(metadata.subtitle, metadata.title_language)],
        "creator": [str(name) for name in metadata.authors],
        "contributor": [str(name) for name in metadata.editors + metadata.translators],
        "issued" if date.is_of_edition else "date": [_iso(date)],
        "language": [metadata.language],
        "source": [metadata.source],
        "publisher": [metadata.publisher],
        "license": [metadata.licence_url],
        "rights": [metadata.licence],
    }
    return {term: values for term, values in terms.items() if any(values)}


def _in_language(text: str, language: str) -> object:
    return {"lang": language, "value": text} if text and language else text


def _iso(date: Date) -> str:
    """A year, month or day, or else an interval as ISO 8601 writes it, which may be open."""
    if date.known:
        return date.known.iso
    ends = (date.first, date.last)
    return "/".join(day.iso if day else ".." for day in ends) if any(ends) else ""
