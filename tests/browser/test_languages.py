import pytest

from tests.accessibility import assert_accessible
from tests.browser.waiting import wait_for_page

KINDS = [
    "/?sort=date",
    "/documents/de-isaura/",
    "/documents/isaura/pages/p3/",
    "/search?q=isaura",
    "/entities/place/padua",
]


@pytest.mark.parametrize("locale", ["de-DE", "fr-CH"])
def test_pages_are_accessible_quiet_and_fit_a_phone(open_tab, sample_url, locale):
    tab = open_tab(locale=locale, viewport={"width": 320, "height": 700})
    for path in KINDS:
        tab.goto(sample_url + path)
        wait_for_page(tab)
        assert tab.locator("html").get_attribute("lang") == locale[:2]
        tab.locator(".languages summary").click()
        assert tab.evaluate("document.documentElement.scrollWidth") <= 320, path
        assert_accessible(tab)
    assert (tab.errors, tab.outside) == ([], [])


def test_the_switch_needs_no_script_and_keeps_the_place(open_tab, sample_url):
    tab = open_tab(locale="fr-FR", java_script_enabled=False)
    address = f"{sample_url}/documents/isaura/?layer=diplomatic#colophon"
    tab.goto(address)
    tab.locator(".languages summary").click()
    with tab.expect_navigation():
        tab.get_by_role("button", name="Deutsch").click()
    assert tab.url == address
    assert tab.get_by_role("link", name="Lesetext").first.is_visible()
    tab.goto(f"{sample_url}/search")
    assert tab.locator("h1").inner_text() == "Suche"


def test_the_map_speaks_the_language(open_tab, sample_url):
    tab = open_tab(locale="it")
    tab.goto(f"{sample_url}/entities/map")
    wait_for_page(tab)
    tab.locator("path.place").first.click(force=True)
    assert "menzion" in tab.locator(".leaflet-popup-content").inner_text()
    assert tab.get_by_role("button", name="Ingrandisci").is_visible()
    assert tab.get_by_role("button", name="Chiudi").count() == 1


@pytest.mark.parametrize(("locale", "name"), [("de", "Vergrößern"), ("es", "Ampliar")])
def test_mirador_speaks_the_language(open_tab, sample_url, locale, name):
    """German is one of its own, and Spanish is not."""
    tab = open_tab(locale=locale)
    tab.goto(f"{sample_url}/iiif/isaura/viewer")
    tab.get_by_role("button", name=name, exact=True).wait_for()
    assert tab.locator("#mirador").get_attribute("lang") == locale
