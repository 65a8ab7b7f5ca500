"""Files with several documents, with none, or in several parts."""

import pytest

from edition.formats.tei.loading.includes import MAX_DEPTH
from edition.formats.xml import TEI, XML_LANG
from edition.source.problems import RefusalError
from tests.sites import tei
from tests.systems import link

NS = 'xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude"'
HEADER = "<teiHeader><fileDesc><titleStmt><title>All</title></titleStmt></fileDesc></teiHeader>"
PEOPLE = "<listPerson><person xml:id='p'><persName>A</persName></person></listPerson>"


def text(name):
    return f"<text xml:id='{name}'><body><pb facs='#s{name}'/><p>{name}</p></body></text>"


def including(attributes, fallback=""):
    include = f"<xi:include {attributes}>{fallback}</xi:include>"
    return f"<TEI {NS}><text><body><p>[{include}]</p></body></text></TEI>"


SURFACES = "<facsimile><surface xml:id='sa'/><surface xml:id='sb'/></facsimile>"


@pytest.mark.parametrize(
    "file",
    [
        f"<TEI {NS}>{HEADER}{SURFACES}{text('a')}{text('b')}</TEI>",
        f"<TEI {NS}>{HEADER}{SURFACES}<text><group>{text('a')}{text('b')}</group></text></TEI>",
        f"<teiCorpus {NS}>{HEADER}{SURFACES}<TEI xml:id='a'>{text('a')}</TEI>"
        f"<teiCorpus><TEI>{text('b')}</TEI></teiCorpus></teiCorpus>",
    ],
    ids=["sibling texts", "group", "corpus"],
)
def test_each_text_is_a_document_with_its_own_pages_and_tei(project, file):
    result = project.file(file)
    assert [(d.name, d.metadata.title, [p.key for p in d.pages]) for d in result.documents] == [
        ("a", "a", ["sa"]),
        ("b", "b", ["sb"]),
    ]
    alone = project.file(result.reading.documents[1].tei, "alone.xml")
    assert (alone.text(), [page.key for page in alone.pages]) == ("b", ["sb"])


def test_the_front_of_a_group_is_not_lost(project):
    group = f"<group>{text('a')}{text('b')}</group>"
    result = project.file(
        f"<TEI {NS}>{SURFACES}<text><front><p>preface</p></front>{group}</text></TEI>"
    )
    assert [result.text(document=index) for index in range(3)] == ["preface", "a", "b"]


def test_front_and_back_are_text(project):
    parts = "<front><pb/><p>recto</p></front><body><p/></body><back><pb/><p>verso</p></back>"
    result = project.file(f"<TEI {NS}><text>{parts}</text></TEI>")
    assert (result.text(), len(result.pages)) == ("recto verso", 2)


@pytest.mark.parametrize("root", ["TEI", "TEI.2"])
def test_a_file_without_the_namespace(project, root):
    result = project.file(
        f"<{root}>{HEADER}<text><body><p>a<note>b</note></p></body></text></{root}>"
    )
    assert (result.text(), result.documents[0].metadata.title) == ("a", "All")
    assert (
        b'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>' in result.reading.documents[0].tei
    )


def test_lists_and_empty_files_are_no_documents(project):
    listed = project.body(f"<div><head>Index of persons</head>{PEOPLE}</div>")
    assert (listed.documents, listed.warnings) == ([], {})
    empty = project.body("<p> </p>")
    assert (empty.documents, empty.warnings) == ([], {"empty-document": 1})
    assert project.body(f"<p>A letter.</p>{PEOPLE}").documents


def test_an_included_list_is_shared_and_a_documents_own_is_not(project):
    project.write("people.xml", PEOPLE)
    file = (
        f"<TEI {NS}><teiHeader><xi:include href='people.xml'/><org/></teiHeader>{text('a')}</TEI>"
    )
    reading = project.file(file).reading
    person, org = (reading.tree.root.find(f".//{TEI}{name}") for name in ("person", "org"))
    assert (reading.owner(person), reading.owner(org)) == (None, reading.documents[0])
    assert reading.tree.file_of(person).name == "people.xml"


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("href='parts/a%20b.xml'", "[one two]"),
        ("href='parts/a b.xml' xpointer='second'", "[two]"),
        ("href='parts/a b.xml' xpointer='element(/1/2)'", "[two]"),
        ("href='parts/a b.xml' xpointer=\"xpointer(id('second'))\"", "[two]"),
        ("href='parts/a b.xml' xpointer='xmlns(t=urn:t)xpointer(//t:seg[1])'", "[one]"),
        ("href='a b.xml' xml:base='parts/' xpointer='second'", "[two]"),
        ("href='plain.txt' parse='text'", "[<b>]"),
        ("href='parts/a b.xml' xpointer='absent'", "[instead]"),
        ("href='parts/a b.xml' xpointer='element(none) element(second)'", "[two]"),
        ("href='parts/a b.xml' xpointer='xpointer(//seg[1])element(second)'", "[one]"),
        ("href='parts/a b.xml' xpointer='other(element(/1) ^) ) element(/1/2)'", "[two]"),
        ("href='parts/a b.xml' xpointer='xpointer(//none)xpointer(//seg[2])'", "[two]"),
        ("href='parts/a b.xml' xpointer='xpointer(true())'", "[instead]"),
        ("href='parts/a b.xml' xpointer='element(second'", "[instead]"),
        ("href='parts/a b.xml' fragid='second'", "[two]"),
        ("href='parts/a b.xml' fragid='absent'", "[instead]"),
        ("href='plain.txt' parse='text/plain' fragid='char=1,2'", "[b]"),
        ("href='lines.txt' parse='text' fragid='line=1,'", "[two three]"),
        ("href='lines.txt' parse='text' fragid='second'", "[instead]"),
        ("href='absent.xml'", "[instead]"),
        ("href='https://example.org/remote.xml'", "[instead]"),
    ],
)
def test_includes(project, attributes, expected):
    project.write("one.xml", "<seg>one</seg>")
    inner = f"<s {NS}><seg><xi:include href='../one.xml'/></seg> <seg xml:id='second'>two</seg></s>"
    project.write("parts/a b.xml", inner)
    project.write("plain.txt", "<b>")
    project.write("lines.txt", "one\r\ntwo\r\nthree")
    result = project.file(including(attributes, "<xi:fallback><hi>instead</hi></xi:fallback>"))
    assert (result.text(), result.warnings) == (expected, {})


