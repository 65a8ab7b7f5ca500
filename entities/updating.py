"""What the ingest calls once its sources are read."""

import logging
import os
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet

from edition.models import Document, Letter
from edition.source.problems import Notice, unpack_notices
from edition.storage.database import among, batches
from edition.storage.spool import Spooled
from entities.extraction import Findings, PackedSurvey
from entities.graph import outside
from entities.graph.changes import forget_changes, note_changing
from entities.graph.snapshots import current_snapshot, discard_snapshots, graph_folder, latest_base
from entities.graph.stating.licences import add_licences, forget_licences, take_off_licences
from entities.graph.store_client import StoreError
from entities.graph.terms import site_base
from entities.identity.book import AddressBook
from entities.identity.changes import AddressChange, ListChange, address_changes, list_changes
from entities.identity.forgetting import note_inclusions, withdraw
from entities.identity.notices import passing_notices
from entities.identity.profiles import listed
from entities.identity.succession import come_again
from entities.letters.rows import delete_letters
from entities.letters.sequence import arrange, note_change
from entities.models import Entity, Listing, Summary, Survey, Tally
from entities.resolving.documents import Linker, add_paths, add_surveys
from entities.resolving.register import Register, shelve, stored_index
from entities.resolving.sisters import Files
from entities.resolving.summaries import Summaries

_log = logging.getLogger(__name__)


class Arrival(NamedTuple):
    """One source of an ingest."""

    accession: int
    """Its number on this site. The same file gets a new one each time that it changes."""
    documents: list[str | None]
    """The id of each of its documents, in order; None for one that is not published from it."""
    findings: Findings
    origin: Callable[[Path], Path]
    """Gives the editor's name for a file that was read from a temporary folder."""
    shares_records: bool = True
    """False where a later version of the file has taken over its shared records."""


class Outcome(NamedTuple):
    notices: Sequence[Notice] = ()
    lists: Sequence[ListChange] = ()
    addresses: Sequence[AddressChange] = ()


def prepare_for(documents: Sequence[str]) -> None:
    """Before the rows of these are deleted or added. Their own entities go with them."""
    # A review locks its document and then notes a change. The other order could deadlock with it.
    for ids in batches(documents):
        list(Document.objects.select_for_update().filter(id__in=among(ids)).values_list("id"))
    entities = Entity.objects.values_list("path", flat=True)
    own = [path for ids in batches(documents) for path in entities.filter(document__in=among(ids))]
    note_changing(documents, own)
    take_off_licences(documents)


def update(
    arrivals: Sequence[Arrival], superseded: Sequence[int], removed: Sequence[str]
) -> Outcome:
    """Inside the ingest's transaction, after the documents' rows are in.

    Rows of replaced and `removed` documents are gone by then, through their key to Document. The
    shared records of `superseded` accessions go first (a rebuild supersedes every accession and
    brings it again). It touches only the database, since the transaction may be rolled back.
    """
    summaries = Summaries()
    for ids in batches(removed):
        summaries.replace(summaries.stored(ids), {})
    vacated = delete_letters(removed)
    note_inclusions(_inclusions(arrivals))
    register = Register() if shelve(_listings(arrivals), superseded) else None
    files: dict[str, str] = {}
    own = {id: listed(each, id) for id, each in add_surveys(_surveys(arrivals, files)).items()}
    arrived = list(own)
    own |= {"": list(register.records.items())} if register else {}
    records = {key: record for each in own.values() for key, record in each}
    is_rebuild = bool(arrivals) and {arrival.accession for arrival in arrivals} <= {*superseded}
    book = AddressBook()
    paths = book.assign(records, own, is_rebuild)
    # Before the records are completed, which takes their lines from them.
    notices = list(passing_notices(book, records, paths, files))
    add_paths({id: [paths[key] for key, _ in own[id]] for id in arrived if own[id]})
    if register:
        shared, merged, more = register.compile(paths)
        book.merge(merged, shared=True)
        notices += more
    linker = Linker(shared if register else stored_index(), summaries)
    notices += linker.link(
        list(Survey.objects.values_list("pk", flat=True)) if register else arrived
    )
    book.merge(linker.merged, shared=False)
    arrange([*arrived, *removed], vacated | linker.other_letters)
    add_licences(arrived)
    note_change()
    implied = summaries.census.finish()
    book.retire(implied)
    book.save()
    outside.count_change()
    notices += standing_notices([], {each.accession for each in arrivals if _lists(each)})
    moves = address_changes(book, {entry.path for entry in implied})
    return Outcome(notices, list_changes(book) if register else [], moves)


