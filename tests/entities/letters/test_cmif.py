import re
from uuid import UUID

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from lxml import etree

from entities.letters.advice import advice_on_letters
from tests.entities.letters.files import ADA, BEN, context, letter, publish, visit
from tests.sites import tei

BY = "https://creativecommons.org/licenses/by/4.0/"
SA = "https://creativecommons.org/licenses/by-sa/4.0/"
SETTINGS = {"editor": "Marsh, Ada; Ben Okoro", "publisher": "The Museum", "licence": BY}


def credited(licence=BY, **parts):
    published = (
        f'<publisher>A Press</publisher><availability><licence target="{licence}"/></availability>'
    )
    return letter(credits="<editor>Cy Lund</editor>", published=published, **parts)


def fetch():
    response = Client().get("/cmif.xml")
    assert response.status_code == 200, response.content
    return response.content


def cmif():
    """Without its namespace."""
    return etree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", fetch()))


def action(kind="sent"):
    (found,) = cmif().xpath(f"//correspAction[@type='{kind}']")
    return [(e.tag, e.text, dict(e.attrib)) for e in found]


def credits():
    return cmif().xpath("//editor/text() | //publisher/text() | //licence/@target")


def assert_valid(shared):
    """By the schema, and by the rules that CMIF keeps in Schematron beside it."""
    schema = etree.RelaxNG(file=str(shared / "schemas/cmif/cmi-customization.rng"))
    schema.assertValid(etree.fromstring(fetch()))
    root = cmif()
    (id,) = root.xpath("//bibl/@xml:id")
    assert str(UUID(id)) == id
    assert set(root.xpath("//correspDesc/@source")) == {f"#{id}"}
    for kind in ("sent", "received"):
        assert not root.xpath(f"//correspDesc[not(*[@type='{kind}'][persName or orgName])]")
    assert not root.xpath("//date[not(@when or @from or @to or @notBefore or @notAfter)]")


@pytest.fixture
def settled(site):
    site.configure(**SETTINGS)
    return site


def test_untidy_letters_give_a_valid_file(settled, shared):
    settled.configure(title="Tides -- & <more>\b", licence=f"{BY}?a--b")
    hedged = '<persName cert="medium">[A]</persName><date cert="0.4">[c. 1850]</date>'
    publish(
        settled,
        a=letter(hedged, ""),
        b=letter("", '<orgName ref="viaf:5"/><date>Tuesday</date>', when="-0044-03"),
        c=letter("", "", when="1850"),
    )
    assert_valid(shared)
    assert len(cmif().xpath("//correspDesc")) == 2


def test_humboldts_headers_are_enough(site, shared):
    site.ingest(shared / "editions/letters-humboldt")
    assert_valid(shared)
    assert credits() == ["Ulrich Päßler", "Berlin-Brandenburgische Akademie der Wissenschaften", SA]
    assert b"correspSearch takes only CC BY 4.0 or CC0" in fetch()


def test_each_name_has_the_one_identifier_that_correspsearch_wants(settled):
    place = '<placeName ref="#ely" evidence="conjecture">Ely</placeName><placeName>s.l.</placeName>'
    body = '<orgName ref="http://id.loc.gov/authorities/names/n1" cert="low">A Choir</orgName>'
    publish(settled, a=letter(place + ADA, BEN + body))
    assert action() == [
        ("persName", "Ada", {"ref": "https://d-nb.info/gnd/1001"}),
        ("placeName", "Ely", {"ref": "https://sws.geonames.org/33/", "evidence": "conjecture"}),
    ]
    assert action("received") == [
        ("persName", "Ben", {}),
        ("orgName", "A Choir", {"ref": "http://id.loc.gov/authorities/names/n1", "cert": "low"}),
    ]
    assert cmif().xpath("//correspDesc/@ref") == ["http://testserver/documents/a/"]


@pytest.mark.parametrize("received", ["", "<persName>unbekannt</persName>"])
def test_who_is_not_named_is_unknown(settled, received):
    publish(settled, a=letter(ADA, received))
    assert action("received") == [("persName", "Unknown", {})]