def test_an_excerpt_keeps_its_language_and_its_base(project):
    project.write("parts/inner/word.xml", "<hi>verbum</hi>")
    excerpt = "<seg xml:id='s'><xi:include href='word.xml'/></seg>"
    parts = f"<s {NS} xml:lang='la' xml:base='parts/'><s xml:base='inner/'>{excerpt}</s></s>"
    project.write("parts.xml", parts)
    result = project.file(including("href='parts.xml' xpointer='s'"))
    assert result.text() == "[verbum]"
    assert result.reading.tree.root.find(f".//{TEI}seg").get(XML_LANG) == "la"


def test_a_missing_include_is_reported(project):
    result = project.file(including("href='absent.xml'"))
    assert (result.text(), result.warnings) == ("[]", {"include-not-found": 1})


@pytest.mark.parametrize("href", ["../secret.xml", "link.txt", "{outside}", "file://{outside}"])
def test_an_include_cannot_leave_the_folder(project, tmp_path, href):
    outside = tmp_path / "secret.xml"
    outside.write_text("<p>secret</p>", encoding="utf-8")
    project.write("book.xml", "")
    link(project.folder / "link.txt", outside)
    with pytest.raises(RefusalError, match=r"book\.xml, line 1: .* reaches outside"):
        project.file(including(f"href='{href.format(outside=outside)}' parse='text'"))


@pytest.mark.parametrize("href", [".git/config", "site/secret"])
def test_a_private_file_in_the_folder_cannot_be_included_as_text(project, href):
    project.write("site/bifolium.toml", "")
    project.write(href, "a password")
    with pytest.raises(RefusalError, match="would be published"):
        project.body(
            f'<include xmlns="http://www.w3.org/2001/XInclude" href="{href}" parse="text"/>'
        )


def test_includes_in_a_circle_or_without_end_are_refused(project):
    with pytest.raises(RefusalError, match="includes itself"):
        project.file(including("href='book.xml'"))
    for level in range(MAX_DEPTH - 2):
        includes = f"<xi:include href='{level + 1}.xml'/>" * 9
        project.write(f"{level}.xml", f"<seg {NS}>{includes}</seg>")
    project.write(f"{MAX_DEPTH - 2}.xml", "<seg/>")
    with pytest.raises(RefusalError, match="repeat one file"):
        project.file(including("href='0.xml'"))


@pytest.mark.parametrize(
    "encode",
    [
        lambda xml: xml.encode("utf-8-sig"),
        lambda xml: xml.encode("utf-16"),
        lambda xml: ('<?xml version="1.0" encoding="ISO-8859-1"?>' + xml).encode("latin-1"),
        lambda xml: xml.replace("\n", "\r\n").encode(),
        lambda xml: ('<!DOCTYPE TEI [<!ENTITY e "é">]>' + xml.replace("é", "&e;")).encode(),
        lambda xml: ('<!DOCTYPE TEI SYSTEM "tei_all.dtd">' + xml).encode(),
    ],
    ids=["BOM", "UTF-16", "Latin-1", "CRLF", "entities", "external DTD"],
)
def test_the_way_a_file_is_saved_changes_nothing(project, encode):
    assert project.file(encode(tei("<p>été\nsec</p>")), "à b/c d.xml").text() == "été sec"


def test_an_external_entity_is_not_read(project):
    secret = project.write("secret.txt", "secret")
    with pytest.raises(RefusalError, match="only entities declared in the file itself"):
        project.file(f'<!DOCTYPE TEI [<!ENTITY e SYSTEM "{secret.as_uri()}">]>' + tei("<p>&e;</p>"))


def test_entities_that_explode_and_endless_nesting_are_refused(project):
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(RefusalError, match="entities expand"):
        project.file(f'<!DOCTYPE TEI [<!ENTITY e0 "lol">{levels}]>' + tei("<p>&e9;</p>"))
    for depth in (130, 300):
        with pytest.raises(RefusalError, match="line 4: elements are nested more than 128 deep"):
            project.body("<hi>" * depth + "x" + "</hi>" * depth)
    assert project.body("<div>" * 125 + "x" + "</div>" * 125).text() == "x"
