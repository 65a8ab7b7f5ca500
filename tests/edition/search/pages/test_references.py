"""Where a hit stands in the work: its reference and its section."""

import pytest

from tests.edition.search.pages.test_api import rows
from tests.edition.search.pages.test_page import visit, words

# All on one page, and so in one passage.
BODY = """<pb n="7"/><div type="edition">
<div n="1"><p n="1">An owl, a wise</p><p n="2">owl.</p></div>
<div n="2"><p n="1">No bird.</p></div></div><div type="commentary"><p>That owl is old.</p></div>"""


@pytest.fixture
def fable(site):
    site.publish(BODY, name="fable")


def test_a_hit_has_the_reference_at_which_it_begins(fable, find, client):
    hits = find("owl")["hits"]
    assert [hit["ref"] for hit in hits] == ["1.1", "1.2", None]
    assert [hit["ref"] for hit in find('"wise owl"')["hits"]] == ["1.1"]
    assert [hit["ref_url"] for hit in hits[1:]] == [
        "http://testserver/documents/fable/at/1.2",
        None,
    ]
    assert client.get(hits[1]["ref_url"], follow=True).status_code == 200
    assert "?mark=" in hits[1]["url"]


def test_the_csv_has_it_after_the_released_columns(fable, client):
    first, _, last = rows(client.get("/search.csv", {"q": "owl"}))
    assert list(first)[15:18] == ["url", "ref_url", "ref"]
    assert (first["ref"], first["ref_url"]) == ("1.1", "http://testserver/documents/fable/at/1.1")
    assert (last["ref"], last["ref_url"]) == ("", "")


@pytest.mark.parametrize("view", ["", "table"])
def test_the_page_links_by_it(fable, client, view):
    links = visit(client, f"?q=owl&view={view}").xpath("//a[contains(@href, '/at/')]")
    assert [(words(link), link.get("href")) for link in links] == [
        ("1.1", "/documents/fable/at/1.1"),
        ("1.2", "/documents/fable/at/1.2"),
    ]


def test_a_section_is_exact_to_the_hit(fable, site, find):
    site.publish("<p>owl</p>", name="plain")
    expected = {"": 4, "work": 3, "commentary": 1, "front": 0}
    answers = {section: find("owl", section=section) for section in expected}
    assert {section: answer["total"] for section, answer in answers.items()} == expected
    assert [hit["after"] for hit in answers["commentary"]["hits"]] == [" is old."]


def test_sections_are_a_facet_where_they_differ(fable, client):
    links = visit(client, "?q=owl").xpath("//div[h2='Section']//a")
    assert [words(link) for link in links] == ["The work itself 2", "Commentary 1"]
    narrowed = visit(client, links[1].get("href"))
    assert len(narrowed.find_class("hit")) == 1
    assert dict(narrowed.find_class("query")[0].form_values())["section"] == "commentary"
    assert not visit(client, "?q=bird").xpath("//div[h2='Section']")


def test_caesar_in_the_latin_only(site, shared, find):
    site.ingest(shared / "editions/apparatus-dll")
    assert [find("Caesar", section=section)["total"] for section in ("", "work")] == [162, 41]
