"""The four endpoints."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.urls import reverse
from msgspec import json

from edition.addresses.responses import open_to_all
from edition.dts.addresses import templates
from edition.dts.collection import describe_collection
from edition.dts.navigation import navigate
from edition.dts.paging import Json
from edition.dts.passages import passage

_CONTEXT = "https://dtsapi.org/context/v1.0.json"


@open_to_all
def entry(request: HttpRequest) -> HttpResponse:
    id = request.build_absolute_uri(reverse("dts:entry"))
    return _json_ld({"@id": id, "@type": "EntryPoint", **templates(request)})


@open_to_all
def collection(request: HttpRequest) -> HttpResponse:
    return _json_ld(describe_collection(request))


@open_to_all
def navigation(request: HttpRequest) -> HttpResponse:
    return _json_ld(navigate(request))


@open_to_all
def document(request: HttpRequest) -> HttpResponseBase:
    return passage(request)


def _json_ld(content: Json) -> HttpResponse:
    answer = {"@context": _CONTEXT, "dtsVersion": "1.0", **content}
    return HttpResponse(json.encode(answer), "application/ld+json")
