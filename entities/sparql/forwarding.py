"""Putting a query to the outside store, and making sure that its answer is whole."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPException, HTTPResponse
from itertools import islice
from urllib.error import HTTPError

from pyoxigraph import (
    Quad,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    RdfFormat,
    parse,
    parse_query_results,
)

from entities.sparql.jobs import Job, QueryError
from entities.sparql.remote import GRAPHS, TABLES, ask

# The query is known to be valid, so its prologue need only be stepped over.
_SPACE = r"(?:\s|#[^\r\n]*+)"
_FORM = re.compile(
    rf"""(?:{_SPACE}|base|version|prefix{_SPACE}*+[^\s:]*+:|<[^>]*+>|"[^"]*+"|'[^']*+')*+(\w)""",
    re.IGNORECASE,
)
_OWN_BASE = re.compile(rf"{_SPACE}*+base{_SPACE}*+<[a-z][a-z\d+.-]*:", re.IGNORECASE)


@contextmanager
def forwarded(job: Job) -> Iterator[QuerySolutions | QueryBoolean | list[Quad]]:
    """Its results, which are read from the store as they are used."""
    form = match[1].upper() if (match := _FORM.match(job.query)) else ""
    # Virtuoso takes only one BASE, and gives a table wherever it may.
    query = job.query if _OWN_BASE.match(job.query) else f"BASE <{job.base}> {job.query}"
    accept = GRAPHS if form in ("C", "D") else TABLES
    try:
        with ask(job.endpoint, query, job.graph, job.seconds + 1, accept) as sent:
            _refuse_if_cut(sent)
            yield _graph(sent, job) if accept == GRAPHS else _table(sent, is_ask=form == "A")
    except (OSError, HTTPException, SyntaxError, ValueError) as error:
        if isinstance(error, HTTPError) and error.code == 400:
            cause = error.read(300).decode(errors="replace")
            raise QueryError(f"The store refused the query: {cause}") from error
        message = "The store behind this endpoint gave no whole answer. Try again later."
        raise QueryError(message, 503) from error


def _table(sent: HTTPResponse, is_ask: bool) -> QuerySolutions | QueryBoolean:
    format = QueryResultsFormat.from_media_type(sent.headers.get_content_type())
    results = parse_query_results(sent, format)
    if is_ask and isinstance(results, QuerySolutions):
        # Virtuoso's yes is a row with a 1 in it.
        is_true = any(row[0] is not None and row[0].value in ("1", "true") for row in results)
        return parse_query_results(str(is_true).lower(), QueryResultsFormat.TSV)
    return results


def _graph(sent: HTTPResponse, job: Job) -> list[Quad]:
    """One triple beyond the site's limit is enough for it to be refused."""
    format = RdfFormat.from_media_type(sent.headers.get_content_type())
    triples = list(islice(parse(sent, format), job.rows + 1))
    if triples and sent.headers.get("Server", "").startswith("Virtuoso"):
        # It cuts a graph at the same limit as a table, but tells only of a table.
        digits = "".join(
            f"VALUES ?d{n} {{ 0 1 2 3 4 5 6 7 8 9 }}" for n in range(len(str(len(triples))))
        )
        probe = f"SELECT ?d0 {{ {digits} }} LIMIT {len(triples)}"
        with ask(job.endpoint, probe, job.graph, job.seconds + 1) as table:
            _refuse_if_cut(table)
    return triples


def _refuse_if_cut(sent: HTTPResponse) -> None:
    """Virtuoso answers 200 with what it has at one of its limits, and says so in a header."""
    if rows := sent.headers.get("X-SPARQL-MaxRows"):
        raise QueryError(
            f"The query was stopped at the store's limit of {int(rows):,} rows."
            " Page through it with a smaller LIMIT and OFFSET, or download the graph."
        )
    if sent.headers.get("X-SQL-State") == "S1TAT":
        raise QueryError(
            "The query was stopped at the store's time limit."
            " Narrow it, or download the graph and query that."
        )
