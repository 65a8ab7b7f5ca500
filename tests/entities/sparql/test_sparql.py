"""The protocol and the guards, with the site's own store and with an outside one."""

import csv
import json
import socket
import sys
from urllib.parse import urlencode
from urllib.request import Request, urlopen

import pytest
from rdflib import Graph, URIRef

from entities.graph import outside
from entities.sparql.jobs import QueryError
from entities.sparql.pool import WORKERS, Pool
from tests.entities.files import BASE, cast, dump, naming, person, query, select, stored

NAMES = "SELECT ?name { ?p a crm:E21_Person; rdfs:label ?name }"
ASK = "ASK { ?s ?p ?o }"
NUMBERS = " ".join(map(str, range(100)))


def product(factors):
    return "".join(f"VALUES ?v{n} {{ {NUMBERS} }} " for n in range(factors))


def use_outside(site, url):
    site.configure(sparql_query_url=f"{url}/query", sparql_store_url=f"{url}/store")


@pytest.fixture(params=["own store", "outside store"])
def published(request, site):
    if request.param == "outside store":
        use_outside(site, request.getfixturevalue("oxigraph_url"))
    site.publish(naming("#a"), header=cast(person("a", "Ada, &quot;é&quot;")))
    return site


def test_get_and_both_kinds_of_post(published, client):
    form = urlencode({"query": ASK})
    for response in (
        client.get(f"/sparql?{form}"),
        client.post("/sparql", form, "application/x-www-form-urlencoded"),
        client.post("/sparql", ASK, "application/sparql-query; charset=utf-8"),
    ):
        assert response.json()["boolean"] is True
        assert response["Access-Control-Allow-Origin"] == "*"
    assert "POST" in client.options("/sparql")["Access-Control-Allow-Methods"]


def test_each_form_of_query_in_each_format(published):
    assert select(NAMES) == ['Ada, "é"']
    assert query(NAMES, "text/csv").text == 'name\r\n"Ada, ""é"""\r\n'
    assert query(NAMES, "text/tab-separated-values").text == '?name\n"Ada, \\"é\\""\n'
    assert "<literal>Ada" in query(NAMES, "application/sparql-results+xml, */*;q=0.1").text
    assert query("SELECT * {}").json()["results"]["bindings"] == [{}]
    assert query(NAMES, "image/png").status_code == 406
    described = query("DESCRIBE <entities/person/test/a>", "application/rdf+xml")
    graph = Graph().parse(data=described.content, format="xml")
    assert URIRef(f"{BASE}entities/person/test/a") in graph.subjects()
    assert set(stored()) == set(dump())


def test_csv_is_safe_in_a_spreadsheet_and_keeps_its_numbers(site):
    guarded = ["=cmd|' /c x'!A1", "@SUM(1,2)", '+"a",=b\n=c', "-1+1", " =1"]
    kept = ["-5", "+1.5E-3", "-0044-03-15", "-0212", "a,=b", "", "x" * 140_000]
    values = " ".join(map(json.dumps, guarded + kept))
    text = f"SELECT ?n ?x {{ VALUES ?x {{ {values} }} BIND(-2 AS ?n) }}"
    *lines, longest, _ = query(text, "text/csv").text.split("\r\n")
    assert list(csv.reader(lines[1:])) == [
        ["-2", x] for x in (*("'" + x for x in guarded), *kept[:-1])
    ]
    assert longest == f"-2,{kept[-1]}"
    assert [x for _, x in select(text)] == sorted(guarded + kept)


def test_default_and_named_graphs_are_kept_apart(published, client):
    def ask(**graphs):
        named = {f"{kind}-graph-uri": uri for kind, uri in graphs.items()}
        return client.get("/sparql", {"query": ASK, **named}).json()

    dataset = f"{BASE}entities/#dataset"
    assert ask(default=dataset, named="urn:other")["boolean"] is True
    assert ask(named="urn:other")["boolean"] is False
    assert "no named graphs" in ask(named=dataset)["error"]


def test_bad_requests_get_a_reason(site, client):
    assert "not valid SPARQL" in query("SELECT WHERE").json()["error"]
    assert "cannot be evaluated" in query("SELECT (<urn:f>(1) AS ?x) {}").json()["error"]
    assert "too complex" in query(f"ASK {{ FILTER{'(' * 90_000}1{')' * 90_000} }}").json()["error"]
    assert client.get("/sparql", {"query": [ASK, ASK]}).status_code == 400
    assert client.post("/sparql", b"\xff", "application/sparql-query").status_code == 400
    assert client.post("/sparql", ASK, "text/plain").status_code == 415
    assert client.put("/sparql").status_code == 405


def test_without_a_query_it_describes_itself(site, client):
    description = Graph().parse(data=client.get("/sparql").text)
    endpoint = URIRef("http://www.w3.org/ns/sparql-service-description#endpoint")
    assert (None, endpoint, URIRef(f"{BASE}sparql")) in description


