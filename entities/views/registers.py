"""The registers: all kinds at a glance, and each as a list to search."""

from typing import NamedTuple

from django.core.paginator import Paginator
from django.db.models import Count, F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.vary import vary_on_headers

from edition.static_copy.remembering import unchanging
from edition.storage.alphabet import alphabetical
from entities.graph.formats import FORMATS
from entities.graph.stating.dataset import dataset_triples
from entities.graph.terms import Uris, site_base
from entities.kinds import KINDS, Kind
from entities.models import Entity
from entities.resolving.rows import folded
from entities.views.beacon import beacons
from entities.views.letters import has_cmif
from entities.views.negotiation import rdf_response, wanted_rdf
from entities.views.wording import epithet

PAGE_SIZE = 60
_LEADERS = 7
_MOST_CATEGORIES = 30
_MOST_WORDS = 10
BY_NAME = ("sort_key", "path")
_BY_MENTIONS = ("-mention_count", *BY_NAME)


class Register(NamedTuple):
    kind: Kind
    size: int

    @property
    def leaders(self) -> QuerySet[Entity]:
        entities = Entity.objects.filter(kind=self.kind.name).order_by(*_BY_MENTIONS)
        return entities.only("path", "label", "mention_count")[:_LEADERS]


@unchanging
def registers() -> list[Register]:
    """Those that have anything in them."""
    sizes = dict(Entity.objects.values_list("kind").annotate(size=Count("*")))
    return [Register(kind, sizes[name]) for name, kind in KINDS.items() if name in sizes]


@vary_on_headers("Accept")
def index(request: HttpRequest) -> HttpResponse:
    if format := wanted_rdf(request):
        uris = Uris(site_base())
        return rdf_response(uris, dataset_triples(uris), format)
    if request.GET.get("q", "").strip():
        return register(request)
    context = {"registers": registers(), "formats": FORMATS}
    harvesting = {"beacons": beacons(), "has_cmif": has_cmif()}
    return render(request, "entities/index.html", {**context, **harvesting})


def register(request: HttpRequest, kind: str = "") -> HttpResponse:
    """With no kind, it searches them all."""
    query, category = request.GET.get("q", "").strip(), request.GET.get("type", "")
    entities = Entity.objects.filter(kind=kind) if kind else Entity.objects.all()
    for word in folded(query).split()[:_MOST_WORDS]:
        entities = entities.filter(words__contains=word)
    counted = entities.exclude(category="").values_list("category").annotate(size=Count("*"))
    if category:
        entities = entities.filter(category=category)
    by_mentions = request.GET.get("sort") == "mentions"
    entities = entities.order_by(*(_BY_MENTIONS if by_mentions else BY_NAME))
    entities = entities.annotate(document_title=F("document__title"))
    listed = entities if by_mentions else alphabetical(entities, sort_key="label")
    pager = Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "registers": registers(),
        "kind": KINDS.get(kind),
        "beacons": beacons(kind) if kind else [],
        "query": query,
        "category": category,
        "categories": counted.order_by("-size", "category")[:_MOST_CATEGORIES],
        "by_mentions": by_mentions,
        "pager": pager,
        "rows": [(e, description(e)) for e in pager],
        "most": max((entity.mention_count for entity in pager), default=0),
    }
    return render(request, "entities/register.html", context)


def description(entity: Entity) -> str:
    return epithet(entity.record) or " · ".join(entity.record.notes)
