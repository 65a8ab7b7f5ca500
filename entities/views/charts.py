"""The edition in space and in time."""

from collections import Counter

from django.conf import settings
from django.core.paginator import Paginator
from django.db.models import Case, Count, F, Value, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from edition.models import Document
from entities.models import Entity
from entities.tei.dating import date_parts
from entities.views.histogram import histogram
from entities.views.registers import registers
from entities.views.wording import written_date, written_year

PAGE_SIZE = 50
_MOST_BARS = 48
_LISTED_PLACES = 24


def map_settings() -> dict[str, str]:
    return {"tiles": settings.SITE.map_tiles, "attribution": settings.SITE.map_attribution}


def place_map(request: HttpRequest) -> HttpResponse:
    places = Entity.objects.filter(kind="place").only("path", "label", "mention_count")
    located = places.exclude(latitude=None)
    context = {
        "registers": registers(),
        "located": (count := located.count()),
        "unlocated": places.count() - count,
        "leaders": located.order_by("-mention_count", "sort_key")[:_LISTED_PLACES],
        "map": map_settings(),
    }
    return render(request, "entities/map.html", context)


def timeline(request: HttpRequest) -> HttpResponse:
    dated = Document.objects.exclude(date="")
    years: Counter[int] = Counter()
    for date, count in dated.values_list("date").annotate(size=Count("*")):
        years[date_parts(date)[0]] += count
    # Years before Christ come first, and count down.
    ancient = Case(When(date__startswith="-", then=F("date")), default=Value("")).desc()
    ordered = dated.order_by(ancient, "date", "id").only("id", "title", "date", "language")
    pager = Paginator(ordered, PAGE_SIZE).get_page(request.GET.get("page"))
    entries: dict[tuple[int, str], list[tuple[str, Document]]] = {}
    for document in pager:
        year = date_parts(document.date)[0]
        day = written_date(document.date).removesuffix(written_year(year))
        entries.setdefault((year, written_year(year)), []).append((day, document))
    context = {
        "registers": registers(),
        "bars": histogram(sorted(years.items()), PAGE_SIZE, _MOST_BARS),
        "undated": Document.objects.filter(date="").count(),
        "pager": pager,
        "years": [(*year, documents) for year, documents in entries.items()],
    }
    return render(request, "entities/timeline.html", context)
