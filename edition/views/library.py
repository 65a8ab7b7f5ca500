"""The list of documents."""

from collections.abc import Sequence

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from edition.addresses.pictures import thumbnail_url
from edition.display.languages import language_name
from edition.letters.filters import offered
from edition.models import Document, Page
from edition.views.catalogue import SORTS, Selection

_PER_PAGE = 30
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
        "correspondents": offered(),
        "languages": sorted(languages.distinct(), key=language_name),
    }
    return render(request, "edition/library.html", context)


def _covers(documents: Sequence[Document], width: int) -> dict[str, str | None]:
    wanted = Q(pk__in=[])
    for document in documents:
        if document.cover:
            wanted |= Q(document=document, number=document.cover)
    pages = Page.objects.filter(wanted).defer("packed_zones")
    return {page.document_id: thumbnail_url(page.canvas, width) for page in pages}
