"""A release stays as it is, whatever happens to the site and to the program."""

import json
import re
from pathlib import Path

from django.core.management import call_command
from django.urls import set_script_prefix

from bifolium import folder
from bifolium.ingest.rebuilding import rebuild
from bifolium.ingest.removing import remove
from bifolium.releasing import release
from edition.models import Stamp
from edition.releases.form import read_description, write_description
from edition.releases.models import ReleasedUnit, State
from edition.source.roles import Role
from tests.edition.releases.conftest import TIDES, copies, picture
from tests.sites import ROOT, SAMPLE

# `dumpdata releases` of a release in the first form. It is never made again.
FIRST_FORM = Path(__file__).with_name("first-form.json")


def test_it_outlasts_settings_rebuilding_and_removal(site, fetch, visit):
    def given(base):
        text = visit(f"{base}/documents/isaura/").cssselect("article")[0].text_content()
        return text, *(fetch(f"{base}/documents/isaura.{kind}") for kind in ("txt", "xml"))

    site.ingest(SAMPLE)
    before = given("")
    release("first")
    site.configure(roles={"RunningTitleZone": Role.MAIN, "MarginTextZone": Role.MAIN})
    rebuild()
    assert given("")[1] != before[1]
    assert given("/releases/first") == before
    remove(["isaura"])
    copies()
    assert given("/releases/first") == before


def test_its_links_and_figures_follow_the_site_to_another_address(site, visit):
    site.write("map.png", picture("blue"))
    site.publish(f'{TIDES}<figure><graphic url="map.png"/></figure>')
    try:
        set_script_prefix("/old/")
        release("first")
        set_script_prefix("/new/")
        text = visit("/releases/first/documents/test/").cssselect("article")[0]
    finally:
        set_script_prefix("/")
    assert text.xpath(".//a[@id='ref-2']/@href") == ["/new/releases/first/documents/test/at/2"]
    assert text.xpath(".//img/@src")[0].startswith("/new/iiif/images/")


def test_an_upgrade_finds_its_units_again_if_keys_are_made_otherwise(site, fetch, monkeypatch):
    site.publish(TIDES)
    release("first")
    ReleasedUnit.objects.update(key="of an earlier kind")
    Stamp.write("format", str(folder.FORMAT))
    monkeypatch.setattr(folder, "is_up_to_date", lambda: False)
    with folder.opened(print):
        assert (
            fetch("/releases/first/documents/test.txt?ref=2.1") == b"The boats lift one by one.\n"
        )


def test_it_can_be_moved_to_another_database(site, fetch, tmp_path):
    site.publish(TIDES)
    release("first")
    call_command("dumpdata", "releases", output=tmp_path / "releases.json", verbosity=0)
    latest = State.objects.get().last
    State.objects.all().delete()
    latest.delete()
    call_command("loaddata", tmp_path / "releases.json", verbosity=0)
    assert fetch("/releases/first/documents/test.txt?ref=1.2") == fetch(
        "/documents/test.txt?ref=1.2"
    )


def test_the_first_form_is_still_read(site, fetch, visit):
    call_command("loaddata", FIRST_FORM, verbosity=0)
    path = "/releases/first/documents/tides"
    assert fetch(f"{path}.txt?ref=I.1&version=B") == b"The harbour lies dry at dusk.\n"
    page = visit(f"{path}/?ref=1.2")
    assert "Gulls ⟨walk⟩ on the mud" in page.cssselect("article")[0].text_content()
    assert (
        page.get_element_by_id("citation")
        .text_content()
        .startswith(
            "Marsh, Ada. Tides. 1850. Edited by Tom Reed. Bifolium. Release first of 2027-03-05."
        )
    )
    assert page.get_element_by_id("siglum-B").getnext().text_content().startswith("The draft")


def test_no_field_of_the_first_form_is_lost_in_reading(site):
    def facts(value, path=""):
        if not isinstance(value, dict | list):
            return {(path, value)}
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {fact for key, each in items for fact in facts(each, f"{path}/{key}")}

    call_command("loaddata", FIRST_FORM, verbosity=0)
    stored = State.objects.get().description
    again = write_description(read_description(stored))
    assert facts(json.loads(stored)) <= facts(json.loads(again))


def test_the_signs_of_frozen_html_are_still_drawn():
    """Brackets and numbers come from the stylesheets. Keep a rule while a release may need it."""
    sheets = "".join(path.read_text("utf-8") for path in (ROOT / "static/css").glob("*.css"))
    drawn = " ".join(re.findall(r"([^{}]*)\{[^{}]*\bcontent:", sheets))
    selectors = """.tei-supplied .doubted .omitted .tei-surplus .tei-gap .tei-space .tei-rt .quote
    .tei-sense .tei-citedRange .comma .pointer .call .lemma-call .page-mark .unit [data-sign]
    [data-extent] ins""".split()
    assert [s for s in selectors if not re.search(rf"{re.escape(s)}(?![\w-])", drawn)] == []
