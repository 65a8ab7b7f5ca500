import re
import shutil

from playwright.sync_api import expect

from tests.browser.viewing import wait_until_still
from tests.browser.waiting import follow, wait_for_page
from tests.edition.review.conftest import PAGE, shift
from tests.sites import Installation

ON_SCREEN = """(svg, point) => {
    const { x, y } = new DOMPoint(...point).matrixTransform(svg.getScreenCTM());
    return [x, y];
}"""


def mend_lines(tab):
    """Those from the third on are one too low."""

    def line(number, look):
        return tab.get_by_role("button", name=f"Line {number}: {look}")

    def press(keys):
        for key in keys.split():
            tab.keyboard.press(key)
        expect(tab.locator("#proof")).not_to_have_attribute("aria-busy", "true")

    def on_screen(number, share):
        wait_until_still(tab)
        x, y, width, height = PAGE.lines[number]
        return tab.locator(".boxes[viewBox]").evaluate(
            ON_SCREEN,
            [x + share * width, y + height / 2],
        )

    free, labels = tab.locator(".boxes .free"), tab.locator(".boxes text")
    expect(line(8, "not found")).to_be_visible()
    expect(labels.filter(has_text="others")).to_have_count(0)
    line(1, "unchecked").focus()
    press("n Enter ArrowUp Enter")
    expect(line(3, "correct")).to_be_focused()
    expect(labels.filter(has_text="others")).to_have_count(1)
    press("s ArrowRight ArrowRight Enter")
    expect(free).to_have_count(1)
    press("j ArrowRight Enter ArrowLeft ArrowLeft Enter")
    expect(free).to_have_count(0)
    press("u u Control+z")
    expect(tab.get_by_role("button", name="Undo")).to_be_disabled()

    line(8, "not found").click()
    tab.get_by_role("button", name="Draw").click()
    tab.mouse.move(*on_screen(2, 0))
    tab.mouse.down()
    tab.mouse.move(*on_screen(2, 1), steps=4)
    tab.mouse.up()
    expect(line(8, "correct")).to_be_visible(timeout=30_000)
    press("u")
    expect(line(8, "not found")).to_be_visible()
    line(3, "doubtful").click()
    tab.mouse.click(*on_screen(2, 0.5))
    expect(line(8, "unchecked")).to_be_visible(timeout=30_000)


def test_an_editor_mends_a_page_and_finds_the_marks_after_an_ingest(aligned, tmp_path, open_tab):
    # Tall enough for the whole page, which then stays still.
    tab = open_tab(viewport={"width": 1100, "height": 1100})
    shift(folder := shutil.copytree(aligned, tmp_path / "aligned"), 2)
    site = Installation(tmp_path / "site")
    site.environment["DJANGO_SUPERUSER_PASSWORD"] = "quire and gathering"
    site.ingest(folder)
    site.run("createsuperuser", "--noinput", "--username", "ed", "--email", "ed@example.org")
    with site.serving() as url:
        tab.goto(f"{url}/review/charter/pages/1/")
        tab.get_by_label("Name").fill("ed")
        tab.get_by_label("Password").fill("quire and gathering")
        follow(tab.get_by_role("button", name="Sign in"))
        wait_until_still(tab)
        mend_lines(tab)

        def box_of(zone):
            wait_until_still(tab)
            return tab.locator(f'rect[data-zone="zone-{zone}"]').bounding_box()

        def click(zone):
            box = box_of(zone)
            # Slowly, which must make no difference.
            tab.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=350)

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
        wait_for_page(tab)
        expect(tab.get_by_role("heading", name="A new title")).to_be_visible()
        expect(tab.get_by_role("button", name="miller: correct")).to_be_visible()
        expect(tab.locator('rect[data-zone="zone-w_1_5"]')).to_have_attribute("width", mended)

        character = tab.locator('rect[data-zone="zone-c_1_4"]')
        expect(character).to_be_hidden()
        box = box_of("w_1_2")
        tab.mouse.move(box["x"], box["y"])
        while not character.is_visible():
            tab.mouse.wheel(0, -100)
            wait_until_still(tab)
        click("c_1_4")
        expect(character).to_have_class(re.compile("correct"))
    assert (tab.errors, tab.outside) == ([], [])
