"""The Document endpoint: a document or a passage of it, as TEI or as plain text."""

from pathlib import Path
from threading import Lock

from django.conf import settings
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from edition.addresses.responses import INERT
from edition.display.plain import text_of
from edition.dts import parameters
from edition.dts.addresses import endpoint_url, resource_id
from edition.dts.parameters import Selection
from edition.formats.tei.units.excerpts import Excerpts
from edition.formats.xml import parse_bytes
from edition.models import Document
from edition.review.exporting.published import published_tei
from edition.source.passages import Layer
from edition.storage.copies import Copies
from edition.storage.sending import missing_as_404, send_tei

_TEI, _TEXT = MEDIA_TYPES = ("application/tei+xml", "text/plain")
_WRAPPER = b'<dts:wrapper xmlns:dts="https://w3id.org/api/dts#">'

# By the name of the stored file, which changes with its content.
_kept: dict[str, Excerpts] = {}
_KEPT_BYTES = 64 * 1024**2
# A file that is being parsed takes ten times its size, so one waits for another.
_parsing = Lock()


def passage(request: HttpRequest) -> HttpResponseBase:
    document = parameters.resource(request)
    selection = parameters.selection(request, document)
    # A plus that was not encoded arrives as a space.
    media_type = request.GET.get("mediaType", "").replace(" ", "+").lower() or _TEI
    if media_type not in MEDIA_TYPES:
        raise Http404(f"“mediaType” must be one of: {', '.join(MEDIA_TYPES)}.")
    collection = endpoint_url(request, "collection", resource_id(request, document))
    headers = INERT | {"Link": f'<{collection}>; rel="collection"'}
    if media_type == _TEXT:
        units = (selection.first, selection.last) if selection else None
        text = text_of(document, Layer.READING, units)
        return HttpResponse(text, f"{_TEXT}; charset=utf-8", headers=headers)
    if selection:
        return HttpResponse(_tei(document, selection), _TEI, headers=headers)
    return send_tei(published_tei(document), document.id, _TEI, headers)


def _tei(document: Document, selection: Selection) -> bytes:
    first, last, _ = selection
    if content := _excerpts(document).between(first.tei_start, last.tei_end, _WRAPPER):
        return content
    raise BadRequest(f"In the TEI, {last.ref} comes before {first.ref}.")


def _excerpts(document: Document) -> Excerpts:
    if found := _kept.get(document.tei):
        return found
    with _parsing:
        if document.tei not in _kept:
            with missing_as_404():
                content = Copies(settings.SITE.files).read(document.tei)
            new = Excerpts(parse_bytes(content, Path(document.file)))
            while _kept and new.size + sum(each.size for each in _kept.values()) > _KEPT_BYTES:
                del _kept[next(iter(_kept))]
            _kept[document.tei] = new
        return _kept[document.tei]
