"""The reading view: a document as a book, in parts if it is long."""

from collections.abc import Sequence
from functools import partial

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from edition.addresses.links import parse_marks
from edition.addresses.pictures import crop_url
from edition.addresses.references import reference_url, reference_urls
from edition.display import marking
from edition.display.composing import compose
from edition.display.numbers import cited_as
from edition.display.styles import html_attributes
from edition.display.surroundings import Surroundings
from edition.models import Document, Passage, Unit
from edition.source.documents import Extent
from edition.source.pages import descend
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.views import contents
from edition.views.citing import Citation, cite
from edition.views.lookup import (
    LAYERS,
    choice,
    entities_in,
    find_document,
    part_with_anchor,
    whole_number,
)
from edition.views.other_files import addresses_from
from edition.views.references import unit_named

_READ = (Role.MAIN, Role.NOTES)
_FIGURE_WIDTH = 1100


@require_safe
def reading_view(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
    marks = parse_marks(request.GET.get("mark", ""))
    unit = unit_named(request, document, ref) if (ref := request.GET.get("ref")) else None
    count = len(document.part_names)
    part = whole_number(request, "part") or _part_sought(request, document, marks, unit)
    if part > count:
        raise Http404(f"“{document.title}” has no part {part}.")
    passages = sorted(document.passages.filter(part=part), key=lambda passage: passage.number)
    layer = choice(request, "layer", LAYERS) or _layer_that_shows(passages, marks)
    shows_lemmas = choice(request, "lemmas", ("on", "off")) == "on"
    leaves = _Leaves(document, passages)
    surroundings = Surroundings(
        layer=LAYERS[layer],
        roles=_READ if layer == "reading" else tuple(Role),
        direction=document.metadata.direction,
        marks=marks,
        entities=entities_in(document, passages),
        address=document.get_absolute_url(),
        anchor=request.GET.get("anchor", ""),
        other_file=addresses_from(document),
        unit_address=reference_urls(document.id),
        lemma_address=partial(_lemma_search, document) if shows_lemmas else None,
        page_mark=leaves.mark,
        picture=leaves.picture,
    )
    first, last = (passages[0].number, passages[-1].number) if passages else (0, 0)
    context = {
        "document": document,
        "layer": layer,
        "html": compose([(each.content, each.markup) for each in passages], surroundings),
        "contents": contents.entries(document.contents, first, last),
        "parts": Paginator(range(count), 1).page(part),
        "first_page": leaves.first_url(),
        "citation": _citation(request, document, unit),
        "canonical": request.build_absolute_uri(surroundings.address),
        "unit": unit,
        "example": _example(passages),
        "shows_lemmas": shows_lemmas,
        "has_lemmas": any(getattr(e, "lemma", "") for p in passages for e in p.markup.events),
        "kept": "&layer=diplomatic" * (layer == "diplomatic") + "&lemmas=on" * shows_lemmas,
    }
    return render(request, "edition/reading.html", context)


def _part_sought(
    request: HttpRequest, document: Document, marks: Sequence[Extent], unit: Unit | None
) -> int:
    """The one that has the mark, the unit, the heading or the anchor asked for."""
    parts = document.passages.values_list("part", flat=True)
    heading = whole_number(request, "heading")
    if marks:
        return parts.filter(number=marks[0].passage).first() or 1
    if unit:
        return parts.filter(number=unit.start_passage).first() or 1
    for entry in document.contents if heading is not None else ():
        if entry.number == heading:
            return parts.filter(number=entry.passage).first() or 1
    if anchor := request.GET.get("anchor"):
        return part_with_anchor(document, anchor) or 1
    return 1


def _citation(request: HttpRequest, document: Document, unit: Unit | None) -> Citation:
    if not unit:
        return cite(document.metadata, request.build_absolute_uri(document.get_absolute_url()))
    url = request.build_absolute_uri(reference_url(document.id, unit.ref, unit.numbering))
    return cite(document.metadata, url, ref=cited_as(unit.numbering, unit.ref))


def _example(passages: Sequence[Passage]) -> str:
    """A reference that shows the reader what to type."""
    refs = [ref for passage in passages for _, ref in passage.content.refs if 0 < len(ref) < 14]
    return max(refs[:20], key=len, default="")


def _lemma_search(document: Document, lemma: str) -> str:
    query = {
        "q": f'"{lemma}"' if " " in lemma else lemma,
        "match": "lemma",
        "document": document.id,
    }
    return f"{reverse('search:page')}?{urlencode(query)}"


def _layer_that_shows(passages: Sequence[Passage], marks: Sequence[Extent]) -> str:
    """A search may have found a deletion or a running title, which the reading text has not."""
    texts = [passage.content for passage in passages]
    is_read = marking.shows(texts, marks, Layer.READING, _READ)
    is_written = marking.shows(texts, marks, Layer.DIPLOMATIC, tuple(Role))
    return "diplomatic" if is_written and not is_read else "reading"


class _Leaves:
    """The pages on which one part stands."""

    def __init__(self, document: Document, passages: Sequence[Passage]) -> None:
        pages = document.pages.filter(number__in={each.page for each in passages if each.page})
        self._pages = {page.number: page for page in pages.defer("packed_canvas", "packed_zones")}
        self._marked: set[int] = set()

    def first_url(self) -> str:
        return self._pages[min(self._pages)].get_absolute_url() if self._pages else ""

    def mark(self, number: int) -> str:
        page = self._pages[number]
        attributes = {
            "class": "page-mark",
            "id": "" if number in self._marked else f"page-{number}",
            "href": page.get_absolute_url(),
            "data-label": page.label,
            "aria-label": f"Page {page.label}",
        }
        self._marked.add(number)
        return f"<a{html_attributes(attributes)}></a>"

    def picture(self, number: int, id: str) -> str | None:
        page = self._pages[number]
        boxes = (zone.box for zone, _ in descend(page.zones) if zone.id == id and zone.box)
        box = next(boxes, None) if page.canvas.image else None
        return crop_url(page.canvas, box, _FIGURE_WIDTH) if box else None
