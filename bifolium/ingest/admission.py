"""Recording the sources that were read, and retiring those whose place they take."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from django.db.models import Max
from msgspec import json, structs

from bifolium.ingest import warnings
from bifolium.ingest.accessions import Accessions
from bifolium.ingest.discarding import note_copies
from bifolium.ingest.identity.claims import ClaimRow
from bifolium.ingest.identity.documents import Arriving
from bifolium.ingest.identity.placing import Placing
from bifolium.ingest.identity.register import AccessionRow
from bifolium.ingest.origins import caseless, is_gone
from bifolium.ingest.presence import Presence
from bifolium.ingest.publishing import Change
from bifolium.ingest.reading.preparing import Prepared
from bifolium.ingest.report import Report
from bifolium.models import Accession
from edition.source.problems import Concern, Notice, pack_notices, unpack_notices
from edition.storage.database import batches, insert
from entities.updating import Arrival, has_records, standing_notices, successors

_COLUMNS = (
    "id", "path", "caseless_path", "is_current", "packed_source", "signature", "document_count",
    "packed_notices",
)  # fmt: skip


class Admission:
    def __init__(
        self, accessions: Accessions, presence: Presence, report: Report, replace: bool, prune: bool
    ) -> None:
        self._accessions, self._presence, self._report = accessions, presence, report
        self._placing = Placing(accessions, presence, report, replace)
        self._prune = prune
        self._included = set(accessions.included)
        self.change = Change(self._placing.addresses)

    def record(self, prepared: list[Prepared]) -> bool:
        """Says whether every source that was read, and so copied, has been recorded."""
        self._accessions.load_covered(self._presence)
        self._included.update(p.source.root / name for p in prepared for name in p.includes)
        admitted = self._recognise([p for p in prepared if p.source.path not in self._included])
        first = (Accession.objects.aggregate(last=Max("id"))["last"] or 0) + 1
        for id, (_, own) in enumerate(admitted, first):
            for new in own:
                new.accession = id
        arriving = [new for _, own in admitted for new in own]
        self._placing.place(arriving)
        for batch in batches(enumerate(admitted, first)):
            self._add_accessions((id, source, own) for id, (source, own) in batch)
        self.change.former_tei.update(new.document.tei for new in arriving if not new.id)
        self._retire({self._accessions.path(source.source) for source, _ in admitted})
        self.change.addresses.save()
        self._placing.tell(arriving)
        return len(admitted) == len(prepared)

    def publish(self, indexes_ahead: bool) -> None:
        """Apart from `record`, so that what only that needs is out of memory by now."""
        self._report.tell_of(self.change.addresses.former, self.change.apply(indexes_ahead))
        # Last, since a list that has just come may have cured their warnings.
        self._repeat_unchanged()

    def _recognise(self, prepared: list[Prepared]) -> list[tuple[Prepared, list[Arriving]]]:
        sources = [
            (p, [Arriving.of(d, p, self._accessions.path(p.source)) for d in p.documents])
            for p in prepared
        ]
        if arriving := [new for _, own in sources for new in own]:
            self._placing.recognise(arriving)
        return [(source, own) for source, own in sources if self._placing.admits(own)]

    def _add_accessions(self, sources: Iterable[tuple[int, Prepared, list[Arriving]]]) -> None:
        origins, rows, stored = self._accessions.origins, [], {}
        origin = origins.path
        for id, source, own in sources:
            notices = [origins.notice(notice) for notice in source.notices]
            self._report.notices += notices
            self.change.arrivals.append(Arrival(id, [n.id for n in own], source.entities, origin))
            stored[id] = structs.replace(source.stored.read(), root=str(origin(source.source.root)))
            path, packed = self._accessions.path(source.source), json.encode(stored[id]).decode()
            signature = "" if source.refusals else source.signature
            rows.append(
                (id, path, caseless(path), True, packed, signature, len(own), pack_notices(notices))
            )
        insert(Accession, _COLUMNS, rows)
        note_copies(stored)

    def _retire(self, paths: set[str]) -> None:
        """Each earlier accession whose file came again, here or elsewhere, or is pruned."""
        moved = self._moved_lists()
        addresses = self._placing.addresses
        written, removed = addresses.documents, set(addresses.removed)
        for _, old in sorted(self._accessions.register.accessions.items()):
            left = [c for c in old.claims if c.id not in written and c.id not in removed]
            is_retired = old.path in paths or bool(old.claims and not left) or old.id in moved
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
        if not any(arrival.findings.listings for arrival in self.change.arrivals):
            return set()
        lists = Accession.objects.filter(is_current=True, document_count=0)
        gone = [id for id, path in lists.order_by("id").values_list("id", "path") if is_gone(path)]
        self._accessions.register.load(gone)
        return successors(self.change.arrivals, gone) if gone else set()

    def _take_out(self, concern: Concern, old: AccessionRow, claims: Sequence[ClaimRow]) -> bool:
        """With `--prune`, and else say how to. Says whether nothing of it is left."""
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

    def _repeat_unchanged(self) -> None:
        found = self._accessions.unchanged.items()
        unchanged = {id: each for id, each in found if each.file not in self._included}
        ids = [id for each in unchanged.values() for id in each.documents]
        self._report.unchanged += ids
        for each in unchanged.values():
            self._report.notices += unpack_notices(each.packed_notices)
        self._report.notices += standing_notices(ids, unchanged)
