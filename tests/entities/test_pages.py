"""Registers, entity pages, the map, the timeline and the editor."""

import csv
import json

import pytest
from lxml import html

from entities.sparql.examples import examples
from entities.views.histogram import histogram
from tests.accessibility import assert_accessible
from tests.entities.files import BASE, cast, naming, person, register
from tests.sites import SAMPLE, tei


def page(client, url):
    response = client.get(url)
    assert response.status_code == 200
    return html.fromstring(response.text)


def texts(tree, selector):
    return [" ".join(element.text_content().split()) for element in tree.cssselect(selector)]


def dated(when):
    return f'<profileDesc><creation><date when="{when}"/></creation></profileDesc>'


def test_a_register_is_searched_filtered_and_sorted(site, client):
    site.ingest(SAMPLE)

    def names(url):
        return texts(page(client, url), ".register tbody a")

    assert names("/entities/place/?q=PADÒVA") == names("/entities/?q=Q617") == ["Padua"]
    assert names("/entities/org/?type=photographer") == ["Fratelli Lanterna"]
    assert names("/entities/person/")[0] == "Abel Quoin"
    by_mentions = page(client, "/entities/place/?sort=mentions")
    counts = list(map(int, texts(by_mentions, "tbody td:nth-child(3)")))
    assert counts == sorted(counts, reverse=True) != sorted(counts)


def test_an_entity_page_has_facts_mentions_with_ink_and_company(site, client):
    site.ingest(SAMPLE)
    tree = page(client, "/entities/person/ettore-bellandi")
    assert {"1828 · Venice", "curator", "Museo della Specola Vecchia"} < set(texts(tree, "dd"))
    (mention,) = tree.cssselect(".mentions li a")
    assert "Signor Bellandi let me turn it over" in mention.text_content()
    assert mention.get("href").startswith("/documents/photograph/pages/back/?mark=")
    assert client.get(mention.cssselect("img")[0].get("src"))["Content-Type"] == "image/jpeg"
    assert "Honoria Quill" in texts(tree, ".leaders a")
    schema = json.loads(texts(tree, 'script[type="application/ld+json"]')[0])
    assert (schema["@type"], schema["birthDate"]) == ("Person", "1828")
    assert schema["@id"] == f"{BASE}entities/person/ettore-bellandi"


def test_every_mention_is_reached_in_the_order_of_time(site, client):
    site.write("list.xml", register(person("a", "Ada")))
    for name, header in (("x", ""), ("y", dated("1850")), ("z", dated("-0044"))):
        site.write(f"{name}.xml", tei(naming(*["#a"] * 15), title=name, header=header))
    site.ingest()
    pages = [page(client, f"/entities/person/a?page={number}") for number in (1, 2, 3)]
    assert [texts(tree, ".mentions h3 a") for tree in pages] == [["z", "y"], ["y", "x"], ["x"]]
    assert sum(len(tree.cssselect("mark")) for tree in pages) == 45
    bars = [(bar.get("title"), bar.get("href")) for bar in pages[0].cssselect(".histogram a")]
    assert bars[1] == ("1800–1899: 15 mentions", "?page=1#year-1850")
    assert texts(page(client, "/entities/timeline"), ".timeline h2") == ["44 BCE", "1850"]


def test_in_a_long_document_company_is_kept_by_the_page(site, client):
    site.write("list.xml", register(*(person(name, name) for name in "abc")))
    body = f"<pb/>{naming('#a', '#b')}" + f"<pb/>{naming('#c')}" * 9
    site.write("book.xml", tei(body))
    site.ingest()
    assert texts(page(client, "/entities/person/a"), ".leaders li") == ["b 1"]


def test_a_documents_own_records_are_told_apart_by_its_title(site, client):
    for name, title in (("one", "First letter"), ("two", "Second letter")):
        own = cast(person("p", "Ada", "<idno>viaf:1</idno>"))
        site.publish('<p>To <persName ref="#p"/> now</p>', name, title=title, header=own)
    assert "Second letter" in client.get("/entities/person/").text
    words = " ".join(page(client, "/entities/person/one/p").text_content().split())
    assert "Ada in Second letter" in words
    assert "To [Ada] now" in words


