"""The identifiers of resources, and the URI templates that lead to the endpoints."""

from urllib.parse import quote

from django.http import Http404, HttpRequest
from django.urls import reverse
from django.utils.encoding import iri_to_uri, uri_to_iri

from edition.addresses.former import Address, whereabouts
from edition.models import Document

# The first says what is asked about.
PARAMETERS = {
    "collection": ("id", "page", "nav"),
    "navigation": ("resource", "ref", "start", "end", "down", "tree", "page"),
    "document": ("resource", "ref", "start", "end", "tree", "mediaType"),
}


def resource_id(request: HttpRequest, document: Document) -> str:
    return request.build_absolute_uri(document.get_absolute_url())


def find_resource(request: HttpRequest, id: str) -> Document:
    """An id with Greek letters may come percent-encoded or not."""
    name = uri_to_iri(id).removesuffix("/").rpartition("/")[2]
    document = Document.objects.filter(id=name).first()
    if document and resource_id(request, document) == iri_to_uri(id):
        return document
    address, gone = whereabouts(Address(name))
    if gone:
        raise gone
    if address.document != name:
        return Document.objects.get(id=address.document)
    listed = endpoint_url(request, "collection")
    raise Http404(f"Nothing here has the @id “{id[:200]}”. They are listed at {listed}")


def endpoint_url(request: HttpRequest, endpoint: str, id: str = "") -> str:
    url = request.build_absolute_uri(reverse(f"dts:{endpoint}"))
    return f"{url}?{PARAMETERS[endpoint][0]}={quote(id, safe='')}" if id else url


def template(request: HttpRequest, endpoint: str, id: str = "") -> str:
    """As RFC 6570 writes it. With an id, only the other parameters are left to fill in."""
    operator, names = ("&", PARAMETERS[endpoint][1:]) if id else ("?", PARAMETERS[endpoint])
    return f"{endpoint_url(request, endpoint, id)}{{{operator}{','.join(names)}}}"


def templates(request: HttpRequest, id: str = "") -> dict[str, str]:
    return {endpoint: template(request, endpoint, id) for endpoint in PARAMETERS}
