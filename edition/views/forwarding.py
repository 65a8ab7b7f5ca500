"""An address of a document or a page that has moved or gone says so, on whatever route."""

from collections.abc import Callable
from contextlib import nullcontext

from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect
from django.urls import reverse
from django.utils import translation

from edition.addresses.former import Address, whereabouts
from edition.addresses.responses import api_error, not_found_message
from edition.views.errors import not_found

Handler = Callable[[HttpRequest], HttpResponse]

# In these, `id` is a document's and `key` a page's.
DOCUMENT_APPS = ("edition", "entities", "iiif", "review")


def former_addresses(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response, match = get_response(request), request.resolver_match
        if response.status_code != 404 or not match or match.app_name not in DOCUMENT_APPS:
            return response
        parts = {name: part for name, part in match.kwargs.items() if f"{name}>" in match.route}
        asked = Address(parts.get("id", ""), parts.get("key", ""))
        is_json = "json" in response["Content-Type"]
        with translation.override(None) if is_json else nullcontext():
            address, gone = whereabouts(asked)
        if gone and is_json:
            answer: HttpResponse = api_error(not_found_message(gone), 410)
        elif gone:
            answer = not_found(request, gone)
        elif address != asked:
            moved = {"id": address.document} | ({"key": address.page} if asked.page else {})
            path = reverse(match.view_name, kwargs=parts | moved, query=request.GET)
            answer = HttpResponsePermanentRedirect(path)
        else:
            return response
        # What was moved or removed may come back, and a browser would remember it for ever.
        answer["Cache-Control"] = "no-cache"
        return answer

    return middleware
