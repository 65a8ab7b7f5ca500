"""The editor's own files, as they were ingested, and the page that lists them."""

from pathlib import Path, PurePosixPath
from urllib.parse import quote

from bifolium.export.addresses.links import SOURCES
from bifolium.export.files.originals import public_files
from bifolium.export.pages.rendering import write_own_page
from bifolium.export.safety import is_safe
from bifolium.export.work import Work
from edition.static_copy.names import renames, safe_path
from edition.storage.zips import zipped
from entities.decisions import records


def write_sources(work: Work) -> None:
    named = _named_files(work).items()
    files = {name + ".zip" * (not is_safe(file, name)): (name, file) for name, file in named}
    renamed, listed = renames(files), []
    for public, (name, file) in files.items():
        path = SOURCES.path + safe_path(public, renamed)
        if public != name:
            content = file if isinstance(file, bytes) else file.read_bytes()
            file = zipped([(safe_path(PurePosixPath(name).name, {}), content)])
        work.add(path, file)
        size = len(file) if isinstance(file, bytes) else file.stat().st_size
        listed.append((public, quote(path), size))
    write_own_page(work, SOURCES, "export/sources.html", {"files": listed})


def _named_files(work: Work) -> dict[str, Path | bytes]:
    """By their paths from the folders that were ingested, in which two may have the same."""
    named: dict[str, Path | bytes] = {}
    for (name, copy), file in sorted(dict(public_files(work.scratch, work.warn)).items()):
        named[f"{copy[:8]}/{name}" if name in named else name] = file
    if made := records.as_tei():
        # An editor's own list of that name has taken over some of its records.
        named[f"review/{records.FILE}" if str(records.FILE) in named else str(records.FILE)] = made
    return named
