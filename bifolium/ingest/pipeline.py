"""An ingest, from the paths that the editor names to the report."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import DatabaseError, transaction

from bifolium.ingest import warnings
from bifolium.ingest.accessions import Accessions
from bifolium.ingest.admission import Admission
from bifolium.ingest.catalogues.reading import Catalogues
from bifolium.ingest.catalogues.settling import follow_moves, foresee, settle
from bifolium.ingest.origins import Origins
from bifolium.ingest.preparing import Prepared, Preparer
from bifolium.ingest.presence import Presence, with_their_books
from bifolium.ingest.publishing import (
    arrange_collections,
    catch_up,
    discard_copies,
    discard_unused,
    writing,
)
from bifolium.ingest.report import Report
from bifolium.ingest.rereading import read_again
from bifolium.ingest.sizes import fetch_sizes, keep_services, known_services
from bifolium.ingest.workers import Tracker, preparing, untracked
from edition.formats.discovery import discover
from edition.formats.discovery.walking import OTHER_XML
from edition.formats.tei.results import Options
from edition.models import Stamp
from edition.source.images.services import ServiceInfo
from edition.source.problems import Notice, RefusalError
from edition.source.sources import Source
from edition.storage.copies import Copies


@dataclass(frozen=True)
class Manner:
    dry_run: bool = False
    strict: bool = False
    replace: bool = False
    prune: bool = False
    fetch_sizes: bool = False


def site_preparer(read_only: bool = False) -> Preparer:
    site = settings.SITE
    sizes = known_services()
    options = Options(site.roles, sizes, elements=site.elements, conventions=site.conventions)
    return Preparer(options, site.equivalences, Copies(site.files, read_only))


def ingest(paths: Sequence[Path], manner: Manner, track: Tracker = untracked) -> Report:
    """The caller has opened the site and holds its lock."""
    try:
        report, is_all_in = _store(paths, manner, track)
    except (OSError, DatabaseError):
        # They may be what has filled the disk.
        with suppress(OSError, DatabaseError):
            discard_copies()
        raise
    # Only now, when what was read is out of memory.
    if report.stored:
        catch_up()
        discard_unused()
    if not (manner.dry_run or (report.stored and is_all_in)):
        discard_copies()
    return report


def _store(paths: Sequence[Path], manner: Manner, track: Tracker) -> tuple[Report, bool]:
    # Windows cannot delete a file while a virus scanner reads it, which is no reason to fail.
    with TemporaryDirectory(prefix="bifolium-", ignore_cleanup_errors=True) as scratch:
        found = discover(with_their_books(paths), Path(scratch))
        report = Report(notices=found.notices, refusals=found.refusals)
        origins = Origins(found.archives)
        preparer = site_preparer(read_only=manner.dry_run)
        accessions = Accessions(origins)
        changed = accessions.changed(found.sources, preparer, manner.fetch_sizes, manner.replace)
        catalogues = Catalogues()
        catalogues.read(paths, found, report)
        prepared = _prepare(foresee(catalogues, changed, accessions), preparer, report, track)
        sizes = _fetch_sizes(prepared, preparer, report) if manner.fetch_sizes else {}
    report.refusals += [refusal for source in prepared for refusal in source.refusals]
    report.refusals = [origins.refusal(refusal) for refusal in report.refusals]
    unread = [refusal.file for refusal in report.refusals]
    unread += [origins.path(n.file) for n in found.notices if n.concern is OTHER_XML]
    presence = Presence(paths, map(accessions.path, found.sources), unread)
    with writing():
        revision = Stamp.read(Stamp.REVISION)
        keep_services(sizes)
        admission = Admission(accessions, presence, report, manner.replace, manner.prune)
        is_all_in = admission.admit(prepared)
        follow_moves(accessions, presence)
        settled = settle(catalogues)
        report.notices += settled.notices
        report.tell_of_replaced(settled.documents)
        report.stored = not manner.dry_run and not (manner.strict and report.notices)
        if report.stored and settled.accessions:
            change, _ = read_again(settled.accessions, preparer, track)
            change.addresses.save()
            change.apply()
        if report.stored and (settled.is_reordered or Stamp.read(Stamp.REVISION) != revision):
            arrange_collections()
        transaction.set_rollback(not report.stored)
    report.notices = [origins.notice(notice) for notice in report.notices]
    return report, is_all_in


def _prepare(
    sources: list[Source], preparer: Preparer, report: Report, track: Tracker
) -> list[Prepared]:
    prepared = []
    with preparing(sources, preparer) as results:
        for result in track(results, len(sources)):
            if isinstance(result, RefusalError):
                report.refusals.append(result)
            else:
                prepared.append(result)
    return prepared


def _fetch_sizes(
    prepared: list[Prepared], preparer: Preparer, report: Report
) -> dict[str, ServiceInfo]:
    """Read again, in place, the sources whose images' sizes could be learnt."""
    answers = fetch_sizes(sorted({service for source in prepared for service in source.unsized}))
    sizes = {service: size for service, size in answers.items() if not isinstance(size, str)}
    preparer.options.services.update(sizes)
    for index, source in enumerate(prepared):
        for service in sorted(source.unsized - sizes.keys()):
            detail = f"{service}: {answers[service]}"
            report.notices.append(
                Notice(warnings.SIZE_NOT_FETCHED, source.source.path, None, detail)
            )
        if source.unsized & sizes.keys() and isinstance(again := preparer(source.source), Prepared):
            prepared[index] = again
    return sizes
