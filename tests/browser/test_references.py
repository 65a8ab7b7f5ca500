"""Going to a reference and citing it, on a phone."""

from django.utils import timezone

from tests.accessibility import violations
from tests.browser.waiting import copied_by, wait_for_page
from tests.sites import tei


def test_a_reader_goes_to_a_verse_and_copies_its_citation(installation, open_tab, tmp_path):
    verses = "".join(f"<l n='{n}'>the tide turns again</l>" for n in range(1, 41))
    poems = "".join(f"<div type='poem' n='{n}'>{verses}</div>" for n in (1, 2))
    (file := tmp_path / "tides.xml").write_text(tei(poems, title="Tides"), encoding="utf-8")
    permissions = ["clipboard-read", "clipboard-write"]
    tab = open_tab(viewport={"width": 360, "height": 640}, permissions=permissions)
    with installation.serving(file, command="publish") as url:
        tab.goto(f"{url}/documents/tides/")
        tab.get_by_label("Go to a reference").fill("II, 23")
        tab.keyboard.press("Enter")
        tab.wait_for_url("**#ref-2.23")
        wait_for_page(tab)
        number = tab.locator(":target")
        box = number.bounding_box()
        assert 0 < box["y"] < 640
        assert box["x"] >= 0
        copied = copied_by(number, "The citation of 2.23 is copied.")
        changed = f"Text last changed {timezone.localdate()}"
        assert copied == f"Tides. Bifolium. {changed}. 2.23. {url}/documents/tides/at/2.23"
        assert (violations(tab), tab.errors) == ([], [])