@pytest.mark.parametrize(
    ("date", "attributes"),
    [
        ('<date when="1850"/>', "when=1850"),
        ('<date when-iso="1850-03" cert="high"/>', "when=1850-03"),
        ('<date when="1850-03-02T10:00:00"/>', "when=1850-03-02"),
        ('<date notBefore="1850" notAfter="1851-02"/>', "notBefore=1850 notAfter=1851-02"),
        ('<date from="1850-03-02" to="1850-03-04"/>', "from=1850-03-02 to=1850-03-04"),
        ('<date notAfter="1850"/>', "notAfter=1850"),
        ("<date>c. 1850</date>", "when=1850 cert=low"),
        ("<date>the 1850s</date>", "notBefore=1850 notAfter=1859"),
        ("<date>[May 1850?]</date>", "when=1850-05 cert=low evidence=conjecture"),
        ('<date when-custom="1187" datingMethod="#hijri"/>', "notBefore=1773 notAfter=1774"),
        ('<date when="1851-05"/><date when="1850-05"/>', "notBefore=1850-05 notAfter=1851-05"),
        ('<date notBefore="1850"/><date notAfter="1852"/>', "notBefore=1850 notAfter=1852"),
        ('<date when="1850"/><date notBefore="1852"/>', "notBefore=1850"),
        ("<date>2 May</date>", ""),
        ("", ""),
    ],
)
def test_a_date_is_no_more_precise_than_its_source(settled, date, attributes):
    publish(settled, a=letter(ADA + date, source='<bibl>A copy of <date when="1905"/></bibl>'))
    dates = cmif().iterfind(".//correspAction/date")
    assert " ".join(f"{name}={value}" for e in dates for name, value in e.items()) == attributes


def test_the_settings_come_before_the_headers(site):
    publish(site, a=credited(SA))
    assert credits() == ["Cy Lund", "A Press", SA]
    site.configure(**SETTINGS)
    assert credits() == ["Marsh, Ada", "Ben Okoro", "The Museum", BY]


@pytest.mark.parametrize("key", SETTINGS)
def test_what_nobody_has_given_is_asked_for(settled, client, key):
    settled.configure(**{key: ""})
    publish(settled, a=letter())
    response = client.get("/cmif.xml")
    assert response.status_code == 404
    assert f"headers: {key}. Put your own in bifolium.toml" in response.json()["error"]
    assert not visit("/entities/").xpath("//a[@href='/cmif.xml']")


def test_a_site_without_letters_has_none(settled, client):
    settled.publish("<p>Low water</p>")
    assert "no letters to list" in client.get("/cmif.xml").json()["error"]


def test_it_names_the_letters_that_it_leaves_out(site):
    same = "http://creativecommons.org/licenses/by/4.0/deed.de"
    others = {"silent": letter(), "nameless": letter("", "", when="1850"), "essay": tei("<p>A</p>")}
    publish(site, a=credited(SA), b=credited(), c=credited(same), **others)
    assert [url.split("/")[-2] for url in cmif().xpath("//correspDesc/@ref")] == ["b", "c"]
    assert [comment.text.strip() for comment in cmif().xpath("//comment()")] == [
        "Letters left out, since their correspDesc names neither a sender nor a recipient (1):"
        " nameless.",
        f"Letters left out, since no licence is set and their headers do not give {BY} (2):"
        " a, silent.",
        "Documents that have no correspDesc, and so count as no letters: 1.",
    ]
    assert visit("/entities/").xpath("//a[@href='/cmif.xml']")


def test_the_uuid_depends_on_the_sites_address_alone(settled):
    def uuid(**values):
        settled.configure(**values)
        return cmif().xpath("//bibl/@xml:id")[0]

    publish(settled, a=letter())
    ids = [uuid(base_url=f"http://edition{number}.example") for number in range(20)]
    assert len(set(ids)) == 20
    assert all(id[0].isalpha() for id in ids)
    publish(settled, b=letter())
    assert uuid(title="Another title", editor="Another editor") == ids[-1]


@pytest.mark.parametrize("url", ["/cmif.xml", "/documents/a0/", "/entities/person/ada", "/?q=a"])
def test_more_letters_take_no_more_queries(settled, client, url):
    counts = []
    for size in (2, 8):
        publish(settled, **{f"a{n}": letter(when=f"185{n}") for n in range(size)})
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_ingest_of_letters_says_what_is_missing_and_passes_strict(installation, tmp_path):
    text = letter("<name>Ada</name>", "", more=context(next="lost.xml"))
    (file := tmp_path / "a.xml").write_text(text, encoding="utf-8")
    output = installation.run("ingest", "--strict", file)
    assert "headers: editor, publisher, licence." in output
    assert "were not found: a names “lost.xml”." in output


def test_an_ingest_of_other_documents_says_nothing_of_it(site):
    publish(site, a=letter(), essay=tei("<p>A</p>"))
    assert list(advice_on_letters({"a"}))
    assert not list(advice_on_letters({"essay"}))
