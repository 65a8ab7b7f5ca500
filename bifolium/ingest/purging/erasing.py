"""Erasing documents from the site altogether, as an archive must for rights or privacy."""

from collections.abc import Collection, Sequence

from django.db import connection
from django.db.models import Count, F
from django.utils import timezone

from bifolium.ingest.catalogues.reading import Catalogues
from bifolium.ingest.catalogues.settling import settle
from bifolium.ingest.decisions.settling import erase_decisions
from bifolium.ingest.discarding import discard_copies, discard_unused, note_released_copies
from bifolium.ingest.identity.claims import read_claims
from bifolium.ingest.publishing import arrange_collections, writing
from bifolium.ingest.purging.excising import excise
from bifolium.ingest.purging.lending import files_of, still_borrowed
from bifolium.ingest.reading.workers import Tracker, untracked
from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import take_out
from bifolium.models import Accession, Claim, Withheld
from edition.collections.slugs import forget_titles
from edition.models import FormerAddress
from edition.releases.purging import purge_releases
from edition.review.models import erase_review
from entities.updating import forget


def purge(ids: Sequence[str], track: Tracker = untracked) -> list[str]:
    """Also of documents that were removed before, so an interrupted purge can be run again.

    Returns a warning for each copy that has to stay.
    """
    with writing():
        removed = Claim.objects.filter(id__in=ids, accession=None).values_list("id", flat=True)
        current = Accession.objects.filter(is_current=True, document_count=0)
        lists = [each.path for each in current if each.stored.name in ids]
        lent = files_of(ids, lists)
        # An id that was given up for one of these had the same text.
        earlier = FormerAddress.objects.filter(page="", to_document__in=ids)
        purge_releases(purged := [*ids, *(a.document for a in earlier)])
        note_released_copies()
        take_out(set(ids).difference(removed))
        claims = list(read_claims(Claim.objects.filter(id__in=purged)))
        sharing = Accession.objects.annotate(published=Count("claims"))
        for accession in sharing.filter(published__lt=F("document_count")):
            if accession.published or accession.is_current:
                excise(accession, claims)
        settle(Catalogues())
        arrange_collections()
        lists += erase_decisions([claim.id for claim in claims])
        _forget([claim.id for claim in claims])
    forget([claim.id for claim in claims], lists)
    # The lexicons, the index, the graph and the tiles all keep something of what was removed.
    discard_unused()
    discard_copies()
    rebuild(track)
    _compact()
    return list(still_borrowed(lent))


def _forget(ids: Collection[str]) -> None:
    """A digest of the wording is left, by which the text is kept from coming back."""
    Claim.objects.filter(id__in=ids).update(withheld=Withheld.PURGED, title="", sketch=b"")
    addresses = FormerAddress.objects.filter(document__in=ids, to_document="")
    addresses.update(title="", label="", sketch=b"", removed_on=timezone.now().date())
    erase_review(ids)
    forget_titles(ids)


def _compact() -> None:
    """A database keeps deleted rows on the disk until it needs their room."""
    if connection.in_atomic_block:
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("VACUUM")
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        else:
            for table in connection.introspection.table_names():
                cursor.execute(f"VACUUM FULL {connection.ops.quote_name(table)}")
