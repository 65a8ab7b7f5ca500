"""The tracing that readers get. One that has to be made again takes a second, so some are kept."""

import hashlib
from contextlib import suppress

from django.conf import settings
from django.core.cache.backends.filebased import FileBasedCache
from msgspec import msgpack

from edition.models import Page
from edition.review.models import PageInk
from edition.review.proofs.rescaling import drawn_on
from edition.review.tracings.current import current_tracing

_KEEPING = {"TIMEOUT": 24 * 3600, "OPTIONS": {"MAX_ENTRIES": 200}}


def tracing_of(page: Page) -> bytes:
    """Raises RefusalError if the stored one cannot be read."""
    ink = PageInk.objects.filter(document=page.document_id, page=page.key).last() or PageInk()
    drawn = drawn_on(page.canvas, ink)
    made_from = page.packed_canvas, page.packed_zones, drawn, ink.threshold
    content, key = b"", hashlib.sha256(msgpack.encode(made_from)).hexdigest()

    def made() -> bytes:
        return current_tracing(page.canvas, page.zones, drawn, ink.threshold)

    # A full or read-only disk makes it slower, and no worse.
    with suppress(OSError):
        kept = FileBasedCache(str(settings.SITE.derived / "tracings"), _KEEPING)
        if not (content := kept.get(key)):
            kept.set(key, content := made())
    return content or made()
