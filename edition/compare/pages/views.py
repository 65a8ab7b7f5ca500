"""Texts side by side, as a page and as JSON."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from edition.addresses.responses import open_to_all
from edition.compare.columns import Column
from edition.compare.pages.cells import cells_of
from edition.compare.pages.choices import MOST_OFFERED, offered
from edition.compare.pages.parameters import MOST_TEXTS, Text, answer, texts_asked_for
from edition.compare.pages.table import Table, remarks
from edition.models import Document
from edition.static_copy.state import static_copy
from edition.views.lookup import choice
from edition.views.panels.parallels import distinctions


class Heading(NamedTuple):
    name: str
    """Short, and no other column's."""
    title: str
    url: str
    language: str


@open_to_all
def api(request: HttpRequest) -> JsonResponse:
    if len(texts := texts_asked_for(request)) < 2:
        raise BadRequest(f"Give “text” 2 to {MOST_TEXTS} times, as <id> or as <id>:<version>.")
    columns, rows, following = answer(request, texts)
    listed = [
        {"ref": row.ref or None, "texts": [c.plain if c else "" for c in cells_of(row, columns)]}
        for row in rows
    ]
    address = request.build_absolute_uri(f"{request.path}?{following}") if following else None
    return JsonResponse({"rows": listed, "next": address})


@require_safe
def page(request: HttpRequest) -> HttpResponse:
    texts, sought = texts_asked_for(request), request.GET.get("title", "").strip()[:200]
    ignores_spelling = choice(request, "spelling", ("exact", "ignore")) == "ignore"
    context: dict[str, object] = {
        "chosen": [*(text.name for text in texts), *[""] * (MOST_TEXTS - len(texts))],
        "groups": [] if static_copy() else list(offered(texts, sought)),
        "is_library_long": Document.objects.count() > MOST_OFFERED,
        "sought": sought,
        "ref": request.GET.get("ref", ""),
        "ignores_spelling": ignores_spelling,
    }
    if len(texts) > 1:
        context |= _compared(request, texts, ignores_spelling)
    return render(request, "compare/page.html", context)


def _compared(request: HttpRequest, texts: list[Text], ignores_spelling: bool) -> dict[str, object]:
    columns, rows, following = answer(request, texts)
    headings, table = list(_headings(columns)), Table(columns, rows, ignores_spelling)
    return {
        "document": texts[0].document,
        "headings": headings,
        "has_several_titles": len({heading.title for heading in headings}) > 1,
        "has_refs": any(row.ref for row in rows),
        "is_numbered": any(text.document.numberings for text in texts),
        "remarks": list(remarks(columns, [heading.name for heading in headings], rows)),
        "is_marked": table.is_marked,
        "rows": [
            (row, list(zip(headings, cells, strict=True)))
            for row, cells in zip(rows, table.rows, strict=True)
        ],
        "following": following,
        "is_first": not (request.GET.get("from") or request.GET.get("ref")),
    }


def _headings(columns: Sequence[Column]) -> Iterator[Heading]:
    documents = list(dict.fromkeys(column.document for column in columns))
    names = dict(zip(documents, distinctions(documents), strict=True))
    for column in columns:
        document, selection = column.document, column.selection
        is_alone = sum(each.document == document for each in columns) == 1
        is_usual = selection.name == "reading"
        parts = [names[document]] * (len(documents) > 1) + [selection.label] * (
            not (is_alone and is_usual)
        )
        url = f"{document.get_absolute_url()}?{urlencode(selection.query)}"
        yield Heading(", ".join(parts), document.title, url, column.language)
