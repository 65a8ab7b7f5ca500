import shutil
from datetime import date
from urllib.parse import urldefrag, urljoin

import pytest
from django.utils import timezone
from lxml import html

from bifolium.ingest.removing import remove
from bifolium.releasing import release
from edition.models import Document
from tests.bifolium.identity.files import letter
from tests.edition.releases.conftest import HEADER, TIDES, long_work, picture
from tests.sites import SAMPLE, tei

RELEASED = "/releases/first/documents/test/"


@pytest.fixture
def tides(site):
    site.publish(TIDES, header=HEADER)
    Document.objects.update(changed_on=date(2026, 1, 2))
    release("first")
    return site


def words(page, selector):
    return " ".join(" ".join(each.text_content() for each in page.cssselect(selector)).split())


@pytest.mark.parametrize("query", ["", "?layer=diplomatic", "?layer=leiden", "?version=B"])
def test_it_reads_as_it_did_that_day(tides, visit, query):
    before = words(visit(f"/documents/test/{query}"), ".text")
    tides.publish("<p>All of it is new</p>")
    assert "lies dry" in before
    assert words(visit(RELEASED + query), ".text") == before


def test_its_citation_names_the_release_and_both_days(tides, visit, client):
    response = client.get(f"{RELEASED}at/I,2?version=B")
    assert response["Location"] == f"{RELEASED}?ref=1.2&version=B#ref-1.2"
    page, edition = visit(response["Location"]), f"Release first of {timezone.localdate()}"
    assert words(page, "#citation") == (
        f"A test. Bifolium. {edition}. Text last changed 2026-01-02. Witness B, 1.2."
        f" http://testserver{RELEASED}at/1.2?version=B"
    )
    assert page.xpath("//meta[@name='prism.edition']/@content") == [edition]
    assert page.xpath("//link[@rel='canonical']/@href") == [f"http://testserver{RELEASED}"]


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("", "", "Today’s wording is the same"),
        ("<p>The boats", '<p rend="italic">The boats', "Today’s wording is the same"),
        ("boats", "ships", "has changed since"),
        ("pilot", "mate", "has changed since"),
        ("hbr", "hr", "has changed since"),
        ("dusk", "dawn", "has changed since"),
    ],
)
def test_it_says_how_it_stands_to_today(tides, visit, old, new, verdict):
    tides.publish(TIDES.replace(old, new), header=HEADER)
    notice = words(visit(RELEASED), ".release-notice")
    assert "an earlier state" in notice
    assert verdict in notice


def test_it_leads_to_the_same_place_today_if_there_is_one(tides, visit):
    def today(query):
        return visit(RELEASED + query).xpath("//a[.='Read today’s text']/@href")

    assert today("?ref=1.2&version=B") == ["/documents/test/at/1.2?version=B"]
    tides.publish("<p>All of it is new</p>")
    assert today("?ref=1.2&version=B") == ["/documents/test/"]
    remove(["test"])
    assert today("") == []
    assert "since been removed" in words(visit(RELEASED), ".release-notice")


def test_a_document_that_took_another_id_is_not_said_to_be_removed(site, visit):
    site.ingest(site.write("old/test.xml", letter("one", "A title")))
    shutil.rmtree(site.project / "old")
    later = site.write("new/test.xml", letter("two", "Another"))
    site.ingest()
    release("first")
    site.ingest(later, replace=True)
    page = visit("/releases/first/documents/test-2/")
    assert "Today’s wording is the same" in words(page, ".release-notice")
    assert page.xpath("//a[.='Read today’s text']/@href") == ["/documents/test/"]


def test_a_long_work_is_read_in_parts(site, visit, client):
    site.publish(long_work())
    release("first")
    site.publish("<p>Short now</p>")
    (link,) = visit(RELEASED).xpath("//a[@class='reference']/@href")
    assert link == f"{RELEASED}?anchor=c3#tei-c3"
    assert visit(link).xpath("//*[@id='tei-c3']")
    for query in ("?part=3", "?ref=3", "?heading=2", "?anchor=c3"):
        assert words(visit(RELEASED + query), "article h2") == "Chapter 3"
    assert client.get(f"{RELEASED}?part=4").status_code == 404


@pytest.mark.parametrize("query", ["mark=0.0-3", "lemmas=on", "version=C"])
def test_what_it_cannot_show_is_refused(tides, client, query):
    assert client.get(f"{RELEASED}?{query}").status_code == 400


def test_its_links_stay_in_the_release_and_none_is_dead_when_all_is_removed(site, client):
    site.write("map.png", picture("blue"))
    site.write("tides.xml", tei(TIDES, header=HEADER))
    pointer = '<p><ref target="tides.xml#flood">Floods</ref></p>'
    site.write("été.xml", tei(f'{pointer}<figure><graphic url="map.png"/></figure>'))
    site.ingest(SAMPLE, site.project)
    release("first")
    remove(list(Document.objects.values_list("id", flat=True)))
    waiting, seen = ["/releases/"], set()
    while waiting:
        response = client.get(url := waiting.pop(), follow=True)
        assert response.status_code == 200, url
        if (
            url.startswith("/releases/")
            and "/at/" not in url
            and "html" in response["Content-Type"]
        ):
            links = html.fromstring(response.text).xpath("//main//@href | //main//@src")
            found = {urldefrag(urljoin(url, link)).url for link in links}
            waiting += (new := {link for link in found - seen if link.startswith("/")})
            seen |= new
    assert "/releases/first/documents/tides/?anchor=flood" in seen
    assert any(url.startswith("/iiif/images/") for url in seen)
    assert {url for url in seen if not url.startswith(("/releases/", "/iiif/images/"))} == {"/"}


def test_the_lists_and_todays_view_lead_to_the_releases(tides, visit, client):
    tides.publish("<p>Later</p>", name="later", title="&lt;b&gt;Later")
    release("second")

    def listed(url, selector):
        return [(link.text, link.get("href")) for link in visit(url).cssselect(selector)]

    assert listed("/releases/", "td a") == [(n, f"/releases/{n}/") for n in ("second", "first")]
    assert listed("/releases/first/", "td a") == [("A test", RELEASED)]
    assert ("<b>Later", "/releases/second/documents/later/") in listed("/releases/second/", "td a")
    assert [name for name, _ in listed("/documents/test/", "#releases dd a")] == ["second", "first"]
    assert [name for name, _ in listed("/documents/later/", "#releases dd a")] == ["second"]
    assert client.get("/releases/third/").status_code == 404


def test_a_document_with_no_text_is_released_too(site, visit, fetch):
    site.write("scan.png", picture("white"))
    site.publish("", pages='<facsimile><graphic url="scan.png"/></facsimile>')
    release("first")
    assert words(visit(RELEASED), ".empty") == "This document has no text to read."
    assert fetch("/releases/first/documents/test.txt") == b""
