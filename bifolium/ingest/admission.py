"""Recording the sources that were read, and retiring those whose place they take."""

from collections.abc import Collection
from pathlib import Path

from django.db.models import Max
from msgspec import json, structs

from bifolium.ingest import warnings
from bifolium.ingest.accessions import Accessions
from bifolium.ingest.identity.documents import Arriving
from bifolium.ingest.identity.placing import Placing
from bifolium.ingest.origins import is_gone
from bifolium.ingest.preparing import Prepared
from bifolium.ingest.presence import Presence
from bifolium.ingest.publishing import Change
from bifolium.ingest.report import Report
from bifolium.models import Accession
from edition.source.problems import Concern, Notice, pack_notices, unpack_notices
from edition.storage.database import batches
from entities.updating import Arrival, has_records, standing_notices, successors


class Admission:
    def __init__(
        self, accessions: Accessions, presence: Presence, report: Report, replace: bool, prune: bool
    ) -> None:
        self._accessions, self._presence, self._report = accessions, presence, report
        self._placing = Placing(accessions, presence, report, replace)
        self._prune = prune
        self._included: set[Path] = set()
        self.change = Change(self._placing.addresses)

    def record(self, prepared: list[Prepared]) -> bool:
        """Says whether every source that was read, and so copied, has been recorded."""
        self._included = {p.source.root / name for p in prepared for name in p.includes}
        for source, accession in self._accessions.unchanged.items():
            self._included.update(source.root / name for name in accession.stored.includes)
        admitted = self._recognise([p for p in prepared if p.source.path not in self._included])
        first = (Accession.objects.aggregate(last=Max("id"))["last"] or 0) + 1
        numbered = dict(enumerate(admitted, first))
        ids = self._placing.place({new: id for id, (_, own) in numbered.items() for new in own})
        for batch in batches(numbered.items()):
            Accession.objects.bulk_create(
                self._accession(id, source, [ids.get(new) for new in own])
                for id, (source, own) in batch
            )
        self.change.former_tei.update(
            new.document.tei for _, own in admitted for new in own if new not in ids
        )
        self._retire({self._accessions.path(source.source) for source, _ in admitted})
        self.change.addresses.save()
        self._placing.tell(ids)
        return len(admitted) == len(prepared)

    def publish(self, indexes_ahead: bool) -> None:
        """Apart from `record`, so that what only that needs is out of memory by now."""
        self._report.tell_of(self.change.addresses.former, self.change.apply(indexes_ahead))
        # Last, since a list that has just come may have cured their warnings.
        unchanged = self._accessions.unchanged.items()
        self._repeat([each for source, each in unchanged if source.path not in self._included])

    def _recognise(self, prepared: list[Prepared]) -> list[tuple[Prepared, list[Arriving]]]:
        sources = [
            (p, [Arriving.of(d, p, self._accessions.path(p.source)) for d in p.documents])
            for p in prepared
        ]
        if arriving := [new for _, own in sources for new in own]:
            self._placing.recognise(arriving)
        return [(source, own) for source, own in sources if self._placing.admits(own)]

    def _accession(self, id: int, prepared: Prepared, documents: list[str | None]) -> Accession:
        origins = self._accessions.origins
        notices = [origins.notice(notice) for notice in prepared.notices]
        self._report.notices += notices
        self.change.arrivals.append(Arrival(id, documents, prepared.entities, origins.path))
        stored = structs.replace(
            prepared.stored.read(), root=str(origins.path(prepared.source.root))
        )
        return Accession(
            id=id,
            path=self._accessions.path(prepared.source),
            packed_source=json.encode(stored).decode(),
            signature="" if prepared.refusals else prepared.signature,
            document_count=len(prepared.documents),
            packed_notices=pack_notices(notices),
        )

    def _retire(self, paths: set[str]) -> None:
        """Each earlier accession whose file came again, here or elsewhere, or is pruned."""
        moved = self._moved_lists()
        addresses = self._placing.addresses
        settled = {*addresses.documents, *addresses.removed}
        for old in self._accessions.all.values():
            claims = self._accessions.published[old.id]
            left = [claim.id for claim in claims if claim.id not in settled]
            is_retired = old.path in paths or bool(claims and not left) or old.id in moved
            if is_retired or not old.is_current:
                if old.path in paths or self._presence.covers(old.path):
                    self._take_out(warnings.DOCUMENT_LEFT, old, left)
            elif self._presence.is_gone(old):
                is_retired = self._take_out(warnings.FILE_GONE, old, left)
            if is_retired and old.is_current:
                self.change.superseded.append(old.id)
        for ids in batches(self.change.superseded):
            Accession.objects.filter(id__in=ids).update(is_current=False)

    def _moved_lists(self) -> set[int]:
        """An authority list has no id to claim, and is known again by its records."""
        if not self.change.arrivals:
            return set()
        lists = (a for a in self._accessions.all.values() if a.is_current and not a.document_count)
        gone = [old.id for old in lists if is_gone(old.path)]
        return successors(self.change.arrivals, gone) if gone else set()

    def _take_out(self, concern: Concern, old: Accession, ids: Collection[str]) -> bool:
        """With `--prune`, and else say how to. Says whether nothing of it is left."""
        claims = [c for c in self._accessions.published[old.id] if c.id in ids]
        absent = [claim for claim in claims if claim.id not in self._placing.kept]
        if self._prune:
            for claim in absent:
                self._placing.addresses.remove(claim)
            return len(absent) == len(claims)
        names = [claim.id for claim in absent]
        if concern is warnings.FILE_GONE and not old.document_count and has_records(old.id):
            names = [old.stored.name]
        for name in names:
            detail = (
                f"{name} is still published. To take it out: {warnings.command('remove', name)}"
            )
            self._report.notices.append(Notice(concern, Path(old.path), None, detail))
        return not (claims or names)

    def _repeat(self, unchanged: list[Accession]) -> None:
        ids = [claim.id for a in unchanged for claim in self._accessions.published[a.id]]
        self._report.unchanged += ids
        self._report.notices += [n for a in unchanged for n in unpack_notices(a.packed_notices)]
        self._report.notices += standing_notices(ids, [accession.id for accession in unchanged])
