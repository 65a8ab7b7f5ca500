"""No element passes unconsidered."""

import re

import pytest
from lxml import etree

from bifolium.config import ConfigError, load_config
from edition.formats.tei.elements import _TABLE, TEI_ELEMENTS, UNHONOURED, Treatment
from edition.source.roles import Role
from tests.sites import ROOT

OWN = "xmlns:x='urn:example'"


def test_the_table_has_each_element_of_the_schema_once(shared):
    schema = etree.parse(shared / "schemas/tei_all.rng")
    names = {element.get("name") for element in schema.iter("{*}element")} - {None}
    assert sorted(" ".join(_TABLE.values()).split()) == sorted(names)


def test_the_manual_has_the_same_table():
    text = (ROOT / "docs/elements.md").read_text(encoding="utf-8")
    sections = dict(re.findall(r"^### (.*)\n(?:.|\n)*?^> ((?:.+\n)+)", text, re.MULTILINE))
    listed = {title: set(re.findall(r"`(\w+)`", names)) for title, names in sections.items()}
    assert listed.pop("Known, but not shown") == UNHONOURED
    assert list(listed.values()) == [
        {name for name, kind in TEI_ELEMENTS.items() if kind is each} for each in Treatment
    ]


def test_every_element_keeps_its_words_unless_it_is_no_text(project):
    body = "".join(f"<p>x <{name}>in{name}</{name}></p>" for name in TEI_ELEMENTS if name != "span")
    (document,) = project.body(body).documents
    kept = set(re.findall(r"in(\w+)", " ".join(passage.text for passage in document.passages)))
    silent = (Treatment.NOT_TEXT, Treatment.HEADER)
    assert kept == {name for name, kind in TEI_ELEMENTS.items() if kind not in silent}


def test_an_unknown_element_is_text_and_is_reported_once(site, client):
    site.write("b.xml", f"<TEI {OWN}><text><p><x:del>three</x:del></p></text></TEI>")
    site.publish(f"<p {OWN}><x:del>one</x:del> <x:del>two</x:del> <own>too</own></p>")
    (warning,) = site.ingest().as_json()["warnings"]
    assert warning["kind"] == "unknown-element"
    details = [place["detail"] for place in warning["places"]]
    assert sorted(details) == ["<own>, once", "<x:del>, 3 times in 2 files"]
    assert client.get("/documents/test.txt").content == b"one two too\n"


@pytest.mark.parametrize("key", ["x:remark", "{urn:example}remark"])
def test_a_project_can_say_what_its_own_element_is(project, key):
    body = f"<p {OWN}>a<x:remark>b</x:remark><x:toc>c</x:toc></p>"
    result = project.body(body, elements={key: "note", "x:toc": "none"})
    assert (result.text(), result.text(role=Role.NOTES), result.warnings) == ("a", "b", {})


def test_the_download_keeps_the_projects_own_element(site, client):
    site.configure(elements={"x:remark": "note"})
    text = "<TEI><text><p>a<x:remark>b</x:remark></p></text></TEI>"
    site.ingest(site.write("all.xml", f"<teiCorpus {OWN}>{text}{text}</teiCorpus>"))
    assert client.get("/documents/all-1.txt").content == b"a\n"
    assert b"<x:remark>b" in client.get("/documents/all-1.xml").getvalue()


def test_the_setting_must_name_an_element_of_tei(tmp_path, monkeypatch):
    monkeypatch.setenv("BIFOLIUM_HOME", str(tmp_path))
    monkeypatch.setenv("BIFOLIUM_ELEMENTS", '{"x:remark": "notes"}')
    with pytest.raises(
        ConfigError, match="x:remark: TEI has no element 'notes'; did you mean note"
    ):
        load_config()


@pytest.mark.parametrize(
    "markup",
    [
        "<join target='#a'/>",
        "<interp>omen</interp>",
        "<span to='#a'>omen</span>",
        "<seg exclude='#a'/>",
    ],
)
def test_markup_that_is_not_honoured_is_reported(project, markup):
    result = project.body(f"<p>a {markup} b</p>")
    assert (result.text(), result.warnings) == ("a b", {"unhonoured-markup": 1})


def test_a_span_that_analyses_nothing_is_part_of_its_sentence(project):
    assert project.body("<p>a <span>b</span> c</p>").text() == "a b c"
