"""The list of documents."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from edition.collections.entries import Books, branches, entries, outermost
from edition.display.languages import language_name
from edition.letters.filters import offered
from edition.models import Document
from edition.static_copy.languages import per_language
from edition.storage.alphabet import readers_alphabet
from edition.views.filters import SORTS, Selection

PER_PAGE = 30
COVER_WIDTH = 180
# So few documents are shown large, and need no filter.
_SHELF = 6
_MOST_COLLECTIONS = 12


@require_safe
def library(request: HttpRequest) -> HttpResponse:
    selection = Selection.of(request)
    books = Books(selection.documents())
    total = books.entries.count()
    pager = Paginator(range(total), PER_PAGE).get_page(request.GET.get("page"))
    start = (pager.number - 1) * PER_PAGE
    ids = selection.ids_between(books.entries, start, start + PER_PAGE) if total else []
    rows = Document.objects.defer("packed_contents", "header").in_bulk(ids)
    listed = [rows[id] for id in ids]
    is_shelf = total <= _SHELF and not request.GET
    is_front = pager.number == 1 and not selection.narrows
    collections = list(outermost()[: _MOST_COLLECTIONS + 1]) if is_front else []
    languages = Document.objects.filter(language__gt="").values_list("language", flat=True)
    context = {
        "entries": entries(books.standing_for(listed), 560 if is_shelf else COVER_WIDTH),
        "branches": branches(collections[:_MOST_COLLECTIONS]),
        "has_more_collections": len(collections) > _MOST_COLLECTIONS,
        "is_shelf": is_shelf,
        "pager": pager,
        "selection": selection,
        "sorts": SORTS,
        "correspondents": offered(),
        "languages": _by_name(list(languages.distinct())),
    }
    return render(request, "edition/library.html", context)


@per_language
def _by_name(languages: list[str]) -> list[str]:
    alphabet = readers_alphabet()
    return sorted(languages, key=lambda tag: alphabet.filed(language_name(tag)))
