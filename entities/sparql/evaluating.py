"""Answering one query, from a snapshot or from the outside store, within the row limit."""

from collections.abc import Iterable
from io import BytesIO
from itertools import islice

from pyoxigraph import (
    Quad,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    RdfFormat,
    Store,
    Triple,
    parse_query_results,
    serialize,
)

from entities.sparql.forwarding import forwarded
from entities.sparql.guards import check
from entities.sparql.jobs import Answer, DamagedStoreError, Job, QueryError

Results = QuerySolutions | QueryBoolean | Iterable[Triple] | Iterable[Quad]


def evaluate(job: Job, store: Store) -> Answer:
    check(job.query, job.base)
    if job.endpoint:
        with forwarded(job) as results:
            return _written(results, job)
    try:
        return _written(store.query(job.query, base_iri=job.base), job)
    except (OSError, RuntimeError) as error:
        if isinstance(error, OSError) or "corrupt" in str(error).lower():
            raise DamagedStoreError(str(error)) from error
        raise QueryError(f"The query cannot be evaluated: {error}") from error


def _written(results: Results, job: Job) -> Answer:
    is_table = isinstance(results, QuerySolutions | QueryBoolean)
    media_type = job.table_type if is_table else job.graph_type
    if not media_type:
        wanted = "application/sparql-results+json" if is_table else "text/turtle"
        raise QueryError(f"The result is in no format that you accept. Accept {wanted}.", 406)
    if isinstance(results, QuerySolutions):
        # Solutions can be neither counted nor cut short, except as they are written: a line each.
        results.serialize(table := _Lines(job), QueryResultsFormat.TSV)
        results = parse_query_results(table.getvalue(), QueryResultsFormat.TSV)
    if isinstance(results, QuerySolutions | QueryBoolean):
        content = results.serialize(format=QueryResultsFormat.from_media_type(media_type))
    else:
        triples = list(islice(results, job.rows + 1))
        if len(triples) > job.rows:
            raise _too_many_rows(job)
        format = RdfFormat.from_media_type(media_type)
        content = serialize(triples, format=format, prefixes=job.prefixes)
    return Answer(media_type, content or b"")


class _Lines(BytesIO):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self._job = job
        self._rows = -1  # The first line names the variables.

    def write(self, data: bytes, /) -> int:  # type: ignore[override]
        self._rows += data.count(b"\n")
        if self._rows > self._job.rows:
            raise _too_many_rows(self._job)
        return super().write(data)


def _too_many_rows(job: Job) -> QueryError:
    return QueryError(
        f"The query was stopped at this site's limit of {job.rows:,} rows."
        " Page through it with LIMIT and OFFSET, or download the graph."
    )
