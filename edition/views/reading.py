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
from edition.addresses.references import reference_url, reference_urls
from edition.display import marking
from edition.display.composing import compose
from edition.display.signs.numbers import cited_as
from edition.display.surroundings import Surroundings
from edition.models import Document, Passage, Unit
from edition.source.conventions import CONVENTIONS
from edition.source.documents import Extent
from edition.source.versions import Version
from edition.views import contents
from edition.views.citing import Citation, cite
from edition.views.leaves import Leaves
from edition.views.lookup import (
    choice,
    entities_in,
    find_document,
    part_with_anchor,
    whole_number,
)
from edition.views.other_files import addresses_from
from edition.views.parallels import offers
from edition.views.references import unit_named
from edition.views.selections import LAYERS, Selection, of_version, selection_asked_for


@require_safe
def reading_view(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
    marks = parse_marks(request.GET.get("mark", ""))
    unit = unit_named(request, document, ref) if (ref := request.GET.get("ref")) else None
    asked, count = selection_asked_for(request, document), len(document.part_names)
    part = whole_number(request, "part") or _part_sought(request, document, marks, unit, asked)
    if part > count:
        raise Http404(f"“{document.title}” has no part {part}.")
    passages = sorted(document.passages.filter(part=part), key=lambda passage: passage.number)
    selection = asked or _selection_that_shows(document, passages, marks)
    version = selection.version
    shows_lemmas = choice(request, "lemmas", ("on", "off")) == "on"
    leaves = Leaves(document, passages)
    surroundings = Surroundings(
        layer=selection.shown,
        roles=selection.roles,
        convention=CONVENTIONS[document.convention],
        authorities=document.authorities,
        direction=document.metadata.direction,
        marks=marks,
        entities=entities_in(document, passages),
        address=document.get_absolute_url(),
        anchor=request.GET.get("anchor", ""),
        other_file=addresses_from(document),
        unit_address=reference_urls(document.id),
        lemma_address=partial(_lemma_search, document) if shows_lemmas else None,
        page_mark=None if version and version.has_own_pages else leaves.mark,
        leaf_mark=leaves.labelled,
        picture=leaves.picture,
    )
    first, last = (passages[0].number, passages[-1].number) if passages else (0, 0)
    is_usual = selection.name == CONVENTIONS[document.convention].layer
    kept = ({} if is_usual else selection.query) | ({"lemmas": "on"} if shows_lemmas else {})
    context = {
        "document": document,
        "selection": selection,
        "views": _views(document),
        "versions": [of_version(each) for each in document.versions],
        "offers": offers(document, selection, unit.ref if unit else _first_ref(passages, part)),
        "html": compose([(each.content, each.markup) for each in passages], surroundings),
        "contents": contents.entries(document.contents, first, last),
        "parts": Paginator(range(count), 1).page(part),
        "first_page": leaves.first_url(),
        "citation": _citation(request, document, unit, version),
        "canonical": request.build_absolute_uri(surroundings.address),
        "unit": unit,
        "example": _example(passages),
        "shows_lemmas": shows_lemmas,
        "has_lemmas": any(getattr(e, "lemma", "") for p in passages for e in p.markup.events),
        "kept": kept,
        "kept_query": "".join(f"&{urlencode({key: value})}" for key, value in kept.items()),
    }
    return render(request, "edition/reading.html", context)


def _part_sought(
    request: HttpRequest,
    document: Document,
    marks: Sequence[Extent],
    unit: Unit | None,
    asked: Selection | None,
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
    return (
        parts.filter(number=asked.version.first_passage).first() or 1
        if asked and asked.version
        else 1
    )


def _citation(
    request: HttpRequest, document: Document, unit: Unit | None, version: Version | None
) -> Citation:
    path = (
        reference_url(document.id, unit.ref, unit.numbering)
        if unit
        else document.get_absolute_url()
    )
    places = [cited_as(unit.numbering, unit.ref)] if unit else []
    if version:
        path += f"{'&' if '?' in path else '?'}{urlencode({'version': version.id})}"
        places.insert(0, f"{'Witness ' * (version.kind == 'witness')}{of_version(version).label}")
    return cite(document, request.build_absolute_uri(path), ref=", ".join(places))


def _example(passages: Sequence[Passage]) -> str:
    """A reference that shows the reader what to type."""
    refs = [ref for passage in passages for _, ref in passage.content.refs if 0 < len(ref) < 14]
    return max(refs[:20], key=len, default="")


def _first_ref(passages: Sequence[Passage], part: int) -> str:
    """That of its first words. The first part needs none."""
    texts = (passage.content for passage in passages if part > 1)
    refs = (
        each.ref_at(len(each.text) - len(each.text.lstrip())) for each in texts if each.text.strip()
    )
    return next(filter(None, refs), "")


def _lemma_search(document: Document, lemma: str) -> str:
    query = {
        "q": f'"{lemma}"' if " " in lemma else lemma,
        "match": "lemma",
        "spelling": "exact",
        "document": document.id,
    }
    return f"{reverse('search:page')}?{urlencode(query)}"


def _selection_that_shows(
    document: Document, passages: Sequence[Passage], marks: Sequence[Extent]
) -> Selection:
    """A search may have found a deletion or a running title, which the reading text has not."""
    first = LAYERS[CONVENTIONS[document.convention].layer]
    texts = [passage.content for passage in passages]
    others = (first, LAYERS["reading"], LAYERS["diplomatic"], *map(of_version, document.versions))
    showing = (each for each in others if marking.shows(texts, marks, each.shown, each.roles))
    return next(showing, first) if marks else first


def _views(document: Document) -> list[Selection]:
    names = ["leiden"] * (document.convention == "leiden") + ["reading", "diplomatic"]
    return [LAYERS[name] for name in names]
