"""The list of words, and judging the occurrences of one."""

from collections import defaultdict

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import (
    Http404,
    HttpRequest,
    HttpResponse,
    HttpResponseBadRequest,
)
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext, pgettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from edition.addresses.pictures import crop_url
from edition.review import wordlist
from edition.review.models import Verdict
from edition.review.proofs import history
from edition.review.proofs.proof import Proof, proofs_of
from edition.review.publishing import publish
from edition.review.views.lookup import find_document, in_turn

WORDS_A_PAGE, CROPS_A_PAGE = 300, 120
CROP_WIDTH = 400


@login_required
@require_safe
@never_cache
def words(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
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
    with in_turn(id):
        document = find_document(id)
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
