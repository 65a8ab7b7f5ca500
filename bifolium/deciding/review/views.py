"""The pages of the review of names. None of them is public."""

from collections.abc import Callable
from itertools import chain
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.paginator import Page, Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from bifolium.deciding.publisher import publish_soon
from bifolium.deciding.review import groups, text, verdicts
from bifolium.deciding.review.forms import RecordForm
from bifolium.ingest.publishing import writing
from edition.addresses.pictures import thumbnail_url
from edition.models import Document
from edition.views.lookup import find_document
from entities.decisions import records
from entities.decisions.models import Decision, MadeRecord, Proposal
from entities.decisions.pointers import DANGLING
from entities.kinds import KINDS

ROWS_A_PAGE, PROPOSALS_A_PAGE = 100, 40
_PICTURE_WIDTH = 1400


def for_editors(view: Callable[..., Any]) -> Callable[..., Any]:
    return login_required(require_safe(never_cache(view)))


def _render(request: HttpRequest, name: str, **context: object) -> HttpResponse:
    kinds = {element: KINDS[kind] for kind, element in records.ELEMENTS.items()}
    common = {"kinds": kinds, "form": RecordForm(), "publication": verdicts.publication()}
    return render(request, f"names/{name}.html", common | context)


def _paged(request: HttpRequest, rows: Any, size: int = ROWS_A_PAGE) -> Page[Any]:
    return Paginator(rows, size).get_page(request.GET.get("page"))


@for_editors
def index(request: HttpRequest) -> HttpResponse:
    query, element = request.GET.get("q", "").strip(), request.GET.get("kind", "")
    proposals = groups.with_words(Proposal.objects.all(), "folded_label", query)
    rows = groups.groups(proposals.filter(element=element) if element else proposals)
    pager = _paged(request, rows if "all" in request.GET else rows.filter(undecided__gt=0))
    known = groups.candidates(row["paths"] for row in pager)
    listed = [(row, known[row["paths"]].epithet) for row in pager]
    context = {"query": query, "element": element, "has_proposals": Proposal.objects.exists()}
    return _render(request, "index", pager=pager, rows=listed, **context)


@for_editors
def group(request: HttpRequest, key: str) -> HttpResponse:
    proposals = Proposal.objects.filter(group=key)
    if not (summary := groups.groups(proposals).first()):
        return redirect("names:index")
    state = request.GET.get("show") or ("undecided" if summary["undecided"] else "all")
    chosen = proposals.filter(groups.STATES[state]) if state in groups.STATES else proposals
    pager = _paged(request, groups.in_order(chosen), PROPOSALS_A_PAGE)
    targets = summary["paths"].split()
    return _render(
        request,
        "group",
        group=summary,
        candidates=list(groups.candidates(targets).values()),
        is_dangling=any(target.startswith(DANGLING) for target in targets),
        state=state,
        pager=pager,
        rows=groups.shown(list(pager)),
        following=groups.following(key),
    )


@for_editors
def choices(request: HttpRequest) -> HttpResponse:
    found = groups.records_like(request.GET.get("kind", ""), request.GET.get("q", ""))
    return render(request, "names/_choices.html", {"candidates": found})


@for_editors
def documents(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    found = Document.objects.filter(title__icontains=query, passage_count__gt=0).only("title")
    pager = _paged(request, found.order_by("filed_title", "id"))
    ids = [each.id for each in pager]
    undecided = Proposal.objects.filter(document__in=ids, decision=None).values_list("document")
    decided = Decision.objects.in_force().filter(document__in=ids).values_list("document")
    counts = [dict(each.annotate(Count("id"))) for each in (undecided, decided)]
    rows = [(each, *(count.get(each.id, 0) for count in counts)) for each in pager]
    return _render(request, "documents", pager=pager, rows=rows, query=query)


@for_editors
def passage(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
    pager = _paged(request, range(document.passage_count), 1)
    row = get_object_or_404(document.passages, number=pager.number - 1)
    page, wording = document.pages.filter(number=row.page or 0).first(), text.wording_of(id)
    tokens = text.tokens_by_role(document, row, wording)
    if page and page.canvas.image:
        text.locate(chain(*tokens.values()), row, page, wording)
    return _render(
        request,
        "passage",
        source=document,
        pager=pager,
        page=page,
        picture=page and thumbnail_url(page.canvas, _PICTURE_WIDTH),
        wording=wording.digest,
        tokens=tokens,
    )


@for_editors
def lost(request: HttpRequest) -> HttpResponse:
    pager = _paged(request, verdicts.lost_in_context())
    words = verdicts.verdict_words(pager)
    titles = Document.objects.only("title").in_bulk({each.document for each in pager})
    rows = [
        (
            each.id,
            titles[each.document],
            words[each.id],
            verdicts.former_context(each),
            verdicts.problem_words(each),
        )
        for each in pager
    ]
    return _render(request, "lost", pager=pager, rows=rows)


@for_editors
def made_records(request: HttpRequest) -> HttpResponse:
    return _render(request, "records", pager=_paged(request, MadeRecord.objects.order_by("id")))


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def made_record(request: HttpRequest, id: str) -> HttpResponse:
    record = get_object_or_404(MadeRecord, id=id)
    form = RecordForm(request.POST if request.method == "POST" else None, instance=record)
    if form.is_valid():
        with writing():
            if "delete" in request.POST:
                records.discard_unused(MadeRecord.objects.filter(id=id))
            else:
                form.save()
        if "delete" not in request.POST or not MadeRecord.objects.filter(id=id).exists():
            publish_soon()
            return redirect("names:records")
        form.add_error(None, gettext("It cannot be deleted while a name is tagged with it."))
    return _render(request, "record", record=record, form=form)
