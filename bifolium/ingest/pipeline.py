"""An ingest, from the paths that the editor names to the report."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from django.db import DatabaseError, transaction

from bifolium.ingest import warnings
from bifolium.ingest.accessions import Accessions
from bifolium.ingest.admission import Admission
from bifolium.ingest.catalogues.foreseeing import foresee
from bifolium.ingest.catalogues.reading import Catalogues
from bifolium.ingest.catalogues.settling import follow_moves, settle
from bifolium.ingest.decisions.settling import settle_ingest
from bifolium.ingest.decisions.sources import foresee_decisions
from bifolium.ingest.discarding import discard_copies, discard_unused
from bifolium.ingest.origins import Origins, is_storable, unstorable
from bifolium.ingest.presence import Presence, with_their_books
from bifolium.ingest.publishing import arrange_collections, catch_up, writing
from bifolium.ingest.reading.preparing import Prepared, Preparer
from bifolium.ingest.reading.site_preparer import site_preparer
from bifolium.ingest.reading.sizes import fetch_sizes, keep_services
from bifolium.ingest.reading.workers import Tracker, preparing, untracked
from bifolium.ingest.report import Report
from bifolium.ingest.rereading import read_again
from edition.formats.discovery import Discovery, discover
from edition.formats.discovery.walking import OTHER_XML
from edition.source.images.services import ServiceInfo
from edition.source.problems import Notice, RefusalError
from edition.source.sources import Source
from edition.storage.database import put_off_checkpoints


@dataclass(frozen=True)
class Manner:
    dry_run: bool = False
    strict: bool = False
    replace: bool = False
    prune: bool = False
    fetch_sizes: bool = False


class _Stored(NamedTuple):
    report: Report
    is_all_in: bool
    """Every source that was read, and so copied, has been recorded."""
    former_tei: set[str]


def ingest(paths: Sequence[Path], manner: Manner, track: Tracker = untracked) -> Report:
    """The caller has opened the site and holds its lock."""
    try:
        with site_preparer(read_only=manner.dry_run) as preparer:
            report, is_all_in, former_tei = _store(paths, manner, preparer, track)
    except (OSError, DatabaseError):
        # They may be what has filled the disk.
        with suppress(OSError, DatabaseError):
            discard_copies()
        raise
    # Only now, when what was read is out of memory.
    if report.stored:
        catch_up()
        discard_unused(former_tei)
    if not (manner.dry_run or (report.stored and is_all_in)):
        discard_copies()
    return report


def _store(paths: Sequence[Path], manner: Manner, preparer: Preparer, track: Tracker) -> _Stored:
    # Windows cannot delete a file while a virus scanner reads it, which is no reason to fail.
    with TemporaryDirectory(prefix="bifolium-", ignore_cleanup_errors=True) as scratch:
        found = discover(with_their_books(paths), Path(scratch))
        report = Report(notices=found.notices, refusals=found.refusals)
        origins = Origins(found.archives)
        _refuse_unstorable(found, origins)
        catalogues = Catalogues()
        catalogues.read(paths, found, report)
        accessions = Accessions(origins, found.sources)
        changed = accessions.changed(preparer, manner.fetch_sizes, manner.replace)
        changed = foresee_decisions(changed, accessions.path)
        prepared = _prepare(foresee(catalogues, changed, accessions), preparer, report, track)
        sizes = _fetch_sizes(prepared, preparer, report) if manner.fetch_sizes else {}
    report.refusals += [refusal for source in prepared for refusal in source.refusals]
    report.refusals = [origins.refusal(refusal) for refusal in report.refusals]
    unread = [refusal.file for refusal in report.refusals]
    unread += [origins.path(n.file) for n in found.notices if n.concern is OTHER_XML]
    presence = Presence(paths, map(accessions.path, found.sources), unread)
    put_off_checkpoints()
    with writing():
        keep_services(sizes)
        admission = Admission(accessions, presence, report, manner.replace, manner.prune)
        is_all_in = admission.record(prepared)
        del prepared, changed, found  # Their memory is needed for what follows.
        admission.publish(indexes_ahead=not (manner.dry_run or manner.strict))
        follow_moves(accessions, presence)
        settled = settle(catalogues)
        report.notices += settled.notices
        report.tell_of_replaced(settled.documents)
        touched = set(admission.change.addresses.touched)
        admission.change.former_tei |= settle_ingest(
            report, preparer, track, manner.dry_run, touched.update
        )
        report.stored = not manner.dry_run and not (manner.strict and report.notices)
        if report.stored and settled.accessions:
            change, _ = read_again(settled.accessions, preparer, track)
            change.addresses.save()
            change.apply()
            admission.change.former_tei |= change.former_tei
            touched.update(change.addresses.touched)
        if report.stored and (settled.is_reordered or touched):
            arrange_collections(None if settled.is_reordered else touched)
        transaction.set_rollback(not report.stored)
    report.notices = [origins.notice(notice) for notice in report.notices]
    return _Stored(report, is_all_in, admission.change.former_tei)


def _refuse_unstorable(found: Discovery, origins: Origins) -> None:
    """Before the database is asked about their paths."""
    paths = (*found.catalogues, *(source.path for source in found.sources))
    refused = {path for path in paths if not is_storable(origins.path(path))}
    found.refusals.extend(map(unstorable, sorted(refused)))
    found.catalogues = [path for path in found.catalogues if path not in refused]
    found.sources = [source for source in found.sources if source.path not in refused]


def _prepare(
    sources: list[Source], preparer: Preparer, report: Report, track: Tracker
) -> list[Prepared]:
    prepared = []
    with preparing(sources, preparer) as results:
        for source, result in zip(sources, track(results, len(sources)), strict=True):
            if isinstance(result, RefusalError):
                report.refusals.append(result)
            else:
                result.source = source  # A worker's copy would take as much memory again.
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
        for service in (each for each in source.unsized if each not in sizes):
            detail = f"{service}: {answers[service]}"
            report.notices.append(
                Notice(warnings.SIZE_NOT_FETCHED, source.source.path, None, detail)
            )
        if sizes.keys() & source.unsized and isinstance(again := preparer(source.source), Prepared):
            prepared[index] = again
    return sizes
