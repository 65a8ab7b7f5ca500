"""A site that is tried out on 127.0.0.1, while `base_url` is where it will be."""

from playwright.sync_api import expect

from tests.iiif.pages import box, line, quartered, saved, surface
from tests.sites import Installation, tei


def test_its_own_images_are_shown(tmp_path, tab, open_tab):
    (project := tmp_path / "project").mkdir()
    (project / "scan.jpg").write_bytes(saved(quartered()))
    page = surface('<graphic url="scan.jpg"/>' + line("a", "gull", box(1, 1, 900, 90)), size="")
    source = tei("", pages=f"<sourceDoc>{page}</sourceDoc>")
    (project / "test.xml").write_text(source, encoding="utf-8")
    installation = Installation(tmp_path / "site", base_url="https://edition.example")
    with installation.serving(project, command="publish") as url:
        tab.goto(f"{url}/documents/test/pages/p1/")
        expect(tab.locator(".facsimile .viewer")).to_have_attribute("data-loaded", "true")
        assert tab.errors == []
        mirador = open_tab()
        with mirador.expect_response(lambda answer: answer.ok and "/0,0," in answer.url):
            mirador.goto(f"{url}/iiif/test/viewer")
        expect(mirador.locator("#mirador").get_by_text("gull")).to_be_visible()
        manifest = mirador.get_by_role("link", name="IIIF manifest").get_attribute("href")
    assert manifest.startswith("https://edition.example/iiif/test/manifest")
    assert tab.outside == mirador.outside == []
