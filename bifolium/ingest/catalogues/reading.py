"""The catalogues that a site knows, as an ingest finds them now."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from msgspec import json

from bifolium.ingest.origins import KnownPaths, Origins
from bifolium.ingest.presence import file_of
from bifolium.ingest.report import Report
from bifolium.models import StoredCatalogue
from edition.formats.catalogue.matching import Catalogue, Matching
from edition.formats.catalogue.places import Holding
from edition.formats.catalogue.rows import NO_CATALOGUE, Row, read_catalogue
from edition.formats.discovery import Discovery
from edition.formats.spreadsheets.tables import NoHeaderError
from edition.source.problems import Notice, RefusalError


class Catalogues:
    def __init__(self) -> None:
        self.stored = list(StoredCatalogue.objects.all())
        self.all = {
            each.path: Catalogue(
                Path(each.path), json.decode(each.rows, type=list[Row]), each.is_apart
            )
            for each in self.stored
        }
        self.fresh: set[Path] = set()
        """Those that this ingest has read."""

    def read(self, paths: Sequence[Path], found: Discovery, report: Report) -> None:
        """Those that were found, and the known ones that bear on any of the paths.

        One that cannot be read stays as it was.
        """
        origins, spelling = Origins(found.archives), KnownPaths(self.all).spelling
        files = {spelling(str(origins.path(file))): file for file in found.catalogues}
        named = [Path(os.path.realpath(path)) for path in paths] if self.all else []
        for path, known in list(self.all.items()):
            if path in files or not _bears_on(known, named):
                continue
            if known.path.is_file():
                files[path] = known.path
            elif _is_deleted(known.path, set(map(origins.path, found.archives))):
                report.deleted_catalogues.append(self.all.pop(path).path)
        for path, file in files.items():
            try:
                rows, notices = read_catalogue(file)
            except NoHeaderError as refusal:
                report.notices.append(Notice(NO_CATALOGUE, file, None, refusal.cause))
            except RefusalError as refusal:
                report.refusals.append(refusal)
            else:
                report.notices += notices
                self.all.setdefault(path, Catalogue(Path(path), [])).rows = rows
                self.fresh.add(Path(path))

    def match(self, holdings: Iterable[Holding]) -> Matching:
        return Matching([self.all[path] for path in sorted(self.all)], list(holdings))


def _bears_on(catalogue: Catalogue, named: Sequence[Path]) -> bool:
    folder = catalogue.path.parent
    is_near = (path.is_relative_to(folder) or folder.is_relative_to(path) for path in named)
    return catalogue.is_apart or any(is_near)


def _is_deleted(path: Path, unpacked: set[Path]) -> bool:
    """One that went with its whole folder stays, as the documents from there do."""
    archive = file_of(str(path))
    return path.parent.is_dir() if archive == path else archive in unpacked
