"""A document's address is its URI in the graph, so a program that asks it for RDF is sent there."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.cache import patch_vary_headers

from edition.models import Document
from entities.views.negotiation import RDF_TYPES, wanted_rdf


class DocumentNegotiation:
    """The reading view belongs to `edition`, which knows nothing of the graph."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self._get_response(request)
        if _is_for_a_document(request):
            patch_vary_headers(response, ["Accept"])
        return response

    def process_view(
        self, request: HttpRequest, view: object, args: object, kwargs: dict[str, Any]
    ) -> HttpResponse | None:
        if request.method not in ("GET", "HEAD") or not _is_for_a_document(request):
            return None
        format, accepted = wanted_rdf(request), request.headers.get("Accept", "").lower()
        # A program that accepts plain text, JSON or XML has not asked for RDF.
        is_meant = format == request.GET.get("format") or any(t in accepted for t in RDF_TYPES)
        if not (format and is_meant and Document.objects.filter(id=kwargs["id"]).exists()):
            return None
        location = f"{reverse('entities:document_graph', args=[kwargs['id']])}?format={format}"
        return HttpResponseRedirect(location, status=303)


def _is_for_a_document(request: HttpRequest) -> bool:
    match = request.resolver_match
    return match is not None and match.view_name == "edition:document"
