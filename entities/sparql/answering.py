"""Putting a visitor's query to the graph as it is now, wherever that is kept."""

import logging

from django.conf import settings

from entities.graph import outside
from entities.graph.snapshots import current_snapshot, discard_snapshots
from entities.graph.store_client import StoreError
from entities.graph.terms import Uris, site_base
from entities.sparql.jobs import Answer, DamagedStoreError, Job, QueryError
from entities.sparql.pool import Pool
from entities.sparql.spreadsheets import inert_csv

_log = logging.getLogger(__name__)
_pool = Pool()
_UNAVAILABLE = "The graph cannot be read just now. Try again later."


def answer(query: str, table_type: str, graph_type: str, sees_the_graph: bool) -> Answer:
    """A request may ask for a dataset that leaves the graph out, and so is empty."""
    site, uris = settings.SITE, Uris(site_base())
    limits = site.sparql_seconds, site.sparql_memory_mb, site.sparql_rows
    job = Job(query, uris.prefixes, uris.base, table_type, graph_type, *limits)
    try:
        if not sees_the_graph:
            found = _run(job)
        else:
            found = _outside(job) if site.sparql_query_url else _local(job)
    except (OSError, DamagedStoreError, StoreError) as error:
        _log.error("The graph cannot be queried: %s", error)
        raise QueryError(_UNAVAILABLE, 503) from error
    is_csv = found.media_type == "text/csv"
    return found._replace(content=inert_csv(found.content)) if is_csv else found


def _run(job: Job) -> Answer:
    with _pool.worker() as worker:
        return worker.run(job)


def _local(job: Job) -> Answer:
    try:
        return _run(job._replace(snapshot=str(current_snapshot(site_base()))))
    except DamagedStoreError as error:
        _log.warning("The graph's store is damaged, and is made anew: %s", error)
        discard_snapshots()
        return _run(job._replace(snapshot=str(current_snapshot(site_base()))))


def _outside(job: Job) -> Answer:
    """An answer counts only if the store's graph stayed the same throughout."""
    job = job._replace(endpoint=settings.SITE.sparql_query_url, graph=outside.graph_name())
    # The worker is taken first, so that a store that hangs holds few of the server's threads.
    with _pool.worker() as worker:
        for _ in range(2):
            receipt = outside.ensure_current(site_base())
            found = worker.run(job)
            if outside.read_receipt() == receipt:
                return found
    raise QueryError(_UNAVAILABLE, 503)
