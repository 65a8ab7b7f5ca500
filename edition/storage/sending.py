"""Sending a document's TEI as it was ingested."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from django.http import FileResponse, Http404

from edition.storage.compressed_files import PlainFile, plain_name, plain_size


@contextmanager
def missing_as_404() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise Http404("The site's copy of this file is missing. Ingest it again.") from None


def send_tei(
    path: Path, id: str, media_type: str, headers: Mapping[str, str], as_attachment: bool = False
) -> FileResponse:
    """No charset is stated, so that the file's own declaration holds."""
    with missing_as_404():
        own = {"ETag": f'"{plain_name(path)}"', "Content-Length": plain_size(path)}
        file = PlainFile(path)
    return FileResponse(
        file,
        filename=f"{id}.xml",
        as_attachment=as_attachment,
        content_type=media_type,
        headers={**headers, **own},
    )
