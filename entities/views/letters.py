"""The letters of one correspondent, and those of the whole site for correspSearch."""

from typing import NamedTuple

from django.db.models import Count, F, QuerySet
from django.http import Http404, HttpRequest, HttpResponse

from edition.addresses.responses import INERT, open_to_all
from edition.letters.filters import library_url
from edition.models import Correspondent, Document, Letter
from edition.source.dates.date import Date
from edition.source.metadata.letters import RECEIVED, SENT
from edition.storage.prepared import prepared
from entities.letters.cmif import cmif
from entities.letters.contents import cmif_contents
from entities.models import Entity

_MOST_LISTED = 10
_COLUMNS = ("packed", "document__title", "document__packed_metadata")


class Row(NamedTuple):
    document: Document
    date: Date | None
    is_doubtful: bool
    """Whether it was this correspondent's."""
    is_inferred: bool


class Listed(NamedTuple):
    action: str
    total: int
    earliest: list[Row]
    url: str
    """Of all of them, in the library."""


def letters_of(entity: Entity) -> list[Listed]:
    """Those sent and those received, where there are any."""
    lists, totals = [], dict(_totals(entity.path))
    for action in filter(totals.__contains__, (SENT, RECEIVED)):
        ids = _earliest(entity.path, action)
        shown = {letter.pk: letter for letter in _letters(ids)}
        rows = [_row(shown[id], action, entity.path) for id in ids]
        lists.append(Listed(action, totals[action], rows, library_url(action, entity.path)))
    return lists


@prepared
def _totals(path: str) -> QuerySet[Correspondent, tuple[str, int]]:
    actions = Correspondent.objects.filter(entity=path).values_list("action")
    return actions.annotate(total=Count("document", distinct=True))


@prepared
def _earliest(path: str, action: str) -> QuerySet[Letter, str]:
    named = Correspondent.objects.filter(entity=path, action=action)
    letters = Letter.objects.filter(pk__in=named.values("document"))
    ordered = letters.order_by(F("date_order").asc(nulls_last=True), "pk")
    return ordered.values_list("pk", flat=True)[:_MOST_LISTED]


@prepared
def _letters(ids: list[str]) -> QuerySet[Letter]:
    return Letter.objects.filter(pk__in=ids).select_related("document").only(*_COLUMNS)


def _row(letter: Letter, action: str, path: str) -> Row:
    actions = (description.merged(action) for description in letter.content.descriptions)
    own = [party for each in actions for party in each.parties if party.entity == path]
    hedges = all(party.is_doubtful for party in own), all(party.is_inferred for party in own)
    return Row(letter.document, letter.content.date, *hedges)


def has_cmif() -> bool:
    return not cmif_contents().obstacle


@open_to_all
def cmif_file(request: HttpRequest) -> HttpResponse:
    contents = cmif_contents()
    if contents.obstacle:
        raise Http404(" ".join(("This site has no CMIF.", *contents.remarks(), contents.obstacle)))
    content = cmif(contents, request.build_absolute_uri)
    return HttpResponse(content, "application/xml; charset=utf-8", headers=INERT)
