"""Reading again the documents that are published as they were before some decision."""

from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path

from django.db.models import QuerySet

from bifolium.ingest.decisions.sources import add_made_records, decided_claims
from bifolium.ingest.publishing import Change, arrange_collections, writing
from bifolium.ingest.reading.preparing import Preparer
from bifolium.ingest.reading.site_preparer import site_preparer
from bifolium.ingest.reading.workers import Tracker, untracked
from bifolium.ingest.report import Report
from bifolium.ingest.rereading import read_again
from bifolium.models import Accession
from edition.source.problems import Notice, RefusalError
from edition.storage.database import batches
from entities.decisions import records, steps, warnings
from entities.decisions.models import Decision, DocumentState, Proposal
from entities.models import Holding
from entities.updating import standing_notices

# So many sources are read and stored at a time, so that readers soon see the first.
_AT_ONCE = 300

# Sees to the collections of the documents that were read again: at once, or later.
Arranger = Callable[[Collection[str]], None]

_CAUSES = {
    "gone": "are no longer there",
    "ambiguous": "can no longer be told from others like them",
    "tagged": "are tagged in another way",
    "untaggable": "stand where TEI allows no such tag",
    "": "were accepted for a record that is gone, or has no id",
}


def due() -> QuerySet[DocumentState]:
    return DocumentState.objects.filter(is_due=True, failure="")


def is_due() -> bool:
    return due().exists() or records.is_due()


def settle_site() -> set[str]:
    """The caller holds the site's lock. Returns the copies that were those documents' TEI."""
    former_tei: set[str] = set()
    while is_due():
        with site_preparer() as preparer:
            former_tei |= _publish_some(preparer, untracked, arrange_collections)
    return former_tei


def settle_ingest(
    report: Report, preparer: Preparer, track: Tracker, is_dry_run: bool, arrange: Arranger
) -> set[str]:
    """The same in its transaction. A dry run has stored no copies from which to read again."""
    concerned, former_tei = {*report.added, *report.replaced, *report.unchanged}, set()
    if is_due() and not is_dry_run:
        before = _standing_notices()
        while is_due():
            concerned.update(due().values_list("pk", flat=True))
            former_tei |= _publish_some(preparer, track, arrange)
        # A decision that had yet to follow its record to a new id pointed nowhere meanwhile.
        passed = before - _standing_notices()
        report.notices = [notice for notice in report.notices if notice not in passed]
    report.notices += _lost(concerned)
    return former_tei


def _publish_some(preparer: Preparer, track: Tracker, arrange: Arranger) -> set[str]:
    """Records come first, since a tag must have one to point to."""
    if records.is_due():
        _publish_records(preparer)
        return set()
    claimed = Accession.objects.filter(claims__in=due().values("pk")).distinct().order_by("id")
    return _publish(list(claimed[:_AT_ONCE]), preparer, track, arrange)


def _publish_records(preparer: Preparer) -> None:
    with writing():
        add_made_records(change := Change(), preparer)
        change.apply()


def _publish(
    accessions: Sequence[Accession], preparer: Preparer, track: Tracker, arrange: Arranger
) -> set[str]:
    try:
        change, _ = read_again(accessions, preparer, track)
    except (RefusalError, FileNotFoundError) as error:
        # One source whose copy is lost must not hold up the others.
        if len(accessions) > 1:
            return {
                name for each in accessions for name in _publish([each], preparer, track, arrange)
            }
        due().filter(pk__in=accessions[0].claims.values("id")).update(failure=str(error))
        return set()
    with writing():
        change.addresses.save()
        change.apply()
        arrange(change.addresses.touched)
    return change.former_tei


def _standing_notices() -> set[Notice]:
    documents = decided_claims().values_list("id", flat=True)
    lists = Holding.objects.values_list("accession", flat=True).distinct()
    return set(standing_notices(documents, lists))


def _lost(documents: Collection[str]) -> Iterator[Notice]:
    lost = Decision.objects.lost().select_related("step").order_by("document", "start")
    paths = dict(decided_claims().values_list("id", "path")) if lost else {}
    for each in (each for each in lost if each.document in documents):
        detail = (
            f"in {each.document}, the words “{each.words}”, on which {each.step.editor} decided,"
            f" {_CAUSES[each.problem]}"
        )
        yield Notice(warnings.LOST_DECISION, Path(paths[each.document]), None, detail)


def erase_decisions(documents: Collection[str]) -> list[str]:
    """In a purge's transaction. Returns the list whose erased records are to be forgotten."""
    steps.erase(documents)
    if records.is_due():
        with site_preparer() as preparer:
            _publish_records(preparer)
    return [str(records.FILE)]


def advice_on_proposals(documents: Collection[str]) -> Iterator[str]:
    """After an ingest, whose editor might otherwise wonder at the empty registers."""
    if not (undecided := Proposal.objects.filter(decision=None)).exists():
        return
    if number := sum(undecided.filter(document__in=ids).count() for ids in batches(documents)):
        yield (
            f"Proposed names and dates: {number:,}. Readers see none of them until an editor"
            " accepts it, at /review/."
        )
