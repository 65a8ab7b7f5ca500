"""The apparatus under its text, and a variant among the results of a search."""

import pytest
from playwright.sync_api import expect

from tests.accessibility import assert_accessible
from tests.browser.waiting import follow, wait_for_page
from tests.edition.formats.tei.apparatus.test_versions import app, listed
from tests.sites import Installation, tei

UNLIT = "rgba(0, 0, 0, 0)"


@pytest.fixture(scope="module")
def url(tmp_path_factory, browser):
    body = f"<p n='1'>The {app('A:gate', 'B:door')} fell at {app('B:dawn', 'A:dusk')}.</p>"
    witnesses = listed(*(f"<witness xml:id='{id}'>The copy {id}</witness>" for id in "AB"))
    file = tmp_path_factory.mktemp("files") / "gate.xml"
    file.write_text(tei(body, header=witnesses), encoding="utf-8")
    with Installation(tmp_path_factory.mktemp("site")).serving(file, command="publish") as address:
        yield address


def lit(tab):
    """Whether each lemma is, and then each entry."""
    colours = "all => all.map(each => getComputedStyle(each).backgroundColor)"
    return [colour != UNLIT for colour in tab.locator(".lemma, .entry").evaluate_all(colours)]


def test_a_lemma_and_its_entry_are_lit_together(url, tab):
    tab.goto(f"{url}/documents/gate/")
    wait_for_page(tab)
    assert lit(tab) == [False] * 4
    tab.locator("#entry-2").hover()
    assert lit(tab) == [False, True, False, True]
    tab.get_by_role("link", name="gate", exact=True).focus()
    assert lit(tab) == [True, False, True, False]
    assert_accessible(tab)
    assert tab.errors == []


def test_without_javascript_each_leads_to_the_other(url, open_tab):
    tab = open_tab(java_script_enabled=False)
    tab.goto(f"{url}/documents/gate/")
    wait_for_page(tab)
    tab.get_by_role("link", name="dawn", exact=True).click()
    expect(tab.locator(":target")).to_have_text("2 dawn B | dusk A")
    assert lit(tab) == [False, False, False, True]
    tab.locator(":target .key").click()
    assert lit(tab) == [False, True, False, False]


def test_a_reader_on_a_phone_finds_a_variant_and_then_its_witness(url, open_tab):
    tab = open_tab(viewport={"width": 360, "height": 640})
    tab.goto(f"{url}/search?q=door&scope=all")
    expect(tab.locator(".hit")).to_contain_text("door B")
    assert_accessible(tab)
    tab.get_by_label("Version to search").select_option("B")
    follow(tab.get_by_role("button", name="Search"))
    tab.get_by_role("link", name="The door fell at dawn.").click()
    expect(tab.locator("article mark")).to_have_text("door")
    expect(tab.locator("article")).to_have_text("The door fell at dawn.")
