from playwright.sync_api import expect

from tests.browser.waiting import copied_by, wait_for_page
from tests.sites import tei

COPIED = """() => {
  getSelection().selectAllChildren(document.querySelector("article"));
  return getSelection().toString();
}"""


def test_without_javascript_notes_open_beside_their_calls(open_tab, sample_url):
    tab = open_tab(java_script_enabled=False)
    tab.goto(f"{sample_url}/documents/de-isaura/")
    wait_for_page(tab)
    note, call = tab.get_by_text("acceptio"), tab.get_by_role("button", name="In the margin").first
    expect(note).to_be_hidden()
    call.click()
    expect(note).to_be_visible()
    assert abs(note.bounding_box()["y"] - call.bounding_box()["y"]) < 100
    tab.get_by_role("link", name="Page 17r").click()
    expect(tab.get_by_role("img", name="Page 17r")).to_be_visible()


def test_copied_text_has_no_page_marks_or_calls(tab, sample_url):
    text = tab.request.get(f"{sample_url}/documents/isaura.txt").text()
    tab.goto(f"{sample_url}/documents/isaura/")
    assert tab.evaluate(COPIED).split() == text.split()


def test_a_word_found_in_a_note_is_shown(tab, sample_url):
    tab.goto(f"{sample_url}/search?q=acceptio&scope=notes")
    marks = tab.locator("a[href*='mark=']").first.get_attribute("href").partition("?")[2]
    tab.goto(f"{sample_url}/documents/de-isaura/?{marks}")
    expect(tab.locator(".note:popover-open #mark")).to_be_in_viewport()


def test_print_has_the_notes_and_no_controls(tab, sample_url):
    tab.emulate_media(media="print")
    tab.goto(f"{sample_url}/documents/de-isaura/")
    expect(tab.get_by_text("uiginti")).to_be_visible()
    expect(tab.locator(".rail")).to_be_hidden()


def test_the_citation_can_be_copied(open_tab, sample_url):
    tab = open_tab(permissions=["clipboard-read", "clipboard-write"])
    tab.goto(f"{sample_url}/documents/isaura/")
    copied = copied_by(tab.get_by_role("button", name="Copy the citation"), "Copied")
    assert copied == tab.inner_text("#citation")


def test_two_page_marks_on_one_line_do_not_overlap(tab, installation, tmp_path):
    source = tmp_path / "leaves.xml"
    source.write_text(tei("<p><pb/>One <pb/>two</p>"), encoding="utf-8")
    with installation.serving(source, command="publish") as url:
        tab.goto(f"{url}/documents/leaves/")
        wait_for_page(tab)
        first, second = (mark.bounding_box() for mark in tab.locator(".page-mark").all())
    assert first["x"] == second["x"]
    assert first["y"] + first["height"] <= second["y"]
