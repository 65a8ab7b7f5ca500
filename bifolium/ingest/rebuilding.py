"""Making all derived data anew."""

import shutil

from django.conf import settings

from bifolium.ingest.pipeline import site_preparer
from bifolium.ingest.publishing import arrange_collections, catch_up, writing
from bifolium.ingest.rereading import read_again
from bifolium.ingest.workers import Tracker, untracked
from bifolium.models import Accession
from edition.source.problems import Notice


def rebuild(track: Tracker = untracked) -> list[Notice]:
    """Read every source again from the site's copies. If one cannot be read, nothing changes.

    Returns the entities that are newly unknown.
    """
    accessions = list(Accession.objects.order_by("id").prefetch_related("claims"))
    change, lost = read_again(accessions, site_preparer(), track)
    with writing():
        change.addresses.save()
        change.apply()
        arrange_collections()
    shutil.rmtree(settings.SITE.derived, ignore_errors=True)
    catch_up()
    return lost
