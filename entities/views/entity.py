"""One entity, as a page or as RDF."""

import json
from collections import defaultdict
from collections.abc import Collection
from pathlib import PurePath
from typing import NamedTuple

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import pgettext
from django.views.decorators.vary import vary_on_headers
from msgspec import msgpack

from edition.source.dates import labels
from edition.static_copy.languages import per_language
from edition.static_copy.remembering import unchanging, unchanging_rows
from edition.storage.database import batches
from edition.storage.prepared import prepared
from entities.graph.excerpts import entity_excerpt
from entities.graph.formats import FORMATS
from entities.graph.terms import Uris, site_base
from entities.identity.following import follow
from entities.kinds import KINDS, Kind
from entities.models import Entity, SameAs
from entities.records import Fact, is_outside
from entities.resolving.directory import Entry
from entities.resolving.tallies import sums_of
from entities.views.charts import map_settings
from entities.views.histogram import histogram
from entities.views.letters import letters_of
from entities.views.mentions import by_document, occurrences_of
from entities.views.negotiation import rdf_response, wanted_rdf
from entities.views.wording import epithet, fact_heading, identifier_words

PAGE_SIZE = 20
_MOST_BARS = 24
_MOST_TARGETS = 40


class ShownFact(NamedTuple):
    date: str
    text: str
    links: list[tuple[str, str]]
    more: int


@vary_on_headers("Accept")
def entity(request: HttpRequest, path: str) -> HttpResponse:
    found = find_entity(path)
    if found is None:
        return _lead_on(request, path)
    uris = Uris(site_base())
    if format := wanted_rdf(request):
        return rdf_response(uris, entity_excerpt(uris, found), format)
    return render(request, "entities/entity.html", _context(request, found, uris))


@unchanging
def find_entity(path: str) -> Entity | None:
    return next(iter(_entities_at(path)), None)


@prepared
def _entities_at(path: str) -> QuerySet[Entity]:
    return Entity.objects.filter(path=path)


def _lead_on(request: HttpRequest, path: str) -> HttpResponse:
    if path.rstrip("/") in KINDS:
        return redirect("entities:register", path.rstrip("/"))
    successor, is_permanent = follow(path)
    query = request.GET.urlencode()
    location = reverse("entities:entity", args=[successor]) + (f"?{query}" if query else "")
    response = redirect(location, permanent=is_permanent)
    # A merge can be undone, and a browser would keep a bare 301 for ever.
    response["Cache-Control"] = "no-cache"
    return response


def _context(request: HttpRequest, found: Entity, uris: Uris) -> dict[str, object]:
    record, sums = found.record, sums_of(found.path)
    pager = Paginator(range(found.mention_count), PAGE_SIZE).get_page(request.GET.get("page"))
    start = (pager.number - 1) * PAGE_SIZE
    shown = occurrences_of(found.path, sums.years, start, start + PAGE_SIZE)
    files = msgpack.decode(found.packed_entry, type=Entry).files
    return {
        "entity": found,
        "record": record,
        "epithet": epithet(record),
        "uri": uris.entity(found.path),
        "facts": _facts(record.facts, record.kind),
        "identifiers": [(uri, *identifier_words(uri)) for uri in record.authorities + record.links],
        "pictures": [(uri, *identifier_words(uri)) for uri in record.pictures],
        "namesakes": _sharing_an_id(found),
        "files": sorted({PurePath(file).name for file in files}),
        "company": _company(sums.closest),
        "bars": histogram(sorted(sums.years.items()), PAGE_SIZE, _MOST_BARS),
        "letters": letters_of(found) if pager.number == 1 else [],
        "pager": pager,
        "groups": by_document(shown),
        "formats": FORMATS,
        "map": map_settings(),
        "schema": _schema_org(found, uris),
    }


@unchanging_rows(most=20_000)
def _named(paths: Collection[str]) -> dict[str, Entity]:
    return {entity.path: entity for batch in batches(paths) for entity in _labelled(batch)}


@prepared
def _labelled(paths: list[str]) -> QuerySet[Entity]:
    return Entity.objects.filter(path__in=paths).only("kind", "label")


def _company(counts: list[tuple[str, int]]) -> list[tuple[Kind, list[tuple[Entity, int]]]]:
    entities = _named([path for path, _ in counts])
    by_kind = defaultdict(list)
    for path, count in counts:
        by_kind[entities[path].kind].append((entities[path], count))
    return [(kind, by_kind[name]) for name, kind in KINDS.items() if name in by_kind]


def _facts(facts: list[Fact], kind: str) -> list[tuple[str, list[ShownFact]]]:
    entities = _named([target for fact in facts for target in fact.targets[:_MOST_TARGETS]])
    return _worded(facts, kind, entities) if facts else []


@per_language
def _worded(
    facts: list[Fact], kind: str, entities: dict[str, Entity]
) -> list[tuple[str, list[ShownFact]]]:
    shown = defaultdict(list)
    for fact in facts:
        links = [
            (target, " ".join(identifier_words(target)))
            if is_outside(target)
            else (reverse("entities:entity", args=[target]), entities[target].label)
            for target in fact.targets[:_MOST_TARGETS]
            if is_outside(target) or target in entities
        ]
        # Words that only repeat the date are left out in every language.
        english = labels.label(fact.date) if fact.date else ""
        date = labels.label(fact.date, pgettext) if fact.date else ""
        others = (str(fact.date), *(name for _, name in links))
        is_repeated = fact.text in english or fact.text in date or fact.text in others
        text, more = "" if is_repeated else fact.text, len(fact.targets[_MOST_TARGETS:])
        text = pgettext("catalogue", text) if fact.name == "material" else text
        heading = fact_heading(fact, kind)
        shown[heading].append(
            ShownFact("" if english in text or date in text else date, text, links, more)
        )
    return list(shown.items())


def _sharing_an_id(found: Entity) -> list[Entity]:
    uris = found.record.authorities[:100]
    holders = _holders(uris) if uris else ()
    if not (paths := sorted(set(holders) - {found.path})[:_MOST_TARGETS]):
        return []
    others = Entity.objects.filter(path__in=paths).order_by("path")
    return list(others.select_related("document").only("label", "document__title"))


@prepared
def _holders(uris: list[str]) -> QuerySet[SameAs, str]:
    return SameAs.objects.filter(uri__in=uris).values_list("entity", flat=True)


def _schema_org(found: Entity, uris: Uris) -> str:
    """JSON-LD for search engines, safe inside a script element."""
    record = found.record
    data: dict[str, object] = {
        "@context": "https://schema.org",
        "@type": "Organization" if record.is_group else found.of_kind.schema_type,
        "@id": uris.entity(found.path),
        "name": record.label,
        "alternateName": [name.text for name in record.variants],
        "description": " ".join(record.notes),
        "sameAs": record.authorities,
        "image": record.pictures,
    }
    for fact in record.facts if record.is_individual else ():
        if fact.name in ("birth", "death") and fact.date and fact.date.known:
            data[f"{fact.name}Date"] = str(fact.date.known)
    if record.point:
        latitude, longitude = record.point
        data["geo"] = {"@type": "GeoCoordinates", "latitude": latitude, "longitude": longitude}
    return json.dumps({key: value for key, value in data.items() if value}).replace("<", "\\u003c")
