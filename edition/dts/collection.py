"""The Collection endpoint. The edition is one collection, which holds every document."""

from functools import partial

from django.conf import settings
from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse

from edition.dts.addresses import find_resource, template
from edition.dts.paging import Json, paged
from edition.dts.resources import describe_resource
from edition.models import Document

PER_PAGE = 100


class Edition:
    """The root collection."""


Item = Edition | Document


def describe_collection(request: HttpRequest) -> Json:
    nav = request.GET.get("nav") or "children"
    if nav not in ("children", "parents"):
        raise BadRequest("“nav” must be one of: children, parents.")
    item = _find(request, request.GET.get("id", ""))
    members = _parents(item) if nav == "parents" else _children(item)
    describe = partial(_describe, request)
    return describe(item) | paged(request, members, describe, PER_PAGE)


def _find(request: HttpRequest, id: str) -> Item:
    return Edition() if id in ("", _edition_id(request)) else find_resource(request, id)


def _parents(item: Item) -> list[Item]:
    return [] if isinstance(item, Edition) else [Edition()]


def _children(item: Item) -> QuerySet[Document] | list[Item]:
    if isinstance(item, Document):
        return []
    return Document.objects.defer("packed_contents", "packed_parts").order_by("id")


def _describe(request: HttpRequest, item: Item) -> Json:
    if isinstance(item, Document):
        return describe_resource(request, item)
    site, id = settings.SITE, _edition_id(request)
    return {
        "@id": id,
        "@type": "Collection",
        "dtsVersion": "1.0",
        "title": site.title,
        **({"description": site.introduction} if site.introduction else {}),
        "totalParents": len(_parents(item)),
        "totalChildren": Document.objects.count(),
        **({"dublinCore": {"license": [site.licence]}} if site.licence else {}),
        "collection": template(request, "collection", id),
    }


def _edition_id(request: HttpRequest) -> str:
    return request.build_absolute_uri(reverse("edition:library"))
