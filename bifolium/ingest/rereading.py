"""Reading sources again from the site's copies, under the ids that their documents have."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings

from bifolium.ingest.decisions.sources import with_decisions
from bifolium.ingest.identity.register import AccessionRow, Register
from bifolium.ingest.origins import Origins
from bifolium.ingest.publishing import Change
from bifolium.ingest.reading.preparing import Prepared, Preparer
from bifolium.ingest.reading.workers import Tracker, preparing
from bifolium.models import Accession
from edition.formats.xml.warnings import UNKNOWN_ENTITY
from edition.source.problems import Notice, RefusalError, unpack_notices
from entities.updating import Arrival


def read_again(
    accessions: Sequence[Accession], preparer: Preparer, track: Tracker
) -> tuple[Change, list[Notice]]:
    """With the entities that are newly unknown: 1.0 could read a DTD, and kept no copy of it."""
    lost: list[Notice] = []
    # Beside the copies, so that images can be linked instead of copied again.
    shutil.rmtree(workshop := settings.SITE.shared / "rebuilding", ignore_errors=True)
    # Windows may keep a link to a copy that the server is sending. It goes the next time.
    workshop.mkdir(exist_ok=True)
    with TemporaryDirectory(dir=workshop, ignore_cleanup_errors=True) as scratch:
        roots = {Path(scratch, str(accession.id)): accession for accession in accessions}
        origins = Origins({root: Path(a.stored.root) for root, a in roots.items()})
        sources = [a.stored.lay_out(preparer.copies, root) for root, a in roots.items()]
        change, register = Change(), Register()
        register.load(accession.id for accession in accessions)
        with preparing(with_decisions(sources, accessions), preparer) as results:
            for accession, result in zip(accessions, track(results, len(sources)), strict=True):
                if isinstance(result, RefusalError):
                    raise origins.refusal(result)
                _restore(change, register.accessions[accession.id], result, origins)
                if not _unknown(unpack_notices(accession.packed_notices)):
                    lost += map(origins.notice, _unknown(result.notices))
    shutil.rmtree(workshop, ignore_errors=True)
    return change, lost


def _unknown(notices: Sequence[Notice]) -> list[Notice]:
    return [notice for notice in notices if notice.concern.kind == UNKNOWN_ENTITY.kind]


def _restore(change: Change, accession: AccessionRow, prepared: Prepared, origins: Origins) -> None:
    claims = {(claim.name, claim.ordinal): claim for claim in accession.claims}
    ids: list[str | None] = []
    for document in prepared.documents:
        if claim := claims.pop((document.name, document.ordinal), None):
            change.addresses.publish_again(claim, document)
        else:
            change.former_tei.add(document.tei)
        ids.append(claim.id if claim else None)
    # Another setting may find no text where there was some. Their claims wait for its undoing.
    for claim in claims.values():
        change.addresses.set_aside(claim)
    change.superseded.append(accession.id)
    arrival = Arrival(accession.id, ids, prepared.entities, origins.path, accession.is_current)
    change.arrivals.append(arrival)
