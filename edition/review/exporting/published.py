"""The TEI that readers get."""

import hashlib
import os
import time
from contextlib import suppress
from pathlib import Path
from threading import Lock

from django.conf import settings

from edition.align.files.oriflamms import serialise
from edition.models import Document
from edition.review.exporting.tei import marked_tei
from edition.review.models import Mark
from edition.review.proofs.statements import stored

# A request that has been given an earlier file has this long to open it.
_GRACE_SECONDS = 60
# A file that is being parsed takes ten times its size, so one waits for another.
_writing = Lock()


def published_tei(document: Document) -> Path:
    """The site's copy, or that with the editors' marks. Its name changes with its content.

    It may be compressed. A long book takes seconds to write, so that waits until somebody asks.
    """
    copy = stored(document.tei)
    if not (Mark.objects.filter(document=document.id).exists() and copy.is_file()):
        return copy
    folder = hashlib.sha256(document.id.encode()).hexdigest()[:32]
    path = Path(settings.SITE.derived, "reviewed", folder, f"{document.version}.xml")
    with _writing:
        if not path.is_file():
            path.parent.mkdir(parents=True, exist_ok=True)
            _discard_earlier(path.parent)
            partial = path.with_suffix(f".{os.getpid()}.partial")
            partial.write_bytes(serialise(marked_tei(document)))
            partial.replace(path)
    return path


def _discard_earlier(folder: Path) -> None:
    for path in folder.iterdir():
        # Another process may have been first, and Windows keeps a file that is being sent.
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - _GRACE_SECONDS:
                path.unlink()
