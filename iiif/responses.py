from django.http import HttpRequest, HttpResponse
from msgspec import json

_JSON_LD, _JSON = "application/ld+json", "application/json"


def json_ld(request: HttpRequest, content: object, context: str) -> HttpResponse:
    """As JSON-LD with the context as its profile, unless the client would rather have JSON."""
    is_plain = request.get_preferred_type([_JSON_LD, _JSON]) == _JSON
    content_type = _JSON if is_plain else f'{_JSON_LD};profile="{context}"'
    # A client keeps it, and asks with its ETag whether an ingest has changed it.
    headers = {"Vary": "Accept", "Cache-Control": "public, no-cache"}
    return HttpResponse(json.encode(content), content_type, headers=headers)
