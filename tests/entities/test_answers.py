"""The RDF of one entity, one document or the dataset, in each format."""

import subprocess
import sys

import pytest
from pyoxigraph import BlankNode, RdfFormat, parse

from entities.graph.formats import FORMATS
from entities.rdf.answers import answer
from entities.rdf.syntax import read_term, spelt, turtle
from entities.rdf.triples import Literal
from entities.rdf.vocabularies import NAMESPACES, RDF, RDFS, XSD
from tests.entities.files import BASE, cast, naming, person
from tests.sites import ROOT, SAMPLE, tei

PROFILE = 'application/ld+json;profile="http://www.w3.org/ns/json-ld#compacted"'
ADA = "/entities/person/test/ada"
ROUTES = (ADA, "/documents/test.ttl", "/.well-known/void", "/entities/", "/sparql")
THING, RELATIONS = "http://example.org/thing", "http://example.org/#relation-"
TYPED = {
    "date": ["-0044-03-15", "1850-01-02Z", "12000-01-01", "no date"],
    "gYear": ["-0044", "0800"],
    "gYearMonth": ["-0044-03"],
    "dateTime": ["1850-01-02T03:04:05.000Z"],
    "integer": ["007", "+1", "seven"],
    "decimal": ["1.50", "2"],
    "double": ["1.23456789E2", "1.0", "INF", "inf"],
    "boolean": ["1", "maybe"],
    "token": [" a  b "],
}
AWKWARD_TERMS = [
    *(Literal(text) for text in ("", "after nothing", 'a\n\\"', '"""', "<&> \N{LINE SEPARATOR}𐌰")),
    Literal("", language="grc"),
    *(Literal(text, XSD.IRI + name) for name, texts in TYPED.items() for text in texts),
    *(RDF.IRI + "nil", "geo:45.4,11.9", RDFS.IRI + "a/b.", RDFS.IRI + "ª", THING + "?a&b"),
]
AWKWARD = [
    *((THING, RDF.value, t) for t in AWKWARD_TERMS),
    (THING, RDF.type, Literal("Person")),
    (THING, RDF.type, "http://vocab.getty.edu/aat/300025103"),
    (THING, RELATIONS + "-x", THING),
]


def triples(content, format):
    """Read by Oxigraph, which keeps every literal as it is written."""
    quads = parse(content, RdfFormat.from_extension("jsonld" if format == "json" else format))
    return {tuple("_" if isinstance(t, BlankNode) else str(t) for t in q.triple) for q in quads}


@pytest.fixture
def ada(site):
    listed = cast(person("ada", "Ada", '<birth when="-0100-07"/><death when="-0044-03-15"/>'))
    site.publish(naming("#ada"), header=listed)


@pytest.mark.parametrize("format", [*FORMATS, "json"])
@pytest.mark.parametrize(
    "more",
    [
        [],
        [(THING, "http://example.org/?a&b=/c", THING)],
        [(THING, "http://example.org/a%20b", THING)],
        [(THING, RDF.value, Literal("x", "http://example.org/?a&b"))],
    ],
)
def test_no_format_changes_a_term_or_complains_of_it(format, more, caplog, recwarn):
    stated = AWKWARD + more
    content = answer(stated, format, NAMESPACES | {"rel": RELATIONS})
    assert triples(content, format) == triples(turtle(stated), "ttl")
    assert len(triples(content, format)) == len(stated)
    assert (caplog.records, recwarn.list) == ([], [])


def test_a_stored_term_is_read_back_as_it_was():
    assert [read_term(spelt(term)) for term in AWKWARD_TERMS] == AWKWARD_TERMS


def test_every_route_gives_the_same_triples_in_every_format(ada, client):
    whole = triples(b"".join(client.get("/entities.nt").streaming_content), "nt")
    for route in ROUTES:
        first, *others = (
            triples(client.get(route, {"format": format}).content, format)
            for format in (*FORMATS, "json")
        )
        assert first & whole
        assert first <= whole or route == "/sparql"
        assert others == [first] * 4, route


