"""Knowing a corrected document again without a look at the rest of the site, however large."""

from collections.abc import Sequence

from bifolium.ingest.accessions import Accessions
from bifolium.ingest.identity.documents import Arriving, sketch_of
from bifolium.models import Claim

# The share of their pairs of words that a text and its correction have in common.
_CORRECTED = 0.9


def recognise_corrections(arriving: Sequence[Arriving], accessions: Accessions) -> bool:
    """Give each the claim of its place, if all of them are plainly the texts that were there."""
    places = {
        (claim.path, claim.name, claim.ordinal): claim
        for claim in accessions.claims
        if claim.accession_id and accessions.all[claim.accession_id].is_current
    }
    if not all(new.place in places and _corrects(new, places[new.place]) for new in arriving):
        return False
    for new in arriving:
        new.claim = places[new.place]
    return True


def _corrects(new: Arriving, claim: Claim) -> bool:
    if not new.digest or new.document.title != claim.title:
        return False
    return new.digest == claim.wording or (
        not Claim.objects.filter(wording=new.digest).exists()
        and new.sketch.overlap(sketch_of(claim)).of_both >= _CORRECTED
    )
