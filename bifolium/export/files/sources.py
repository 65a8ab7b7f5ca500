"""The editor's own files, as they were ingested, and the page that lists them."""

from collections.abc import Iterator
from pathlib import PurePosixPath
from urllib.parse import quote

from django.conf import settings
from django.db.models import Count, F, Q

from bifolium.export.addresses.links import SOURCES
from bifolium.export.pages.rendering import write_own_page
from bifolium.export.safety import is_safe
from bifolium.export.work import Work
from bifolium.models import Accession
from edition.formats.tei.pages import image_files
from edition.static_copy.names import renames, safe_path
from edition.storage.copies import Copies
from edition.storage.zips import zipped


def write_sources(work: Work) -> None:
    copies, listed = Copies(settings.SITE.files), []
    files = {}
    for name, copy in _named_copies().items():
        if copies.path(copy).is_symlink() or not copies.path(copy).is_file():
            work.warn(f"The site's copy of {name} is missing. Ingest that file again.")
        else:
            files[name + ".zip" * (not is_safe(copies.path(copy), name))] = name, copies.path(copy)
    renamed = renames(files)
    for public, (name, file) in files.items():
        path = SOURCES.path + safe_path(public, renamed)
        inner = safe_path(PurePosixPath(name).name, {})
        archive = None if public == name else zipped([(inner, file.read_bytes())])
        work.add(path, archive or file)
        listed.append((public, quote(path), len(archive) if archive else file.stat().st_size))
    write_own_page(work, SOURCES, "export/sources.html", {"files": listed})


def _named_copies() -> dict[str, str]:
    """By their paths from the folders that were ingested, in which two may have the same."""
    named: dict[str, str] = {}
    for name, copy in sorted(set(_read_files())):
        named[f"{copy[:8]}/{name}" if name in named else name] = copy
    return named


def _read_files() -> Iterator[tuple[str, str]]:
    """A file that also holds a document which was taken out is left out, with all that it read."""
    counted = Accession.objects.annotate(published=Count("claims"))
    whole = counted.filter(Q(is_current=True) | Q(published__gt=0), published=F("document_count"))
    for accession in whole.defer("packed_notices").iterator():
        for name, copy in accession.stored.files.items():
            if not copy.endswith(image_files.SUFFIXES):
                yield name, copy
