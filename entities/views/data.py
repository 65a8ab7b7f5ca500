"""Downloads: the graph, one document's part of it, and the registers as tables."""

import csv
from pathlib import Path

from django.http import FileResponse, Http404, HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.views.decorators.vary import vary_on_headers

from edition.addresses.responses import api_error, inert_cell, open_to_all
from edition.models import Document
from edition.static_copy.addresses import place_of
from edition.static_copy.state import static_copy
from entities.graph.downloads import open_dump
from entities.graph.excerpts import document_excerpt
from entities.graph.formats import FORMATS
from entities.graph.stating.dataset import dataset_triples
from entities.graph.terms import Uris, degrees, site_base
from entities.models import Entity
from entities.views.negotiation import RDF_TYPES, content_type, rdf_response, wanted_rdf
from entities.views.wording import fact_words

_SHAPES = Path(__file__).parents[1] / "graph" / "shapes.ttl"
_COLUMNS = (
    "uri", "name", "other_names", "kind", "birth", "death", "occupation", "latitude", "longitude",
    "identifiers", "notes", "mentions", "documents",
)  # fmt: skip


@open_to_all
def graph(request: HttpRequest, suffix: str) -> FileResponse | JsonResponse:
    try:
        dump = open_dump(site_base(), suffix)
    except OSError:
        return api_error("The download cannot be written just now. Try again later.", 503)
    media_type = content_type(FORMATS[suffix].media_type)
    # A dump is named after what it shows.
    name, headers = f"entities.{suffix}", {"ETag": f'"{Path(dump.name).name}"'}
    return FileResponse(dump, content_type=media_type, filename=name, headers=headers)


@open_to_all
@vary_on_headers("Accept")
def document_graph(request: HttpRequest, id: str) -> HttpResponse:
    if not Document.objects.filter(id=id).exists():
        raise Http404("There is no such document.")
    uris = Uris(site_base())
    return rdf_response(uris, document_excerpt(uris, id), wanted_rdf(request, RDF_TYPES) or "ttl")


@open_to_all
@vary_on_headers("Accept")
def void(request: HttpRequest) -> HttpResponse:
    uris = Uris(site_base())
    return rdf_response(uris, dataset_triples(uris), wanted_rdf(request, RDF_TYPES) or "ttl")


@open_to_all
def shapes(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_SHAPES.read_bytes(), content_type("text/turtle"))


@open_to_all
def table(request: HttpRequest, kind: str) -> HttpResponse:
    # Without the byte order mark, Excel misreads every accent.
    response = HttpResponse("\N{ZERO WIDTH NO-BREAK SPACE}", content_type("text/csv"))
    response["Content-Disposition"] = f'attachment; filename="{kind}.csv"'
    uris, writer = Uris(site_base()), csv.writer(response)
    writer.writerow(_COLUMNS)
    entities = Entity.objects.filter(kind=kind).order_by("sort_key", "path")
    writer.writerows(_row(uris, entity) for entity in entities.iterator())
    return response


def _row(uris: Uris, entity: Entity) -> list[object]:
    record = entity.record

    def cell(*texts: str) -> str:
        return inert_cell(" | ".join(dict.fromkeys(filter(None, texts))))

    def facts(name: str) -> str:
        return cell(*(fact_words(f) for f in record.facts if f.name == name and not f.is_inverse))

    return [
        uris.entity(entity.path),
        cell(record.label),
        cell(*(name.text for name in record.variants)),
        cell(record.category),
        *map(facts, ("birth", "death", "occupation")),
        *(map(degrees, record.point) if record.point else ("", "")),
        cell(*record.authorities),
        cell(*record.notes),
        entity.mention_count,
        entity.document_count,
    ]


@open_to_all
def places(request: HttpRequest) -> JsonResponse:
    """GeoJSON, for the map and for any GIS."""
    uris = Uris(request.build_absolute_uri(reverse("edition:library")).rstrip("/"))
    located = Entity.objects.filter(kind="place").exclude(latitude=None).order_by("path")
    features = [
        {
            "type": "Feature",
            "id": uris.entity(path),
            "geometry": {"type": "Point", "coordinates": point},
            "properties": {"name": label, "mentions": mentions} | _page_of(path),
        }
        for path, label, mentions, *point in located.values_list(
            "path", "label", "mention_count", "longitude", "latitude"
        )
    ]
    collection = {"type": "FeatureCollection", "features": features}
    return JsonResponse(collection, content_type="application/geo+json")


def _page_of(path: str) -> dict[str, str]:
    """In the static copy a URI with a colon is no file, so the map is told where the page is."""
    return (
        {"page": place_of("entities:entity", f"entities/{path}").address} if static_copy() else {}
    )
