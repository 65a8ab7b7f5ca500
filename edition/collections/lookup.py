"""Finding a collection, what is in it, and where a document stands in it."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.urls import reverse
from django.utils.translation import gettext

from edition.addresses.responses import GoneError
from edition.collections.models import Collection, Content, Member, Slug
from edition.models import Document
from edition.source.metadata.collections import Kind
from edition.static_copy.remembering import unchanging
from edition.storage.prepared import prepared

# The catalogue wins over the file, and a book is nearer than its series.
_PRECEDENCE = (Kind.CATALOGUE, Kind.PART, Kind.BOOK, Kind.CORPUS, Kind.SERIES)


class Place(NamedTuple):
    """That of a document in a collection that holds it directly."""

    trail: list[Collection]
    """From the outermost of its catalogue or file, through which the neighbours run."""
    previous: Document | None
    next: Document | None


def find_collection(slug: str) -> Collection:
    """Under the slug that it has now, which may be another."""
    asked, seen = slug, set()
    while slug not in seen:
        seen.add(slug)
        if collection := Collection.objects.filter(slug=slug).first():
            return collection
        if former := Slug.objects.filter(slug=slug).defer("documents").first():
            if not former.leads_to:
                raise GoneError(former.title, former.removed_on)
            slug = former.leads_to
    message = gettext("This edition has no collection called “%(slug)s”.")
    raise Http404(message % {"slug": asked[:200]})


def answer_for(
    request: HttpRequest, route: str, slug: str, answer: Callable[[Collection], HttpResponse]
) -> HttpResponse:
    """A former slug is redirected, though not for ever, since its collection may come back."""
    if (collection := find_collection(slug)).slug == slug:
        return answer(collection)
    path = reverse(route, args=[collection.slug], query=request.GET)
    return HttpResponsePermanentRedirect(path, headers={"Cache-Control": "no-cache"})


def ids_in(slug: str) -> QuerySet[Content, str]:
    """Of its documents at any depth, for a subquery."""
    return Content.objects.filter(collection=slug).values_list("document", flat=True)


def members_of(collection: Collection) -> QuerySet[Member]:
    members = collection.members.select_related("document", "part").order_by("position")
    return members.defer("document__packed_contents", "document__packed_parts")


def subject(member: Member) -> Document | Collection:
    return member.document or member.part  # type: ignore[return-value]


def holding(item: Document | Collection) -> list[Collection]:
    """The collections in which it stands directly."""
    return _by_precedence(_holders(item.pk, isinstance(item, Document)))


@prepared
def _holders(key: str, is_document: bool) -> QuerySet[Collection]:
    held = Q(members__document=key) if is_document else Q(members__part=key)
    return Collection.objects.filter(held)


def collections_of(document: Document) -> list[Collection]:
    """Those in which it stands directly, and then those around them."""
    if not (own := holding(document)):
        return []
    around = Collection.objects.filter(contents__document=document).order_by("size", "-number")
    return list(dict.fromkeys([*own, *around]))


def trail(collection: Collection) -> list[Collection]:
    if collection.whole == collection.slug:
        return [collection]
    above = Collection.objects.get(members__part=collection, whole=collection.whole)
    return [*trail(above), collection]


@unchanging
def places_of(document: Document) -> list[Place]:
    """One for each whole that it is in. Those in which it has neighbours come first."""
    wholes = {collection.whole: collection for collection in reversed(holding(document))}
    places = [_place(document, collection) for collection in _by_precedence(wholes.values())]
    return sorted(places, key=lambda place: not (place.previous or place.next))


def neighbours(document: Document) -> tuple[str | None, str | None]:
    """The ids of the documents before and after it."""
    for _, previous, following in places_of(document)[:1]:
        return previous.id if previous else None, following.id if following else None
    return None, None


def _place(document: Document, collection: Collection) -> Place:
    own = Content.objects.filter(document=document).values_list("collection", "position")
    position = dict(own)[collection.whole]
    contents = Content.objects.filter(collection=collection.whole).order_by("position")
    contents = contents.select_related("document").only("position", "document__title")
    before = contents.filter(position__lt=position).last()
    after = contents.filter(position__gt=position).first()
    return Place(trail(collection), *(each.document if each else None for each in (before, after)))


def _by_precedence(collections: Iterable[Collection]) -> list[Collection]:
    return sorted(collections, key=lambda c: (_PRECEDENCE.index(Kind(c.kind)), c.number))
