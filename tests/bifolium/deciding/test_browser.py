"""From recognised pages and a small list of names to a person with a box on the page."""

import json
import re
import shutil
from urllib.parse import urlencode
from urllib.request import Request, urlopen

from playwright.sync_api import expect

from tests.accessibility import violations
from tests.browser.waiting import follow
from tests.entities.files import PREFIXES
from tests.sites import Installation

NAMES = "id,kind,name,birth\nbillema,person,Lucien Billema,1868\nparis,place,Paris,\n"
BOXES = """SELECT ?words ?box {{ ?mention oa:hasBody/rdfs:label "{}" ;
oa:hasTarget/oa:hasSelector/oa:exact ?words ; oa:hasTarget/oa:hasSelector/rdf:value ?box }}"""


def boxes(url, name):
    query = urlencode({"query": PREFIXES + BOXES.format(name)})
    with urlopen(
        Request(f"{url}/sparql?{query}", headers={"Accept": "application/json"})
    ) as answer:
        rows = json.load(answer)["results"]["bindings"]
    return [(row["words"]["value"], row["box"]["value"]) for row in rows]


def test_an_editor_goes_from_recognised_pages_to_a_person_on_the_page(shared, tmp_path, tab):
    pages, copies = tmp_path / "register", tmp_path / "annotated"
    pages.mkdir()
    for file in (shared / "corpus/lectaurep-page2tei/pagexml").iterdir():
        shutil.copyfile(file, pages / file.name)
    (pages / "names.csv").write_text(NAMES, encoding="utf-8")
    site = Installation(tmp_path / "site")
    site.environment["DJANGO_SUPERUSER_PASSWORD"] = "quire and gathering"
    site.run("annotate", pages, "-o", copies)
    assert "until an editor accepts" in site.run("ingest", copies, pages / "names.csv")
    site.run("createsuperuser", "--noinput", "--username", "ed", "--email", "ed@example.org")

    def published():
        expect(tab.locator("#names")).not_to_have_attribute("data-busy", "yes")
        expect(tab.locator("#publication")).to_have_text("All decisions are published.")

    with site.serving() as url:
        tab.goto(f"{url}/review/")
        tab.get_by_label("Name").fill("ed")
        tab.get_by_label("Password").fill("quire and gathering")
        follow(tab.get_by_role("button", name="Sign in"))
        follow(tab.get_by_role("link", name="Names and dates"))
        follow(tab.get_by_role("link", name="Lucien Billema", exact=True).first)
        row = tab.locator(".proposals li", has=tab.locator("mark", has_text="Lucien Billema"))
        row.focus()
        expect(row.locator("img")).not_to_have_js_property("naturalWidth", 0)
        assert boxes(url, "Lucien Billema") == []

        tab.keyboard.press("a")
        expect(row).to_contain_text("Accepted as Lucien Billema by ed")
        published()
        ((words, box),) = boxes(url, "Lucien Billema")
        x, y, width, height = map(int, box.removeprefix("xywh=").split(","))
        assert words == "Lucien Billema"
        assert min(x, y) > 0
        assert width > 5 * height > 0
        assert violations(tab) == []

        # The other words of the page are tagged by hand, first with the keys and then the mouse.
        follow(row.get_by_role("link"))
        expect(tab.locator("#selected")).to_contain_text("Lucien Billema")
        for key in ("ArrowRight", "Shift+ArrowRight"):
            tab.keyboard.press(key)
        expect(tab.locator("#selected")).to_contain_text("à Paris")
        tab.locator("#words span", has_text="Joséphine").first.click()
        tab.locator("#words span", has_text="Bolon").first.click(modifiers=["Shift"])
        expect(tab.locator("#picture .ink-mark")).to_have_count(2)
        tab.keyboard.press("Enter")
        # The records that are found push down what follows them.
        expect(tab.locator("#found > *").first).to_be_attached()
        tab.get_by_text("Make a new record").click()
        tab.get_by_label("Date of birth").fill("1870-13")
        tab.get_by_role("button", name="Make the record").click()
        expect(tab.get_by_role("dialog")).to_contain_text("is no date")
        assert violations(tab) == []
        tab.get_by_label("Date of birth").fill("1870")
        follow(tab.get_by_role("button", name="Make the record"))
        published()
        assert [words for words, _ in boxes(url, "Joséphine Bolon")] == ["Joséphine Bolon"] * 2

        tab.goto(f"{url}/review/_names/")
        follow(tab.get_by_role("link", name="Paris", exact=True).first)
        for key in ("r", "Shift+A"):
            tab.keyboard.press(key)
        published()
        undecided, accepted, rejected = map(int, tab.locator("[data-count]").all_inner_texts())
        assert (undecided, rejected) == (0, 1)
        assert len(boxes(url, "Paris")) >= accepted > 10
        tab.keyboard.press("u")
        expect(tab.locator("#message")).to_contain_text(f"Undone: {accepted}")
        published()
        assert boxes(url, "Paris") == []
    assert [error for error in tab.errors if not re.search("status of 409", error)] == []
