"""Making all derived data anew."""

import shutil

from django.conf import settings

from bifolium.deciding.sources import add_made_records
from bifolium.ingest.discarding import discard_copies
from bifolium.ingest.publishing import arrange_collections, catch_up, writing
from bifolium.ingest.rereading import read_again
from bifolium.ingest.site_preparer import site_preparer
from bifolium.ingest.workers import Tracker, untracked
from bifolium.models import Accession
from edition.source.problems import Notice
from entities.updating import forget_summaries


def rebuild(track: Tracker = untracked) -> list[Notice]:
    """Read every source again from the site's copies. If one cannot be read, nothing changes.

    Returns the entities that are newly unknown.
    """
    accessions = list(Accession.objects.order_by("id").prefetch_related("claims"))
    with site_preparer() as preparer:
        change, lost = read_again(accessions, preparer, track)
        change.addresses.has_new_particulars = True
        with writing():
            forget_summaries()
            add_made_records(change, preparer)
            change.addresses.save()
            change.apply()
            arrange_collections()
    shutil.rmtree(settings.SITE.derived, ignore_errors=True)
    catch_up()
    discard_copies()
    return lost
