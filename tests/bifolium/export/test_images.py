"""The three things that `--images` can do with the site's own images."""

import json

import pytest
import pyvips
from playwright.sync_api import expect

from tests.bifolium.export.copies import host_with_404_page
from tests.edition.review.conftest import align_charter
from tests.sites import tei

PAGES = """<facsimile>
<surface xml:id="big"><graphic url="big.jpg"/>
<zone xml:id="z" ulx="400" uly="480" lrx="900" lry="560"/>
<zone xml:id="drawn" ulx="10" uly="10" lrx="200" lry="200"/></surface>
<surface xml:id="small"><graphic url="small.jpg"/></surface></facsimile>"""
BODY = """<pb facs="#big"/><p><lb facs="#z"/><persName ref="viaf:1">Ada</persName></p>
<figure facs="#drawn"/><pb facs="#small"/><p>Small</p><pb n="3"/><p>None</p>"""


@pytest.fixture
def scans(site):
    for name, size in (("big", (1025, 1301)), ("small", (300, 200))):
        site.write(f"{name}.jpg", (pyvips.Image.black(*size) + 200).jpegsave_buffer())
    site.write("test.xml", tei(BODY, pages=PAGES))
    site.ingest()


def images(copy):
    return sorted(name.split("/", 3)[3] for name in copy.files() if name.startswith("iiif/images/"))


def bodies(copy):
    canvases = json.loads(copy.file("iiif/test/manifest").read_bytes())["items"]
    return [canvas["items"][0]["items"][0]["body"] for canvas in canvases]


def test_each_way_replaces_the_last_and_leaves_no_broken_link(scans, exported):
    tiled = exported("https://example.org")
    tiles = {
        "full/257,326",
        "0,0,1024,1024/512,512",
        "1024,1024,1,277/1,139",
        "512,512,512,512/512,512",
    }
    assert {f"{tile}/0/default.jpg" for tile in tiles} < set(images(tiled))
    assert tiled.page("entities/person/viaf!3A1").cssselect(".ink-crop .cut img")
    assert tiled.broken_links() == {}

    whole = exported(images="whole")
    assert images(whole) == ["full/max/0/default.jpg"] * 2 + ["full/max/0/default.png"]
    assert not any("service" in body for body in bodies(whole))
    assert len(whole.page("entities/person/viaf!3A1").cssselect(".ink-crop .cut img")) == 1
    assert b"/full/max/0/default.jpg#xywh=400,480,500,80>" in whole.file("entities.nt").read_bytes()
    assert whole.broken_links() == {}

    none = exported(images="none")
    assert images(none) == ["full/max/0/default.png"] * 3
    assert all(none.file(body["id"]).is_file() for body in bodies(none))
    assert "has no page images" in none.page("documents/test/pages/big/").text_content()
    assert not any(
        b"default.jpg" in text
        for name, text in none.files().items()
        if not name.startswith("static/")
    )
    assert none.broken_links() == {}


def test_every_export_warns_of_an_image_that_cannot_be_decoded(site, exported):
    content = pyvips.Image.gaussnoise(300, 200).cast("uchar").jpegsave_buffer()
    site.write("torn.jpg", content[: len(content) // 2])
    site.publish('<pb n="7" facs="torn.jpg"/><p>Words</p>')
    first, second = exported(), exported()
    for copy in (first, second):
        assert copy.said.count("The image torn.jpg (test, page 7) cannot be decoded") == 1
    assert "Written: 0. Removed: 0." in second.said


@pytest.mark.parametrize("way", ["tiles", "whole"])
def test_the_viewer_finds_all_that_it_asks_for(scans, exported, reader, tmp_path, way):
    with host_with_404_page(tmp_path / "www") as url:
        exported(url, way)
        for key in ("small/", "big/", "big/?xywh=900,1000,125,300"):
            reader.goto(f"{url}/documents/test/pages/{key}", wait_until="networkidle")
            expect(reader.locator("[data-loaded]")).to_be_attached()


def test_of_the_review_only_the_tracing_is_kept(site, exported, reader, tmp_path):
    site.ingest(align_charter(tmp_path))
    with host_with_404_page(tmp_path / "www") as url:
        copy = exported(url, "whole")
        reader.goto(f"{url}/documents/charter/pages/1/?tracing=on")
        expect(reader.locator(".traced .tracing path").first).to_be_attached()
    assert not (copy.folder / "review").exists()
