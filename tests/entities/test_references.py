"""A mention gives its reference, on its entity's page and in the graph."""

import pyshacl
import pytest
from lxml import html
from rdflib import DCTERMS, Graph

from entities.sparql.examples import examples
from tests.entities.files import BASE, cast, dump, person, query, select, stored

ADA = '<persName ref="#ada">Ada</persName>'
BOOKS = f"""<p>For {ADA}.</p>
<div n="1"><p n="1">Nobody came.</p><p n="2">Then {ADA} came.</p></div>
<div n="2"><head>Of {ADA}</head><p n="ü #?">And {ADA} left.</p></div>"""
CITED = {"1.2": "1.2", "2": "2", "2.ü #?": "2.%C3%BC%20%23%3F"}
HEADER = cast(person("ada", "Ada Wray"))


@pytest.fixture
def book(site):
    site.publish(BOOKS, header=HEADER)


def test_the_entitys_page_links_each_mention_by_its_reference(book, client):
    page = html.fromstring(client.get("/entities/person/test/ada").text)
    items = page.xpath("//*[contains(@class, 'mentions')]//article//li")
    links = [[(a.text_content(), a.get("href")) for a in item.find_class("ref")] for item in items]
    assert links == [[], *([(ref, f"/documents/test/at/{path}")] for ref, path in CITED.items())]
    assert [client.get(url).status_code for ((_, url),) in links[1:]] == [302] * 3


def test_the_example_query_gives_each_reference_and_its_address(book):
    rows = query(examples()["Where in the work"]).json()["results"]["bindings"]
    cited = {row["reference"]["value"]: row["address"] for row in rows if "reference" in row}
    assert len(rows) == 4
    assert cited == {
        ref: {"type": "uri", "value": f"{BASE}documents/test/at/{path}"}
        for ref, path in CITED.items()
    }


def test_the_shapes_want_a_reference_and_its_address_together(book, client):
    graph, shapes = dump(), Graph().parse(data=client.get("/entities/shapes.ttl").text)
    conforms, _, text = pyshacl.validate(graph, shacl_graph=shapes)
    assert conforms, text
    graph.remove((None, DCTERMS.isPartOf, None))
    assert not pyshacl.validate(graph, shacl_graph=shapes)[0]


def test_the_graph_follows_a_change_of_numbers(book, site):
    references = "SELECT ?ref { ?words dcterms:bibliographicCitation ?ref }"
    assert select(references) == sorted(CITED)
    site.publish(f"<p>Then {ADA} came.</p>", header=HEADER)
    assert select(references) == []
    assert set(stored()) == set(dump())
