"""A released document beside today's, with the changes marked."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from edition.addresses.references import references_under
from edition.models import Document
from edition.releases.documents import ReleasedDocument, find_released
from edition.releases.form import NOTES, digest_of, text_name
from edition.releases.rows import Row, rows
from edition.releases.wording import passages_of, plain_texts
from edition.text.differences import differences
from edition.views.lookup import choice
from edition.views.selections import layers_offered, of_version, selection_asked_for

_PER_PAGE = 60


class Shown(NamedTuple):
    row: Row
    ref: str
    follows_gap: bool
    """Rows in which nothing has changed are left out before it."""


class Tab(NamedTuple):
    label: str
    query: str


@require_safe
def changes_view(request: HttpRequest, name: str, id: str) -> HttpResponse:
    document = find_released(name, id)
    tabs = _tabs(document)
    asked = selection_asked_for(request, document)
    chosen = choice(request, "scope", [NOTES])
    if asked and chosen:
        message = gettext("The notes are compared by themselves. Leave out “layer” and “version”.")
        raise BadRequest(message)
    changed = [each for each in tabs if each in document.changed_texts]
    chosen = document.name_of(asked) if asked else chosen or next(iter(changed or tabs))
    shown: Sequence[Shown] = ()
    if today := document.today:
        frozen = digest_of(document.state.description.encode())
        shown = _shown(name, id, chosen, today, frozen, today.version)
    pager = Paginator(shown, _PER_PAGE).get_page(request.GET.get("page"))
    address = references_under(document.address("go"))
    context = {
        "document": document,
        "release": document.release,
        "tabs": tabs,
        "chosen": chosen,
        "has_changes": any(each.row.is_changed for each in shown),
        "has_new_versions": not set(document.changed_texts) <= {*tabs, "leiden"},
        "language": asked and asked.version and asked.version.language,
        "pager": pager,
        "rows": [(each, address(each.ref, ""), *_marked(each.row)) for each in pager],
    }
    return render(request, "releases/changes.html", context)


def _tabs(document: ReleasedDocument) -> dict[str, Tab]:
    offered = (*layers_offered(document), *map(of_version, document.versions))
    tabs = {text_name(each): Tab(each.label, urlencode(each.query)) for each in offered}
    return tabs | {NOTES: Tab(gettext("Notes"), f"scope={NOTES}")}


@lru_cache(maxsize=4)
def _shown(release: str, id: str, name: str, today: Document, *states: str) -> list[Shown]:
    """Both texts are read whole, so the rows are remembered while `states` stay the same.

    Of a long text, they are those that have changed, each between its neighbours.
    """
    document = find_released(release, id)
    ((_, later),) = plain_texts(today, passages_of(today), name)
    every = rows(document.plain(name), later)
    near = {index + by for index, row in enumerate(every) if row.is_changed for by in (-1, 0, 1)}
    kept = near if len(every) > _PER_PAGE else set(range(len(every)))
    ref_at = _references(document, name)
    return [
        Shown(row, ref_at(row.start) if row.earlier else "", index > 0 and index - 1 not in kept)
        for index, row in enumerate(every)
        if index in kept
    ]


def _references(document: ReleasedDocument, name: str) -> Callable[[int], str]:
    """From a place in one of its plain texts to the smallest unit that holds it."""
    units = document.units.filter(numbering="").order_by("number").values_list("spans", "ref")
    every = ((*spans[name], ref) for spans, ref in units if name in spans)
    spans = sorted((span for span in every if span[0] < span[1]), key=itemgetter(0))

    def ref_at(offset: int) -> str:
        index = bisect_right(spans, offset, key=itemgetter(0))
        return spans[index - 1][2] if index and offset < spans[index - 1][1] else ""

    return ref_at


def _marked(row: Row) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """Each side as pairs of words that are the same and words that are not."""
    found = differences(row.earlier, row.later) if row.is_changed else []
    return (
        list(_pairs(row.earlier.rstrip(), [each.first for each in found])),
        list(_pairs(row.later.rstrip(), [each.second for each in found])),
    )


def _pairs(text: str, marks: Sequence[slice]) -> Iterator[tuple[str, str]]:
    reached = 0
    for mark in marks:
        yield text[reached : mark.start], text[mark]
        reached = mark.stop
    yield text[reached:], ""
