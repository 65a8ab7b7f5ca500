"""What an outside store is sent, and what is made of its answers."""

import hashlib
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread
from urllib.parse import unquote
from urllib.request import parse_http_list, parse_keqv_list

import pytest

from bifolium.ingest.removing import remove
from entities.graph import outside, store_client
from entities.sparql import remote
from tests.entities.files import BASE, dump, holds, naming, person, query, register, select, stored
from tests.sites import tei

NAMES = "SELECT ?name { ?p a crm:E21_Person; rdfs:label ?name }"
DIGITS = "".join(f"VALUES ?d{n} {{ 0 1 2 3 4 5 6 7 8 9 }}" for n in range(3))


def use_virtuoso(site, address, password="dba"):
    site.configure(
        sparql_query_url=f"http://{address}/sparql",
        sparql_store_url=f"http://dba:{password}@{address}/sparql-graph-crud-auth",
    )


@pytest.fixture(params=["Oxigraph", "Virtuoso"])
def letters(request, site):
    if request.param == "Virtuoso":
        use_virtuoso(site, request.getfixturevalue("virtuoso_address"))
    else:
        url = request.getfixturevalue("oxigraph_url")
        site.configure(sparql_query_url=f"{url}/query", sparql_store_url=f"{url}/store")
    site.write(
        "persons.xml", register(person("a", "Ada", "<birth when='1815'/>"), person("b", "Bo"))
    )
    for name in ("first", "first-é", "third"):
        site.write(f"{name}.xml", tei(naming("#a", "#b"), title=name))
    site.ingest()
    return site


@pytest.fixture
def sent(letters, monkeypatch):
    """The bodies of the requests that write to the store, from now on."""
    bodies = []

    def send(method, url, content, *rest):
        content = content if isinstance(content, bytes) else content.read()
        bodies.append(unquote(content.decode()))
        return remote.send(method, url, content, *rest)

    monkeypatch.setattr(store_client, "send", send)
    return bodies


def assert_up_to_date():
    # Asked first, since a query would mend a store that lacks it.
    assert outside.read_receipt()
    assert set(stored()) == set(dump())


def test_only_what_changed_is_sent(letters, sent):
    letters.publish(naming("#b"), "first", title="first")
    assert "documents/first/" in "".join(sent)
    assert not any("documents/third" in body or "Ada" in body for body in sent)
    assert_up_to_date()
    letters.ingest(letters.write("persons.xml", register(person("a", "Ann"), person("b", "Bo"))))
    assert_up_to_date()
    sent.clear()
    remove(["first-é"])
    assert not any("documents/third" in body for body in sent)
    assert not holds("?s dcterms:title 'first-é'")
    assert_up_to_date()


@pytest.mark.parametrize("loss", ["all", "some"])
def test_a_store_that_has_lost_triples_is_filled_again(letters, loss):
    if loss == "all":
        store_client.replace(outside.graph_name(), b"\n")
    else:
        store_client.delete(outside.graph_name(), [f"{BASE}documents/third/"])
    letters.publish(naming("#b"), "first", title="first")
    assert_up_to_date()


def test_a_sending_that_broke_off_is_mended_by_the_next_query(letters, monkeypatch, caplog):
    def send(method, url, content, *rest):
        if "graph=" in url:
            raise ConnectionResetError
        return remote.send(method, url, content, *rest)

    with monkeypatch.context() as outage:
        outage.setattr(store_client, "send", send)
        letters.publish(naming("#b"), "first", title="first")
        assert "left for the next query" in caplog.text
        assert query(NAMES).status_code == 503
    assert set(stored()) == set(dump())


def test_changes_made_while_the_store_was_away_are_sent_later(letters, sent, settings):
    reachable = settings.SITE
    letters.configure(sparql_store_url="", sparql_query_url="")
    remove(["first"])
    settings.SITE = reachable
    assert set(stored()) == set(dump())
    assert not any("documents/third" in body for body in sent)


