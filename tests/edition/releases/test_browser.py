from tests.accessibility import assert_accessible
from tests.browser.waiting import copied_by, follow
from tests.edition.releases.conftest import HEADER, TIDES
from tests.sites import tei


def test_a_reader_goes_from_today_to_a_release_and_its_changes(installation, open_tab, tmp_path):
    def look():
        assert_accessible(tab)
        assert tab.evaluate("document.documentElement.scrollWidth") <= 320

    file = tmp_path / "tides.xml"
    file.write_text(tei(TIDES, title="Tides", header=HEADER), encoding="utf-8")
    installation.ingest(file)
    installation.run("release", "2027-a")
    file.write_text(file.read_text("utf-8").replace("boats", "ships"), encoding="utf-8")
    permissions = ["clipboard-read", "clipboard-write"]
    tab = open_tab(viewport={"width": 320, "height": 640}, permissions=permissions)
    with installation.serving(file, command="publish") as url:
        tab.goto(f"{url}/documents/tides/")
        follow(tab.get_by_role("link", name="2027-a"))
        tab.get_by_text("Its wording has changed since.").wait_for()
        look()
        number = tab.get_by_role("link", name="2.1", exact=True).last
        copied = copied_by(number, "The citation of 2.1 is copied.")
        assert "Release 2027-a of " in copied
        assert copied.endswith(f" 2.1. {url}/releases/2027-a/documents/tides/at/2.1")
        follow(tab.get_by_role("link", name="see the changes"))
        assert (tab.locator("del").inner_text(), tab.locator("ins").inner_text()) == (
            "boats",
            "ships",
        )
        look()
        for name in ("release 2027-a", "Releases"):
            follow(tab.get_by_role("link", name=name, exact=True))
            tab.get_by_role("heading", name=name).wait_for()
            look()
    assert (tab.errors, tab.outside) == ([], [])
