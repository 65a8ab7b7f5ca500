"""The editor's own files, as they were ingested, and the page that lists them."""

from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from django.conf import settings
from django.db.models import Count, F, Q

from bifolium.deciding.downloads import files_for_readers
from bifolium.export.addresses.links import SOURCES
from bifolium.export.pages.rendering import write_own_page
from bifolium.export.safety import is_safe
from bifolium.export.work import Work
from bifolium.models import Accession
from edition.formats.tei.pages import image_files
from edition.static_copy.names import renames, safe_path
from edition.storage.copies import Copies
from edition.storage.zips import zipped
from entities.decisions import records


def write_sources(work: Work) -> None:
    files, listed = {}, []
    for name, file in _named_files().items():
        if isinstance(file, Path) and (file.is_symlink() or not file.is_file()):
            work.warn(f"The site's copy of {name} is missing. Ingest that file again.")
        else:
            files[name + ".zip" * (not is_safe(file, name))] = name, file
    renamed = renames(files)
    for public, (name, file) in files.items():
        path = SOURCES.path + safe_path(public, renamed)
        if public != name:
            content = file if isinstance(file, bytes) else file.read_bytes()
            file = zipped([(safe_path(PurePosixPath(name).name, {}), content)])
        work.add(path, file)
        size = len(file) if isinstance(file, bytes) else file.stat().st_size
        listed.append((public, quote(path), size))
    write_own_page(work, SOURCES, "export/sources.html", {"files": listed})


def _named_files() -> dict[str, Path | bytes]:
    """By their paths from the folders that were ingested, in which two may have the same."""
    named: dict[str, Path | bytes] = {}
    for (name, copy), file in sorted(dict(_read_files()).items()):
        named[f"{copy[:8]}/{name}" if name in named else name] = file
    if made := records.as_tei():
        # An editor's own list of that name has taken over some of its records.
        named[f"review/{records.FILE}" if str(records.FILE) in named else str(records.FILE)] = made
    return named


def _read_files() -> Iterator[tuple[tuple[str, str], Path | bytes]]:
    """Each after its path and the name of its copy.

    A file that also holds a document which was taken out is left out, with all that it read. One
    with proposals is as readers have it.
    """
    copies = Copies(settings.SITE.files)
    counted = Accession.objects.annotate(published=Count("claims"))
    whole = counted.filter(Q(is_current=True) | Q(published__gt=0), published=F("document_count"))
    for accession in whole.defer("packed_notices").iterator():
        decided = files_for_readers(accession)
        for name, copy in accession.stored.files.items():
            if not copy.endswith(image_files.SUFFIXES):
                yield (name, copy), decided.get(name) or copies.path(copy)