def test_a_store_that_takes_no_updates_gets_the_whole_graph(letters, monkeypatch, caplog):
    monkeypatch.setattr(store_client, "_UPDATE_ENDINGS", {})
    letters.publish(naming("#b"), "first", title="first")
    assert "The whole graph is sent" in caplog.text
    assert_up_to_date()


def test_its_other_graphs_are_neither_shown_nor_touched(letters):
    store_client.replace("urn:other", f'<{BASE}documents/first/> <urn:p> "private" .'.encode())
    letters.publish(naming("#b"), "first", title="first")
    for graph in ("?g", "<urn:other>"):
        assert select(f"SELECT ?o {{ GRAPH {graph} {{ ?s ?p ?o }} }}") == []
    assert "private" not in query("DESCRIBE <documents/first/>", "text/turtle").text
    assert store_client.value("SELECT ?value { GRAPH <urn:other> { ?s ?p ?value } }") == "private"


def test_each_form_of_query(letters, client):
    assert select(NAMES) == ["Ada", "Bo"]
    assert (holds("?p rdfs:label 'Ada'"), holds("?p rdfs:label 'Cy'")) == (True, False)
    prologue = f"# Select\nBASE <{BASE}entities/> PREFIX ask: <urn:#> "
    for form in ("construct { ?s ?p ?o } { ?s ?p ?o }", "DESCRIBE <person/a>"):
        answer = client.get("/sparql", {"query": prologue + form}, HTTP_ACCEPT="text/turtle")
        assert (answer.status_code, '"Ada"' in answer.text) == (200, True)


@pytest.mark.parametrize("form", ["SELECT *", "CONSTRUCT { ?s rdf:value 1 }"])
def test_an_answer_that_virtuoso_cuts_short_is_refused(site, virtuoso_address, form):
    use_virtuoso(site, virtuoso_address)
    site.publish("<p>Text</p>")
    subjects = "BIND(IRI(CONCAT('urn:n', STR(?d0), STR(?d1), STR(?d2))) AS ?s)"
    thousand = f"{form} {{ {DIGITS} {subjects} }}"
    assert "store's limit of 500 rows" in query(thousand, "*/*").json()["error"]
    assert query(f"{thousand} LIMIT 499", "*/*").status_code == 200


def test_a_wrong_password_is_named(site, virtuoso_address, caplog):
    use_virtuoso(site, virtuoso_address, "mistyped")
    site.publish("<p>Text</p>")
    assert "Check the user name and password" in caplog.text
    assert "mistyped" not in caplog.text


class Sha256Digest(BaseHTTPRequestHandler):
    """Neither real store asks for it. It offers Basic and an unknown way too, in one header."""

    def do_PUT(self):
        def hashed(*parts):
            return hashlib.sha256(":".join(parts).encode()).hexdigest()

        body = self.rfile.read(int(self.headers["Content-Length"]))
        scheme, _, fields = self.headers["Authorization"].partition(" ")
        given = parse_keqv_list(parse_http_list(fields)) if scheme == "Digest" else {}
        secret, request = hashed("ann", "a, b", "clé:1"), hashed("PUT", self.path)
        expected = hashed(
            secret, "n", given.get("nc", ""), given.get("cnonce", ""), "auth", request
        )
        self.server.bodies.append(body)
        self.send_response(204 if given.get("response") == expected else 401)
        offer = 'Digest realm="a, b", nonce="n", qop="auth-int, auth", algorithm='
        self.send_header("WWW-Authenticate", f'Basic realm="b", {offer}NEW, {offer}SHA-256')
        self.end_headers()


def test_a_digest_challenge_is_answered_and_remembered(tmp_path):
    (tmp_path / "upload").write_bytes(b"one")
    with (
        HTTPServer(("127.0.0.1", 0), Sha256Digest) as server,
        (tmp_path / "upload").open("rb") as file,
    ):
        server.bodies = []
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://ann:cl%C3%A9%3A1@127.0.0.1:{server.server_port}/store?graph=g"
        try:
            for content in (file, b"two"):
                assert remote.send("PUT", url, content, {"Content-Length": "3"}, 10).status == 204
        finally:
            server.shutdown()
    assert server.bodies == [b"one", b"one", b"two"]
