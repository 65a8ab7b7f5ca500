from itertools import permutations

import pytest
from lxml import html

from bifolium.ingest.removing import remove
from tests.sites import tei

FILES = {
    "la": "<p xml:id='p'>unus</p>",
    "en": "<p corresp='la.xml#p'>one</p>",
    "de": "<p corresp='la.xml#p'>eins</p>",
}


@pytest.mark.parametrize("order", list(permutations(FILES))[::2])
def test_linked_files_are_parallels_whatever_the_order_of_ingests(site, parallels, order):
    for name in order:
        site.publish(FILES[name], name)
    assert [parallels(name) for name in FILES] == [["de", "en"], ["de", "la"], ["en", "la"]]
    remove(["de"])
    assert parallels("la") == ["en"]
    site.publish("<p>one</p>", "en")
    assert parallels("la") == []


def test_two_works_that_quote_a_third_are_not_parallels_of_each_other(site, parallels):
    site.publish(FILES["la"], "la")
    for name in "ab":
        site.publish("<p>Much of its own, and <q corresp='la.xml#p'>unus</q>.</p>", name)
    assert parallels("a") == ["la"]


def with_idno(kind, value):
    idno = f"<publisher>We</publisher><idno type='{kind}'>{value}</idno>"
    return tei("<p>text</p>").replace("<publicationStmt><p/>", f"<publicationStmt>{idno}")


def test_an_identifier_of_the_work_makes_parallels_and_a_shelfmark_does_not(site, parallels):
    shelved = (
        "<sourceDesc><msDesc><msIdentifier><idno type='work'>MS 1</idno></msIdentifier></msDesc>"
    )
    files = {
        "greek": tei("<div n='urn:cts:test:ann.tides.ed-grc1'><p>text</p></div>"),
        "english": with_idno("URN", "urn:cts:test:ann.tides.ed-eng1"),
        "other": tei("<div n='urn:cts:test:ann.winds.ed-grc1'><p>text</p></div>"),
        "sermon": with_idno("CPG", "4001"),
        "sermo": with_idno("cpg", "CPG 4001"),
        **dict.fromkeys(("in-series", "in-series-too"), with_idno("DOI", "10.1/edition")),
        **dict.fromkeys(
            ("bound", "bound-too"), tei("<p>text</p>").replace("<sourceDesc><p/>", shelved)
        ),
    }
    for name, content in files.items():
        site.write(f"{name}.xml", content.replace("text</p>", f"{name}</p>"))
    site.ingest()
    assert {name: found for name in files if (found := parallels(name))} == {
        "greek": ["english"],
        "english": ["greek"],
        "sermon": ["sermo"],
        "sermo": ["sermon"],
    }


def test_the_reading_view_offers_parallels_and_versions(site, client):
    entry = "<app><lem wit='#A'>unus</lem><rdg wit='#B'>alter</rdg></app>"
    site.publish(f"<p xml:id='p'>{entry}</p>", "la")
    site.publish(FILES["en"], "en", title="Numbers")
    page = html.fromstring(client.get("/documents/la/").text)
    offered = {a.text: a.get("href") for a in page.xpath("//nav[@aria-label='Side by side']//a")}
    assert offered == {
        "Numbers": "/compare/?text=la&text=en",
        "Witnesses": "/compare/?text=la&text=la%3AA&text=la%3AB",
        "Choose texts…": "/compare/?text=la",
    }
