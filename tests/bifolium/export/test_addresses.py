"""Addresses that cannot be files as they stand, and those that have moved."""

import json
import re

import pytest
from playwright.sync_api import expect

from bifolium.ingest.removing import remove
from bifolium.releasing import release
from edition.static_copy.names import as_compared
from tests.bifolium.export.copies import host_with_404_page
from tests.sites import tei

NAMES = """<profileDesc><particDesc><listPerson>
<person xml:id="Anna"><persName>Anna Major</persName></person>
<person xml:id="anna"><persName>Little Nan</persName></person>
</listPerson></particDesc></profileDesc>"""
ODD = tei(
    """<pb xml:id="p1"/><div n="a:b"><p><persName ref="#Anna">A</persName> and
    <persName ref="#anna">a</persName> <persName ref="viaf:4795364">Viaf</persName></p></div>
    <div n="nul"><p>Two <ref target="long.xml#far">far</ref></p></div>""",
    header=NAMES,
)
LONG = tei(
    "".join(
        f"""<div n="{n}"><head>Book {n}</head><p>{f"Words of book{n} go on. " * 1500}</p>
        <p xml:id="{"far" if n == 3 else f"p{n}"}">𐀀 End{n} <del>struck{n}</del></p></div>"""
        for n in (1, 2, 3)
    )
)


@pytest.fixture
def hosted(exported, tmp_path):
    """Exports for a host that shows `404.html` where it has no file."""
    with host_with_404_page(tmp_path / "www") as url:
        yield lambda: exported(url)


def test_names_that_no_disk_would_hold_still_answer(site, hosted, tab):
    site.write("con.xml", ODD)
    site.write("collection.xml", tei('<pb n="1"/><p>A document of that name</p>'))
    site.ingest()
    site.publish("<p>Soon to be gone</p>", name="gone", title="Gone")
    remove(["gone"])
    copy = hosted()
    names = list(copy.files())
    assert len(set(map(as_compared, names))) == len(names)
    assert not [name for name in names if re.search(r"[:?]|(^|/)(con|nul)[./]", name)]
    assert copy.broken_links() == {}
    assert "Broken: 0." in copy.said
    assert json.loads(copy.file("iiif/collection/manifest").read_bytes())["type"] == "Manifest"
    assert "person/viaf!3A4795364/" in copy.file("beacon/viaf.txt").read_text()
    for url in re.findall("<loc>(.*?)</loc>", copy.file("sitemap.xml").read_text()):
        assert copy.file(url).is_file(), url

    for address, selector, words in (
        ("entities/person/viaf:4795364", "h1", "Viaf"),
        ("entities/person/con/Anna", "h1", "Anna Major"),
        ("entities/person/con/anna", "h1", "Little Nan"),
        ("documents/con/at/a:b", "#citation", "a:b."),
        ("documents/con/at/NUL", "#citation", "nul."),
        ("documents/gone/pages/1/", ".lede", "“Gone” was removed"),
        ("documents/never/", ".lede", "There is nothing at this address."),
    ):
        tab.goto(f"{copy.url}/{address}", wait_until="commit")
        expect(tab.locator(f"{selector}:visible")).to_contain_text(words)


def test_a_long_work_opens_in_the_part_and_layer_that_a_query_means(site, hosted, reader, client):
    site.write("long.xml", LONG)
    site.write("odd.xml", ODD)
    site.ingest()
    release("1")
    site.write("odd.xml", ODD.replace("Two", "Second"))
    site.ingest()
    copy = hosted()
    changes = copy.page("releases/1/documents/odd/changes/")
    assert [each.text for each in changes.xpath("//del | //ins")] == ["Two", "Second"]
    assert copy.leads_to("documents/long/at/3") == "documents/long/part=3/?ref=3#ref-3"
    assert copy.leads_to("releases/1/documents/long/at/2").startswith(
        "releases/1/documents/long/part=2/"
    )
    (pointer,) = copy.page("documents/odd/").xpath("//a[@class='reference']/@href")
    assert pointer == "/copy/documents/long/part=3/#tei-far"
    assert copy.page(pointer).get_element_by_id("tei-far") is not None

    def hit(word, **more):
        (found,) = client.get("/api/search", {"q": word, **more}).json()["hits"]
        return found["url"].split("/documents/")[1]

    for address, variant, marked in (
        ("long/?part=2&layer=reading", "part=2", None),
        ("long/?heading=2", "part=3", None),
        ("long/?anchor=far&layer=diplomatic", "layer=diplomatic,part=3", None),
        ("long/at/?ref=II", "part=2", None),
        (hit("End2"), "part=2", "End2"),
        (hit("struck3", scope="all"), "layer=diplomatic,part=3", "struck3"),
    ):
        reader.goto(f"{copy.url}/documents/{address}", wait_until="commit")
        expect(reader).to_have_url(re.compile(f"/documents/long/{variant}/"))
        expect(reader.locator("article")).to_be_visible()
        expect(reader.locator("mark")).to_have_text([marked] if marked else [])


def test_places_are_found_in_a_further_language_too(site, hosted, reader):
    variant = '<app><lem wit="#A">Two</lem><rdg wit="#B">Twain</rdg></app>'
    site.publish(f'<div n="1"><p>One</p></div><div n="2"><p>{variant}</p></div>')
    site.configure(languages=("en", "de"))
    copy = hosted()
    reader.goto(f"{copy.url}/de/documents/test/?ref=II", wait_until="commit")
    expect(reader).to_have_url(f"{copy.url}/de/documents/test/?ref=II#ref-2")
    comparison = reader.locator(".side-by-side a").get_attribute("href").partition("/copy/")[2]
    reader.goto(f"{copy.url}/{comparison}?ref=9", wait_until="commit")
    expect(reader.get_by_role("alert")).to_contain_text("„9“")


def test_what_has_moved_leads_on(site, exported):
    text = '<pb{}/><p>One text that <persName ref="#{}">she</persName> wrote, and more of it</p>'
    person = """<profileDesc><particDesc><person xml:id="{}"><persName>Ada Marsh</persName></person>
    </particDesc></profileDesc>"""
    site.publish(text.format("", "ada"), header=person.format("ada"))
    site.publish(text.format(' xml:id="f1"', "marsh"), header=person.format("marsh"))
    body = '<pb xml:id="p"/><div n="7"><p>Quite other words</p></div><div n="8"><p>here</p></div>'
    other = site.write("elsewhere/test.xml", tei(body, title="Another"))
    site.configure(languages=("en", "fr"))
    site.ingest(other)
    first = exported()
    assert first.leads_to("fr/documents/test/pages/1/") == "fr/documents/test/pages/f1/"
    assert first.leads_to("entities/person/test/ada") == "entities/person/test/marsh/"

    site.ingest(other, replace=True)
    copy = exported()
    assert copy.leads_to("documents/test-2/") == "documents/test/"
    assert copy.leads_to("documents/test-2/pages/p/") == "documents/test/pages/p/"
    assert copy.leads_to("documents/test-2/at/7") == "documents/test/?ref=7#ref-7"
    for address in ("documents/{}.txt", "documents/{}.xml", "iiif/{}/manifest"):
        old, new = (copy.file(address.format(id)).read_bytes() for id in ("test-2", "test"))
        assert old == new
    assert "“Ada Marsh” was removed" in copy.page("entities/person/test/ada").text_content()
    assert copy.broken_links() == {}
