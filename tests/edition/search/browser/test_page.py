"""The search page of the static copy, as a reader meets it."""

import gzip
import sys
from unicodedata import category

import pytest

from edition.text.folding import folding_for
from tests.sites import tei


@pytest.fixture
def bridges(site):
    site.publish(f"<p>a bridge {'and a long road ' * 40}</p>", "long", title="Long")
    site.publish("<p>bridge upon bridge<note>a bridge</note></p>", "short", title="Short")


def fetched(tab):
    """The folders of the search's files that the tab asks for from now on."""
    folders = []
    tab.on(
        "request", lambda each: each.url.endswith(".gz") and folders.append(each.url.split("/")[-2])
    )
    return folders


def test_a_reader_searches_and_follows_the_links(bridges, copy, tab):
    folders = fetched(tab)
    copy().open(tab)
    assert folders == []
    tab.fill("[name=q]", "Bridge")
    tab.press("[name=q]", "Enter")
    tab.wait_for_selector(".scopes")
    assert tab.inner_text(".scopes") == "3 in the text · 1 in notes · everywhere"
    assert tab.locator(".hits h2").all_inner_texts() == ["Short", "Long"]
    assert tab.title().startswith("Bridge · Search")
    tab.click("text=1 in notes")
    tab.wait_for_selector(".hit-place .chip")
    assert tab.get_attribute(".hit", "href").startswith("/documents/short/?mark=0.")
    assert tab.input_value("[name=q]") == "Bridge"
    assert tab.errors == []


def test_only_the_texts_of_the_hits_that_are_shown_are_fetched(site, copy, tab):
    for number in range(8):
        site.write(f"{number}.xml", tei(f"<p>{number} {'the old <del>grey</del> gate ' * 20}</p>"))
    site.ingest()
    folders = fetched(tab)
    copy().open(tab, q='"old gate" OR grey')
    assert tab.inner_text(".scopes") == "320 in the text"
    assert folders.count("texts") == 1


def test_what_it_cannot_do_is_not_offered_and_is_refused(bridges, copy, tab):
    static = copy()
    static.open(tab, q="bridge")
    assert tab.locator("[name=match], a:text('CSV')").count() == 0
    assert "cannot search by stem" in tab.inner_text("#help")
    static.open(tab, q="bridge", match="stem")
    assert "cannot search by stem" in tab.inner_text("#error")
    assert tab.locator(".results").count() == 0


def test_a_file_that_is_missing_gives_a_message_and_no_answer(bridges, copy, tab):
    static = copy()
    for file in static.folder.glob("search/words/*"):
        file.unlink()
    static.open(tab, q="bridge")
    tab.wait_for_selector("[role=alert]:text('could not fetch')")
    assert tab.locator(".results").count() == 0


def test_a_server_may_unpack_the_files_on_the_way(bridges, copy, tab):
    def unpacked(route):
        route.fulfill(body=gzip.decompress(route.fetch().body()))

    tab.route("**/*.gz", unpacked)
    copy().open(tab, q="upon")
    assert tab.inner_text(".scopes") == "1 in the text"


def test_without_scripts_it_says_what_it_needs(bridges, copy, open_tab):
    tab = open_tab(java_script_enabled=False)
    tab.goto(f"{copy().url}/search/?q=bridge")
    assert tab.get_by_text("with JavaScript").is_visible()


def test_every_character_is_folded_as_the_server_folds_it(bridges, copy, script_tab):
    signs = [sign for sign in map(chr, range(sys.maxunicode)) if category(sign)[0] != "C"]
    # Ideographs and syllables are many, and all alike.
    signs = [
        sign
        for n, sign in enumerate(signs)
        if category(sign) != "Lo" or sign < "\u3400" or not n % 20
    ]
    text = " ".join(f"a{sign}a" for sign in signs)
    copy().answers([])
    found = script_tab.evaluate(
        """async (text) => {
          const { queryWords } = await import("/static/search/browser/folding.js");
          return [false, true].map((isExact) => queryWords(text, isExact).join(" "));
        }""",
        text,
    )
    assert [each.split(" ") for each in found] == [
        folding_for({}, exact).query_words(text) for exact in (False, True)
    ]
