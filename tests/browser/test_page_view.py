import re

import pytest
from playwright.sync_api import expect

from tests.browser.viewing import centre, marked_boxes, wait_for_image, wait_until_still
from tests.browser.waiting import wait_for_page
from tests.edition.review.conftest import align_charter
from tests.sites import Installation, tei

PLAY = "/documents/isaura/pages/p3/"
LEAF = "/documents/de-isaura/pages/f17r/"
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


def expect_lit(tab, *zones):
    expect(tab.locator("polygon.lit")).to_have_count(len(zones))
    for zone in zones:
        expect(tab.locator(f"polygon.lit[data-zone='{zone}']")).to_be_attached()
        expect(tab.locator(f".text .lit[data-zone='{zone}']").first).to_be_in_viewport()


def test_the_mouse_lights_the_image_from_the_text_and_back(tab, sample_url):
    tab.goto(sample_url + LEAF)
    wait_for_image(tab)
    tab.hover(".text [data-zone='col-a-4-w2']")
    expect_lit(tab, "col-a-4", "col-a-4-w2")
    # A slow click is a click too, and what it chooses stays lit when the mouse has left.
    tab.mouse.click(*centre(tab.locator("polygon[data-zone='col-b-20-w1']")), delay=400)
    tab.mouse.move(0, 0)
    expect_lit(tab, "col-b-20", "col-b-20-w1")
    assert tab.errors == []


def test_a_finger_does_too_with_the_image_above_the_text(open_tab, sample_url):
    tab = open_tab(**PHONE)
    tab.goto(sample_url + PLAY)
    wait_for_image(tab)
    image, text = (tab.locator(part).bounding_box() for part in (".facsimile", "article"))
    assert image["y"] + image["height"] <= text["y"]
    tab.tap(".text [data-zone='p3-main-5']")
    expect_lit(tab, "p3-main-5")
    wait_until_still(tab)
    tab.touchscreen.tap(*centre(tab.locator("polygon[data-zone='p3-main-13']")))
    expect_lit(tab, "p3-main-13")


def test_keys_go_from_line_to_line_and_word_to_word(tab, sample_url):
    tab.goto(f"{sample_url}{LEAF}?zone=col-a-4")
    wait_for_image(tab)
    tab.focus(".line-mark[tabindex='0']")
    tab.keyboard.press("ArrowDown")
    expect_lit(tab, "col-a-5")
    tab.keyboard.press("Shift+ArrowRight")
    tab.keyboard.press("Shift+ArrowRight")
    expect_lit(tab, "col-a-5", "col-a-5-w2")
    tab.focus(".openseadragon-canvas")
    tab.keyboard.press("ArrowDown")
    expect_lit(tab, "col-a-6")


def test_the_address_holds_the_view_and_arrows_turn_the_page(tab, sample_url):
    tab.goto(f"{sample_url}{PLAY}?zone=p3-main-5")
    wait_for_image(tab)
    [whole] = marked_boxes(tab)
    tab.get_by_role("link", name="Zones").click()
    tab.get_by_role("button", name="Zoom in").click()
    tab.wait_for_url(re.compile("xywh="))
    wait_until_still(tab)
    zoomed = tab.locator("polygon.marked").bounding_box()
    assert marked_boxes(tab)[0] == pytest.approx(whole, abs=6)
    tab.get_by_role("link", name="Reading", exact=True).click()
    tab.wait_for_url(re.compile("layer=reading"))
    wait_for_image(tab)
    assert tab.locator("polygon.marked").bounding_box() == pytest.approx(zoomed, abs=2)
    expect(tab.locator(".legend")).to_contain_text("RunningTitleZone")
    tab.keyboard.press("ArrowRight")
    expect(tab).to_have_url(f"{sample_url}/documents/isaura/pages/p4/?layer=reading&outlines=on")
    expect(tab.locator(".legend")).to_be_visible()


def test_an_image_that_cannot_be_loaded_is_said_to_be(tab, atys_url):
    tab.goto(f"{atys_url}/documents/bpt6k72609n/pages/f10/")
    expect(tab.get_by_text("The image cannot be loaded.")).to_be_visible()
    wait_for_page(tab)
    tab.mouse.move(*centre(tab.locator("polygon.line").first))
    expect(tab.locator(".text .lit").first).to_be_attached()
    assert {url.split("/")[2] for url in tab.outside} == {"gallica.bnf.fr"}


@pytest.fixture(scope="module")
def unusual_url(tmp_path_factory):
    """A site with a remote image of unknown size, and a leaf whose ink has been traced."""
    folder = tmp_path_factory.mktemp("unusual")
    surface = """<sourceDoc><surface><graphic url="https://images.invalid/a.png"/>
    <zone xml:id="l" type="line" points="100,50 300,50 300,90 100,90"><line>Ink</line></zone>
    </surface></sourceDoc>"""
    (folder / "remote.xml").write_text(tei("", pages=surface), encoding="utf-8")
    sources = folder / "remote.xml", align_charter(folder)
    with Installation(folder / "site").serving(*sources, command="publish") as url:
        yield url


def test_a_remote_image_of_unknown_size_has_its_shapes_in_place(tab, unusual_url):
    picture = '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600"/>'
    tab.route("**/a.png", lambda route: route.fulfill(body=picture, content_type="image/svg+xml"))
    tab.goto(f"{unusual_url}/documents/remote/pages/1/?zone=l")
    wait_for_image(tab)
    assert marked_boxes(tab)[0] == pytest.approx([100, 50, 200, 40], abs=4)


def test_the_tracing_colours_the_word_pointed_at(tab, unusual_url):
    tab.goto(f"{unusual_url}/documents/charter/")
    tab.click(".page-mark")
    wait_for_image(tab)
    tab.get_by_role("link", name="Tracing").click()
    expect(tab.locator(".tracing path").first).to_be_visible()
    word = tab.locator(".text .word").nth(3)
    word.hover()
    ink = tab.locator(f".tracing .lit[data-zone='{word.get_attribute('data-zone')}']")
    assert centre(ink) == pytest.approx(centre(tab.locator("polygon.word.lit")), abs=5)
    assert tab.errors == []
