"""How every JSON document of IIIF is sent."""

from django.http import HttpRequest, HttpResponse
from msgspec import json

PRESENTATION = "http://iiif.io/api/presentation/3/context.json"

_JSON_LD, _JSON = "application/ld+json", "application/json"


def json_ld(request: HttpRequest, content: object, context: str) -> HttpResponse:
    """As JSON-LD with the context as its profile, unless the client would rather have JSON."""
    content_type = _JSON if _prefers_json(request) else f'{_JSON_LD};profile="{context}"'
    # A client keeps it, and asks with its ETag whether an ingest has changed it.
    headers = {"Vary": "Accept", "Cache-Control": "public, no-cache"}
    return HttpResponse(json.encode(content), content_type, headers=headers)


def _prefers_json(request: HttpRequest) -> bool:
    try:
        return request.get_preferred_type([_JSON_LD, _JSON]) == _JSON
    except (LookupError, ValueError):
        # Django decodes the header's parameters in whatever encoding they name.
        return False
