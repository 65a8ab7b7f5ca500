"""The editor's files with the decisions in them."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings

from bifolium.ingest.decisions.sources import with_decisions
from bifolium.ingest.reading.preparing import Preparer, slug
from bifolium.ingest.reading.site_preparer import site_preparer
from bifolium.ingest.stored_sources import relative
from bifolium.models import Accession
from edition.formats.read import read_source
from edition.formats.tei.elements import PROPOSED
from edition.storage.copies import Copies
from entities.decisions import records
from entities.decisions.models import DocumentState
from entities.decisions.reading.signing import SigningReader

_PROPOSAL = re.compile(rf"""resp\s*=\s*["']{PROPOSED}["']""".encode())


def write_zip(accessions: Sequence[Accession], file: IO[bytes]) -> None:
    """Each file has the path that it had in the folder that was ingested."""
    roots = list(dict.fromkeys(accession.stored.root for accession in accessions))
    written = set()
    with site_preparer(read_only=True) as preparer, ZipFile(file, "w", ZIP_DEFLATED) as archive:
        # Where an earlier version of a file still gives a document, the later one counts.
        for accession in sorted(accessions, key=lambda each: -each.id):
            root = accession.stored.root
            folder = f"{roots.index(root) + 1}-{Path(root).name}" * (len(roots) > 1)
            for path, content in _files(accession, preparer, is_public=False):
                name = PurePosixPath(folder, path)
                name = PurePosixPath(f"earlier-{accession.id}", name) if name in written else name
                written.add(name)
                archive.writestr(str(name), content)
        if made := records.as_tei():
            archive.writestr(str(records.FILE), made)


def files_for_readers(accession: Accession) -> dict[str, bytes | None]:
    """By their paths, those that take the place of its own wherever sources are published.

    None is for a file with proposals whose content has become part of another.
    """
    stored, copies = accession.stored, Copies(settings.SITE.files)
    if stored.format != "tei":
        return {}
    # The review does not know of a proposal outside the reading text.
    proposing = [n for n in stored.own_files if _PROPOSAL.search(copies.read(stored.files[n]))]
    states = DocumentState.objects.filter(pk__in=accession.claims.values("id"))
    if not (proposing or states.exists()):
        return {}
    with site_preparer(read_only=True) as preparer:
        return {**dict.fromkeys(proposing), **dict(_files(accession, preparer, is_public=True))}


def _files(
    accession: Accession, preparer: Preparer, is_public: bool
) -> Iterator[tuple[str, bytes]]:
    # In the site, so that the scans can be linked, and a purge takes what a crash has left.
    settings.SITE.derived.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=settings.SITE.derived, ignore_cleanup_errors=True) as scratch:
        laid_out = accession.stored.lay_out(preparer.copies, Path(scratch).resolve())
        (source,) = with_decisions([laid_out], [accession])
        read_source(source, preparer.options, read=(reader := SigningReader(slug, is_public)))
        for path, content in reader.files.items():
            if source.format != "tei":
                path = (path if path.is_dir() else path.parent) / f"{source.name}.tei.xml"
            yield relative(path, source), content
