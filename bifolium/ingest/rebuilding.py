"""Making all derived data anew."""

import shutil

from django.conf import settings

from bifolium.ingest.catalogues.readings import unsettle
from bifolium.ingest.decisions.sources import add_made_records
from bifolium.ingest.discarding import discard_copies, note_copies
from bifolium.ingest.origins import caseless
from bifolium.ingest.publishing import arrange_collections, catch_up, writing
from bifolium.ingest.reading.site_preparer import site_preparer
from bifolium.ingest.reading.workers import Tracker, untracked
from bifolium.ingest.rereading import read_again
from bifolium.models import Accession
from edition.source.problems import Notice
from edition.storage.database import batches, update_rows
from entities.updating import forget_summaries


def rebuild(track: Tracker = untracked) -> list[Notice]:
    """Read every source again from the site's copies. If one cannot be read, nothing changes.

    Returns the entities that are newly unknown.
    """
    accessions = list(Accession.objects.order_by("id"))
    with site_preparer() as preparer:
        change, lost = read_again(accessions, preparer, track)
        with writing():
            forget_summaries()
            _index(accessions)
            unsettle()
            add_made_records(change, preparer)
            change.addresses.save()
            change.apply()
            arrange_collections()
    shutil.rmtree(settings.SITE.derived, ignore_errors=True)
    catch_up()
    discard_copies()
    return lost


def _index(accessions: list[Accession]) -> None:
    """What they are found by."""
    for batch in batches(accessions):
        update_rows(Accession, ("caseless_path",), [(caseless(a.path), a.id) for a in batch])
        note_copies({accession.id: accession.stored for accession in batch})
