"""The review pages. Only the tracing is public."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import LoginView
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, F
from django.http import (
    FileResponse,
    Http404,
    HttpRequest,
    HttpResponse,
    HttpResponseBadRequest,
    JsonResponse,
)
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext, pgettext
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_POST, require_safe

from edition.addresses.pictures import crop_url, tile_source
from edition.models import Document, Page
from edition.review import wordlist
from edition.review.exporting.standoff import reviewed_files
from edition.review.figures import as_csv, figures_of, line_figures
from edition.review.mending import actions, refusals
from edition.review.models import Mark, Verdict
from edition.review.page_state import page_state, unzoned_lines
from edition.review.proofs import history
from edition.review.proofs.images import can_scan
from edition.review.proofs.proof import Proof, proofs_of
from edition.review.publishing import publish
from edition.review.tracings.serving import tracing_of
from edition.source.problems import RefusalError

DOCUMENTS_A_PAGE, WORDS_A_PAGE, CROPS_A_PAGE = 100, 300, 120
CROP_WIDTH = 400


class SignIn(LoginView):
    next_page = "review:index"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        del context["site"]  # Django's would hide the edition's own.
        return context


def _document(id: str) -> Document:
    if document := Document.objects.filter(id=id).first():
        return document
    raise Http404(gettext("This edition has no document called “%(id)s”.") % {"id": id})


def _page(id: str, key: str) -> Page:
    if page := Page.objects.select_related("document").filter(document=id, key=key).first():
        return page
    message = gettext("“%(title)s” has no page called “%(page)s”.")
    raise Http404(message % {"title": _document(id).title, "page": key})


@contextmanager
def _in_turn(id: str) -> Iterator[None]:
    """Writing first makes two editors, or an editor and an ingest, wait for one another."""
    with transaction.atomic():
        Document.objects.filter(id=id).update(version=F("version"))
        yield


@require_safe
@cache_control(no_cache=True)
def tracing(request: HttpRequest, id: str, key: str) -> HttpResponse:
    shown = _page(id, key)
    if not (shown.canvas.tracing and shown.canvas.size):
        raise Http404(gettext("This page has no tracing."))
    try:
        return HttpResponse(tracing_of(shown), "image/svg+xml")
    except RefusalError as error:
        raise Http404(gettext("This page's tracing cannot be read.")) from error


@login_required
@require_safe
def index(request: HttpRequest) -> HttpResponse:
    documents = (
        Document.objects.filter(page_count__gt=0)
        .only("title", "page_count")
        .order_by("title", "id")
    )
    pager = Paginator(documents, DOCUMENTS_A_PAGE).get_page(request.GET.get("page"))
    judged = Mark.objects.exclude(verdict=Verdict.UNCHECKED).values_list("document")
    counts = dict(judged.annotate(Count("id")))
    rows = [(document, counts.get(document.id, 0)) for document in pager]
    return render(request, "review/index.html", {"pager": pager, "rows": rows})


@login_required
@require_safe
def overview(request: HttpRequest, id: str) -> HttpResponse:
    document = _document(id)
    rows = [
        (proof.page.canvas, figures_of(wordlist.words_in(proof)), line_figures(proof.lines))
        for proof in proofs_of(document)
        if proof.lines
    ]
    context = {"document": document, "rows": rows}
    return render(request, "review/overview.html", context)


@login_required
@require_safe
@never_cache
def page(request: HttpRequest, id: str, key: str) -> HttpResponse:
    shown = _page(id, key)
    near = shown.document.pages.filter(number__in=(shown.number - 1, shown.number + 1))
    keys = dict(near.values_list("number", "key"))
    proof, canvas = Proof(shown), shown.canvas
    context = {
        "document": shown.document,
        "page": shown,
        "previous": keys.get(shown.number - 1),
        "next": keys.get(shown.number + 1),
        "proof": page_state(proof) | {"image": tile_source(canvas), "size": canvas.size},
        "refusals": {refusal: gettext(refusal) for refusal in refusals.ALL},
        "unzoned": unzoned_lines(proof),
        "can_scan": can_scan(canvas),
    }
    return render(request, "review/page.html", context)


@require_POST
def change(request: HttpRequest, id: str, key: str) -> HttpResponse:
    if not request.user.is_authenticated:
        return JsonResponse({"error": refusals.SIGNED_OUT}, status=403)
    try:
        action = msgspec.json.decode(request.body, type=actions.Action)
        with _in_turn(id):
            proof = actions.perform(action, Proof(_page(id, key)), request.user.get_username())
    except (msgspec.DecodeError, UnicodeError, RecursionError, refusals.NotDoneError) as error:
        return JsonResponse({"error": str(error)}, status=400)
    return JsonResponse(page_state(proof))


@login_required
@require_safe
@never_cache
def words(request: HttpRequest, id: str) -> HttpResponse:
    document = _document(id)
    order = request.GET.get("sort", "")
    order = order if order in wordlist.ORDERS else "frequency"
    entries = wordlist.entries(proofs_of(document), order)
    context: dict[str, object] = {
        "document": document,
        "order": order,
        "orders": {name: pgettext("sort by", name) for name in wordlist.ORDERS},
    }
    if "word" not in request.GET:
        context["pager"] = Paginator(entries, WORDS_A_PAGE).get_page(request.GET.get("page"))
        return render(request, "review/words.html", context)
    place = next(
        (i for i, entry in enumerate(entries) if entry.spelling == request.GET["word"]), None
    )
    if place is None:
        raise Http404(gettext("The document has no such word."))
    pager = Paginator(entries[place].occurrences, CROPS_A_PAGE).get_page(request.GET.get("page"))
    groups = [
        [(found, crop_url(found.page, found.box, CROP_WIDTH)) for found in group]
        for group in wordlist.by_likeness(list(pager))
    ]
    context |= {
        "entry": entries[place],
        "following": entries[place + 1 : place + 2],
        "pager": pager,
        "groups": groups,
    }
    return render(request, "review/word.html", context)


@login_required
@require_POST
def judge_words(request: HttpRequest, id: str) -> HttpResponse:
    verdict = request.POST.get("verdict", "")
    if verdict not in Verdict.values:
        return HttpResponseBadRequest("A verdict is correct, wrong or unchecked.")
    chosen = defaultdict(list)
    for value in request.POST.getlist("occurrence"):
        key, _, zone = value.partition("/")
        chosen[key.replace("\0", "")].append(zone)
    with _in_turn(id):
        document = _document(id)
        proofs = [Proof(shown) for shown in document.pages.filter(key__in=chosen)]
        for proof in proofs:
            items = [proof.items[zone] for zone in chosen[proof.page.key] if zone in proof.items]
            # A page that was published anew may have given the same id to another word.
            items = [item for item in items if item.zone.text == request.GET.get("word")]
            for item in items:
                item.verdict = verdict
            history.save(proof, request.user.get_username())
        publish(document, proofs)
    return redirect(reverse("review:words", args=[id], query=request.GET))


@login_required
@require_safe
def statistics(request: HttpRequest, id: str) -> FileResponse:
    proofs = proofs_of(_document(id))
    table = as_csv(word for proof in proofs for word in wordlist.words_in(proof))
    content, name = BytesIO(table.encode()), f"{id}-review.csv"
    return FileResponse(
        content, as_attachment=True, filename=name, content_type="text/csv; charset=utf-8"
    )


@login_required
@require_safe
def standoff(request: HttpRequest, id: str) -> FileResponse:
    archive = BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
        for path, content in reviewed_files(_document(id)).items():
            zipped.writestr(path.as_posix(), content)
    archive.seek(0)
    return FileResponse(archive, as_attachment=True, filename=f"{id}-reviewed.zip")
