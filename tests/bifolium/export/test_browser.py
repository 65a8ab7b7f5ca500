"""The sample, exported and served by `python -m http.server` under a sub-path, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.accessibility import assert_accessible
from tests.bifolium.export.copies import ask, watched
from tests.browser.waiting import follow, wait_for_page


@pytest.fixture(autouse=True)
def no_other_host(reader):
    yield
    assert reader.outside == []


def wait_for_image(tab, selector):
    expect(tab.locator(selector).first).not_to_have_js_property("naturalWidth", 0)


def shown(tab, url, what):
    """What the server's page and the copy's should agree on."""
    tab.goto(url)
    tab.locator(what).first.wait_for()
    tab.wait_for_load_state()
    marks = tab.locator("mark").all_text_contents()
    return {
        "text": tab.locator("article.text").inner_text(),
        "marked": "".join("".join(marks).split()),
        "shapes": tab.eval_on_selector_all("polygon.marked", "all => all.map(e => e.dataset.zone)"),
        "cited": re.sub(r"\d{4}-\d\d-\d\d|http\S+?(?=/documents)", "", tab.inner_text("#citation")),
        "heading": tab.locator(".colophon h2").first.inner_text(),
    }


@pytest.mark.parametrize(
    ("address", "what"),
    [
        ("monita/?version=P", ".version-note"),
        ("monita/at/1.2?version=V", ".version-note"),
        ("monita/?ref=I,+2", ":target"),
        ("isaura/?layer=diplomatic&part=1", "article.diplomatic"),
        ("isaura/pages/p3/?zone=p3-main-5", "mark"),
        ("isaura/pages/p3/?zone=p3-main&layer=reading&lines=on", ".lined mark"),
        ("isaura/pages/p3/?zone=nowhere&paratext=off", "[role=status].no-image"),
    ],
)
def test_a_cited_query_shows_what_the_server_showed(reader, sample, sample_url, address, what):
    on_server = shown(reader, f"{sample_url}/documents/{address}", what.replace(":target", "h1"))
    assert shown(reader, f"{sample.url}/documents/{address}", what) == on_server


def test_what_the_copy_lacks_is_not_passed_off_as_what_was_asked_for(open_tab, sample):
    tab = open_tab()
    for query, words in (
        ("version=X", "does not have what this address asks for"),
        ("ref=9.9", "The reference “9.9” was not found"),
        ("mark=99.1-2", "were not found here"),
    ):
        tab.goto(f"{sample.url}/documents/monita/?{query}")
        expect(tab.get_by_role("alert")).to_contain_text(words)
        expect(tab.locator("article")).to_be_visible()


def test_reading_with_layers_witnesses_and_parallels(reader, sample):
    reader.goto(f"{sample.url}/")
    follow(reader.get_by_role("link", name="Monita ad nautas").first)
    expect(reader.locator(".apparatus").first).to_be_visible()
    follow(reader.locator(".versions").get_by_role("link", name="P", exact=True))
    reader.get_by_label("Go to a reference").fill("II 1")
    reader.keyboard.press("Enter")
    expect(reader).to_have_url(f"{sample.url}/documents/monita/version=~P/?ref=2.1#ref-2.1")
    assert_accessible(reader)
    reader.locator(".side-by-side").get_by_role("link", name="English").click()
    expect(reader.locator(".comparison thead a")).to_have_text(["Latin, P", "English"])
    assert reader.locator("form.choosing").count() == 0


def test_the_page_view_zooms_and_its_switches_last(reader, sample):
    reader.goto(f"{sample.url}/documents/isaura/pages/p2/?outlines=on")
    reader.wait_for_selector(".outlined [data-loaded]")
    for _ in range(3):
        reader.get_by_label("Zoom in").click()
    reader.get_by_role("link", name="Paratext").click()
    expect(reader.locator(".aside.paratext").first).to_be_hidden()
    follow(reader.get_by_label("Next page"))
    reader.wait_for_selector(".outlined.without-paratext [data-loaded]")
    reader.get_by_role("link", name="Line by line").click()
    wait_for_image(reader, ".strip:visible img")
    assert "/p3/lines=on/" in reader.url


def test_a_hit_leads_to_its_ink(reader, sample):
    reader.goto(f"{sample.url}/")
    reader.get_by_role("searchbox").fill("astrolabe")
    reader.keyboard.press("Enter")
    wait_for_image(reader, ".ink-crop img")
    reader.locator(".found a[href*='/pages/']").first.click()
    expect(reader.locator("#mark")).to_have_text(re.compile("a[sſ]tro", re.IGNORECASE))
    expect(reader.locator("polygon.marked").first).to_be_attached()


def test_every_mention_of_an_entity_is_marked_as_on_the_server(reader, sample, sample_url):
    links = sample.page("entities/person/isaura-of-syracuse").xpath(
        "//*[@id='mentions']//li/a/@href"
    )
    links = [link.removeprefix("/sample") for link in links if "mark=" in link][::3]
    assert len(links) > 1
    for link in links:
        in_copy, on_server = (
            shown(reader, url + link, "#mark") for url in (sample.url, sample_url)
        )
        assert in_copy == on_server


def test_the_reader_keeps_language_and_place(reader, sample):
    reader.goto(f"{sample.url}/documents/monita/at/1.2")
    reader.wait_for_selector(":target")
    wait_for_page(reader)
    reader.locator(".languages summary").click()
    follow(reader.get_by_role("link", name="Deutsch"))
    expect(reader).to_have_url(f"{sample.url}/de/documents/monita/?ref=1.2#ref-1.2")
    expect(reader.locator(".masthead nav a").first).to_have_text("Bibliothek")
    reader.evaluate("location.assign(document.getElementById('ref-2.1').href)")
    expect(reader).to_have_url(f"{sample.url}/de/documents/monita/?ref=2.1#ref-2.1")


def test_the_map_leads_to_its_places(reader, sample):
    reader.goto(f"{sample.url}/de/entities/map")
    reader.wait_for_selector(".land", state="attached")
    wait_for_page(reader)
    reader.locator(".place").last.click(force=True)
    # By the keyboard, since the map may still be panning to the popup.
    reader.locator(".leaflet-popup a[href*='/de/entities/place/']").press("Enter")
    expect(reader.locator(".eyebrow").first).to_have_text("Orte")


def test_mirador_opens_a_page_from_the_tiles(reader, sample):
    tiles = []
    reader.on("response", lambda answer: tiles.append(answer.url) if "/0/" in answer.url else None)
    reader.goto(f"{sample.url}/iiif/isaura/viewer?page=p3")
    expect(reader.locator("[annotationid]").first).to_be_visible()
    expect(reader.locator("#mirador")).to_contain_text("3 of 4")
    while not any(re.search(r"/\d+,\d+,\d+,\d+/", tile) for tile in tiles):
        reader.wait_for_event("response")
    assert reader.get_by_role("tab", name="Search").count() == 0


def test_sparql_is_answered_in_the_browser_and_only_there(reader, sample):
    asked = []
    reader.context.on("request", lambda request: asked.append(request.url))
    reader.goto(f"{sample.url}/entities/")
    reader.get_by_role("link", name="Query the graph").click()
    examples = reader.locator(".examples > button")
    examples.first.wait_for()
    assert not any("oxigraph" in url for url in asked)
    examples.get_by_text("Museums and scholars").click()
    reader.locator(".yasr td", has_text="Wrenfield Museum").first.wait_for()
    ask(reader, "# a SELECT\nPREFIX x: <a#b> DESCRIBE <entities/person/balthasar>")
    expect(reader.locator(".yasr:visible")).to_contain_text("E21_Person")
    ask(reader, "SELECT nothing")
    expect(reader.locator(".yasr:visible .errorResult")).to_contain_text("error at 1:")


def test_without_javascript_text_reads_and_no_control_is_dead(open_tab, sample):
    tab = watched(open_tab(java_script_enabled=False))
    tab.goto(f"{sample.url}/documents/monita/at/1.2")
    tab.wait_for_selector(":target", state="attached")
    wait_for_page(tab)
    expect(tab.locator(".copy-notice")).to_contain_text("Without JavaScript")
    assert tab.locator("form:visible").count() == 0
    tab.locator(".versions").get_by_role("link", name="V", exact=True).click()
    expect(tab.locator(".version-note")).to_be_visible()
    tab.goto(f"{sample.url}/documents/isaura/pages/p3/")
    assert tab.locator(".switch:visible").all_inner_texts() == ["Line by line"]
    expect(tab.locator("img.still")).to_be_visible()
    assert tab.failed == []


def test_a_typed_reference_means_what_it_means_to_the_server(reader, sample, sample_url):
    typed = ["2", "I.2", "01, 2", "Monita 2.1", "1.2–3", "1.2ff.", "de magistra", "3", "1.2.3", "~"]
    reader.goto(f"{sample.url}/documents/monita/")
    script = """async (typed) => {
      const { findUnit } = await import("../../static/copy/references.js");
      const places = await (await fetch("places.json")).json();
      return typed.map((each) => findUnit(places, each)?.ref ?? "");
    }"""
    answers = (
        reader.request.get(f"{sample_url}/documents/monita/at/", params={"ref": each})
        for each in typed
    )
    expected = [
        answer.url.partition("?ref=")[2].partition("#")[0] * answer.ok for answer in answers
    ]
    assert reader.evaluate(script, typed) == expected
    assert len(set(expected)) > 3
