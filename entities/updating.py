"""What the ingest calls once its sources are read."""

import logging
import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.db.models import QuerySet

from edition.source.problems import Notice, unpack_notices
from edition.storage.database import batches
from entities.extraction import Extracted
from entities.graph import outside
from entities.graph.snapshots import current_snapshot, latest_base
from entities.graph.store_client import StoreError
from entities.graph.terms import site_base
from entities.models import Listing, Survey
from entities.resolving.documents import Linker, add_surveys
from entities.resolving.register import compile_register, shelve, stored_index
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


def update(arrivals: Sequence[Arrival], superseded: Sequence[int]) -> list[Notice]:
    """Inside the ingest's transaction, after the documents' rows are in.

    Rows of replaced and removed documents are gone by then, through their key to Document. The
    shared records of `superseded` accessions go first (a rebuild supersedes every accession and
    brings it again). It touches only the database, since the transaction may be rolled back.
    """
    add_surveys(
        (id, list(map(a.origin, files)), [a.origin(f) for f, _ in a.extracted.listings], packed)
        for a in arrivals
        for id, (files, packed) in zip(a.documents, a.extracted.surveys, strict=True)
        if id is not None
    )
    listings = [
        (arrival.accession, arrival.origin(file), packed)
        for arrival in arrivals
        for file, packed in arrival.extracted.listings
        if arrival.shares_records
    ]
    if shelve(listings, superseded):
        shared, notices = compile_register()
        notices += Linker(shared).link(list(Survey.objects.values_list("pk", flat=True)))
    else:
        linker = Linker(stored_index())
        notices = linker.link(linker.outdated())
    update_tallies()
    outside.count_change()
    return notices + standing_notices([], {accession for accession, _, _ in listings})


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
