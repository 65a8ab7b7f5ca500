"""Choosing a format by the `Accept` header."""

from collections.abc import Sequence
from io import BytesIO

from django.http import HttpRequest, HttpResponse

from entities.graph.downloads import convert
from entities.graph.formats import FORMATS
from entities.graph.terms import Uris

HTML = "text/html"
RDF_TYPES = [format.media_type for format in FORMATS.values()]
RESULT_TYPES = [
    "application/sparql-results+json",
    "application/sparql-results+xml",
    "text/csv",
    "text/tab-separated-values",
]

_OTHER_NAMES = {
    HTML: ("application/xhtml+xml",),
    "text/turtle": ("application/turtle", "application/x-turtle", "text/n3"),
    "application/ld+json": ("application/json",),
    "application/n-triples": ("text/plain",),
    "application/rdf+xml": ("application/xml", "text/xml"),
    "application/sparql-results+json": ("application/json",),
    "application/sparql-results+xml": ("application/xml", "text/xml"),
}
_SUFFIXES = {format.media_type: suffix for suffix, format in FORMATS.items()}


def preferred(request: HttpRequest, offers: Sequence[str]) -> str:
    """Or "". Unlike Django's own, it minds no charset or profile, and knows older names."""
    if not request.headers.get("Accept", "").strip():
        return offers[0]
    try:
        accepted_types = request.accepted_types
    except (LookupError, ValueError):  # A parameter in an encoding that does not exist.
        return offers[0]
    for accepted in accepted_types:
        wanted = f"{accepted.main_type}/{accepted.sub_type}"
        for offer in offers:
            ranges = ("*/*", offer.partition("/")[0] + "/*")
            if wanted in (offer, *ranges, *_OTHER_NAMES.get(offer, ())):
                return offer
    return ""


def wanted_rdf(request: HttpRequest, offers: Sequence[str] = (HTML, *RDF_TYPES)) -> str | None:
    """The suffix of the serialisation asked for, by `?format=` or else by `Accept`."""
    if (suffix := request.GET.get("format", "")) in FORMATS:
        return suffix
    return _SUFFIXES.get(preferred(request, offers))


def content_type(media_type: str) -> str:
    return f"{media_type}; charset=utf-8" if media_type.startswith("text/") else media_type


def rdf_response(uris: Uris, turtle: str, suffix: str) -> HttpResponse:
    convert([(uris.prologue + turtle).encode()], uris, suffix, output := BytesIO())
    headers = {"Access-Control-Allow-Origin": "*"}
    return HttpResponse(
        output.getvalue(), content_type(FORMATS[suffix].media_type), headers=headers
    )
