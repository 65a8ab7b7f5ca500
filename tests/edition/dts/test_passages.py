"""A document, or a passage of it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from edition.dts import passages
from edition.formats.tei.units.excerpts import Excerpts
from edition.models import Document
from tests.sites import tei

TEI = "http://www.tei-c.org/ns/1.0"
VERSES = "<l n='1'>one</l><l n='2'><hi>two</hi></l><l n='3'>three</l>"
HEADER = "<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt></fileDesc></teiHeader>"
TEXT = f"<text><front><p>before</p></front><body>{VERSES}</body></text>"
OTHER = "<text><body><p><hi>other</hi></p></body></text>"
STORED_DIFFERENTLY = {
    "corpus": f"<teiCorpus>{HEADER}<TEI>{HEADER}{OTHER}</TEI><TEI>{HEADER}{TEXT}</TEI></teiCorpus>",
    "corpus with a text": f"<teiCorpus>{HEADER}{TEXT}<TEI>{HEADER}{OTHER}</TEI></teiCorpus>",
    "siblings": f"<TEI>{HEADER}{OTHER}{TEXT}</TEI>",
    "group": f"<TEI>{HEADER}<text><front><p>a</p></front><group>{OTHER}{TEXT}</group></text></TEI>",
    "group of one": f"<TEI>{HEADER}<text><front><p/></front><group>{TEXT}</group></text></TEI>",
    "inner group": f"<TEI>{HEADER}<text><group>{OTHER}<group>{TEXT}</group></group></text></TEI>",
    "around a group": f"<TEI>{HEADER}<text><group><epigraph>{VERSES}</epigraph>{OTHER * 2}</group>"
    "</text></TEI>",
    "P4": f"<TEI.2>{HEADER}<text><body><div1><p><corr sic='teh'>the</corr> <abbr expan='Doctor'>Dr"
    f"</abbr></p>{VERSES}</div1></body></text></TEI.2>",
    "include": tei("<include xmlns='http://www.w3.org/2001/XInclude' href='part.inc'/>" + VERSES),
    "entity": "<!DOCTYPE TEI [<!ENTITY e '<p><hi>a</hi></p>'>]>" + tei("&e;&e;" + VERSES),
    "listed entity": "<!DOCTYPE TEI [<!ENTITY % l SYSTEM 'list.ent'>%l;]>" + tei("&e;" + VERSES),
    "UTF-16": ("<?xml version='1.0' encoding='UTF-16'?>" + tei(VERSES)).encode("utf-16"),
    "remarks": tei("<!-- <p> --><?a <p> ?><p n='a>b/'><![CDATA[<p>]]></p>" + VERSES),
    "prefix": tei(VERSES).replace("<", "<t:").replace("<t:/", "</t:").replace("xmlns", "xmlns:t"),
}


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({"ref": "1.2.1"}, "b1c2s1"),
        ({"ref": "2"}, "Book2 b2c1s1 b2c1s2 b2c2s1 b2c2s2"),
        ({"start": "1.2.2", "end": "2.1"}, "b1c2s2 Book2 b2c1s1 b2c1s2"),
        ({"start": "1.2", "end": "1"}, "b1c2s1 b1c2s2"),
        ({"ref": "12a", "tree": "Orr"}, "b1c2s2 Book2 b2c1s1"),
        ({"start": "21a", "end": "22a", "tree": "Orr"}, "b2c1s2 b2c2s1 b2c2s2"),
    ],
)
def test_a_passage_has_the_same_words_as_tei_and_as_text(work, dts, query, words):
    assert dts.words(**query) == words
    assert dts.get("document", mediaType="text/plain", **query).text.split() == words.split()


def test_a_passage_keeps_the_elements_around_it(work, dts):
    section = dts.passage(ref="2.1.2").find(".//{*}seg")
    assert section.xpath("ancestor::*/@n") == ["urn:cts:test:tides.one", "2", "1"]
    assert section.xpath("lang('la')")


def test_a_cut_at_milestones_closes_what_it_crosses(site, dts):
    site.publish(
        """<div type="edition"><l>a<lb n="1"/>b <hi rend="red">c<lb n="2" break="no"/>d</hi></l>
        <l> <lb n="3"/>e</l></div><div type="commentary"><p>f</p></div>"""
    )
    assert [dts.words(ref=n) for n in (1, 2, 3)] == ["b c", "d", "e"]
    (verse,) = dts.passage(ref=2).iter("{*}l")
    assert etree.tostring(verse, with_tail=False).endswith(
        b'><hi rend="red"><lb n="2" break="no"/>d</hi></l>'
    )


def test_a_milestone_outside_the_body_runs_to_the_end_of_the_text(site, dts):
    declaration = "<refsDecl><citeStructure match='//pb' use='@n'/></refsDecl>"
    content = tei("<p>b</p>", header=f"<encodingDesc>{declaration}</encodingDesc>")
    before = "<pb n='1'/><front><p>a</p></front><pb n='2'/><body>"
    site.ingest(site.write("test.xml", content.replace("<body>", before)))
    assert [dts.words(ref=n) for n in (1, 2)] == ["a", "b"]


@pytest.mark.parametrize("kind", STORED_DIFFERENTLY)
def test_places_hold_in_the_stored_tei(site, dts, kind):
    site.write("part.inc", f"<div xmlns='{TEI}'><p><hi>included</hi></p></div>")
    site.write("list.ent", "<!ENTITY e '<p><hi>a</hi></p>'>")
    site.ingest(site.write("test.xml", STORED_DIFFERENTLY[kind]))
    id = Document.objects.get(units__label="2").id
    assert [dts.words(id, ref=ref) for ref in dts.refs(id, down=-1)[-3:]] == ["one", "two", "three"]


CONTENT = st.recursive(
    st.sampled_from(["a", " ", "&lt;", "<lb/>", "<!--<x>-->"]),
    lambda inner: st.lists(inner, max_size=4).map(lambda parts: f"<s>{''.join(parts)}</s>"),
    max_leaves=10,
)


@settings(max_examples=50)
@given(st.lists(CONTENT, max_size=4))
def test_any_cut_is_well_formed_and_loses_nothing(parts):
    root = etree.fromstring(tei("".join(parts)))
    excerpts, text = Excerpts(root), root.find("{*}text")
    for place in range(2 * len(text.findall(".//*"))):
        halves = (excerpts.between(*ends, b"<w>") for ends in ((0, place), (place, 1)))
        letters = "".join(etree.fromstring(half).xpath("string()") for half in halves)
        assert letters.replace(" ", "") == text.xpath("string()").replace(" ", "")


def test_the_whole_document_is_its_download_whatever_the_tree(site, dts, client):
    site.publish("<p>a letter</p>")
    whole = dts.get("document", tree="none")
    assert whole.getvalue() == client.get("/documents/test.xml").getvalue()
    assert dts.get("document", mediaType="text/plain").text == "a letter\n"
    assert dts.get("document", ref=1).status_code == 404


@pytest.mark.parametrize("query", ["", "&ref=1", "&ref=1&mediaType=application/tei+xml"])
def test_tei_is_inert_and_links_to_its_collection(work, client, query):
    id = "http://testserver/documents/test/"
    response = client.get(f"/api/dts/document/?resource={id}{query}")
    assert response["Content-Type"] == "application/tei+xml"
    assert response["Content-Security-Policy"].startswith("default-src 'none';")
    assert response["Content-Security-Policy"].endswith("; sandbox")
    assert "Link" in response["Access-Control-Expose-Headers"].split(", ")
    url, relation = response["Link"].split("; ")
    assert (client.get(url.strip("<>")).json()["@id"], relation) == (id, 'rel="collection"')
    response.getvalue()


def test_a_passage_follows_an_ingest_and_old_files_are_let_go(site, dts, monkeypatch):
    monkeypatch.setattr(passages, "_KEPT_BYTES", 1)
    for word in ("ebb", "flood"):
        site.publish(f"<p n='1'>a</p><p n='2'>{word}</p>")
        assert dts.words(ref=2) == word
    assert len(passages._kept) == 1