def test_turtle_has_prefixes_and_says_all_about_a_subject_in_one_place(ada, client):
    text = client.get(ADA, {"format": "ttl"}).text
    prefixes, first, *_ = text.split("\n\n")
    assert f"@prefix crm: <{NAMESPACES['crm']}> ." in prefixes
    assert "@prefix void:" not in prefixes
    assert first.startswith(f'<{BASE}{ADA[1:]}> a crm:E21_Person ;\n    rdfs:label "Ada" ;\n')
    assert 'schema:deathDate "-0044-03-15"^^xsd:date' in first
    assert text.count(f"\n<{BASE}{ADA[1:]}> ") == 1


def test_a_graph_too_large_for_rdflib_is_the_same_graph(ada, client, monkeypatch):
    small = client.get("/documents/test.ttl").content
    monkeypatch.setattr("entities.rdf.answers.MOST_FOR_RDFLIB", 5)
    large = client.get("/documents/test.ttl").content
    assert large != small
    assert triples(large, "ttl") == triples(small, "ttl")


@pytest.mark.parametrize(
    ("query", "accept"),
    [
        ("?format=jsonld", PROFILE),
        ("", "application/ld+json"),
        ("", "application/json"),
        ("", 'application/ld+json;profile="http://www.w3.org/ns/json-ld#expanded"'),
        ("", f"{PROFILE};q=0.5, application/ld+json"),
    ],
)
def test_json_ld_is_still_a_bare_array_with_full_iris(ada, client, query, accept):
    response = client.get(ADA + query, headers={"Accept": accept})
    assert response["Content-Type"] == "application/ld+json"
    node = response.json()[0]
    assert node[RDF.type] == [{"@id": NAMESPACES["crm"] + "E21_Person"}]
    assert node[RDFS.label] == [{"@value": "Ada"}]


@pytest.mark.parametrize(
    ("query", "accept"),
    [
        ("?format=json", "text/html"),
        ("", PROFILE),
        ("", "application/ld+json; profile=compacted, text/turtle;q=0.9"),
        ("", PROFILE.replace('="', '="http://www.w3.org/ns/json-ld#flattened ')),
    ],
)
def test_the_compacted_form_has_its_context_with_it(ada, client, query, accept):
    for route in ROUTES:
        response = client.get(route + query, headers={"Accept": accept})
        assert response.json()["@context"] == NAMESPACES
        assert "Accept" in response["Vary"].split(", ")
        assert response["Access-Control-Allow-Origin"] == "*"
    node = client.get(ADA + query, headers={"Accept": accept}).json()["@graph"][0]
    assert (node["@id"], node["@type"]) == (BASE + ADA[1:], "crm:E21_Person")
    assert node["rdfs:label"] == "Ada"
    assert node["schema:birthDate"] == {"@type": "xsd:gYearMonth", "@value": "-0100-07"}


def test_every_server_process_gives_the_same_bytes(monkeypatch):
    """Or a client's ETag would hold for only one of them."""
    program = """if True:
        from entities.rdf.answers import answer
        triples = [(f"urn:s:{n % 7}", f"http://x.org/{n % 5}/p", f"urn:o:{n}") for n in range(50)]
        print([answer(triples, format, {}) for format in ("ttl", "nt", "rdf", "json")])"""
    outputs = set()
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        outputs.add(subprocess.check_output([sys.executable, "-c", program], cwd=ROOT))
    assert len(outputs) == 1


def test_neither_an_ingest_nor_a_starting_server_imports_rdflib(installation, tmp_path):
    installation.environment |= {"PYTHONPROFILEIMPORTTIME": "1", "BIFOLIUM_BASE_URL": BASE}
    other = tmp_path / "other.xml"
    other.write_text(tei("<p>Text.</p>", header="<xenoData>No RDF.</xenoData>"), encoding="utf-8")
    ingest = installation.run("ingest", SAMPLE, other)
    assert "entities.graph.loading" in ingest
    server = subprocess.check_output(
        [sys.executable, "-c", "import bifolium.wsgi"],
        stderr=subprocess.STDOUT, cwd=ROOT, env=installation.environment, text=True,
    )  # fmt: skip
    assert "entities.views.negotiation" in server
    assert "rdflib" not in ingest + server
