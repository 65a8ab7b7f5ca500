"""The SPARQL 1.1 Protocol, and an editor for browsers."""

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.vary import vary_on_headers

from edition.addresses.responses import api_error
from entities.graph.stating.dataset import service_triples
from entities.graph.terms import Uris, site_base
from entities.sparql.answering import answer
from entities.sparql.examples import examples
from entities.sparql.jobs import QueryError
from entities.views.negotiation import (
    HTML,
    RDF_TYPES,
    RESULT_TYPES,
    content_type,
    preferred,
    rdf_response,
    wanted_rdf,
)
from entities.views.registers import registers

MAX_QUERY_LENGTH = 200_000
METHODS = "GET, HEAD, POST, OPTIONS"
_FORM = "application/x-www-form-urlencoded"
_TOO_LONG = f"A query may have at most {MAX_QUERY_LENGTH:,} characters."


@csrf_exempt
@vary_on_headers("Accept")
def sparql(request: HttpRequest) -> HttpResponse:
    try:
        response = _respond(request)
    except QueryError as error:
        response = api_error(error.message, error.status)
        if error.status == 503:
            response["Retry-After"] = "5"
    response["Allow"] = METHODS
    return response


def _respond(request: HttpRequest) -> HttpResponse:
    if request.method not in ("GET", "HEAD", "POST"):
        raise QueryError("This endpoint is read-only. Use GET or POST.", 405)
    try:
        parameters = _parameters(request)
    except RequestDataTooBig as error:
        raise QueryError(_TOO_LONG, 413) from error
    if "update" in parameters:
        raise QueryError("This endpoint is read-only. It takes no update.", 403)
    queries = parameters.getlist("query")
    if not queries and request.method != "POST":
        return _description(request)
    if len(queries) != 1:
        raise QueryError("Send exactly one query, as the parameter `query`.")
    if len(queries[0]) > MAX_QUERY_LENGTH:
        raise QueryError(_TOO_LONG, 413)
    wanted = preferred(request, RESULT_TYPES), preferred(request, RDF_TYPES)
    found = answer(queries[0], *wanted, _sees_the_graph(parameters))
    return HttpResponse(found.content, content_type(found.media_type))


def _parameters(request: HttpRequest) -> QueryDict:
    parameters = request.GET.copy()
    if request.method != "POST":
        return parameters
    if request.content_type == _FORM:
        parameters.update(request.POST)
    elif request.content_type in ("application/sparql-query", "application/sparql-update"):
        try:
            parameters.appendlist(request.content_type.partition("-")[2], request.body.decode())
        except UnicodeDecodeError as error:
            raise QueryError("Send the query in UTF-8.") from error
    else:
        raise QueryError(f"POST a query as application/sparql-query or as {_FORM}.", 415)
    return parameters


def _sees_the_graph(parameters: QueryDict) -> bool:
    """A request that names any graph has only those (Protocol §2.1.4), and all others are empty."""
    default, named = (
        set(filter(None, parameters.getlist(f"{kind}-graph-uri"))) for kind in ("default", "named")
    )
    dataset = Uris(site_base()).dataset
    if dataset in named:
        raise QueryError(
            "This endpoint has no named graphs. Leave out named-graph-uri, and GRAPH in the query."
        )
    return dataset in default or not (default or named)


def _description(request: HttpRequest) -> HttpResponse:
    if format := wanted_rdf(request, (*RDF_TYPES, HTML)):
        uris = Uris(site_base())
        return rdf_response(uris, service_triples(uris), format)
    context = {
        "registers": registers(),
        "examples": examples(),
        "seconds": settings.SITE.sparql_seconds,
        "base": Uris(site_base()).base,
        "rows": settings.SITE.sparql_rows,
    }
    return render(request, "entities/sparql.html", context)
