import re
from collections.abc import Callable

from django.contrib.staticfiles import finders
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from edition.addresses.responses import api_error, open_to_all
from edition.collections.lookup import answer_for
from edition.collections.models import Collection
from edition.display.languages import interface_language
from edition.formats.conversion.ids import same_zone
from edition.models import Document, Page
from edition.search.hits.in_document import QueryError
from edition.static_copy.state import static_copy
from iiif import canvases, collections, content_search, long_manifests, manifests
from iiif.annotations import Annotator
from iiif.canvases import Json
from iiif.content_search import Search
from iiif.ids import Ids
from iiif.kinds import Kind, kinds_of, pages_with_mentions
from iiif.responses import PRESENTATION, json_ld

GRANULARITY = "http://iiif.io/api/extension/text-granularity/context.json"

_NUMBER = re.compile(r"[1-9][0-9]{0,5}")


@open_to_all
def collection(request: HttpRequest, part: int | None = None) -> HttpResponse:
    if not (described := collections.edition(Ids.at(request), part)):
        raise Http404("The collection has no such part.")
    return _presented(request, described)


@open_to_all
def named_collection(request: HttpRequest, slug: str) -> HttpResponse:
    def answer(found: Collection) -> HttpResponse:
        return _presented(request, collections.collection(Ids.at(request), found))

    return answer_for(request, "iiif:named_collection", slug, answer)


@open_to_all
def manifest(request: HttpRequest, id: str) -> HttpResponse:
    document = _document(id)
    if document.page_count < long_manifests.LONG or static_copy():
        return _presented(request, manifests.manifest(Ids.at(request), document))
    return long_manifests.fill(_presented(request, {}), request, document)


@open_to_all
def canvas(request: HttpRequest, id: str, key: str) -> HttpResponse:
    ids, document = Ids.at(request), _document(id)
    page = _page(document, key)
    kinds = kinds_of(page, pages_with_mentions(document))
    described = canvases.canvas(ids, id, page.canvas, kinds)
    part_of = [{"id": ids.of("iiif:manifest", id), "type": "Manifest"}]
    return _presented(request, described | {"partOf": part_of})


@open_to_all
def annotations(request: HttpRequest, id: str, key: str, kind: str) -> HttpResponse:
    return _presented(request, _annotation_page(Ids.at(request), id, key, kind), GRANULARITY)


@open_to_all
def annotation(request: HttpRequest, id: str, key: str, kind: str, name: str) -> HttpResponse:
    page = _annotation_page(Ids.at(request), id, key, kind)
    items = {item["id"].removeprefix(f"{page['id']}/"): item for item in page["items"]}
    if found := same_zone(name, items):
        return _presented(request, items[found], GRANULARITY)
    raise Http404("There is no such annotation on this canvas.")


@open_to_all
def search(request: HttpRequest, id: str, version: int) -> HttpResponse:
    return _searched(request, id, version, Search.results, "page")


@open_to_all
def autocomplete(request: HttpRequest, id: str, version: int) -> HttpResponse:
    return _searched(request, id, version, Search.terms, "min")


@require_safe
def viewer(request: HttpRequest, id: str) -> HttpResponse:
    document, ids = _document(id), Ids.at(request)
    page = document.pages.filter(key=request.GET.get("page", "")).only("document", "key").first()
    context = {
        "document": document,
        "back": (page or document).get_absolute_url(),
        "manifest": ids.of("iiif:manifest", id),
        "canvas": ids.of_page("iiif:canvas", id, page.key) if page else "",
        **_miradors_words(),
    }
    return render(request, "iiif/viewer.html", context)


def _miradors_words() -> dict[str, str]:
    """Mirador has many languages of its own. A static file gives it another, or other words."""
    code = interface_language()
    for name in (code, code.partition("-")[0]):
        if finders.find(path := f"iiif/mirador/{name}.json"):
            return {"language": name, "words": static(path)}
    return {"language": code}


def _document(id: str) -> Document:
    if document := Document.objects.filter(id=id, page_count__gt=0).first():
        return document
    raise Http404(gettext("There is no document of that id that has pages."))


def _page(document: Document, key: str) -> Page:
    if page := document.pages.filter(key=key).first():
        return page
    raise Http404("There is no such canvas. The document's manifest lists them.")


def _annotation_page(ids: Ids, id: str, key: str, kind: str) -> Json:
    document = _document(id)
    page = _page(document, key)
    if kind == canvases.PAINTING:
        return canvases.painting_page(ids, id, page.canvas)
    if kind not in tuple(Kind):
        raise Http404("There is no such annotation page. A canvas lists its own.")
    return Annotator(ids, page, document.language).annotation_page(Kind(kind))


def _searched(
    request: HttpRequest, id: str, version: int, answer: Callable[[Search, int], Json], name: str
) -> HttpResponse:
    """Each service takes a query, motivations, and one number in the parameter called `name`."""
    query, motivation = (request.GET.get(each, "").strip() for each in ("q", "motivation"))
    asked = Search(Ids.at(request), _document(id), version, query, motivation)
    if not _NUMBER.fullmatch(number := request.GET.get(name) or "1"):
        return api_error(f"{name} must be a whole number from 1 to 999999.")
    try:
        described = answer(asked, int(number))
    except QueryError as error:
        return api_error(str(error))
    if ignored := [each for each in request.GET if each not in ("q", "motivation", name)]:
        described.get("within", described)["ignored"] = ignored
    return json_ld(request, described, content_search.CONTEXTS[version])


def _presented(request: HttpRequest, described: Json, *extensions: str) -> HttpResponse:
    context = [*extensions, PRESENTATION] if extensions else PRESENTATION
    return json_ld(request, {"@context": context} | described, PRESENTATION)
