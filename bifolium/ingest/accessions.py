"""Comparing the sources of an ingest with what the site already holds."""

from collections import defaultdict
from pathlib import Path

from django.conf import settings
from django.db.models import Max
from msgspec import json, structs

from bifolium.ingest import warnings
from bifolium.ingest.claims import Register
from bifolium.ingest.origins import KnownPaths, Origins, is_gone
from bifolium.ingest.preparing import Prepared, PreparedDocument, Preparer
from bifolium.ingest.publishing import Change
from bifolium.ingest.stored_sources import signature
from bifolium.models import Accession, Claim
from bifolium.report import Report
from edition.formats.tei.warnings import IMAGE_SIZE_UNKNOWN, INCLUDE_NOT_FOUND
from edition.source.problems import Notice, pack_notices, unpack_notices
from edition.source.sources import Source
from edition.storage.copies import Copies
from entities.updating import Arrival, standing_notices


class Accessions:
    def __init__(self, origins: Origins, report: Report, replace: bool) -> None:
        self._origins, self._report, self._replace = origins, report, replace
        self._copies = Copies(settings.SITE.files)
        self._current = {a.path: a for a in Accession.objects.filter(is_current=True)}
        self._known = KnownPaths([*self._current, *Claim.objects.values_list("path", flat=True)])
        self._published: dict[int, list[str]] = defaultdict(list)
        for id, accession in Claim.objects.exclude(accession=None).values_list("id", "accession"):
            self._published[accession].append(id)
        self._unchanged: list[tuple[Source, Accession]] = []
        self._change = Change()
        self._claims: list[Claim] = []

    def changed(self, sources: list[Source], preparer: Preparer, fetching: bool) -> list[Source]:
        """Those that have to be read."""
        changed = []
        for source in sources:
            accession = self._current.get(self._path(source))
            if accession and self._is_unchanged(source, accession, preparer, fetching):
                self._unchanged.append((source, accession))
            else:
                changed.append(source)
        return changed

    def _is_unchanged(
        self, source: Source, accession: Accession, preparer: Preparer, fetching: bool
    ) -> bool:
        stored, folder = accession.stored, preparer.folders[source.root]
        images = preparer.options.image_files if stored.seeks_images else None
        curable = {INCLUDE_NOT_FOUND.kind, IMAGE_SIZE_UNKNOWN.kind if fetching else ""}
        return (
            len(self._published[accession.id]) == accession.document_count
            and bool(accession.signature)
            and accession.signature
            == signature(source, stored.files, images, stored.sought, folder)
            and all(self._copies.path(name).is_file() for name in stored.files.values())
            and not any(n.concern.kind in curable for n in unpack_notices(accession.packed_notices))
        )

    def admit(self, prepared: list[Prepared]) -> None:
        """Record the sources that were read, give out ids, and publish their documents."""
        known = [(p.source, p.stored) for p in prepared]
        known += [(source, accession.stored) for source, accession in self._unchanged]
        included = {source.root / name for source, stored in known for name in stored.includes}
        prepared = [source for source in prepared if source.source.path not in included]
        if prepared:
            self._record(prepared)
        self._report.notices += self._change.apply()
        # Last, since a list that has just come may have cured their warnings.
        self._report_unchanged(included)

    def _report_unchanged(self, included: set[Path]) -> None:
        accessions = [kept for source, kept in self._unchanged if source.path not in included]
        ids = [id for accession in accessions for id in self._published[accession.id]]
        self._report.unchanged += ids
        self._report.notices += [n for a in accessions for n in unpack_notices(a.packed_notices)]
        self._report.notices += standing_notices(ids, [accession.id for accession in accessions])

    def _record(self, prepared: list[Prepared]) -> None:
        register = Register(self._replace)
        first = (Accession.objects.aggregate(last=Max("id"))["last"] or 0) + 1
        accessions = [self._admit(p, id, register) for id, p in enumerate(prepared, first)]
        Accession.objects.bulk_create(accessions, batch_size=500)
        Claim.objects.bulk_create(
            self._claims,
            batch_size=500,
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=["name", "ordinal", "title", "path", "accession"],
        )
        self._supersede(accessions)

    def _admit(self, prepared: Prepared, id: int, register: Register) -> Accession:
        path = self._path(prepared.source)
        notices = [self._origins.notice(notice) for notice in prepared.notices]
        self._report.notices += notices
        self._report.refusals += prepared.refusals
        ids = [self._place(document, path, id, register) for document in prepared.documents]
        root = self._origins.path(prepared.source.root)
        self._change.arrivals.append(Arrival(id, ids, prepared.entities, self._origins.path))
        return Accession(
            id=id,
            path=path,
            packed_source=json.encode(structs.replace(prepared.stored, root=str(root))).decode(),
            signature="" if prepared.refusals else prepared.signature,
            document_count=len(prepared.documents),
            packed_notices=pack_notices(notices),
        )

    def _place(
        self, document: PreparedDocument, path: str, accession: int, register: Register
    ) -> str | None:
        """The id under which a document is to be written, or None if it need not be."""
        report = self._report
        if twin := register.twin(document, path):
            detail = f"{twin.id}, from {twin.path}"
            report.notices.append(Notice(warnings.REPEATED_DOCUMENT, Path(path), None, detail))
            return None
        claim = register.claim(document, path)
        if claim._state.adding and claim.id != document.name:
            detail = f"{document.name} is published as {claim.id}"
            report.notices.append(Notice(warnings.ID_TAKEN, Path(path), None, detail))
        claim.accession_id = accession
        self._claims.append(claim)
        version = register.version(claim)
        is_same = version == document.packed.document.version
        (report.unchanged if is_same else report.replaced if version else report.added).append(
            claim.id
        )
        register.publish(claim, document)
        self._change.documents[claim.id] = document
        return claim.id

    def _supersede(self, accessions: list[Accession]) -> None:
        """Retire each earlier accession whose file came again, here or from another place."""
        paths = {accession.path for accession in accessions}
        claimed = {claim.id for claim in self._claims}
        lists = {a.stored.name for a in accessions if not a.document_count}
        for old in self._current.values():
            ids = self._published[old.id]
            if old.path in paths or (ids and claimed.issuperset(ids)) or _has_moved(old, lists):
                self._change.superseded.append(old.id)
                for id in set(ids) - claimed:
                    self._report.notices.append(
                        Notice(warnings.DOCUMENT_LEFT, Path(old.path), None, id)
                    )
                Accession.objects.filter(id=old.id).update(is_current=False)

    def _path(self, source: Source) -> str:
        return self._known.spelling(str(self._origins.path(source.path)))


def _has_moved(old: Accession, lists: set[str]) -> bool:
    """An authority list has no id to claim, and is known again by its name."""
    return not old.document_count and old.stored.name in lists and is_gone(old.path)