def forget_summaries() -> None:
    """Before a rebuild, so that it does not go on from what an earlier Bifolium has counted."""
    for model in (Summary, Tally, Letter):
        model.objects.all().delete()
    Entity.objects.update(mention_count=0, document_count=0)
    forget_licences()


def _surveys(
    arrivals: Sequence[Arrival], files: dict[str, str]
) -> Iterator[tuple[str, Files, PackedSurvey]]:
    """One at a time, since they are large. Meanwhile `files` gets the file of each document."""
    for arrival in arrivals:
        lists = [str(arrival.origin(file)) for file, _ in arrival.findings.listings]
        surveys = arrival.findings.surveys.read()
        for id, survey in zip(arrival.documents, surveys, strict=True):
            if id is not None:
                named = Files([str(arrival.origin(file)) for file in survey.files], lists)
                files[id] = named.own[0]
                yield id, named, survey


def _inclusions(arrivals: Sequence[Arrival]) -> Iterator[tuple[str, str]]:
    for arrival in arrivals:
        for file, _ in arrival.findings.listings:
            yield from ((id, str(arrival.origin(file))) for id in arrival.documents if id)


def _lists(arrival: Arrival) -> Sequence[tuple[Path, Spooled[bytes]]]:
    return arrival.findings.listings if arrival.shares_records else ()


def _listings(arrivals: Sequence[Arrival]) -> Iterator[tuple[int, Path, bytes]]:
    for arrival in arrivals:
        for file, packed in _lists(arrival):
            yield arrival.accession, arrival.origin(file), packed.read()


def successors(arrivals: Sequence[Arrival], accessions: Iterable[int]) -> set[int]:
    """Before `update`: those of the accessions whose shared records have mostly come again."""
    return come_again({str(file): packed for _, file, packed in _listings(arrivals)}, accessions)


def has_records(accession: int) -> bool:
    """Whether any shared list comes from it."""
    return Listing.objects.filter(holdings__accession=accession).exists()


def forget(documents: Collection[str], lists: Collection[str] = ()) -> None:
    """Erase every trace of the records that only these gave. `lists` are the editor's paths.

    Call it once their removal is committed, since until then a reader may make the graph of them
    again. The next `catch_up`, query or download makes it anew.
    """
    with transaction.atomic():
        withdraw(documents, lists)
        forget_changes()
    # A snapshot shares files with those before it, which keep what was deleted.
    discard_snapshots()
    shutil.rmtree(graph_folder() / "dumps", ignore_errors=True)


def standing_notices(documents: Iterable[str], accessions: Iterable[int]) -> list[Notice]:
    """The warnings from `update` that still hold for these sources, which were not read again."""
    surveys = Survey.objects.exclude(packed_notices=b"")
    listings = Listing.objects.exclude(packed_notices=b"")
    found: list[QuerySet[Survey] | QuerySet[Listing]] = [
        surveys.filter(pk__in=ids) for ids in batches(documents)
    ]
    found += [listings.filter(holdings__accession__in=ids) for ids in batches(accessions)]
    packed = (p for rows in found for p in rows.values_list("packed_notices", flat=True).distinct())
    return [notice for notices in packed for notice in unpack_notices(notices)]


def catch_up() -> None:
    """After the commit and when a server starts: bring the graph to the database's revision."""
    # An ingest beside a running server does not know its address, and keeps the graph's own.
    is_known = settings.SITE.base_url or "BIFOLIUM_LISTENING_AT" in os.environ
    base = site_base() if is_known else None
    try:
        if settings.SITE.sparql_store_url:
            outside.hand_over(base, site_base())
        # With no address at all, it is for `serve` to make the graph, under the one that it has.
        elif base := base or latest_base():
            current_snapshot(base).touch()
    except (OSError, StoreError) as error:
        _log.warning("The graph is left for the next query or ingest to make: %s", error)
