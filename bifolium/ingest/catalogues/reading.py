"""The catalogues that a site knows, as an ingest finds them now."""

import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path

from msgspec import json

from bifolium.ingest.catalogues.holdings import outline
from bifolium.ingest.catalogues.readings import Reading, note_readings, readings, signature
from bifolium.ingest.origins import KnownPaths, Origins
from bifolium.ingest.presence import file_of
from bifolium.ingest.report import Report
from bifolium.models import StoredCatalogue
from edition.formats.catalogue.matching import Catalogue, Matching
from edition.formats.catalogue.places import Holding
from edition.formats.catalogue.rows import NO_CATALOGUE, Row, read_catalogue
from edition.formats.discovery import Discovery
from edition.formats.spreadsheets.tables import NoHeaderError
from edition.source.problems import Notice, RefusalError, pack_notices, unpack_notices


class Catalogues:
    """Their rows are read only if they have to be matched again."""

    def __init__(self) -> None:
        self._known = dict(StoredCatalogue.objects.values_list("path", "is_apart"))
        self._files: dict[str, Path] = {}
        self._signatures: dict[str, str] = {}
        self._deleted: set[str] = set()
        self._report = Report()
        self._expected: list[str] = []
        self._outline = ""
        self.fresh: dict[str, list[Notice]] = {}
        """Those that this ingest has read, with the warnings that reading them gave."""
        self.are_as_matched = False
        """None has come, gone or changed since the rows were last matched."""

    @property
    def exist(self) -> bool:
        return bool(self._known or self._files)

    def read(self, paths: Sequence[Path], found: Discovery, report: Report) -> None:
        """Those that were found, and the known ones that bear on any of the paths."""
        origins, spelling = Origins(found.archives), KnownPaths(self._known).spelling
        files = {spelling(str(origins.path(file))): file for file in found.catalogues}
        named = [Path(os.path.realpath(path)) for path in paths] if self._known else []
        for path, is_apart in self._known.items():
            if path in files or not (is_apart or _is_near(Path(path).parent, named)):
                continue
            if Path(path).is_file():
                files[path] = Path(path)
            elif _is_deleted(Path(path), origins.archives):
                self._deleted.add(path)
                report.deleted_catalogues.append(Path(path))
        self._files, self._report = files, report
        self._signatures = {path: signature(file) for path, file in files.items()}
        if (earlier := readings()) is not None and not self._deleted:
            signed = {(path, reading.signature) for path, reading in earlier.items()}
            self.are_as_matched = self._signatures.items() <= signed
        if not self.are_as_matched:
            # Now, while the zips are unpacked.
            self.all = self._read_rows()

    @cached_property
    def stored(self) -> list[StoredCatalogue]:
        return list(StoredCatalogue.objects.all())

    @cached_property
    def all(self) -> dict[str, Catalogue]:
        return self._read_rows()

    def _read_rows(self) -> dict[str, Catalogue]:
        """One that cannot be read stays as it was."""
        catalogues = {
            each.path: Catalogue(
                Path(each.path), json.decode(each.rows, type=list[Row]), each.is_apart
            )
            for each in self.stored
            if each.path not in self._deleted
        }
        for path, file in self._files.items():
            try:
                rows, self.fresh[path] = read_catalogue(file)
            except NoHeaderError as refusal:
                self._report.notices.append(Notice(NO_CATALOGUE, file, None, refusal.cause))
            except RefusalError as refusal:
                self._report.refusals.append(refusal)
            else:
                self._report.notices += self.fresh[path]
                catalogues.setdefault(path, Catalogue(Path(path), [])).rows = rows
        return catalogues

    def expect(self, paths: list[str]) -> None:
        """Before the sources at these paths are recorded."""
        self._expected, self._outline = paths, outline(paths)

    def have_same_sources(self) -> bool:
        """Once they are: whether rows could tell no difference."""
        return readings() is not None and outline(self._expected) == self._outline

    def earlier_notices(self) -> list[Notice]:
        """Those of the last matching, and of the reading unless that was done again."""
        earlier = readings() or {}
        said = (n for path in self._files for n in unpack_notices(earlier[path].packed_notices))
        repeated = {notice for notices in self.fresh.values() for notice in notices}
        return [notice for notice in said if notice not in repeated]

    def note_matched(self, notices: Sequence[Notice], keeps_others: bool) -> None:
        """`notices` are those of the matching."""
        noted = (readings() or {}) if keeps_others else {}
        for path, own in self.fresh.items():
            matched = [notice for notice in notices if notice.file == Path(path)]
            noted[path] = Reading(self._signatures[path], pack_notices([*own, *matched]))
        note_readings(noted)

    def match(self, holdings: Iterable[Holding]) -> Matching:
        return Matching([self.all[path] for path in sorted(self.all)], list(holdings))


def _is_near(folder: Path, named: Sequence[Path]) -> bool:
    return any(path.is_relative_to(folder) or folder.is_relative_to(path) for path in named)


def _is_deleted(path: Path, unpacked: set[Path]) -> bool:
    """One that went with its whole folder stays, as the documents from there do."""
    archive = file_of(str(path))
    return path.parent.is_dir() if archive == path else archive in unpacked
