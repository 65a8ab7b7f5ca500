from io import BytesIO
from zipfile import ZipFile

import pytest
from lxml import etree

from edition.views import downloads
from tests.sites import tei


def test_the_text_in_each_layer(site, client):
    site.publish("<p>astro¬<lb/>labe<fw>2</fw> <note>Greek</note></p>")
    response = client.get("/documents/test.txt")
    assert (response.text, response["Access-Control-Allow-Origin"]) == ("astrolabe\n", "*")
    assert client.get("/documents/test.txt?layer=diplomatic").text == "astro¬\nlabe\n"
    assert "reading, diplomatic" in client.get("/documents/test.txt?layer=x").json()["error"]


def test_the_tei_is_unchanged_and_inert(site, client):
    script = '<p>Text<script xmlns="http://www.w3.org/1999/xhtml">alert(1)</script></p>'
    source = site.write("a.xml", '<?xml-stylesheet href="x.xsl"?>\r\n' + tei(script))
    site.ingest()
    response = client.get("/documents/a.xml")
    assert response.getvalue() == source.read_bytes()
    assert "sandbox" in response["Content-Security-Policy"]


@pytest.mark.parametrize(("format", "root"), [("alto", "alto"), ("page", "PcGts")])
def test_a_page_and_a_zip_of_them_all(sample, client, format, root):
    page = etree.fromstring(client.get(f"/documents/isaura/pages/p3/{format}.xml").content)
    assert etree.QName(page).localname == root
    assert page.xpath("//*[@ID='p3-main-5' or @id='p3-main-5']")
    folder = ZipFile(BytesIO(client.get(f"/documents/isaura/{format}.zip").getvalue()))
    assert folder.namelist() == [f"isaura-p{number}.xml" for number in (1, 2, 3, 4)]
    assert b"Anchor" in folder.read("isaura-p3.xml")


def test_text_without_zones_is_not_lost(site, client):
    site.publish("<pb/><p>Unplaced</p>")
    assert "Unplaced" in client.get("/documents/test/pages/1/alto.xml").text


@pytest.mark.parametrize(
    ("format", "name"), [("alto", 'TYPE="person"'), ("page", "person {offset:8; length:3;}")]
)
def test_names_and_gaps_are_written_back(site, client, format, name):
    site.publish("<pb/><p><lb/>Vel<gap/>nus <persName>Ann</persName></p>")
    content = client.get(f"/documents/test/pages/1/{format}.xml").text
    assert name in content
    assert "Vel…nus" in content


def test_a_supplied_word_is_not_in_its_zone(site, client):
    zone = '<zone xml:id="w" type="word">to</zone>'
    body = '<p><lb/>paid <supplied><w facs="#w">to</w></supplied></p>'
    pages = f"<sourceDoc><surface>{zone}</surface></sourceDoc><text"
    site.write("test.xml", tei(body).replace("<text", pages, 1))
    site.ingest()
    content = client.get("/documents/test/pages/1/page.xml").text
    assert ">paid<" in content
    assert ">to<" not in content


def zipped_page(client):
    folder = ZipFile(BytesIO(client.get("/documents/test/alto.zip").getvalue()))
    return folder.read(*folder.namelist())


def test_a_zip_is_written_once_for_each_state_of_a_document(site, client, monkeypatch):
    site.publish("<pb/><p>Before</p>")
    first = zipped_page(client)
    with monkeypatch.context() as patch:
        patch.delattr(downloads, "write_alto")
        assert zipped_page(client) == first
    site.publish("<pb/><p>After</p>")
    assert b"After" in zipped_page(client)


def test_a_zip_that_cannot_be_kept_is_still_given(site, client, settings):
    site.publish("<pb/><p>Text</p>")
    (settings.SITE.derived / "zips").write_text("in the way", encoding="utf-8")
    assert b"Text" in zipped_page(client)
