import gzip

import pytest
from django.core import serializers

from bifolium.ingest.purging.erasing import purge
from bifolium.ingest.removing import remove
from bifolium.releasing import release
from edition.releases.models import Piece, ReleasedUnit, State
from tests.edition.releases.conftest import TIDES, copies, picture
from tests.sites import tei

HEADER = tei("").partition(">")[2].partition("</teiHeader>")[0] + "</teiHeader>"
TEI = 'xmlns="http://www.tei-c.org/ns/1.0"'
OPEN, SECRET = "<body><p>Fair weather</p></body>", "<body><p>Contraband</p></body>"
INNER = f'<TEI xml:id="secret">{HEADER}<text>{SECRET}</text></TEI>'
SURFACE = """<sourceDoc><surface xml:id="leaf" ulx="0" uly="0" lrx="40" lry="40">
<graphic url="scan.png"/><line xml:id="a" points="0,0 40,0 40,9">Fair weather</line>
<line xml:id="b" points="0,20 40,20 40,29">Contraband</line></surface></sourceDoc>"""
ON_IT = "".join(
    f'<text xml:id="{id}">{body.replace("<p>", start)}</text>'
    for id, body, start in (
        ("open", OPEN, '<p><pb facs="#leaf"/><lb facs="#a"/>'),
        ("secret", SECRET, '<p><pb facs="#leaf"/><lb facs="#b"/>'),
    )
)
# Each with whether the TEI of the other document is free of the secret.
SHARED_FILES = {
    "corpus": (
        f'<teiCorpus {TEI}>{HEADER}<TEI xml:id="open">{HEADER}<text>{OPEN}</text></TEI>{INNER}'
        "</teiCorpus>",
        True,
    ),
    "group": (
        f'<TEI {TEI}>{HEADER}<text><group><text xml:id="open">{OPEN}</text>'
        f'<text xml:id="secret">{SECRET}</text></group></text></TEI>',
        True,
    ),
    "nested": (f"<TEI {TEI}>{HEADER}<text>{OPEN}</text>{INNER}</TEI>", False),
    "surface": (f"<TEI {TEI}>{HEADER}{SURFACE}<text><group>{ON_IT}</group></text></TEI>", False),
}


def everything_kept():
    rows = serializers.serialize("json", [*State.objects.all(), *ReleasedUnit.objects.all()])
    pieces = map(gzip.decompress, Piece.objects.values_list("content", flat=True))
    return b"".join((rows.encode(), *pieces, *copies()))


def test_nothing_of_it_is_left_in_any_release(site, client, visit):
    site.write("map.png", picture("blue"))
    site.publish('<p>Fair <ref target="secret.xml">weather</ref></p>', name="open")
    for name in ("first", "second"):
        body = f'{TIDES}<p>Contraband, {name}</p><figure><graphic url="map.png"/></figure>'
        site.publish(body, name="secret", title="Smuggling")
        release(name)
    link = "//a[@class='reference']/@href"
    assert visit("/releases/first/documents/open/").xpath(link)
    purge(["secret"])
    kept = everything_kept()
    assert [w for w in (b"Contraband", b"Smuggling", b"Flood", picture("blue")) if w in kept] == []
    for name in ("first", "second"):
        for end in ("/", ".txt", ".xml", "/at/1", "/changes/", ".txt?ref=1"):
            response = client.get(f"/releases/{name}/documents/secret{end}")
            assert (response.status_code, "withdrawn" in response.text) == (410, True)
        assert "1 more has since been withdrawn" in client.get(f"/releases/{name}/").text
        assert client.get(f"/releases/{name}/documents/open.txt").text == "Fair weather\n"
    assert visit("/releases/first/documents/open/").xpath(link) == []


@pytest.mark.parametrize("was_removed_before", [False, True])
@pytest.mark.parametrize("kind", SHARED_FILES)
def test_nor_in_the_copy_of_a_document_of_the_same_file(site, client, kind, was_removed_before):
    content, has_own_tei = SHARED_FILES[kind]
    site.write("scan.png", picture("white"))
    assert sorted(site.ingest(site.write("open.xml", content)).added) == ["open", "secret"]
    if was_removed_before:
        remove(["secret"])
    release("first")
    purge(["secret"])
    remove(["open"])
    assert b"Contraband" not in everything_kept()
    assert picture("white") not in copies()
    path = "/releases/first/documents/open"
    assert client.get(f"{path}.txt").text == "Fair weather\n"
    assert client.get(f"{path}.xml").status_code == (200 if has_own_tei else 410)
    assert (f"{path}.xml" in client.get(f"{path}/").text) == has_own_tei


def test_a_scan_that_shows_it_is_not_kept_for_another(site, visit):
    site.write("scan.png", picture("white"))
    site.publish('<pb facs="scan.png"/><p>Contraband</p>', name="secret")
    site.publish('<p>Fair weather</p><figure><graphic url="scan.png"/></figure>', name="open")
    release("first")
    remove(["open", "secret"])
    assert visit("/releases/first/documents/open/").cssselect("article img")
    purge(["secret"])
    assert picture("white") not in copies()
    assert not visit("/releases/first/documents/open/").cssselect("article img")


def test_it_may_come_back_in_a_later_release_and_only_there(site, client):
    site.publish("<p>Contraband</p>")
    release("first")
    purge(["test"])
    site.ingest(site.project / "test.xml", replace=True)
    release("second")
    assert client.get("/releases/first/documents/test.txt").status_code == 410
    assert client.get("/releases/second/documents/test.txt").text == "Contraband\n"
    assert "/releases/first/" not in client.get("/documents/test/").text
