"""The graph as a whole: its shapes, its serialisations and its store."""

import shutil
from xml.sax.saxutils import escape, quoteattr

import pyshacl
import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse
from rdflib import DCTERMS, RDF, VOID, Graph, Namespace, URIRef

from bifolium.ingest.removing import remove
from entities.graph import loading
from entities.graph.formats import FORMATS
from entities.graph.snapshots import current_snapshot, graph_folder, latest_base
from entities.graph.terms import site_base
from entities.models import Entity
from entities.rdf import syntax
from entities.rdf.vocabularies import NAMESPACES
from entities.updating import catch_up
from tests.entities.files import BASE, dump, holds, naming, person, query, register, select, stored
from tests.sites import SAMPLE, tei

OA = Namespace(NAMESPACES["oa"])
COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
AWKWARD = '"a" \\ &lt;b&gt; &amp; ] . \N{LINE SEPARATOR}𐌰'


def test_the_sample_has_the_published_shapes(site, client):
    site.ingest(SAMPLE)
    graph, shapes = dump(), Graph().parse(data=client.get("/entities/shapes.ttl").text)
    conforms, _, text = pyshacl.validate(graph, shacl_graph=shapes)
    assert conforms, text
    mention = graph.value(None, OA.hasBody, URIRef(f"{BASE}entities/org/fratelli-lanterna"))
    broken = Graph() + graph.cbd(mention)
    assert not pyshacl.validate(broken, shacl_graph=shapes)[0]


def test_a_store_that_is_loaded_in_chunks_and_merged_has_the_whole_graph(site, monkeypatch):
    monkeypatch.setattr(syntax, "_PIECE_TRIPLES", 7)
    monkeypatch.setattr(loading, "_AT_ONCE", 8_000)
    monkeypatch.setattr(loading, "_COMPRESSIBLE", 0)
    site.write("list.xml", register(person("a", "Ada")))
    site.publish("<pb/>" + naming(*["#a"] * 10))
    site.ingest()
    assert set(stored()) == set(dump())


def test_every_serialisation_and_the_endpoint_have_the_same_graph(site):
    odd = person(
        "a b/é?", AWKWARD, '<persName xml:lang="en-a">x</persName><idno>http://x.org/{a}</idno>'
    )
    site.write("list.xml", register(odd, '<relation name="1 &lt;" mutual="#venice #padua"/>'))
    site.write("ü.xml", tei(f'<p>{AWKWARD} <rs key="a b/é?">{AWKWARD}</rs></p>', title=AWKWARD))
    site.ingest(site.project, SAMPLE)
    graph = set(stored())
    assert select("SELECT ?e { <documents/%C3%BC/> crm:P67_refers_to ?e }") == [
        "entities/person/a-b-%C3%A9-"
    ]
    for suffix in FORMATS:
        assert set(dump(suffix)) == graph, suffix


def test_a_document_and_an_entity_give_their_parts_of_the_graph(site, client):
    site.ingest(SAMPLE)
    whole, padua = set(dump()), URIRef(f"{BASE}entities/place/padua")
    photograph = Graph().parse(data=client.get("/documents/photograph.ttl").text)
    assert set(photograph) < whole
    assert len(list(photograph.subjects(OA.hasBody, padua))) == 2
    for format in FORMATS.values():
        response = client.get(
            "/entities/place/padua", HTTP_ACCEPT=f"{format.media_type};charset=utf-8"
        )
        part = Graph().parse(data=response.content, format=format.media_type)
        assert (padua, RDF.type, None) in part
        assert set(part) < whole
        assert "Accept" in response["Vary"]


def test_the_graphs_own_uris_lead_somewhere(site, client):
    site.ingest(SAMPLE)
    uris = {term.defrag() for triple in dump() for term in triple if isinstance(term, URIRef)}
    paths = {uri.removeprefix(BASE) for uri in uris if uri.startswith(BASE)}
    # One of each shape: the crops alone would take seconds.
    for path in {(path[:10], path.count("/")): path for path in sorted(paths)}.values():
        assert client.get(f"/{path}").status_code == 200, path


def test_void_has_the_sites_licence_or_else_the_documents(site, client):
    def licences():
        void = Graph().parse(data=client.get("/.well-known/void").text)
        return set(
            map(str, void.objects(void.value(None, RDF.type, VOID.Dataset), DCTERMS.license))
        )

    site.ingest(SAMPLE)
    assert licences() == {"https://creativecommons.org/publicdomain/zero/1.0/"}
    site.configure(licence="https://example.org/terms")
    assert licences() == {"https://example.org/terms"}
    assert holds("?dataset dcterms:license <https://example.org/terms>")


