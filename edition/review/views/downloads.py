"""The tracing, the statistics and the reviewed files."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.contrib.auth.decorators import login_required
from django.http import (
    FileResponse,
    Http404,
    HttpRequest,
    HttpResponse,
)
from django.utils.translation import gettext
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from edition.review import wordlist
from edition.review.exporting.standoff import reviewed_files
from edition.review.figures import as_csv
from edition.review.proofs.proof import proofs_of
from edition.review.tracings.serving import tracing_of
from edition.review.views.lookup import find_document, find_page
from edition.source.problems import RefusalError


@require_safe
@cache_control(no_cache=True)
def tracing(request: HttpRequest, id: str, key: str) -> HttpResponse:
    shown = find_page(id, key)
    if not (shown.canvas.tracing and shown.canvas.size):
        raise Http404(gettext("This page has no tracing."))
    try:
        return HttpResponse(tracing_of(shown), "image/svg+xml")
    except RefusalError as error:
        raise Http404(gettext("This page's tracing cannot be read.")) from error


@login_required
@require_safe
def statistics(request: HttpRequest, id: str) -> FileResponse:
    proofs = proofs_of(find_document(id))
    table = as_csv(word for proof in proofs for word in wordlist.words_in(proof))
    content, name = BytesIO(table.encode()), f"{id}-review.csv"
    return FileResponse(
        content, as_attachment=True, filename=name, content_type="text/csv; charset=utf-8"
    )


@login_required
@require_safe
def standoff(request: HttpRequest, id: str) -> FileResponse:
    archive = BytesIO()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
        for path, content in reviewed_files(find_document(id)).items():
            zipped.writestr(path.as_posix(), content)
    archive.seek(0)
    return FileResponse(archive, as_attachment=True, filename=f"{id}-reviewed.zip")
