"""The reading view: a document as a book, in parts if it is long."""

from collections.abc import Collection, Sequence
from functools import partial

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import get_language, gettext
from django.views.decorators.http import require_safe

from edition.addresses.links import parse_marks
from edition.addresses.readable import Readable
from edition.addresses.references import reference_urls
from edition.collections.lookup import places_of
from edition.display import marking
from edition.display.composing import compose
from edition.display.surroundings import Surroundings
from edition.letters.heads import head_of
from edition.models import CitableUnit, Document, Passage, Unit
from edition.source.conventions import CONVENTIONS
from edition.source.documents import Extent
from edition.static_copy.remembering import unchanging
from edition.static_copy.state import static_copy
from edition.storage.prepared import prepared
from edition.views.leaves import Leaves
from edition.views.lookup import (
    choice,
    entities_in,
    find_document,
    part_with_anchor,
    whole_number,
)
from edition.views.other_files import addresses_from
from edition.views.panels import contents
from edition.views.panels.citing import cite_reading
from edition.views.panels.headers import Header, PageAddresses
from edition.views.panels.parallels import offers
from edition.views.references import unit_named
from edition.views.selections import (
    LAYERS,
    Selection,
    layers_offered,
    of_version,
    selection_asked_for,
    usual_selection,
)


@require_safe
def reading_view(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
    marks = parse_marks(request.GET.get("mark", ""))
    readable: Readable[Unit] = document
    unit = unit_named(request, readable, ref) if (ref := request.GET.get("ref")) else None
    asked = selection_asked_for(request, document)
    sought = marks[0].passage if marks else place_sought(request, document, unit, asked)
    part = part_asked_for(request, document) or _part_with(document, sought) or 1
    passages = sorted(_passages(document.id, part), key=lambda passage: passage.number)
    selection = asked or _selection_that_shows(document, passages, marks)
    shows_lemmas = choice(request, "lemmas", ("on", "off")) == "on"
    leaves, copy = Leaves(document, passages), static_copy()
    anchors = copy.anchors.get(id, ()) if copy else (request.GET.get("anchor", ""),)
    surroundings = surroundings_of(document, selection, leaves)._replace(
        marks=marks,
        entities=entities_in(document, passages),
        anchors=anchors,
        tells_offsets=bool(copy),
        lemma_address=partial(_lemma_search, document) if shows_lemmas else None,
    )
    first, last = (passages[0].number, passages[-1].number) if passages else (0, 0)
    context = reading_context(request, document, selection, part, shows_lemmas) | {
        "html": compose([(each.content, each.markup) for each in passages], surroundings),
        "header": _header(document, anchors, get_language()) if part == 1 else None,
        "contents": contents.entries(document.contents, first, last),
        "first_page": leaves.first_url(),
        "citation": cite_reading(request, document, unit, selection.version),
        "letter": head_of(document),
        "unit": unit,
        "offers": offers(document, selection, unit.ref if unit else _first_ref(passages, part)),
        "places": places_of(document),
        "example": example_reference(passages),
        "has_lemmas": any(getattr(e, "lemma", "") for p in passages for e in p.markup.events),
    }
    return render(request, "edition/reading.html", context)


@prepared
def _passages(id: str, part: int) -> QuerySet[Passage]:
    return Passage.objects.filter(document=id, part=part)


@unchanging
def _header(document: Document, anchors: Collection[str], language: str | None) -> Header:
    """It keeps what it has worded, so each language needs its own."""
    return Header(document, anchors)


def surroundings_of(document: Document, selection: Selection, leaves: Leaves) -> Surroundings:
    """With nothing that a request adds, and no links to entities."""
    version = selection.version
    return Surroundings(
        layer=selection.shown,
        roles=selection.roles,
        convention=CONVENTIONS[document.convention],
        authorities=document.authorities,
        direction=document.metadata.direction,
        marks=[],
        entities={},
        address=document.get_absolute_url(),
        other_file=addresses_from(document),
        unit_address=reference_urls(document.id),
        page_mark=None if version and version.has_own_pages else leaves.mark,
        leaf_mark=leaves.labelled,
        page_address=PageAddresses(document),
        picture=leaves.picture,
    )


def reading_context(
    request: HttpRequest,
    document: Readable[CitableUnit],
    selection: Selection,
    part: int,
    shows_lemmas: bool = False,
) -> dict[str, object]:
    """What the template needs for the links to other parts, layers and versions."""
    is_usual = selection == usual_selection(document)
    kept = ({} if is_usual else selection.query) | ({"lemmas": "on"} if shows_lemmas else {})
    return {
        "document": document,
        "selection": selection,
        "views": layers_offered(document),
        "versions": [of_version(each) for each in document.versions],
        "parts": Paginator(range(len(document.part_names)), 1).page(part),
        "canonical": request.build_absolute_uri(document.address("document")),
        "shows_lemmas": shows_lemmas,
        "kept": kept,
        "kept_query": "".join(f"&{urlencode({key: value})}" for key, value in kept.items()),
    }


def part_asked_for(request: HttpRequest, document: Readable[CitableUnit]) -> int | None:
    part = whole_number(request, "part")
    if part and part > len(document.part_names):
        message = gettext("“%(title)s” has no part %(part)s.")
        raise Http404(message % {"title": document.title, "part": part})
    return part


def place_sought(
    request: HttpRequest,
    document: Readable[CitableUnit],
    unit: CitableUnit | None,
    asked: Selection | None,
) -> int | str:
    """The passage at which a unit, a heading or a version begins, or the `xml:id` asked for."""
    heading = whole_number(request, "heading")
    if unit:
        return unit.start_passage
    for entry in document.contents if heading is not None else ():
        if entry.number == heading:
            return entry.passage
    beginning = asked.version.first_passage if asked and asked.version else 0
    return request.GET.get("anchor") or beginning


def _part_with(document: Document, place: int | str) -> int | None:
    if len(document.part_names) < 2:
        return None
    if isinstance(place, str):
        return part_with_anchor(document, place)
    return document.passages.filter(number=place).values_list("part", flat=True).first()


def example_reference(passages: Sequence[Passage]) -> str:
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
    first = usual_selection(document)
    texts = [passage.content for passage in passages]
    others = (first, LAYERS["reading"], LAYERS["diplomatic"], *map(of_version, document.versions))
    showing = (each for each in others if marking.shows(texts, marks, each.shown, each.roles))
    return next(showing, first) if marks else first
