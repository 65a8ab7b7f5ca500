import re
import shutil

from playwright.sync_api import expect

from tests.sites import Installation


def test_an_editor_reviews_a_word_and_finds_the_mark_after_an_ingest(aligned, tmp_path, tab):
    folder = shutil.copytree(aligned, tmp_path / "aligned")
    site = Installation(tmp_path / "site")
    site.environment["DJANGO_SUPERUSER_PASSWORD"] = "quire and gathering"
    site.ingest(folder)
    site.run("createsuperuser", "--noinput", "--username", "ed", "--email", "ed@example.org")
    with site.serving() as url:
        tab.goto(f"{url}/review/charter/pages/1/")
        tab.get_by_label("Name").fill("ed")
        tab.get_by_label("Password").fill("quire and gathering")
        tab.get_by_role("button", name="Sign in").click()

        def box_of(zone):
            tab.wait_for_selector(".boxes[viewBox]")
            return tab.locator(f'rect[data-zone="zone-{zone}"]').bounding_box()

        def click(zone):
            box = box_of(zone)
            tab.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

        for verdict in ("correct", "wrong", "unchecked", "correct"):
            click("w_1_2")
            expect(tab.get_by_role("button", name=f"miller: {verdict}")).to_be_visible()

        box = box_of("w_1_5")
        x, y = box["x"] + box["width"] - 1, box["y"] + box["height"] / 2
        tab.mouse.move(x, y)
        tab.mouse.down()
        tab.mouse.move(x - 30, y, steps=4)
        tab.mouse.up()
        expect(tab.get_by_role("button", name="meadow: correct")).to_be_visible(timeout=30_000)
        mended = tab.locator('rect[data-zone="zone-w_1_5"]').get_attribute("width")
        assert box_of("w_1_5")["width"] < box["width"] - 25

        text = folder / "texts/charter.xml"
        text.write_text(
            text.read_text(encoding="utf-8").replace("A test", "A new title"), encoding="utf-8"
        )
        site.ingest(folder)
        site.run("rebuild")
        tab.reload()
        expect(tab.get_by_role("heading", name="A new title")).to_be_visible()
        expect(tab.get_by_role("button", name="miller: correct")).to_be_visible()
        expect(tab.locator('rect[data-zone="zone-w_1_5"]')).to_have_attribute("width", mended)

        character = tab.locator('rect[data-zone="zone-c_1_4"]')
        expect(character).to_be_hidden()
        box = box_of("w_1_2")
        tab.mouse.move(box["x"], box["y"])
        while not character.is_visible():
            tab.mouse.wheel(0, -100)
            tab.wait_for_timeout(400)
        click("c_1_4")
        expect(character).to_have_class(re.compile("correct"))
    assert (tab.errors, tab.outside) == ([], [])
