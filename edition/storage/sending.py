"""Sending a document's TEI as it was ingested."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from django.http import FileResponse, Http404

from edition.storage.compressed_files import PlainFile, damaged, plain_name, plain_size


@contextmanager
def missing_as_404() -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        advice = "Ingest it again, and rebuild if that does not help."
        raise Http404(f"The site's copy of this file is missing. {advice}") from None


def send_tei(
    path: Path, id: str, media_type: str, headers: Mapping[str, str], as_attachment: bool = False
) -> FileResponse:
    """No charset is stated, so that the file's own declaration holds."""
    with missing_as_404():
        # A crash may leave zeros where its size stood, and nothing would be sent as if it were all.
        if not (size := plain_size(path)):
            raise damaged(path)
        file = PlainFile(path)
    own = {"ETag": f'"{plain_name(path)}"', "Content-Length": size}
    return FileResponse(
        file,
        filename=f"{id}.xml",
        as_attachment=as_attachment,
        content_type=media_type,
        headers={**headers, **own},
    )
