"""A reader's way through the site."""

from playwright.sync_api import expect

from tests.browser.viewing import centre, marked_boxes, wait_for_image
from tests.browser.waiting import follow, next_page


def search(tab, words):
    tab.get_by_role("searchbox", name="Search the edition").first.fill(words)
    with next_page(tab):
        tab.keyboard.press("Enter")


def test_from_the_library_to_a_hit_its_page_and_an_entity(tab, sample_url):
    tab.goto(sample_url)
    search(tab, "Balthasaris")
    tab.locator("a[href*='/pages/'][href*='mark=']").first.click()
    wait_for_image(tab)
    expect(tab.locator("#mark")).to_have_text("Balthasaris")
    expect(tab.locator("polygon.marked")).to_have_attribute("data-zone", "col-a-6-w2")
    tab.mouse.move(*centre(tab.locator("polygon.marked")))
    expect(tab.locator(".text .line.lit")).to_have_text("filia Balthasaris")
    follow(tab.locator("a.name:has(#mark)"))
    expect(tab).to_have_url(f"{sample_url}/entities/person/balthasar")
    tab.locator("a[href*='/documents/de-isaura/pages/']").first.click()
    expect(tab.locator("#mark")).to_be_visible()
    assert (tab.errors, tab.outside) == ([], [])


def test_a_split_word_is_lit_on_both_its_lines(tab, atys_url):
    tab.goto(atys_url)
    search(tab, "couroux")
    tab.locator("a[href*='/pages/'][href*='mark=']").first.click()
    wait_for_image(tab)
    expect(tab.locator(".text mark")).to_have_text(["cou", "roux"])
    expect(tab.locator("#mark")).to_be_in_viewport()
    expected = [(590, 2011, 1589, 114), (707, 2122, 185, 70)]
    for found, box in zip(marked_boxes(tab), expected, strict=True):
        assert max(abs(a - b) for a, b in zip(found, box, strict=True)) < 10