def test_bars_cover_the_years_between_and_lead_to_the_right_page():
    bars = histogram([(1801, 30), (1803, 10), (1834, 20)], page_size=20, most_bars=5)
    assert [(bar.period, bar.number, bar.height, bar.page) for bar in bars] == [
        ("1800–1809", 40, 100, 1),
        ("1810–1819", 0, 0, 0),
        ("1820–1829", 0, 0, 0),
        ("1830–1839", 20, 50, 3),
    ]


def test_a_files_text_stays_text(site, client):
    name = "=1+&lt;/script&gt;&lt;script&gt;x&lt;/script&gt;"
    more = f'<note>{name}</note><idno>javascript:x</idno><ptr target="javascript:x"/>'
    site.ingest(site.write("list.xml", register(person("a", name, more))))
    for url in ("/entities/", "/entities/person/", "/entities/person/a"):
        tree = page(client, url)
        assert "x" not in texts(tree, "script")
        assert not tree.cssselect('[href^="javascript"]')
    table = client.get("/entities/person.csv").content.decode("utf-8-sig")
    (row,) = csv.DictReader(table.splitlines())
    assert (row["name"], row["mentions"]) == ("'=1+</script><script>x</script>", "0")


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("/entities/", 200),
        ("/entities/map", 200),
        ("/entities/timeline?page=x", 200),
        ("/entities/work/?page=-1&type=%25&q=%25_", 200),
        ("/entities.jsonld", 200),
        ("/entities/person", 302),
        ("/entities/person/nobody", 404),
        ("/documents/none.ttl", 404),
    ],
)
def test_an_empty_site(site, client, url, status):
    assert client.get(url, HTTP_ACCEPT="text/html;q=x, ;").status_code == status


def test_the_pages_are_accessible_fit_a_phone_and_need_no_other_host(open_tab, sample_url):
    tab = open_tab(viewport={"width": 360, "height": 700})
    for path in ("", "org/", "place/padua", "map", "timeline"):
        tab.goto(f"{sample_url}/entities/{path}", wait_until="networkidle")
        assert_accessible(tab)
        assert tab.evaluate("document.documentElement.scrollWidth") <= 360, path
    assert tab.errors == tab.outside == []


def test_the_map_draws_the_land_and_leads_to_each_place(tab, sample_url):
    tab.goto(f"{sample_url}/entities/map")
    tab.wait_for_selector(".map .land")
    assert tab.locator(".map .place").count() == 8
    tab.locator(".map .place").last.click()
    # By the keyboard, since the map may still be panning to the popup.
    tab.locator(".leaflet-popup-content a").press("Enter")
    tab.wait_for_url("**/entities/place/*")


def test_a_configured_tile_server_takes_the_place_of_the_land(site, client):
    site.ingest(SAMPLE)
    site.configure(map_tiles="https://tiles.example.org/{z}/{x}/{y}.png")
    (chart,) = page(client, "/entities/map").cssselect(".map")
    assert chart.get("data-tiles") == "https://tiles.example.org/{z}/{x}/{y}.png"


def test_the_editor_runs_the_examples_and_asks_no_other_host(tab, sample_url):
    tab.goto(f"{sample_url}/sparql")
    assert tab.locator(".examples > button").all_inner_texts() == list(examples())
    tab.get_by_role("button", name="Museums and scholars").click()
    tab.locator(".yasr td", has_text="Wrenfield Museum").first.wait_for()
    tab.locator(".CodeMirror:visible").click()
    tab.keyboard.type("\nPREFIX foaf: ?s a foaf:Pe")
    tab.keyboard.press("Control+Space")
    assert_accessible(tab, exclude=[".editor"])
    assert tab.errors == tab.outside == []
