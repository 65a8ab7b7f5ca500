"""Comparing the sources of an ingest with what the site already holds."""

from collections import defaultdict
from collections.abc import Collection

from django.conf import settings
from django.db.models import Q, QuerySet

from bifolium.ingest.identity.documents import has_suffix
from bifolium.ingest.origins import KnownPaths, Origins
from bifolium.ingest.preparing import Preparer
from bifolium.ingest.stored_sources import signature
from bifolium.models import Accession, Claim
from edition.formats.tei.warnings import INCLUDE_NOT_FOUND
from edition.source.problems import unpack_notices
from edition.source.sources import Source
from edition.storage.copies import Copies

# More are as quickly compared with the whole site.
_FEW = 200


class Accessions:
    """Those of the whole site, or only those that a correction of a few files needs."""

    def __init__(self, origins: Origins, files: Collection[str] = ()) -> None:
        """`files` are given if they are all that the ingest is about."""
        self.origins = origins
        self.unchanged: dict[Source, Accession] = {}
        self.is_whole = False
        self._copies = Copies(settings.SITE.files)
        if 0 < len(files) <= _FEW:
            near = Accession.objects.filter(Q(path__in=files) | Q(document_count=0))
            self._load(near, Claim.objects.filter(accession__in=near))
            if self._current.keys() >= set(files):
                return
        self.load_all()

    def load_all(self) -> None:
        if not self.is_whole:
            self._load(Accession.objects.all(), Claim.objects.all())
            self.is_whole = True

    def _load(self, accessions: QuerySet[Accession], claims: QuerySet[Claim]) -> None:
        self.all = {accession.id: accession for accession in accessions}
        self.claims = list(claims)
        self.published: dict[int, list[Claim]] = defaultdict(list)
        """By accession, as it was before this ingest."""
        for claim in self.claims:
            if claim.accession_id:
                self.published[claim.accession_id].append(claim)
        self._current = {a.path: a for a in self.all.values() if a.is_current}
        self._known = KnownPaths([*self._current, *(claim.path for claim in self.claims)])

    def path(self, source: Source) -> str:
        """Where the editor has it."""
        return self._known.spelling(str(self.origins.path(source.path)))

    def changed(
        self, sources: list[Source], preparer: Preparer, fetching: bool, replacing: bool
    ) -> list[Source]:
        """Those that have to be read."""
        for source in sources:
            accession = self._current.get(self.path(source))
            if not accession or not self._is_unchanged(source, accession, preparer, fetching):
                continue
            if not (
                replacing and any(has_suffix(c.id, c.name) for c in self.published[accession.id])
            ):
                self.unchanged[source] = accession
        return [source for source in sources if source not in self.unchanged]

    def _is_unchanged(
        self, source: Source, accession: Accession, preparer: Preparer, fetching: bool
    ) -> bool:
        stored, folder = accession.stored, preparer.folders[source.root]
        images = preparer.options.image_files if stored.seeks_images else None
        return (
            not (fetching and stored.seeks_images)
            and len(self.published[accession.id]) == accession.document_count
            and bool(accession.signature)
            and accession.signature
            == signature(source, stored.files, images, stored.sought, folder)
            and all(self._copies.path(name).is_file() for name in stored.files.values())
            and not any(
                n.concern.kind == INCLUDE_NOT_FOUND.kind
                for n in unpack_notices(accession.packed_notices)
            )
        )
