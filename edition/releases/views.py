"""The lists of releases, and a released document at each of its addresses."""

from django.conf import settings
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe

from edition.addresses.references import exact_unit, reference_url
from edition.addresses.responses import GoneError, open_to_all
from edition.releases.documents import ReleasedDocument, find_release, find_released
from edition.releases.models import Release, ReleasedUnit
from edition.source.dates.phrases import day_in_figures
from edition.storage.alphabet import alphabetical
from edition.storage.copies import Copies
from edition.views.downloads import tei_file
from edition.views.lookup import choice
from edition.views.panels.citing import cite_reading
from edition.views.panels.contents import entries
from edition.views.reading import part_asked_for, place_sought, reading_context
from edition.views.references import lead_to_unit, unit_named, units_asked_for
from edition.views.selections import LAYERS, Selection, selection_asked_for, usual_selection

_PER_PAGE = 100


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    pager = Paginator(Release.objects.order_by("-id"), _PER_PAGE).get_page(request.GET.get("page"))
    counted = [(release, release.states.filter(withdrawn_on=None).count()) for release in pager]
    return render(request, "releases/index.html", {"pager": pager, "releases": counted})


@require_safe
def contents(request: HttpRequest, name: str) -> HttpResponse:
    release = find_release(name)
    kept = release.states.filter(withdrawn_on=None).only("document", "title", "changed_on")
    ordered = alphabetical(kept.order_by("filed_title", "document"), filed_title="title")
    pages = Paginator(ordered, _PER_PAGE)
    context = {
        "release": release,
        "pager": pages.get_page(request.GET.get("page")),
        "withdrawn": release.states.exclude(withdrawn_on=None).count(),
    }
    return render(request, "releases/release.html", context)


@require_safe
def reading_view(request: HttpRequest, name: str, id: str) -> HttpResponse:
    document = find_released(name, id)
    if request.GET.get("mark") or choice(request, "lemmas", ("on", "off")) == "on":
        raise BadRequest(_("Only today's text can be shown with “mark” or “lemmas”."))
    unit = unit_named(request, document, ref) if (ref := request.GET.get("ref")) else None
    selection = selection_asked_for(request, document) or usual_selection(document)
    place = place_sought(request, document, unit, selection)
    number = part_asked_for(request, document) or document.part_with(place)
    part, release = document.parts[number - 1], document.release
    names = {"name": release.name, "day": day_in_figures(release.day, pgettext)}
    edition = _("Release %(name)s of %(day)s") % names
    context = reading_context(request, document, selection, number) | {
        "release": release,
        "html": document.html(document.name_of(selection), number),
        "contents": entries(document.contents, part.first_passage, part.last_passage),
        "citation": cite_reading(request, document, unit, selection.version, edition),
        "unit": unit,
        "example": part.example,
        "today_url": _today_url(document, unit, selection),
    }
    return render(request, "releases/document.html", context)


def _today_url(document: ReleasedDocument, unit: ReleasedUnit | None, selection: Selection) -> str:
    """The same unit and the same version, as far as today's document has them."""
    if not (today := document.today):
        return ""
    same = exact_unit(today, unit.ref, unit.numbering) if unit else None
    url = reference_url(today.id, same.ref, same.numbering) if same else today.get_absolute_url()
    is_there = not selection.version or selection.version.id in [v.id for v in today.versions]
    if is_there and selection != usual_selection(today):
        url += f"{'&' if '?' in url else '?'}{urlencode(selection.query)}"
    return url


@require_safe
def at(request: HttpRequest, name: str, id: str, ref: str = "") -> HttpResponse:
    return lead_to_unit(request, find_released(name, id), ref)


@open_to_all
def text(request: HttpRequest, name: str, id: str) -> HttpResponse:
    document = find_released(name, id)
    chosen = document.name_of(selection_asked_for(request, document) or LAYERS["reading"])
    units = units_asked_for(request, document)
    content = document.excerpt(chosen, *units) if units else document.plain(chosen)
    return HttpResponse(content, content_type="text/plain; charset=utf-8")


@open_to_all
def tei(request: HttpRequest, name: str, id: str) -> FileResponse:
    if not (copy := find_released(name, id).tei):
        raise GoneError("", None)
    return tei_file(Copies(settings.SITE.files).path(copy), f"{id}-{name}")
