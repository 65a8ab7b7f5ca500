"""A document as plain text, as TEI, and as ALTO or PAGE."""

from collections import defaultdict
from contextlib import suppress
from datetime import UTC, datetime, time
from io import BytesIO
from pathlib import Path
from typing import Literal

from django.conf import settings
from django.core.cache.backends.filebased import FileBasedCache
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from msgspec import structs

from edition.addresses.responses import INERT, open_to_all
from edition.display.plain import text_of
from edition.formats.alto.write import write_alto
from edition.formats.conversion.from_model.page_files import file_names, safe_name, unplaced_block
from edition.formats.page.write import write_page
from edition.models import Document, Page, Passage, Stamp
from edition.review.exporting.published import published_tei
from edition.static_copy.state import static_copy
from edition.storage.sending import send_tei
from edition.storage.zips import EARLIEST, zipped
from edition.views.lookup import find_document, find_page
from edition.views.references import units_asked_for
from edition.views.selections import LAYERS, selection_asked_for

Format = Literal["alto", "page"]

# A long book takes seconds to write as a zip, so some are kept, for a day each.
_KEEPING = {"TIMEOUT": 24 * 3600, "OPTIONS": {"MAX_ENTRIES": 100}}


@open_to_all
def text(request: HttpRequest, id: str) -> HttpResponse:
    document = find_document(id)
    layer = (selection_asked_for(request, document) or LAYERS["reading"]).text
    content = text_of(document, layer, units_asked_for(request, document))
    return HttpResponse(content, content_type="text/plain; charset=utf-8")


@open_to_all
def tei(request: HttpRequest, id: str) -> FileResponse:
    return tei_file(published_tei(find_document(id)), id)


def tei_file(path: Path, id: str) -> FileResponse:
    return send_tei(path, id, "application/xml", INERT, as_attachment=True)


@open_to_all
def layout(request: HttpRequest, id: str, key: str, format: Format) -> HttpResponse:
    document = find_document(id)
    page = find_page(document, key)
    rows = document.passages.filter(page=page.number).order_by("number")
    content = _written(page, list(rows), format, _made(document))
    disposition = content_disposition_header(True, safe_name(f"{id}-{key}.{format}.xml"))
    headers = INERT | {"Content-Disposition": disposition}
    return HttpResponse(content, content_type="application/xml", headers=headers)


@open_to_all
def archive(request: HttpRequest, id: str, format: Format) -> FileResponse:
    document = find_document(id)
    if not document.page_count:
        raise Http404(f"“{document.title}” is not divided into pages.")
    file, name = (
        BytesIO((_zip if static_copy() else _kept_zip)(document, format)),
        f"{id}-{format}.zip",
    )
    # Weak, since a zip that is written again has the same pages, but other times.
    headers = {"ETag": f'W/"{document.version}-{Stamp.read("format")}"'}
    return FileResponse(
        file, filename=name, as_attachment=True, content_type="application/zip", headers=headers
    )


def _kept_zip(document: Document, format: Format) -> bytes:
    content, key = b"", f"{document.version}.{format}"
    # A full or read-only disk makes the download slower, and no worse.
    with suppress(OSError):
        kept = FileBasedCache(str(settings.SITE.derived / "zips"), _KEEPING)
        if not (content := kept.get(key)):
            kept.set(key, content := _zip(document, format))
    return content or _zip(document, format)


def _zip(document: Document, format: Format) -> bytes:
    pages = document.pages.order_by("number")
    names = file_names([page.canvas for page in pages.defer("packed_zones")])
    passages = defaultdict(list)
    for row in document.passages.order_by("number").iterator():
        passages[row.page].append(row)
    made = _made(document)
    written = (_written(p, passages.pop(p.number, []), format, made) for p in pages.iterator(100))
    return zipped(zip(names, written, strict=True), made)


def _made(document: Document) -> datetime:
    """The static copy must have the same bytes whenever it is written."""
    if not static_copy():
        return datetime.now(UTC)
    return datetime.combine(document.changed_on or EARLIEST, time(), UTC)


def _written(row: Page, rows: list[Passage], format: Format, made: datetime) -> bytes:
    passages, markup = [each.content for each in rows], [each.markup for each in rows]
    page = structs.replace(row.canvas, zones=list(row.zones))
    if block := unplaced_block(page, passages):
        page.zones.append(block)
    if format == "alto":
        return write_alto(page, passages=passages, markup=markup)
    return write_page(page, passages=passages, markup=markup, made=made)
