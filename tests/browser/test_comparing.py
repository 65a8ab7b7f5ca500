"""Choosing two texts and reading them side by side."""

from tests.accessibility import assert_accessible
from tests.browser.waiting import follow


def test_a_reader_without_scripts_chooses_texts_and_sees_their_ink(open_tab, sample_url):
    tab = open_tab(java_script_enabled=False)
    tab.goto(f"{sample_url}/documents/de-isaura/")
    follow(tab.get_by_role("link", name="Choose texts"))
    tab.get_by_label("Text 2").select_option("de-isaura:diplomatic")
    follow(tab.get_by_role("button", name="Compare"))
    spelt = tab.locator("mark").count()
    follow(tab.get_by_role("link", name="Ignore spelling"))
    tab.get_by_role("link", name="Mark spelling too").wait_for()
    assert 0 < tab.locator("mark").count() <= spelt
    word = tab.locator(".inked").first
    with tab.expect_response(f"**{word.get_attribute('style').split(chr(34))[1]}") as fetched:
        word.hover()
    assert fetched.value.ok


def test_it_is_accessible_and_its_rows_stack_on_a_phone(tab, sample_url):
    tab.goto(f"{sample_url}/compare/?text=de-isaura&text=de-isaura:diplomatic")
    tab.get_by_text("Choose other texts").click()
    assert_accessible(tab)
    cells = tab.locator("td[data-name]")
    assert cells.nth(0).bounding_box()["y"] == cells.nth(1).bounding_box()["y"]
    tab.set_viewport_size({"width": 320, "height": 700})
    first, second = (cells.nth(index).bounding_box() for index in (0, 1))
    assert (first["x"], first["y"] < second["y"]) == (second["x"], True)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 320
    assert (tab.errors, tab.outside) == ([], [])
