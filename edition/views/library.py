"""The list of documents, for readers and for programs."""

from collections.abc import Sequence

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from edition.addresses.pictures import thumbnail_url
from edition.addresses.responses import open_to_all
from edition.models import Document, Page
from edition.views.catalogue import SORTS, Selection

_PER_PAGE = 30
_PER_ANSWER = 100
# So few documents are shown large, and need no filter.
_SHELF = 6


@require_safe
def library(request: HttpRequest) -> HttpResponse:
    selection = Selection.of(request)
    total = selection.documents().count()
    pager = Paginator(range(total), _PER_PAGE).get_page(request.GET.get("page"))
    start = (pager.number - 1) * _PER_PAGE
    listed = selection.between(start, start + _PER_PAGE) if total else []
    is_shelf = total <= _SHELF and not request.GET
    covers = _covers(listed, 560 if is_shelf else 180)
    languages = Document.objects.filter(language__gt="").values_list("language", flat=True)
    context = {
        "entries": [(document, covers.get(document.id)) for document in listed],
        "is_shelf": is_shelf,
        "pager": pager,
        "selection": selection,
        "sorts": SORTS,
        "languages": languages.distinct().order_by("language"),
    }
    return render(request, "edition/library.html", context)


def _covers(documents: Sequence[Document], width: int) -> dict[str, str | None]:
    wanted = Q(pk__in=[])
    for document in documents:
        if document.cover:
            wanted |= Q(document=document, number=document.cover)
    pages = Page.objects.filter(wanted).defer("packed_zones")
    return {page.document_id: thumbnail_url(page.canvas, width) for page in pages}


@open_to_all
def documents(request: HttpRequest) -> JsonResponse:
    """In the order of their ids, so that an ingest between two answers loses none."""
    after = Document.objects.filter(id__gt=request.GET.get("after", "")).order_by("id")
    rows = list(after.only("title", "page_count")[: _PER_ANSWER + 1])
    absolute, following = request.build_absolute_uri, None
    if len(rows) > _PER_ANSWER:
        rows.pop()
        following = absolute(f"{reverse('edition:api')}?{urlencode({'after': rows[-1].id})}")
    listed = [
        {
            "id": row.id,
            "title": row.title,
            "pages": row.page_count,
            "url": absolute(row.get_absolute_url()),
            "manifest": absolute(reverse("iiif:manifest", args=[row.id]))
            if row.page_count
            else None,
        }
        for row in rows
    ]
    return JsonResponse({"total": Document.objects.count(), "next": following, "documents": listed})
