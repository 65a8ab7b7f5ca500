"""Pointers that lead out of the file: by a private prefix, or into a separate facsimile."""

from pathlib import Path

from edition.formats.conversion.command.outputs import convert
from edition.formats.discovery import discover
from tests.sites import tei


def prefix(ident, pattern, replacement):
    attributes = f'ident="{ident}" matchPattern="{pattern}" replacementPattern="{replacement}"'
    return f"<encodingDesc><listPrefixDef><prefixDef {attributes}/></listPrefixDef></encodingDesc>"


def scans(count):
    surfaces = "".join(
        f'<surface xml:id="f{n}"><graphic url="{n}.jpg"/>'
        f'<zone xml:id="l{n}" ulx="1" uly="2" lrx="30" lry="9"/></surface>'
        for n in range(1, count + 1)
    )
    return f'<facsimile xmlns="http://www.tei-c.org/ns/1.0">{surfaces}</facsimile>'


def test_a_prefix_leads_to_a_local_or_a_remote_image(project):
    project.picture("scans/leaf-2.jpg")
    local = project.body('<pb facs="img:2"/>a', header=prefix("img", r"(\d+)", "scans/leaf-$1.jpg"))
    assert Path(local.pages[0].image.file).name == "leaf-2.jpg"
    remote = project.body(
        "a",
        pages='<facsimile><graphic url="lib:x"/></facsimile>',
        header=prefix("lib", "(.+)", "https://example.org/$1/full/max/0/default.jpg"),
    )
    assert remote.pages[0].image.service == "https://example.org/x"


def test_each_member_of_a_corpus_has_its_own_prefixes(project):
    members = "".join(
        tei('<pb facs="i:1"/>a', header=prefix("i", "(.)", f"https://example.org/{name}/$1.jpg"))
        for name in "ab"
    )
    result = project.file(f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    assert [document.pages[0].image.url for document in result.documents] == [
        "https://example.org/a/1.jpg",
        "https://example.org/b/1.jpg",
    ]


def test_a_prefix_that_cannot_be_used_is_reported(project):
    result = project.body('<pb facs="i:1"/>a', header=prefix("i", "(", "$1.jpg"))
    assert result.warnings == {"bad-prefix": 1, "image-not-found": 1}


def test_a_book_takes_a_separate_facsimile_whole(project):
    file = project.write("scans/all.xml", scans(3))
    for number in (1, 2, 3):
        project.picture(f"scans/{number}.jpg")
    result = project.body(
        '<pb facs="scans/all.xml#f2"/><lb facs="scans/all.xml#l2"/>a<pb facs="scans/all.xml#f3"/>b'
    )
    assert [Path(page.image.file).name for page in result.pages] == ["1.jpg", "2.jpg", "3.jpg"]
    assert result.placed == [(2, "l2", "a"), (3, "line-1", "b")]
    assert not result.warnings
    assert result.reading.tree.includes == [file]
    assert project.file(result.reading.documents[0].tei, "download.xml").placed == result.placed


def test_a_letter_takes_only_its_pages_from_a_volume(project):
    project.write("all.xml", scans(9))
    result = project.body('<pb facs="all.xml#f4"/>a<pb facs="all.xml#f6"/>b')
    assert [page.key for page in result.pages] == ["f4", "f5", "f6"]
    assert not result.reading.tree.includes


def test_a_facsimile_outside_the_folder_is_not_read(project):
    project.write("../outside.xml", scans(1))
    result = project.body('<pb facs="../outside.xml#f1"/>a')
    assert result.warnings == {"include-not-found": 1, "dangling-pointer": 1}
    assert result.reading.tree.files == [project.folder / "book.xml"]


def test_a_corpus_gets_its_zones_and_links_from_their_own_files(project):
    members = "".join(tei(f'<pb xml:id="p{n}"/><w xml:id="w{n}">a</w>') for n in (1, 2))
    project.write("zones/acts-zones.xml", scans(2))
    links = "".join(f'<link target="txt:w{n} img:l{n}"/>' for n in (1, 2))
    project.write("img_links/acts-links.xml", tei(f"<ab><linkGrp>{links}</linkGrp></ab>"))
    corpus = f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>'
    result = project.file(corpus, "texts/acts-w.xml")
    spans = [[s.zone for p in document.passages for s in p.spans] for document in result.documents]
    assert spans == [["l1"], ["l2"]]
    assert project.file(result.reading.documents[1].tei, "download.xml").placed == [(1, "l2", "a")]


def test_a_document_that_another_quotes_is_still_converted(project, tmp_path):
    project.write("a.xml", tei('<p xml:id="quoted">one</p><p>two</p>'))
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="a.xml" xpointer="quoted"/>'
    project.write("b.xml", tei(include))
    out = tmp_path / "out.txt"
    outputs = convert(discover([project.folder], tmp_path).sources, "text", out)
    assert outputs.files[out].split() == [b"one", b"two", b"one"]
