"""From the library through a collection to the next letter, on a phone."""

from tests.accessibility import assert_accessible, violations
from tests.browser.waiting import follow
from tests.texts import book, text


def test_a_reader_follows_a_collection(installation, open_tab, tmp_path):
    (folder := tmp_path / "files").mkdir()
    rows = "file,collection\noak,Letters / 1850\nash,Letters / 1851\npoems,Letters"
    files = {"oak.xml": text("oak"), "ash.xml": text("ash"), "catalogue.csv": rows}
    for name, content in (files | {"poems.xml": book("Poems", "elm", "fir")}).items():
        (folder / name).write_text(content, encoding="utf-8")
    tab = open_tab(viewport={"width": 360, "height": 640})
    with installation.serving(folder, command="publish") as url:
        tab.goto(url)
        assert violations(tab) == []
        tab.get_by_role("navigation", name="Collections").get_by_text("Letters").click()
        tab.wait_for_url("**/collections/letters/")
        assert_accessible(tab)
        follow(tab.get_by_role("link", name="1850"))
        follow(tab.get_by_role("link", name="Oak"))
        follow(tab.get_by_role("link", name="Next Ash"))
        tab.wait_for_url("**/documents/ash/")
        assert violations(tab) == []
        assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
        follow(tab.get_by_role("link", name="1851"))
        tab.get_by_label("Search this collection").fill("tide")
        tab.keyboard.press("Enter")
        tab.wait_for_url("**collection=letters-1851")
        assert tab.locator("main mark").count() == 1
        assert tab.errors == []
