"""Choosing a format by the `Accept` header."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse

from entities.graph.formats import FORMATS
from entities.graph.terms import Uris
from entities.rdf.answers import COMPACTED, answer
from entities.rdf.triples import Triple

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
_COMPACTED_PROFILE = "http://www.w3.org/ns/json-ld#compacted"
_COMPACTED_TYPE = f'application/ld+json; profile="{_COMPACTED_PROFILE}"'


def preferred(request: HttpRequest, offers: Sequence[str]) -> str:
    """Or "". Unlike Django's own, it minds no charset or profile, and knows older names."""
    return _choice(request, offers)[0]


def wanted_rdf(request: HttpRequest, offers: Sequence[str] = (HTML, *RDF_TYPES)) -> str | None:
    """The format asked for, as `?format=` names it. Without that parameter, `Accept` decides."""
    if (format := request.GET.get("format", "")) in (*FORMATS, COMPACTED):
        return format
    media_type, profiles = _choice(request, offers)
    suffix = _SUFFIXES.get(media_type)
    is_compacted = _COMPACTED_PROFILE in profiles or "compacted" in profiles
    return COMPACTED if suffix == "jsonld" and is_compacted else suffix


def _choice(request: HttpRequest, offers: Sequence[str]) -> tuple[str, list[str]]:
    """The offer that the client likes best, and the profiles with which it asked for that."""
    if not request.headers.get("Accept", "").strip():
        return offers[0], []
    try:
        accepted_types = request.accepted_types
    except (LookupError, ValueError):  # A parameter in an encoding that does not exist.
        return offers[0], []
    for accepted in accepted_types:
        wanted = f"{accepted.main_type}/{accepted.sub_type}"
        for offer in offers:
            ranges = ("*/*", offer.partition("/")[0] + "/*")
            if wanted in (offer, *ranges, *_OTHER_NAMES.get(offer, ())):
                return offer, str(accepted.params.get("profile", "")).split()
    return "", []


def content_type(media_type: str) -> str:
    return f"{media_type}; charset=utf-8" if media_type.startswith("text/") else media_type


def rdf_response(uris: Uris, triples: Sequence[Triple], format: str) -> HttpResponse:
    media_type = _COMPACTED_TYPE if format == COMPACTED else FORMATS[format].media_type
    content = answer(triples, format, uris.prefixes)
    return HttpResponse(content, content_type(media_type))
