"""Taking documents and lists out of a site."""

from collections.abc import Collection, Sequence
from difflib import get_close_matches

from bifolium.ingest.decisions.settling import settle_site
from bifolium.ingest.discarding import discard_unused
from bifolium.ingest.identity.claims import read_claims
from bifolium.ingest.publishing import Change, arrange_collections, catch_up, writing
from bifolium.models import Accession, Claim, Withheld


class UnknownIdError(LookupError):
    pass


def remove(ids: Sequence[str]) -> None:
    """Documents by id, and authority lists by their file's name. All of them, or none."""
    with writing():
        change = take_out(ids)
        arrange_collections(change.addresses.removed)
        change.former_tei |= settle_site()
    catch_up()
    discard_unused(change.former_tei)


def take_out(ids: Collection[str]) -> Change:
    published = Claim.objects.exclude(accession=None)
    claims = list(read_claims(published.filter(id__in=ids)))
    lists = list(Accession.objects.filter(is_current=True, document_count=0))
    names = [each.stored.name for each in lists]
    for id in set(ids).difference(names, (claim.id for claim in claims)):
        known = [*published.values_list("id", flat=True), *names]
        near = "".join(f" Did you mean {other}?" for other in get_close_matches(id, known, 1))
        raise UnknownIdError(f"There is no document {id}, so nothing was removed.{near}")
    change, touched = Change(), {claim.accession_id for claim in claims}
    for claim in claims:
        claim.withheld = Withheld.REMOVED
        change.addresses.remove(claim)
    change.addresses.save()
    emptied = touched - {claim.accession_id for claim in published.filter(accession__in=touched)}
    change.superseded = [*filter(None, emptied), *(a.id for a in lists if a.stored.name in ids)]
    Accession.objects.filter(id__in=change.superseded).update(is_current=False)
    change.apply()
    return change
