"""Reading sources as this site's settings say, with a spool that lasts until they are stored."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings

from bifolium.ingest.reading.preparing import Preparer
from bifolium.ingest.reading.sizes import known_services
from edition.formats.tei.results import Options
from edition.storage.copies import Copies
from edition.storage.spool import Spool


@contextmanager
def site_preparer(read_only: bool = False) -> Iterator[Preparer]:
    """The caller holds the site's lock, unless it only reads."""
    site = settings.SITE
    sizes = known_services()
    options = Options(site.roles, sizes, elements=site.elements, conventions=site.conventions)
    with _folder(read_only) as folder:
        yield Preparer(options, site.equivalences, Copies(site.files, read_only), Spool(folder))


@contextmanager
def _folder(read_only: bool) -> Iterator[Path]:
    """In the site where that is allowed, since the system's temporary folder may be in memory."""
    place = None if read_only else settings.SITE.shared / "spool"
    if place:
        # What a killed ingest has left.
        shutil.rmtree(place, ignore_errors=True)
        place.mkdir(parents=True, exist_ok=True)
    try:
        # Windows cannot delete a file while a virus scanner reads it, which is no reason to fail.
        with TemporaryDirectory(prefix="bifolium-", dir=place, ignore_cleanup_errors=True) as name:
            yield Path(name)
    finally:
        if place:
            shutil.rmtree(place, ignore_errors=True)
