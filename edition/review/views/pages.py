"""Signing in, the lists of documents and pages, and the review of one page."""

from typing import Any

import msgspec
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import LoginView
from django.core.paginator import Paginator
from django.db.models import Count
from django.http import (
    HttpRequest,
    HttpResponse,
    JsonResponse,
)
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from edition.addresses.pictures import tile_source
from edition.models import Document
from edition.review import wordlist
from edition.review.figures import figures_of, line_figures
from edition.review.mending import actions, refusals
from edition.review.models import Mark, Verdict
from edition.review.page_state import page_state, unzoned_lines
from edition.review.proofs.images import can_scan
from edition.review.proofs.proof import Proof, proofs_of
from edition.review.views.lookup import find_document, find_page, in_turn

DOCUMENTS_A_PAGE = 100


class SignIn(LoginView):
    next_page = "review:index"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        del context["site"]  # Django's would hide the edition's own.
        return context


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
    document = find_document(id)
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
    shown = find_page(id, key)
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
        with in_turn(id):
            proof = actions.perform(action, Proof(find_page(id, key)), request.user.get_username())
    except (msgspec.DecodeError, UnicodeError, RecursionError, refusals.NotDoneError) as error:
        return JsonResponse({"error": str(error)}, status=400)
    return JsonResponse(page_state(proof))
