"""Search as a page, as JSON and as CSV."""

from dataclasses import replace

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from edition.addresses.responses import api_error, open_to_all
from edition.collections.lookup import find_collection
from edition.models import Document
from edition.search.facets.counting import section_names
from edition.search.hits.counting import Search
from edition.search.hits.versions import versions_in_scope
from edition.search.pages.export import as_csv, as_json, coverage_as_json, origin_of
from edition.search.pages.results import LIST_LENGTH, results
from edition.search.query.criteria import FILTERS, Criteria, read_criteria, read_page
from edition.search.query.syntax import QueryError

MAX_ROWS = 100_000
# A new query is asked under the same conditions as the last. The form has fields for two of them.
_KEPT = ("scope", "order", "view", *(n for n in FILTERS if n not in ("section", "version")))


@require_safe
def page(request: HttpRequest) -> HttpResponse:
    kept = {name: request.GET[name] for name in _KEPT if request.GET.get(name)}
    context: dict[str, object] = {"kept": kept, "sections": section_names()}
    criteria = Criteria(
        "", document=kept.get("document", ""), version=request.GET.get("version", "")
    )
    if request.GET.get("q", "").strip():
        try:
            criteria = _criteria(request)
            context |= results(criteria, read_page(request.GET), request.GET)
        except QueryError as error:
            # The form drops the conditions, since one of them may be what was refused.
            context |= {"error": error, "kept": {}}
            criteria = Criteria("", version=criteria.version)
    versions = versions_in_scope(criteria)
    chosen = next((each for each in versions if each.id == criteria.version), None)
    context |= {"versions": versions, "version": chosen}
    return render(request, "search/page.html", context, status=400 if "error" in context else 200)


@open_to_all
def api(request: HttpRequest) -> HttpResponse:
    try:
        search, number = Search(_criteria(request)), read_page(request.GET)
        stop = number * LIST_LENGTH
        tally = search.count(stop)
    except QueryError as error:
        return api_error(str(error))
    following = request.GET.copy()
    following["page"] = str(number + 1)
    origin, hits = origin_of(request), search.hits(tally, stop - LIST_LENGTH, stop)
    following_url = request.build_absolute_uri(f"?{following.urlencode()}")
    answer = {
        "total": tally.total,
        "exact": tally.is_exact,
        "next": following_url if tally.total > stop else None,
        "hits": [as_json(hit, origin) for hit in hits],
        **coverage_as_json(search.criteria, request),
    }
    return JsonResponse(answer, json_dumps_params={"ensure_ascii": False})


@open_to_all
def table(request: HttpRequest) -> HttpResponse:
    try:
        search = Search(_criteria(request))
        tally = search.count(MAX_ROWS)
    except QueryError as error:
        return api_error(str(error))
    if tally.total > MAX_ROWS:
        return api_error(
            f"A CSV holds at most {MAX_ROWS:,} hits. Take a document or date at a time."
        )
    return as_csv(search.hits(tally, 0, tally.total), origin_of(request))


def _criteria(request: HttpRequest) -> Criteria:
    criteria = read_criteria(request.GET)
    if criteria.document and not Document.objects.filter(id=criteria.document).exists():
        message = gettext("There is no document %(id)s. Check its id, or leave it out.")
        raise QueryError(message % {"id": criteria.document})
    try:
        slug = criteria.collection and find_collection(criteria.collection).slug
    except Http404 as error:
        advice = gettext("Check the collection's slug, or leave it out.")
        raise QueryError(f"{error} {advice}") from error
    return replace(criteria, collection=slug)
