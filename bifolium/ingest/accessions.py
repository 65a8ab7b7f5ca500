"""Comparing the sources of an ingest with what the site already holds."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from msgspec import json

from bifolium.ingest.identity.claims import has_suffix
from bifolium.ingest.identity.register import Register, beginning_with
from bifolium.ingest.origins import KnownPaths, Origins, caseless
from bifolium.ingest.presence import Presence
from bifolium.ingest.reading.preparing import Preparer
from bifolium.ingest.stored_sources import StoredSource, signature
from bifolium.models import Accession, Claim
from edition.formats.tei.warnings import INCLUDE_NOT_FOUND
from edition.source.problems import unpack_notices
from edition.source.sources import Source
from edition.storage.copies import Copies
from edition.storage.database import among, batches

_COMPARED = ("id", "path", "packed_source", "signature", "document_count", "packed_notices")


class Unchanged(NamedTuple):
    """All that is kept of a source that need not be read."""

    file: Path
    documents: tuple[str, ...]
    packed_notices: bytes


class Accessions:
    def __init__(self, origins: Origins, sources: Sequence[Source]) -> None:
        self.origins, self._sources = origins, sources
        self.register = Register()
        self.unchanged: dict[int, Unchanged] = {}
        """By accession."""
        self.included: set[Path] = set()
        """The files that the unchanged sources take in whole."""
        self._copies = Copies(settings.SITE.files)
        self._spellings = _other_spellings(str(origins.path(each.path)) for each in sources)

    def path(self, source: Source) -> str:
        """Where the editor has it."""
        path = str(self.origins.path(source.path))
        return self._spellings.get(path, path)

    def changed(self, preparer: Preparer, fetching: bool, replacing: bool) -> list[Source]:
        """The sources that have to be read."""
        changed = []
        for batch in batches(self._sources):
            paths = list(map(self.path, batch))
            rows = Accession.objects.filter(is_current=True, path__in=among(paths)).order_by("id")
            current = {row.path: row for row in rows.values_list(*_COMPARED, named=True)}
            published = _published([row.id for row in current.values()])
            for source, path in zip(batch, paths, strict=True):
                if not (row := current.get(path)):
                    changed.append(source)
                    continue
                names, stored = published[row.id], json.decode(row.packed_source, type=StoredSource)
                if (
                    len(names) != row.document_count
                    or (fetching and stored.seeks_images)
                    or (replacing and any(map(has_suffix, names, names.values())))
                    or _lacks_include(row.packed_notices)
                    or not self._has_same_files(source, stored, row.signature, preparer)
                ):
                    changed.append(source)
                else:
                    self.unchanged[row.id] = Unchanged(source.path, (*names,), row.packed_notices)
                    self.included.update(source.root / name for name in stored.includes)
        return changed

    def load_covered(self, presence: Presence) -> None:
        """The register gets those that are not unchanged, from where this ingest has looked."""
        ids = Accession.objects.values_list("id", flat=True)
        folders, paths = presence.places(self.origins.archives)
        found = [id for batch in batches(paths) for id in ids.filter(path__in=batch)]
        for folder in folders:
            found += ids.filter(beginning_with("path", folder))
        self.register.load(id for id in found if id not in self.unchanged)

    def _has_same_files(
        self, source: Source, stored: StoredSource, signed: str, preparer: Preparer
    ) -> bool:
        images = preparer.options.image_files if stored.seeks_images else None
        folder = preparer.folders[source.root]
        return (
            bool(signed)
            and signed == signature(source, stored.files, images, stored.sought, folder)
            and all(self._copies.path(name).is_file() for name in stored.files.values())
        )


def _lacks_include(packed_notices: bytes) -> bool:
    return any(n.concern.kind == INCLUDE_NOT_FOUND.kind for n in unpack_notices(packed_notices))


def _published(accessions: Collection[int]) -> dict[int, dict[str, str]]:
    """The id of each of their documents, with the one that it asked for."""
    names: dict[int, dict[str, str]] = defaultdict(dict)
    claims = Claim.objects.filter(accession__in=accessions)
    for accession, id, name in claims.values_list("accession", "id", "name"):
        names[accession][id] = name
    return names


def _other_spellings(paths: Iterable[str]) -> dict[str, str]:
    """Of those that the site knows under one."""
    removed = KnownPaths(Claim.objects.filter(accession=None).values_list("path", flat=True))
    spellings = {}
    for batch in batches(paths):
        alike = Accession.objects.filter(caseless_path__in=among(list(map(caseless, batch))))
        known = KnownPaths(alike.values_list("path", flat=True))
        for path in batch:
            if (other := known.spelling(removed.spelling(path))) != path:
                spellings[path] = other
    return spellings
