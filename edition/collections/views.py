"""The list of collections, and the page of each."""

from functools import partial

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from edition.collections.entries import branches, entries, outermost, summarise
from edition.collections.lookup import answer_for, holding, members_of, subject, trail
from edition.collections.models import Collection

_PER_PAGE = 60


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    pager = Paginator(outermost(), _PER_PAGE).get_page(request.GET.get("page"))
    context = {"branches": branches(list(pager)), "pager": pager}
    return render(request, "collections/index.html", context)


@require_safe
def page(request: HttpRequest, slug: str) -> HttpResponse:
    return answer_for(request, "collections:collection", slug, partial(_page, request))


def _page(request: HttpRequest, collection: Collection) -> HttpResponse:
    pager = Paginator(members_of(collection), _PER_PAGE).get_page(request.GET.get("page"))
    context = {
        "collection": collection,
        "summary": summarise([collection])[collection],
        "trails": [trail(outer) for outer in holding(collection)],
        "entries": entries([subject(member) for member in pager], 180),
        "pager": pager,
        "address": request.build_absolute_uri(collection.get_absolute_url()),
    }
    return render(request, "collections/collection.html", context)
