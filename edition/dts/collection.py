"""The Collection endpoint. The edition holds the outermost collections, and all other documents."""

from functools import partial

from django.conf import settings
from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.urls import reverse
from django.utils.encoding import iri_to_uri, uri_to_iri

from edition.collections.lookup import find_collection, holding, members_of, subject
from edition.collections.models import Collection, Member
from edition.dts.addresses import find_resource, template
from edition.dts.paging import Json, Rows, paged
from edition.dts.resources import describe_resource
from edition.models import Document

PER_PAGE = 100


class Edition:
    """The root collection, which is a sequence of its members."""

    def __init__(self) -> None:
        self._collections = Collection.objects.filter(memberships=None)
        documents = Document.objects.defer("packed_contents", "packed_parts")
        self._documents = documents.filter(memberships=None).order_by("id")

    def __len__(self) -> int:
        return len(self._collections) + self._documents.count()

    def __getitem__(self, page: slice) -> list[Collection | Document]:
        start, stop = (max(end - len(self._collections), 0) for end in (page.start, page.stop))
        return [*self._collections[page], *self._documents[start:stop]]


Item = Edition | Collection | Document


def describe_collection(request: HttpRequest) -> Json:
    nav = request.GET.get("nav") or "children"
    if nav not in ("children", "parents"):
        raise BadRequest("“nav” must be one of: children, parents.")
    item = _find(request, request.GET.get("id", ""))
    members = _parents(item) if nav == "parents" else _children(item)
    describe = partial(_describe, request)
    return describe(item) | paged(request, members, describe, PER_PAGE)


def _find(request: HttpRequest, id: str) -> Item:
    if id in ("", _edition_id(request)):
        return Edition()
    collections = request.build_absolute_uri(reverse("collections:index"))
    if (address := iri_to_uri(id)).startswith(collections) and address.endswith("/"):
        return find_collection(uri_to_iri(address.removeprefix(collections)[:-1]))
    return find_resource(request, id)


def _parents(item: Item) -> list[Item]:
    return [] if isinstance(item, Edition) else [*holding(item)] or [Edition()]


def _children(item: Item) -> Rows[Item | Member]:
    if isinstance(item, Collection):
        return members_of(item)
    return [] if isinstance(item, Document) else item


def _describe(request: HttpRequest, item: Item | Member) -> Json:
    if isinstance(item, Member):
        item = subject(item)
    if isinstance(item, Document):
        return describe_resource(request, item)
    if isinstance(item, Collection):
        id = request.build_absolute_uri(item.get_absolute_url())
        own: Json = {"title": item.title, "totalChildren": item.members.count()}
    else:
        site, id = settings.SITE, _edition_id(request)
        own = {
            "title": site.title,
            **({"description": site.introduction} if site.introduction else {}),
            "totalChildren": len(item),
            **({"dublinCore": {"license": [site.licence]}} if site.licence else {}),
        }
    return {
        "@id": id,
        "@type": "Collection",
        "dtsVersion": "1.0",
        **own,
        "totalParents": len(_parents(item)),
        "collection": template(request, "collection", id),
    }


def _edition_id(request: HttpRequest) -> str:
    return request.build_absolute_uri(reverse("edition:library"))
