import pytest

from tests.accessibility import assert_accessible
from tests.browser.waiting import wait_for_page

KINDS = [
    "/",
    "/?sort=date",
    "/about/introduction/",
    "/documents/isaura/",
    "/documents/de-isaura/?layer=diplomatic",
    "/documents/isaura/pages/",
    "/documents/de-isaura/pages/f17r/?outlines=on&zone=col-a-4",
    "/documents/isaura/pages/p3/?lines=on&layer=reading",
]


@pytest.mark.parametrize("path", KINDS)
def test_it_is_accessible_quiet_and_fits_a_phone(tab, sample_url, path):
    tab.goto(sample_url + path)
    assert_accessible(tab)
    tab.set_viewport_size({"width": 320, "height": 700})
    assert tab.evaluate("document.documentElement.scrollWidth") <= 320
    assert (tab.errors, tab.outside) == ([], [])


def test_the_error_page_is_accessible(tab, sample_url):
    assert tab.goto(f"{sample_url}/nowhere").status == 404
    assert_accessible(tab)


def test_a_phone_shows_both_sides_of_a_keyword_in_context(open_tab, sample_url):
    tab = open_tab(viewport={"width": 360, "height": 700})
    tab.goto(f"{sample_url}/search?q=isaura&view=table")
    wait_for_page(tab)
    right = tab.locator("td.right").first.bounding_box()
    assert right["width"] > 80
    assert right["x"] + right["width"] <= 360
