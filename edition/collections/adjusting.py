"""Moving a few documents into, out of or within their collections, and leaving the others alone.

It gives up as soon as a change might make, end, rename or reorder a collection, since only
`arranging`, which looks at all documents, decides such things.
"""

from collections.abc import Callable, Collection, Mapping

from django.db import transaction
from django.db.models import F, Q, QuerySet

from edition.collections import models
from edition.collections.gathering import Claimant, Order, order_in, plain_title
from edition.collections.models import SPACING, Content, Member, Memberships, Standing
from edition.collections.standings import Key, key_of, read_memberships
from edition.models import Document
from edition.source.metadata.collections import Kind, Membership
from edition.storage.database import among, batches

# Gives the editor's file for each of these documents.
Files = Callable[[Collection[str]], Mapping[str, str]]

# Each takes some dozens of queries.
_FEW = 20


class _FarReachingError(Exception):
    pass


def adjust(documents: Collection[str], files: Files) -> bool:
    """For those that were written or removed. If it says False, it has changed nothing."""
    try:
        with transaction.atomic():
            leaving, coming = _differences(documents, files)
            staying = {(key.document, key.shape) for key in coming}
            for standing in leaving:
                _require(not standing.is_exemplar or (standing.document, standing.shape) in staying)
            for id in {standing.document for standing in leaving}:
                _take_out(id, [standing for standing in leaving if standing.document == id])
            for key, (claimant, steps) in coming.items():
                _put_in(key, claimant, steps, files)
            Standing.objects.filter(id__in=[standing.id for standing in leaving]).delete()
            _check_parts()
    except _FarReachingError:
        return False
    return True


def _require(condition: object) -> None:
    if not condition:
        raise _FarReachingError


def _differences(
    documents: Collection[str], files: Files
) -> tuple[list[Standing], dict[Key, tuple[Claimant, Membership]]]:
    leaving: list[Standing] = []
    coming: dict[Key, tuple[Claimant, Membership]] = {}
    for ids in batches(sorted(documents)):
        stored = Standing.objects.filter(document__in=among(ids))
        old = {Key(each.document, each.shape, each.order): each for each in stored}
        claims = ((each, steps) for each in _claimants(ids, files) for steps in each.memberships)
        new = {key_of(*claim): claim for claim in claims}
        leaving += (standing for key, standing in old.items() if key not in new)
        coming |= {key: claim for key, claim in new.items() if key not in old}
        _require(max(len(leaving), len(coming)) <= _FEW)
    return leaving, coming


def _claimants(ids: list[str], files: Files) -> list[Claimant]:
    said = read_memberships(Memberships.objects.filter(document__in=among(ids)))
    paths = files([each.id for each in said])
    return [each.coming_from(paths[each.id]) for each in said]


def _take_out(id: str, leaving: list[Standing]) -> None:
    """Out of all its collections, or else only out of series, which lie in no others."""
    slugs = {standing.collection for standing in leaving}
    _require(all(slugs))
    kept = [each for each in Standing.objects.filter(document=id) if each not in leaving]
    contents = list(Content.objects.filter(document=id))
    if kept:
        others = {each.collection for each in kept}
        named = models.Collection.objects.filter(slug__in=slugs | others)
        _require(all(each.kind == Kind.SERIES for each in named if each.slug in slugs))
        # It might still be in that series, by itself or with its book.
        _require(slugs.isdisjoint(others) and not any(Kind(e.kind).is_in_file for e in named))
        contents = [each for each in contents if each.collection_id in slugs]
    # The first stands for its collection, and places it among others.
    _require(all(each.position for each in contents))
    members = [m.id for m in Member.objects.filter(document=id) if m.collection_id in slugs]
    Member.objects.filter(id__in=members).delete()
    Content.objects.filter(id__in=[each.id for each in contents]).delete()
    _resize([each.collection_id for each in contents], -1)


def _put_in(key: Key, claimant: Claimant, steps: Membership, files: Files) -> None:
    """Only into a series that another document, or this one, has named in the very same way."""
    _require(len(steps) == 1 and steps[0].kind is Kind.SERIES)
    own = [
        each for each in Standing.objects.filter(document=key.document) if each.shape == key.shape
    ]
    peers = own or list(Standing.objects.filter(shape=key.shape)[:1])
    _require(peers and peers[0].collection)
    series = models.Collection.objects.get(slug=peers[0].collection)
    # Of several spellings, a newcomer's might be the one that counts.
    _require(own or series.title == steps[0].title)
    before = _document_before(series, _order(claimant, series), files)
    for model in (Member, Content):
        positions = model.objects.filter(document=before).values_list("collection", "position")
        after = dict(positions)[series.slug]
        free = _position_after(model.objects.filter(collection=series), after)
        model.objects.create(collection=series, position=free, document_id=key.document)
    _resize([series.slug], 1)
    is_exemplar = any(each.is_exemplar for each in own)
    Standing.objects.create(**key._asdict(), collection=series.slug, is_exemplar=is_exemplar)


def _order(claimant: Claimant, series: models.Collection) -> Order:
    title = plain_title(series.title)
    firsts = [steps[0] for steps in claimant.memberships if steps[0].kind is Kind.SERIES]
    naming = [step for step in firsts if plain_title(step.title) == title]
    _require(len(naming) == 1)
    return order_in(naming[0], claimant)


def _document_before(series: models.Collection, order: Order, files: Files) -> str:
    """By bisection, since the order is not one that a database can sort by."""
    members = series.members.order_by("position").values_list("position", "document")

    def is_before(id: str) -> bool:
        _require(id)
        other = _order(_claimants([id], files)[0], series)
        _require(other != order)
        return other < order

    (start, before), (last, _) = members[0], members.reverse()[0]
    _require(is_before(before))
    while start < last:
        middle = (start + last + 1) // 2
        position, id = members.filter(position__gte=middle)[0]
        if position <= last and is_before(id):
            start, before = position, id
        else:
            last = middle - 1
    return before


def _position_after(rows: QuerySet[Member] | QuerySet[Content], position: int) -> int:
    following = rows.filter(position__gt=position).order_by("position").first()
    gap = following.position - position if following else 2 * SPACING
    _require(gap > 1)
    return position + min(gap // 2, SPACING)


def _resize(slugs: list[str], change: int) -> None:
    models.Collection.objects.filter(slug__in=slugs).update(size=F("size") + change)


def _check_parts() -> None:
    """A series is no part of the edition for as long as it has every document."""
    if (series := models.Collection.objects.filter(kind=Kind.SERIES)).exists():
        has_all = Q(size__gte=Document.objects.count())
        _require(not series.filter(has_all ^ Q(is_part=False)).exists())
