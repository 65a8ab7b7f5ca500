"""Reading the description of a manuscript, on a phone."""

from tests.accessibility import assert_accessible, violations
from tests.browser.waiting import wait_for_page
from tests.manuscripts import HERBAL, LEAVES, STATEMENTS, described


def test_from_a_text_to_its_description_and_on_to_a_page(installation, open_tab, tmp_path):
    (folder := tmp_path / "files").mkdir()
    (folder / "herbal.xml").write_text(described(HERBAL, LEAVES, header=STATEMENTS), "utf-8")
    (folder / "record.xml").write_text(described(HERBAL.replace(' xml:lang="en"', "")), "utf-8")
    tab = open_tab(viewport={"width": 360, "height": 640})
    with installation.serving(folder, command="publish") as url:
        tab.goto(f"{url}/documents/herbal/")
        wait_for_page(tab)
        assert tab.get_by_text("Salvia calefacit.").bounding_box()["y"] < 640
        tab.get_by_role("link", name="Description of the source").click()
        assert (
            0 <= tab.get_by_role("heading", name="Identification").first.bounding_box()["y"] < 640
        )
        assert not tab.get_by_text("Read against the film.").is_visible()
        tab.get_by_text("How this edition was made").click()
        assert tab.get_by_text("Read against the film.").is_visible()
        assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert_accessible(tab)
        tab.locator(".locus a", has_text="1v").click()
        tab.get_by_text("Ruta siccat.").wait_for()
        tab.goto(f"{url}/search?q=exemplar")
        tab.locator("a:has(mark)").click()
        tab.wait_for_url("**/documents/record/*")
        assert tab.locator("#mark").inner_text() == "exemplar"
        assert (violations(tab), tab.errors) == ([], [])
