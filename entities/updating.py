"""What the ingest calls once its sources are read."""

import logging
import os
import shutil
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet

from edition.source.problems import Notice, unpack_notices
from edition.storage.database import batches
from entities.extraction import Extracted
from entities.graph import outside
from entities.graph.snapshots import current_snapshot, discard_snapshots, graph_folder, latest_base
from entities.graph.store_client import StoreError
from entities.graph.terms import site_base
from entities.identity.book import AddressBook
from entities.identity.changes import AddressChange, ListChange, address_changes, list_changes
from entities.identity.forgetting import note_inclusions, withdraw
from entities.identity.notices import passing_notices
from entities.identity.profiles import Listed, listed
from entities.identity.succession import come_again
from entities.letters.sequence import arrange
from entities.models import Listing, Survey
from entities.resolving.documents import Linker, add_surveys
from entities.resolving.register import Register, shelve, stored_index
from entities.resolving.sisters import Files, own_listing
from entities.resolving.tallies import update_tallies

_log = logging.getLogger(__name__)


class Arrival(NamedTuple):
    """One source of an ingest."""

    accession: int
    """Its number on this site. The same file gets a new one each time that it changes."""
    documents: list[str | None]
    """The id of each of its documents, in order; None for one that is not published from it."""
    extracted: Extracted
    origin: Callable[[Path], Path]
    """Gives the editor's name for a file that was read from a temporary folder."""
    shares_records: bool = True
    """False where a later version of the file has taken over its shared records."""


class Outcome(NamedTuple):
    notices: Sequence[Notice] = ()
    lists: Sequence[ListChange] = ()
    addresses: Sequence[AddressChange] = ()


def update(arrivals: Sequence[Arrival], superseded: Sequence[int]) -> Outcome:
    """Inside the ingest's transaction, after the documents' rows are in.

    Rows of replaced and removed documents are gone by then, through their key to Document. The
    shared records of `superseded` accessions go first (a rebuild supersedes every accession and
    brings it again). It touches only the database, since the transaction may be rolled back.
    """
    surveys, listings = _surveys(arrivals), _listings(arrivals)
    note_inclusions((id, file) for id, (files, _) in surveys.items() for file in files.lists)
    register = Register() if shelve(listings, superseded) else None
    own = {id: listed(own_listing(packed).records, id) for id, (_, packed) in surveys.items()}
    own |= {"": list(register.records.items())} if register else {}
    records = {key: record for each in own.values() for key, record in each}
    is_rebuild = bool(arrivals) and {arrival.accession for arrival in arrivals} <= {*superseded}
    book = AddressBook()
    paths = book.assign(records, own, is_rebuild)
    # Before the records are completed, which takes their lines from them.
    files = {id: Path(files.own[0]) for id, (files, _) in surveys.items()}
    notices = list(passing_notices(book, records, paths, files))
    add_surveys(
        (id, *survey, [(paths[key], record) for key, record in own[id]])
        for id, survey in surveys.items()
    )
    notices += _link(register, paths, book)
    arrange()
    implied = update_tallies()
    book.retire(implied)
    book.save()
    outside.count_change()
    notices += standing_notices([], {accession for accession, _, _ in listings})
    moves = address_changes(book, {entry.path for entry in implied})
    return Outcome(notices, list_changes(book) if register else [], moves)


def _surveys(arrivals: Sequence[Arrival]) -> dict[str, tuple[Files, bytes]]:
    surveys = {}
    for arrival in arrivals:
        lists = [str(arrival.origin(file)) for file, _ in arrival.extracted.listings]
        for id, (files, packed) in zip(arrival.documents, arrival.extracted.surveys, strict=True):
            if id is not None:
                surveys[id] = Files([str(arrival.origin(file)) for file in files], lists), packed
    return surveys


def _listings(arrivals: Sequence[Arrival]) -> list[tuple[int, Path, bytes]]:
    return [
        (arrival.accession, arrival.origin(file), packed)
        for arrival in arrivals
        for file, packed in arrival.extracted.listings
        if arrival.shares_records
    ]


def _link(
    register: Register | None, paths: Mapping[Listed, str], book: AddressBook
) -> list[Notice]:
    """Write the entities, and lead the mentions to them. `register` is given if it has changed."""
    if register:
        shared, merged, notices = register.compile(paths)
        book.merge(merged, shared=True)
        linker = Linker(shared)
        notices += linker.link(list(Survey.objects.values_list("pk", flat=True)))
    else:
        linker = Linker(stored_index())
        notices = linker.link(linker.outdated())
    book.merge(linker.merged, shared=False)
    return notices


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
