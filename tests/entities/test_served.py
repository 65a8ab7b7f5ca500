"""Other people's clients, against a running site."""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import urlopen

import pytest
from django.conf import settings
from rdflib import RDFS, Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import JSON, POST, SPARQLWrapper

from entities.sparql.examples import examples
from tests.sites import ROOT, SAMPLE, eventually, free_port, wait_for

RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"


@pytest.mark.parametrize("title", examples())
def test_each_example_has_rows_on_the_sample(sample_url, title):
    wrapper = SPARQLWrapper(f"{sample_url}/sparql", returnFormat=JSON)
    wrapper.setQuery(examples()[title])
    assert wrapper.queryAndConvert()["results"]["bindings"]


def test_the_query_in_the_manual_has_rows_on_the_sample(sample_url):
    manual = (ROOT / "docs/linked-data.md").read_text(encoding="utf-8")
    wrapper = SPARQLWrapper(f"{sample_url}/sparql", returnFormat=JSON)
    wrapper.setQuery(manual.split("```sparql")[1].partition("```")[0])
    rows = wrapper.queryAndConvert()["results"]["bindings"]
    assert {row["name"]["value"] for row in rows} == {
        "Museo della Specola Vecchia",
        "Wrenfield Museum",
    }
    assert urlopen(rows[0]["ink"]["value"]).headers["Content-Type"] == "image/jpeg"


def test_sparqlwrapper_and_rdflib(sample_url):
    padua = URIRef(f"{sample_url}/entities/place/padua")
    wrapper = SPARQLWrapper(f"{sample_url}/sparql")
    wrapper.setMethod(POST)
    wrapper.setQuery(f"DESCRIBE <{padua}>")
    remote = Graph(SPARQLStore(f"{sample_url}/sparql"))
    for graph in (wrapper.queryAndConvert(), remote, Graph().parse(padua)):
        assert graph.value(padua, RDFS.label) == Literal("Padua")


def test_a_query_may_come_in_chunks_up_to_a_bound(sample_url):
    def post(kind, *chunks):
        with closing(HTTPConnection(sample_url.removeprefix("http://"))) as connection:
            connection.request("POST", "/sparql", iter(chunks), {"Content-Type": kind})
            answer = connection.getresponse()
            return answer.status, json.load(answer).get("boolean")

    assert post("application/sparql-query", b"ASK { ?s", b" ?p ?o }") == (200, True)
    assert post("application/x-www-form-urlencoded", b"query=", b"ASK%7B%7D") == (200, True)
    too_long = b" " * settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    assert post("application/sparql-query", too_long, b"ASK {}") == (413, None)


def states_of_workers(session):
    """Of the query workers that a server has started: R for running, S for sleeping."""
    states = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, _, _, its_session = (
                (process / "stat").read_text(encoding="utf-8").rpartition(")")[2].split()[:4]
            )
            if (
                int(its_session) == session
                and b"sparql.worker" in (process / "cmdline").read_bytes()
            ):
                states.append(state)
    return states


@pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")
def test_runaway_queries_leave_the_site_answering_and_no_process_behind(installation):
    # Well over the two seconds that a query waits for its turn, or the waiting ones might get one.
    installation.environment["BIFOLIUM_SPARQL_SECONDS"] = "5"
    url = f"http://127.0.0.1:{(port := free_port())}"

    def status(query):
        try:
            return urlopen(f"{url}/sparql?{urlencode({'query': query})}").status
        except OSError as error:
            return getattr(error, "code", None)

    server = installation.start("publish", SAMPLE, "--port", port, start_new_session=True)
    try:
        wait_for(f"{url}/health", server)
        with ThreadPoolExecutor(12) as clients:
            runaways = clients.map(status, [RUNAWAY] * 12)
            eventually(lambda: "R" in states_of_workers(server.pid))
            assert json.load(urlopen(f"{url}/health"))["documents"] == 5
            assert set(runaways) == {400, 503}
        assert states_of_workers(server.pid) == []
        assert status("ASK {}") == 200
        server.terminate()
        eventually(lambda: not states_of_workers(server.pid))
    finally:
        with suppress(ProcessLookupError):
            os.killpg(server.pid, 9)
        server.wait()
