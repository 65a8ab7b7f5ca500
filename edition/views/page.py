"""The page view, with the text beside its image, and the overview of a document's pages."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from edition.addresses.links import parse_marks
from edition.addresses.pictures import thumbnail_url, tile_source
from edition.display import marking
from edition.display.composing import compose
from edition.display.facsimile import Facsimile
from edition.display.surroundings import Surroundings
from edition.models import Page
from edition.source import pages
from edition.source.conventions import CONVENTIONS
from edition.source.documents import Extent
from edition.source.geometry import Box
from edition.source.passages import Layer, Passage
from edition.source.roles import Role
from edition.static_copy.state import static_copy
from edition.views.lookup import entities_in, find_document, find_page
from edition.views.other_files import addresses_from
from edition.views.panels.citing import cite
from edition.views.selections import LAYERS
from edition.views.switches import Switches

_NEIGHBOURS = 4
_PER_OVERVIEW = 60


class Thumbnail(NamedTuple):
    page: Page
    url: str | None


@require_safe
def page_view(request: HttpRequest, id: str, key: str) -> HttpResponse:
    document = find_document(id)
    page = find_page(document, key)
    switches, facsimile = Switches(request), Facsimile(page.canvas, page.zones)
    rows = sorted(document.passages.filter(page=page.number), key=lambda row: row.number)
    passages = [row.content for row in rows]
    zone, marks, marked = _pointed_at(request, facsimile, passages)
    layer = switches.layer or _layer_that_shows(passages, marks)
    shapes = facsimile.shapes(marked)
    is_lined = switches["lines"] and bool(page.canvas.image and shapes)
    surroundings = Surroundings(
        layer=LAYERS[layer].shown,
        convention=CONVENTIONS[document.convention],
        authorities=document.authorities,
        roles=[role for role in Role if role is not Role.PARATEXT or switches["paratext"]],
        direction=document.metadata.direction,
        marks=marks,
        entities=entities_in(document, rows),
        address=document.get_absolute_url(),
        other_file=addresses_from(document),
        tells_offsets=bool(static_copy()),
        placings=facsimile.placings(with_strips=is_lined),
    )
    url = request.build_absolute_uri(page.get_absolute_url())
    cited = f"{url}?{urlencode({'zone': zone})}" if zone else url
    context = {
        "document": document,
        "page": page,
        "part": rows[0].part if rows else None,
        "layer": layer,
        "html": compose([(row.content, row.markup) for row in rows], surroundings),
        "switches": switches,
        "offered": switches.offer(_useful_switches(page.canvas, bool(shapes), is_lined)),
        "lasting": switches.lasting(),
        "is_lined": is_lined,
        "has_viewer": bool(page.canvas.image or shapes) and not is_lined,
        "shapes": shapes,
        "legend": facsimile.legend(),
        "citation": cite(document, cited, page.label, facsimile.line_number(zone)),
        "canonical": url,
        "lost_zone": "" if zone else request.GET.get("zone", "")[:100],
    }
    return render(request, "edition/page.html", context | _image(page.canvas) | _neighbours(page))


def _pointed_at(
    request: HttpRequest, facsimile: Facsimile, passages: Sequence[Passage]
) -> tuple[str, list[Extent], set[str]]:
    """The zone that the address cites, if any; the text to mark; and the zones to light."""
    if zone := facsimile.find(request.GET.get("zone", "")):
        return zone, facsimile.extents(zone, passages), {zone}
    marks = parse_marks(request.GET.get("mark", ""))
    return "", marks, facsimile.touched(passages, marks)


def _useful_switches(canvas: pages.Page, has_shapes: bool, is_lined: bool) -> list[str]:
    useful = {
        "paratext": True,
        "outlines": has_shapes and not is_lined,
        "lines": has_shapes and canvas.image,
        "tracing": canvas.tracing and canvas.image and not is_lined,
    }
    return [name for name in useful if useful[name]]


def _layer_that_shows(passages: Sequence[Passage], marks: Sequence[Extent]) -> str:
    """A search may have found what the editor supplied, which is not on the page."""
    is_written = marking.shows(passages, marks, Layer.DIPLOMATIC, tuple(Role))
    is_read = marking.shows(passages, marks, Layer.PRINTED, tuple(Role))
    return "reading" if is_read and not is_written else "diplomatic"


def _image(canvas: pages.Page) -> dict[str, object]:
    size = None if canvas.size_is_estimated and canvas.image else canvas.size
    shown = canvas.focus or (Box(0, 0, *size) if size else None)
    return {
        "viewer": {
            "tiles": canvas.image and tile_source(canvas),
            "size": size,
            "focus": canvas.focus,
        },
        "still": thumbnail_url(canvas, 1200),
        "view_box": str(shown or ""),
    }


def _neighbours(page: Page) -> dict[str, object]:
    last_start = page.document.page_count - 2 * _NEIGHBOURS
    start = max(min(page.number - _NEIGHBOURS, last_start), 1)
    near = page.document.pages.filter(number__range=(start, start + 2 * _NEIGHBOURS))
    thumbnails = _thumbnails(near.defer("packed_zones").order_by("number"), 120)
    by_number = {thumbnail.page.number: thumbnail.page for thumbnail in thumbnails}
    return {
        "thumbnails": thumbnails,
        "previous": by_number.get(page.number - 1),
        "next": by_number.get(page.number + 1),
        "overview": (page.number - 1) // _PER_OVERVIEW + 1,
    }


def _thumbnails(rows: Iterable[Page], width: int) -> list[Thumbnail]:
    return [Thumbnail(page, thumbnail_url(page.canvas, width)) for page in rows]


@require_safe
def all_pages(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
    if not document.page_count:
        raise Http404(_("“%(title)s” is not divided into pages.") % {"title": document.title})
    label = request.GET.get("label", "").strip()
    if label and (found := document.pages.filter(label=label).order_by("number").first()):
        return redirect(found)
    pager = Paginator(range(document.page_count), _PER_OVERVIEW).get_page(request.GET.get("page"))
    rows = document.pages.filter(number__range=(pager.start_index(), pager.end_index()))
    context = {
        "document": document,
        "thumbnails": _thumbnails(rows.defer("packed_zones").order_by("number"), 280),
        "pager": pager,
        "label": label,
    }
    return render(request, "edition/pages.html", context)