@pytest.fixture
def letters(site):
    site.write(
        "list.xml", register(*(person(f"p{n}", "P", '<birth when="1800"/>') for n in range(30)))
    )
    for n in range(30):
        body = f'{naming(f"#p{n}", "#p0")}<p><date when="1850">then</date> <bibl>Book</bibl></p>'
        site.write(f"letter-{n}.xml", tei(body, title=f"Letter {n}"))
    site.ingest()
    return site


def tables():
    return {file.stat().st_ino for file in current_snapshot(site_base()).glob("*.sst")}


def test_small_changes_leave_the_store_as_a_fresh_one_would_be(letters):
    first = tables()
    letters.publish(naming("#p7"), "letter-1", title="Letter 1")
    assert first & tables(), "the new snapshot is made from the old"
    remove(["letter-2"])
    listed = (letters.project / "list.xml").read_text(encoding="utf-8").replace("1800", "1799", 1)
    letters.ingest(letters.write("list.xml", listed.replace('"p9"', '"p99"')))
    assert set(stored()) == set(dump())
    assert len(list(graph_folder().glob("*.store"))) == 2


def overwrite(snapshot):
    for file in snapshot.glob("*.sst"):
        file.write_bytes(b"x" * file.stat().st_size)


def scramble_blocks(snapshot):
    for file in snapshot.glob("*.sst"):
        file.write_bytes(b"x" * 40 + file.read_bytes()[40:])


@pytest.mark.parametrize(
    "damage",
    [
        lambda snapshot: shutil.rmtree(snapshot.parents[1]),
        lambda snapshot: next(snapshot.glob("*.sst")).unlink(),
        lambda snapshot: (snapshot / "manifest").write_text("?", encoding="utf-8"),
        overwrite,
        scramble_blocks,
    ],
)
def test_a_damaged_store_mends_itself(site, damage):
    site.publish("<p>Text.</p>")
    damage(current_snapshot(site_base()))
    assert select("SELECT ?d { ?d a crm:E31_Document }") == ["documents/test/"]


def test_an_ingest_that_was_cut_short_is_completed_by_the_next_query(site, monkeypatch):
    site.publish("<p>Text.</p>", "one")
    current_snapshot(site_base())
    monkeypatch.setattr("entities.updating.catch_up", (graph_folder() / "workshop").mkdir)
    site.publish("<p>More.</p>", "two")
    assert len(select("SELECT ?d { ?d a crm:E31_Document }")) == 2


def test_a_store_that_cannot_be_written_costs_only_the_graph_and_only_for_now(site, client):
    graph_folder().parent.mkdir()
    graph_folder().write_text("in the way", encoding="utf-8")
    site.publish(naming("viaf:1"))
    assert client.get("/entities/person/viaf:1").status_code == 200
    assert query("ASK {}").status_code == client.get("/entities.ttl").status_code == 503
    graph_folder().unlink()
    assert holds("?d a crm:E31_Document")


_PIECES = '# : / . % ? < > " \\ - T é 0 12 1850 a viaf: http://x.org/ f.xml'.split()
_VALUES = st.lists(st.sampled_from([*_PIECES, " ", "\n"]), max_size=6).map("".join)


@settings(max_examples=8, suppress_health_check=list(HealthCheck))
@example([".", ".\n", "."])
@given(st.lists(_VALUES, min_size=30, max_size=30))
def test_any_pointer_id_or_date_gives_valid_rdf_and_pages(site, client, values):
    body = "".join(
        f"""<p><persName ref={v}>A</persName> <rs key={v}>B</rs> <date when-iso={v}>C</date></p>
        <listPlace><place xml:id={v} type={v} sameAs={v}><placeName xml:lang={v}>{escape(value)}
        </placeName><event from={v} to="1850"/><idno>{escape(value)}</idno></place>
        <relation name={v} ref={v} mutual={v}/></listPlace>"""
        for value, v in zip(values, map(quoteattr, values), strict=True)
    )
    assert site.publish(body).refusals == []
    triples = b"".join(client.get("/entities.nt").streaming_content)
    assert len(set(parse(triples, RdfFormat.N_TRIPLES))) == int(select(COUNT)[0])
    for entity in Entity.objects.all()[:5]:
        assert client.get(entity.get_absolute_url()).status_code == 200


def test_an_ingest_beside_a_server_keeps_the_servers_address(site, monkeypatch):
    site.publish("<p>Text.</p>", "one")
    with monkeypatch.context() as server:
        server.setenv("BIFOLIUM_LISTENING_AT", "http://127.0.0.1:9")
        server.setattr("django.conf.settings.LISTENING_AT", "http://127.0.0.1:9")
        catch_up()
    site.publish("<p>More.</p>", "two")
    assert latest_base() == "http://127.0.0.1:9"
    site.configure(base_url="https://edition.example.org/a")
    assert holds("<https://edition.example.org/a/documents/two/> a crm:E31_Document")
