"""Proposals by the entity that they may name, and each with its context and its ink."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.db.models import Count, F, Min, Q, QuerySet

from bifolium.deciding.review.verdicts import date_words, verdict_words
from edition.models import Document, Page
from edition.review.models import FileZones
from edition.source import pages
from entities.decisions.models import Decision, Proposal
from entities.decisions.pointers import DANGLING
from entities.decisions.records import ELEMENTS
from entities.models import Entity
from entities.relocating import Regions
from entities.resolving.rows import folded
from entities.views.wording import epithet

STATES = {
    "undecided": Q(decision=None),
    "accepted": Q(decision__is_accepted=True),
    "rejected": Q(decision__is_accepted=False),
}
_MOST_WORDS, _MOST_RECORDS, _MOST_CROPS = 10, 12, 3


class Candidate(NamedTuple):
    entity: str
    label: str
    epithet: str = ""
    url: str = ""


class Shown(NamedTuple):
    proposal: Proposal
    document: Document
    canvases: dict[int, pages.Page]
    page: str
    date: str
    state: str
    verdict: str


def groups(proposals: QuerySet[Proposal]) -> QuerySet[Any]:
    """The largest first, in an order that no decision changes."""
    counts = {state: Count("id", filter=condition) for state, condition in STATES.items()}
    rows = proposals.values("group").annotate(size=Count("id"), **counts)
    rows = rows.annotate(name=Min("label"), tag=Min("element"), paths=Min("targets"))
    return rows.order_by("-size", "name", "group")


def with_words(rows: QuerySet[Any], column: str, query: str) -> QuerySet[Any]:
    for word in folded(query).split()[:_MOST_WORDS]:
        rows = rows.filter(**{f"{column}__contains": word})
    return rows


def following(group: str) -> str:
    """The next that has undecided proposals, going round from the last to the first."""
    rows = list(groups(Proposal.objects.all()).values_list("group", "undecided"))
    here = next((index for index, row in enumerate(rows) if row[0] == group), 0)
    return next((key for key, undecided in rows[here + 1 :] + rows[:here] if undecided), "")


def candidates(targets: Iterable[str]) -> dict[str, Candidate]:
    found = {target: Candidate(target, target.removeprefix(DANGLING)) for target in targets}
    return found | {each.path: _candidate(each) for each in Entity.objects.filter(path__in=found)}


def records_like(element: str, query: str) -> list[Candidate]:
    """With all these words, or failing that with one of them, as "sieur Dupont" has."""
    kinds = [kind for kind, name in ELEMENTS.items() if name == element]
    entities = Entity.objects.filter(kind__in=kinds).order_by("-mention_count", "sort_key", "path")
    words = [word for word in folded(query).split()[:_MOST_WORDS] if len(word) > 2]
    any_word = Q(*(("words__contains", word) for word in words), _connector=Q.OR)
    found = with_words(entities, "words", query)[:_MOST_RECORDS]
    return list(map(_candidate, found or entities.filter(any_word)[: _MOST_RECORDS * bool(words)]))


def _candidate(entity: Entity) -> Candidate:
    record = entity.record
    telling = epithet(record) or " · ".join(record.notes)[:100]
    return Candidate(entity.path, entity.label, telling, entity.get_absolute_url())


def in_order(proposals: QuerySet[Proposal]) -> QuerySet[Proposal]:
    return proposals.order_by(F("document__date_order").asc(nulls_last=True), "document", "start")


def states(proposals: Sequence[Proposal]) -> dict[str, tuple[str, str]]:
    """The state of each and the words for it, by its key."""
    ids = [each.decision_id for each in proposals if each.decision_id]
    decisions = Decision.objects.select_related("step").in_bulk(ids)
    words = verdict_words(decisions.values())
    found = dict.fromkeys((each.key for each in proposals), ("undecided", ""))
    for each in proposals:
        if decision := decisions.get(each.decision_id):
            found[each.key] = "accepted" if decision.is_accepted else "rejected", words[decision.id]
    return found


def shown(proposals: Sequence[Proposal]) -> list[Shown]:
    ids = {each.document_id for each in proposals}
    documents = Document.objects.only("title", "language", "packed_metadata").in_bulk(ids)
    _follow_mends(proposals, documents)
    places = {(p.document_id, r.page) for p in proposals for r in p.sight.regions[:_MOST_CROPS]}
    wanted = Q(Q(pk__in=()), *(Q(document=id, number=n) for id, n in places), _connector=Q.OR)
    canvases: dict[str, dict[int, pages.Page]] = {id: {} for id in ids}
    for page in Page.objects.filter(wanted).defer("packed_zones"):
        canvases[page.document_id][page.number] = page.canvas
    verdicts, found = states(proposals), []
    for each in proposals:
        own, regions = canvases[each.document_id], each.sight.regions
        page_label = own[regions[0].page].label if regions else ""
        particulars = own, page_label, date_words(each.when), *verdicts[each.key]
        found.append(Shown(each, documents[each.document_id], *particulars))
    return found


def _follow_mends(proposals: Sequence[Proposal], documents: dict[str, Document]) -> None:
    """A proposal is stored with the boxes of its file, which an editor may have moved."""
    mended = set(FileZones.objects.filter(document__in=documents).values_list("document", "page"))
    located = {id: Regions(document) for id, document in documents.items()}
    for each in proposals:
        sight, regions_of = each.sight, located[each.document_id]
        if any((each.document_id, region.page) in mended for region in sight.regions):
            sight.regions = [region for extent in sight.extents for region in regions_of(extent)]
