"""Taking documents and lists out of a site."""

from collections.abc import Collection, Sequence
from difflib import get_close_matches

from bifolium.deciding.settling import settle_site
from bifolium.ingest.discarding import discard_unused
from bifolium.ingest.publishing import (
    Change,
    arrange_collections,
    catch_up,
    writing,
)
from bifolium.models import Accession, Claim, Withheld


class UnknownIdError(LookupError):
    pass


def remove(ids: Sequence[str]) -> None:
    """Documents by id, and authority lists by their file's name. All of them, or none."""
    with writing():
        change = take_out(ids)
        change.former_tei |= settle_site()
        arrange_collections()
    catch_up()
    discard_unused(change.former_tei)


def take_out(ids: Collection[str]) -> Change:
    claims = Claim.objects.exclude(accession=None)
    lists = list(Accession.objects.filter(is_current=True, document_count=0))
    known = [*claims.values_list("id", flat=True), *(a.stored.name for a in lists)]
    for id in set(ids).difference(known):
        near = "".join(f" Did you mean {other}?" for other in get_close_matches(id, known, 1))
        raise UnknownIdError(f"There is no document {id}, so nothing was removed.{near}")
    change, touched = Change(), set()
    for claim in claims.filter(id__in=ids):
        touched.add(claim.accession_id)
        claim.withheld = Withheld.REMOVED
        change.addresses.remove(claim)
    change.addresses.save()
    emptied = touched - set(claims.values_list("accession", flat=True))
    change.superseded = [*filter(None, emptied), *(a.id for a in lists if a.stored.name in ids)]
    Accession.objects.filter(id__in=change.superseded).update(is_current=False)
    change.apply()
    return change