def test_it_is_read_only(published, client):
    update = "DELETE WHERE { ?s ?p ?o }"
    assert "read-only" in query(update).json()["error"]
    assert client.post("/sparql", update, "application/sparql-update").status_code == 403
    assert client.get("/sparql", {"update": update}).status_code == 403
    assert len(select(NAMES)) == 1


def test_no_query_opens_a_connection_or_a_file(published, client, tmp_path):
    (file := tmp_path / "private.ttl").write_text("<urn:a> <urn:b> <urn:c> .", encoding="utf-8")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        for text in (
            f"ASK {{ SERVICE <{url}> {{ ?s ?p ?o }} }}",
            f"ASK {{ sErViCeSILENT<{url}> {{ ?s ?p ?o }} }}",
            f"ASK {{ ?s ?p 1SERVICE<{url}> {{ ?s ?p ?o }} }}",
            f"PREFIX x: <{url}> PREFIX SERVICEx: <{url}> ASK {{ SERVICEx:q {{ ?s ?p ?o }} }}",
            f"ASK {{ \\u0053ERVICE <{url}> {{ ?s ?p ?o }} }}",
            f"ASK {{ # \\u000A SERVICE <{url}> {{ ?s ?p ?o }}\n }}",
            f"ASK {{ FILTER EXISTS {{ BIND(<{url}> AS ?u) SERVICE ?u {{ ?s ?p ?o }} }} }}",
            f"ASK FROM <{url}> {{ ?s ?p ?o }}",
            f"ASK FROM NAMED <{file.as_uri()}> {{ GRAPH ?g {{ ?s ?p ?o }} }}",
            f"LOAD <{url}>",
        ):
            assert query(text).status_code == 400, text
        for source in (url, file.as_uri()):
            response = client.get("/sparql", {"query": ASK, "default-graph-uri": source})
            assert response.json()["boolean"] is False
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_the_forbidden_words_may_be_used_as_words(published):
    text = """PREFIX From: <urn:> SELECT ?service {
        BIND("from civil service" AS ?service) BIND(From:a AS ?SERVICE) }"""
    assert select(text) == ["from civil service"]


def test_the_row_limit(published):
    published.configure(sparql_rows=100)
    assert len(select(f"SELECT * {{ {product(1)} }}")) == 100
    for form in ("SELECT *", "CONSTRUCT { [] <urn:p> ?v0 }"):
        assert "100 rows" in query(f"{form} {{ {product(2)} }} LIMIT 101", "*/*").json()["error"]


def test_the_time_limit(site):
    site.configure(sparql_seconds=0.5)
    runaway = query(f"SELECT (COUNT(*) AS ?n) {{ {product(6)} }}")
    assert "time limit of 0.5 seconds" in runaway.json()["error"]
    site.configure(sparql_seconds=10)
    assert query(ASK).json()["boolean"] is True


def test_the_time_limit_holds_for_an_outside_store_that_falls_silent(site, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        use_outside(site, f"http://127.0.0.1:{silent.getsockname()[1]}")
        site.configure(sparql_seconds=0.5)
        monkeypatch.setattr(outside, "read_receipt", lambda: outside.Receipt(1, "", BASE))
        assert "time limit" in query(ASK).json()["error"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no memory limit")
def test_the_memory_limit(site):
    site.configure(sparql_memory_mb=60, sparql_seconds=60)
    doubling = "".join(f"BIND(CONCAT(?s{n}, ?s{n}) AS ?s{n + 1}) " for n in range(28))
    greedy = query(f'SELECT (STRLEN(?s28) AS ?n) {{ BIND("a" AS ?s0) {doubling} }}')
    assert "memory limit of 60 MB" in greedy.json()["error"]
    assert query(ASK).json()["boolean"] is True


def test_behind_slow_queries_another_is_turned_away(monkeypatch):
    monkeypatch.setattr("entities.sparql.pool._PATIENCE_SECONDS", 0.1)
    pool = Pool()
    busy = [pool.worker() for _ in range(WORKERS)]
    for worker in busy:
        worker.__enter__()
    with pytest.raises(QueryError, match="busy"), pool.worker():
        pass


def test_an_outside_store_follows_the_site_and_is_filled_again_when_emptied(site, oxigraph_url):
    use_outside(site, oxigraph_url)
    site.publish("<p>Text.</p>", header=cast(person("a", "Ada")))
    site.publish("<p>More text.</p>", header=cast(person("a", "Ben")))
    assert outside.read_receipt().serial == 2
    assert select(NAMES) == ["Ben"]
    address = f"{oxigraph_url}/store?{urlencode({'graph': outside.graph_name()})}"
    urlopen(Request(address, method="DELETE")).close()
    assert select(NAMES) == ["Ben"]


def test_an_outside_store_that_is_down_costs_only_the_endpoint(site, client, caplog):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        use_outside(site, f"http://127.0.0.1:{closed.getsockname()[1]}")
        site.publish("<p>Text.</p>", header=cast(person("a", "Cy")))
        assert "outside SPARQL store" in caplog.text
        assert query(ASK).status_code == 503
        assert client.get("/entities/person/test/a").status_code == 200
