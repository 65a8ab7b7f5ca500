"""Deciding under which id each document of an ingest is published, or why it is not."""

from collections.abc import Sequence
from pathlib import Path

from bifolium.ingest import warnings
from bifolium.ingest.accessions import Accessions
from bifolium.ingest.identity.addresses import Addresses
from bifolium.ingest.identity.candidates import Candidates
from bifolium.ingest.identity.claims import ClaimRow
from bifolium.ingest.identity.documents import Arriving, recognise, replace
from bifolium.ingest.identity.originals import Originals, is_named_as_copy
from bifolium.ingest.identity.register import FreeIds
from bifolium.ingest.presence import Presence, file_of, parts_of
from bifolium.ingest.report import Report
from bifolium.models import Withheld
from edition.models import Document
from edition.source.problems import Concern, Notice
from edition.storage.database import among, batches


class Placing:
    def __init__(
        self, accessions: Accessions, presence: Presence, report: Report, replace: bool
    ) -> None:
        self._accessions, self._presence = accessions, presence
        self._report, self._replace = report, replace
        self._register = accessions.register
        self.addresses = Addresses()
        self.kept: set[str] = set()
        """The documents that have come again, and stay as they were."""

    def recognise(self, arriving: Sequence[Arriving]) -> None:
        recognise(arriving, Candidates(self._accessions, self._presence))
        if self._replace:
            replace(arriving, self._accessions)

    def admits(self, documents: Sequence[Arriving]) -> bool:
        """Whether the source of these documents goes in at all."""
        withheld = [new for new in documents if self._is_withheld(new)]
        for new in withheld:
            self._warn_of_removal(new, len(documents))
        # The site's copy of the file would have the purged text.
        is_barred = any(new.removed and new.removed.withheld == Withheld.PURGED for new in withheld)
        if is_barred or len(withheld) == len(documents) > 0 or any(map(self._is_maimed, documents)):
            self.kept.update(new.claim.id for new in documents if new.claim)
            return False
        return True

    def _is_withheld(self, new: Arriving) -> bool:
        """What was taken out on purpose does not come back merely because its folder does."""
        if not new.removed:
            return False
        is_named = self._presence.is_named(new.home)
        if new.removed.withheld == Withheld.PURGED:
            return not (is_named and self._replace)
        return not (is_named or self._replace)

    def _warn_of_removal(self, new: Arriving, siblings: int) -> None:
        if claim := new.removed:
            is_barred = claim.withheld == Withheld.PURGED and siblings > 1
            detail = f"{claim.id} was {claim.withheld}"
            detail += ", and this file is not read while it has that text" * is_barred
            again = warnings.command("ingest", "--replace", file_of(new.home))
            self._warn(warnings.REMOVED_DOCUMENT, new, f"{detail}. To publish it again: {again}")

    def _is_maimed(self, new: Arriving) -> bool:
        """Whether a file that cannot be read would take something from a published document."""
        if not (new.claim and new.claim.accession_id and new.prepared.source.format != "tei"):
            return False
        earlier, origins = self._register.accession_of(new.claim), self._accessions.origins
        parts = [origins.path(part) for part in new.prepared.source.parts]
        former = parts_of(earlier.stored)
        folders, names = {p.parent for p in parts}, {p.name for p in former}
        unread = [file for file in self._presence.unread if file.parent in folders]
        is_shorter = len(set(parts).difference(unread)) < len(former)
        lost = [file for file in unread if is_shorter or file.name in names]
        # Pages that lie beside their TEI must not stand in for it while that is broken.
        lost += self._presence.unread & {Path(earlier.path)}
        if lost:
            detail = f"{new.claim.id} stays as it was, since {min(lost).name} cannot be read"
            self._warn(warnings.EARLIER_KEPT, new, detail)
        return bool(lost)

    def place(self, arriving: Sequence[Arriving]) -> None:
        """Give an id to each that is published."""
        originals = Originals(arriving, self.addresses.documents)
        free = FreeIds(new.name for new in arriving if not new.claim)
        for new in originals.before_their_copies():
            if self._is_withheld(new):
                continue
            if not new.claim and (id := originals.of(new.document)):
                original = self.addresses.claim(id) or self._register.claims_with("id", [id])[0]
                detail = f"{id}, from {original.path}"
                if is_named_as_copy(new.name, original.name):
                    self._warn(warnings.REPEATED_DOCUMENT, new, detail)
                    continue
                self._warn(warnings.SAME_FILE, new, detail)
            new.id = self._publish(new, new.claim or ClaimRow(free.take(new.name)))
            originals.add(new.id)

    def _publish(self, new: Arriving, claim: ClaimRow) -> str:
        if not new.claim and claim.id != new.name:
            instead = warnings.command("ingest", "--replace", file_of(new.home))
            detail = f"{new.name} is published as {claim.id}. To replace {new.name}: {instead}"
            self._warn(warnings.ID_TAKEN, new, detail)
        if new.displaces:
            detail = f"it has almost no text in common with {claim.id}, “{claim.title}”"
            self._warn(warnings.OTHER_TEXT, new, f"{detail}, which it replaces")
        if new.gives_up:
            self.addresses.forward(new.gives_up, claim)
        if claim.is_published and claim.path != new.home:
            self._report.renamed[claim.id] = Path(new.home)
        claim.path = new.home
        self.addresses.publish(claim, new.document, new.accession)
        return claim.id

    def tell(self, arriving: Sequence[Arriving]) -> None:
        """Once the pages have their keys, and before the rows are written."""
        report, arrived = self._report, {new.id: new for new in arriving if new.id}
        for batch in batches(arrived):
            stored = Document.objects.filter(id__in=among(batch))
            versions = dict(stored.values_list("id", "version"))
            for id in batch:
                if id not in versions:
                    report.added.append(id)
                elif versions[id] == self.addresses.version(id):
                    report.unchanged.append(id)
                else:
                    report.replaced.append(id)
        for leaf in self.addresses.pages.displaced:
            if not arrived[leaf.home].displaces:
                detail = f"page {leaf.label} has almost no text in common with {leaf.address}"
                self._warn(warnings.OTHER_TEXT, arrived[leaf.home], f"{detail}, which it replaces")

    def _warn(self, concern: Concern, new: Arriving, detail: str) -> None:
        self._report.notices.append(Notice(concern, Path(new.home), None, detail))
