"""A document's manifest."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime

import iiif_prezi3 as prezi  # type: ignore[import-untyped]
from django.conf import settings
from pydantic import BaseModel

from edition.collections.lookup import holding
from edition.collections.models import Collection
from edition.models import Document
from edition.source.dates import labels
from edition.source.dates.date import Date
from edition.source.documents import Metadata
from edition.static_copy.state import static_copy
from iiif.canvases import Json, canvas, linked
from iiif.content_search import services
from iiif.ids import Ids, as_uri
from iiif.kinds import kinds_of, pages_with_mentions
from iiif.ranges import ranges
from iiif.texts import english, untagged

_RIGHTS = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:licenses|publicdomain)/.+?"
    r"|rightsstatements\.org/vocab/.+?)(?:(?:deed|legalcode)[\w.-]*)?"
)


def manifest(ids: Ids, document: Document) -> Json:
    id, metadata = ids.of("iiif:manifest", document.id), document.metadata
    pages = document.pages.order_by("number").defer("packed_zones")
    linked_pages = pages_with_mentions(document)
    canvases = [
        canvas(ids, document.id, page.canvas, kinds_of(page, linked_pages)) for page in pages
    ]
    described = prezi.Manifest(
        id=id,
        label={"none": [metadata.title]},
        summary=untagged([summary]) if (summary := metadata.summary or metadata.subtitle) else None,
        metadata=_facts(metadata),
        requiredStatement=_attribution(metadata),
        rights=_rights(metadata.licence_url or ("" if metadata.licence else settings.SITE.licence)),
        navDate=_nav_date(metadata.date),
        viewingDirection="right-to-left" if metadata.direction == "rtl" else "left-to-right",
        thumbnail=usable(canvases[document.cover - 1].get("thumbnail") if document.cover else None),
        provider=provider(ids),
        homepage=[linked(ids.of("edition:document", document.id), "Text", "Read", "text/html")],
        rendering=[linked(ids.of("edition:text", document.id), "Text", "Text", "text/plain")],
        seeAlso=_see_also(ids, document),
        partOf=part_of(ids, holding(document)),
        service=None if static_copy() else services(ids, document.id),
        items=[],
    )
    structures = ranges(id, document.contents, [each["id"] for each in canvases])
    return (
        dump(described) | {"items": canvases} | ({"structures": structures} if structures else {})
    )


def part_of(ids: Ids, collections: Iterable[Collection]) -> list[Json]:
    own = (ids.of("iiif:named_collection", each.slug) for each in collections)
    return [{"id": id, "type": "Collection"} for id in (ids.of("iiif:collection"), *own)]


def dump(described: BaseModel) -> Json:
    """Its own `json()` would rewrite any string that ends like a time."""
    return described.model_dump(mode="json", by_alias=True, exclude_none=True)


def usable(resources: list[Json] | None) -> list[Json] | None:
    """An address in a source may be too malformed for iiif-prezi3."""
    return [resource for resource in resources or () if as_uri(resource["id"])] or None


def _facts(metadata: Metadata) -> list[Json] | None:
    facts = [
        ("Title", [metadata.title]),
        ("Subtitle", [metadata.subtitle]),
        ("Author", list(map(str, metadata.authors))),
        ("Editor", list(map(str, metadata.editors))),
        ("Translator", list(map(str, metadata.translators))),
        *((credit.responsibility or "Contributor", credit.names) for credit in metadata.credits),
        ("Date", [_date(metadata.date)] if metadata.date else []),
        ("Language", [metadata.language]),
        ("Source", [metadata.source]),
        ("Publisher", [metadata.publisher]),
        ("Published", [metadata.published]),
        ("Licence", [metadata.licence, metadata.licence_url]),
    ]
    stated = [(name, [value for value in values if value]) for name, values in facts]
    return [{"label": english(n), "value": untagged(v)} for n, v in stated if v] or None


def _attribution(metadata: Metadata) -> Json:
    credited = (metadata.source, metadata.publisher or settings.SITE.title, metadata.licence)
    return {"label": english("Attribution"), "value": untagged(filter(None, credited))}


def _rights(licence: str) -> str | None:
    """IIIF allows only Creative Commons and RightsStatements.org here, and only as `http:`."""
    match = _RIGHTS.fullmatch(as_uri(licence))
    return f"http://{match[1]}" if match else None


def _date(date: Date) -> str:
    is_known = date.known and date.start == date.end and not date.unconverted
    return labels.sortable_label(date) if is_known else labels.label(date)


def _nav_date(date: Date | None) -> datetime | None:
    """It is one moment, so a range has none, and nor has a work that only its edition dates."""
    if not date or not date.known or date.known.year < 0 or date.is_of_edition:
        return None
    return datetime(*date.known.first_day, tzinfo=UTC)


def provider(ids: Ids) -> list[Json]:
    home, label = ids.of("edition:library"), {"none": [settings.SITE.title]}
    homepage = {"id": home, "type": "Text", "label": label, "format": "text/html"}
    return [{"id": f"{home}#publisher", "type": "Agent", "label": label, "homepage": [homepage]}]


def _see_also(ids: Ids, document: Document) -> list[Json]:
    links = [
        linked(ids.of("edition:tei", document.id), "Dataset", "TEI", "application/tei+xml"),
        linked(ids.of("entities:document_graph", document.id), "Dataset", "RDF", "text/turtle"),
    ]
    if other := as_uri(document.metadata.same_as):
        links.append(linked(other, "Manifest", "The same source elsewhere", "application/ld+json"))
    return links
