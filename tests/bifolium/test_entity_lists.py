"""A list of entities is a part of its source."""

import shutil

from lxml import etree
from msgspec import json

from bifolium.ingest.rebuilding import rebuild
from bifolium.models import Accession
from bifolium.watching import needs_ingest
from tests.bifolium.test_ingest import kinds, texts
from tests.sites import tei

DOCTYPE = '<!DOCTYPE TEI [<!ENTITY % signs SYSTEM "https://example.org/signs.txt">%signs;]>'


def letter(site, text):
    return site.write("texts/letter.xml", DOCTYPE + tei(f"<p>{text}</p>"))


def test_a_list_that_comes_changes_or_is_outdone_has_its_source_read_again(site):
    letter(site, "&thorn;a")
    assert (kinds(site.ingest()), texts()) == (set(), {"letter": "þa"})
    for name, value in (("lists/signs.txt", "th"), ("lists/signs.txt", "y"), ("signs.txt", "ð")):
        site.write(name, f'<!ENTITY thorn "{value}">')
        assert (site.ingest().replaced, texts()) == (["letter"], {"letter": f"{value}a"})
    accession = Accession.objects.get()
    assert site.ingest().unchanged == ["letter"]
    assert Accession.objects.get() == accession


def test_watching_heeds_a_list_of_any_name_and_no_other_file(site):
    letter(site, "&wynn;")
    site.ingest()
    assert needs_ingest([site.project / "signs.txt"])
    assert not needs_ingest([site.project / "log.txt"])


def test_rebuild_and_download_need_none_of_the_originals(site, client):
    letter(site, "s&wynn;a &rum;")
    site.write("dtd/signs.txt", '<!ENTITY % more SYSTEM "../ent/more.ent">%more;')
    site.write("ent/more.ent", '<!ENTITY wynn "ƿ">')
    assert kinds(site.ingest()) == {"unknown-entity"}
    shutil.rmtree(site.project)
    assert (rebuild(), texts()) == ([], {"letter": "sƿa □"})
    download = client.get("/documents/letter.xml").getvalue()
    assert etree.fromstring(download).findtext(".//{*}body/{*}p") == "sƿa □"
    assert b"&rum;" in download


def test_a_site_that_kept_no_copy_of_a_dtd_is_rebuilt_and_says_so(site):
    file = letter(site, "s&wynn;a")
    site.write("signs.txt", '<!ENTITY wynn "ƿ">')
    site.ingest()
    stored = json.decode(Accession.objects.get().packed_source)
    del stored["files"]["signs.txt"], stored["sought"]
    Accession.objects.update(packed_source=json.encode(stored).decode())
    assert ([notice.file for notice in rebuild()], texts()) == ([file], {"letter": "s□a"})
