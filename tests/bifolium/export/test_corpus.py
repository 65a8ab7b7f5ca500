"""Real editions, exported and served by `python -m http.server` under a sub-path, in Chromium."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.bifolium.export.copies import ask
from tests.browser.waiting import follow

TITLES = "SELECT ?title { ?document <http://purl.org/dc/terms/title> ?title } ORDER BY ?title"


@pytest.fixture
def edition(publish):
    def publish_one(name, path):
        copy = publish(name, path, languages="en")[1]
        assert "Broken: 0." in copy.said
        return copy

    return publish_one


def search(tab, copy, query):
    tab.goto(f"{copy.url}/search?q={query}")
    tab.locator(".found mark").first.wait_for()


def assert_sparql_finds(tab, copy, title):
    tab.goto(f"{copy.url}/sparql")
    ask(tab, TITLES)
    expect(tab.locator(".yasr:visible")).to_contain_text(title, timeout=60_000)


def test_atys(reader, edition, shared):
    copy = edition("atys", shared / "corpus/segmonto-atys/bpt6k72609n.xml")
    reader.goto(f"{copy.url}/documents/bpt6k72609n/")
    expect(reader.locator("article")).to_contain_text("couroux")

    search(reader, copy, "couroux")
    expect(reader.locator(".ink-crop")).to_have_count(2)
    reader.wait_for_function(
        "() => [...document.querySelectorAll('.ink img')].every(e => e.naturalWidth)"
    )
    reader.locator(".found a[href*='mark=']").click()
    expect(reader.locator("polygon.marked")).to_have_count(2)
    assert (
        "".join(reader.locator("mark").all_inner_texts()).replace("¬", "").replace("-", "")
        == "couroux"
    )

    reader.goto(f"{copy.url}/iiif/bpt6k72609n/viewer?page={reader.url.split('/')[-2]}")
    expect(reader.locator("[annotationid]", has_text="roux").first).to_be_attached(timeout=60_000)
    assert_sparql_finds(reader, copy, "Atys")
    # Some of its pages have only the remote image that its file names.
    assert all(url.startswith("https://gallica.bnf.fr/") for url in reader.outside)


def test_the_bellum_alexandrinum(reader, edition, shared):
    copy = edition("bellum", shared / "editions/apparatus-dll/ldlt-balex.xml")
    document = f"{copy.url}/documents/ldlt-balex"
    reader.goto(f"{document}/at/1.1")
    expect(reader.locator(".apparatus").first).to_be_attached()
    reader.goto(f"{document}/at/60.2?version=M")
    expect(reader).to_have_url(re.compile(r"/part=\d+,version=~M/\?ref=60.2#ref-60.2$"))
    expect(reader.locator("#citation")).to_contain_text(f"M, 60.2. {document}/at/60.2?version=M")
    reader.locator(".side-by-side").get_by_role("link", name="Witnesses").click()
    expect(reader).to_have_url(re.compile("from="))
    ref = re.search(r"ref=([\d.]+)", reader.url)[1]
    expect(reader.get_by_role("rowheader", name=ref, exact=True)).to_be_in_viewport()

    search(reader, copy, "Pharnaces")
    reader.locator(".found a[href*='mark=']").last.click()
    expect(reader.locator("#mark")).to_have_text("Pharnaces")
    expect(reader.locator("#mark")).to_be_in_viewport()
    assert_sparql_finds(reader, copy, "Bellum Alexandrinum")
    assert reader.outside == []


def read_thun(tab, copy):
    tab.goto(f"{copy.url}/?q=thun&sort=-date")
    expect(tab.locator(".tally")).to_contain_text("Show all")
    follow(tab.locator(".catalogue h2 a").first)
    follow(tab.locator("article a.name[href*='/place/']").first)
    tab.locator(".mentions a[href*='mark=']").first.click()
    expect(tab.locator("#mark")).to_be_attached()
    tab.goto(f"{copy.url}/entities/?q=wien")
    expect(tab.locator(".register tbody")).to_contain_text("Wien")
    tab.goto(f"{copy.url}/entities/map")
    tab.wait_for_selector(".land", state="attached")
    tab.goto(f"{copy.url}/entities/timeline")
    expect(tab.locator(".histogram")).to_be_visible()
    search(tab, copy, "Universität")
    tab.locator(".found a[href*='mark=']").first.click()
    expect(tab.locator("#mark")).to_have_text("Universität")
    assert_sparql_finds(tab, copy, "Thun")
    assert tab.outside == []


def test_thun(reader, edition, shared, tmp_path):
    """Every twentieth letter and the list of places. The benchmark exports the whole."""
    thun, part = shared / "corpus/entities-thun", tmp_path / "letters"
    for file in (*sorted(thun.glob("editions/*.xml"))[::20], thun / "indices/listplace.xml"):
        (part / file.parent.name).mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, part / file.parent.name / file.name)
    read_thun(reader, edition("thun", part))
