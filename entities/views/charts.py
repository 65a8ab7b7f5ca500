"""The edition in space and in time."""

from collections import Counter

from django.conf import settings
from django.contrib.humanize.templatetags.humanize import intcomma
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import ngettext, pgettext

from edition.models import Document
from edition.source.dates.date import Point
from edition.source.dates.labels import label_within_year
from edition.source.dates.phrases import point_label
from entities.models import Entity
from entities.views.histogram import histogram
from entities.views.registers import registers

PAGE_SIZE = 50
_MOST_BARS = 48
_LISTED_PLACES = 24


def map_settings() -> dict[str, str]:
    return {"tiles": settings.SITE.map_tiles, "attribution": settings.SITE.map_attribution}


def place_map(request: HttpRequest) -> HttpResponse:
    places = Entity.objects.filter(kind="place").only("path", "label", "mention_count")
    located = places.exclude(latitude=None)
    numbers = located.order_by("mention_count").values_list("mention_count", flat=True).distinct()
    context = {
        "registers": registers(),
        "located": (count := located.count()),
        "unlocated": places.count() - count,
        "leaders": located.order_by("-mention_count", "sort_key")[:_LISTED_PLACES],
        "map": map_settings(),
        "mention_labels": {number: _mentions(number) for number in numbers},
    }
    return render(request, "entities/map.html", context)


def _mentions(number: int) -> str:
    """The map's script is given these, and so need know no language's plurals."""
    return ngettext("%(number)s mention", "%(number)s mentions", number) % {
        "number": intcomma(number)
    }


def timeline(request: HttpRequest) -> HttpResponse:
    """A range is listed, and counted, under the year in which it begins."""
    dated = Document.objects.exclude(date_order=None)
    years: Counter[int] = Counter()
    for order, count in dated.values_list("date_order").annotate(size=Count("*")):
        years[order // 10_000] += count
    ordered = dated.order_by("date_order", "id").only("id", "title", "packed_metadata")
    pager = Paginator(ordered, PAGE_SIZE).get_page(request.GET.get("page"))
    entries: dict[int, list[tuple[str, Document]]] = {}
    for document in pager:
        if (date := document.date) and date.place:
            day = label_within_year(date, pgettext)
            entries.setdefault(date.place.year, []).append((day, document))
    context = {
        "registers": registers(),
        "bars": histogram(sorted(years.items()), PAGE_SIZE, _MOST_BARS),
        "undated": Document.objects.filter(date_order=None).count(),
        "pager": pager,
        "years": [
            (year, point_label(Point(year), pgettext), listed) for year, listed in entries.items()
        ],
    }
    return render(request, "entities/timeline.html", context)
