"""Nothing in the copy can run, and nothing is in it that the site does not publish."""

import zipfile
from io import BytesIO

import pytest

from bifolium.export.safety import is_safe
from bifolium.ingest.purging.erasing import purge
from bifolium.ingest.removing import remove
from bifolium.releasing import release
from tests.entities.files import XINCLUDE
from tests.sites import tei
from tests.systems import link

XHTML = "http://www.w3.org/1999/xhtml"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink">{}</svg>'
SCRIPT = SVG.format("<script>alert(1)</script>")
ACTIVE = [
    SCRIPT,
    SVG.format('<path onload="alert(1)"/>'),
    SVG.format('<a x:href=" javascript:alert(1)"/>'),
    SVG.format('<a><set attributeName="href" to="javascript:alert(1)"/></a>'),
    SVG.format('<image href="https://example.org/seen.png"/>'),
    '<?xml-stylesheet href="a.xsl" type="text/xsl"?><TEI/>',
    f'<TEI><h:iframe xmlns:h="{XHTML.replace("x", "&#120;")}"/></TEI>',
    f"<!DOCTYPE TEI [<!ENTITY a '&#60;img xmlns=\"{XHTML}\"/>'>]><TEI>&a;</TEI>",
    f'<!DOCTYPE TEI [<!ATTLIST img xmlns CDATA "{XHTML}">]><TEI><img/></TEI>',
    "<TEI><p></TEI>",
]
INERT = [
    tei('<p>The manuscript has &lt;script> and onload="x".</p><!-- <script/> -->'),
    SVG.format('<style>a {}</style><use href="#a"/><image href="data:image/png;base64,AA"/>'),
    '<?xml-model href="tei.rng"?><!DOCTYPE TEI.2 SYSTEM "tei2.dtd"><TEI.2>&mdash;</TEI.2>',
]


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "Shift_JIS"])
def test_xml_is_read_as_a_browser_would(tmp_path, encoding):
    for text in (*ACTIVE, *INERT):
        declared = f'<?xml version="1.0" encoding="{encoding}"?>{text}'
        (tmp_path / "a").write_bytes(declared.encode(encoding))
        assert is_safe(tmp_path / "a", "a.XML") == (text in INERT), text


def test_other_files_are_judged_by_their_type(tmp_path):
    names = ["a.pdf", "a.JPG", "a.html", "a.hocr", "a.php", "a.js", "a.xsl", "a"]
    assert [name for name in names if is_safe(tmp_path, name)] == ["a.pdf", "a.JPG"]


def test_what_a_browser_would_run_is_only_in_a_zip(site, exported, settings):
    source = site.write("active.xml", tei(f"<p>Words</p><figure>{SCRIPT}</figure>"))
    site.ingest()
    release("1")
    about = settings.SITE.home / "about"
    about.mkdir()
    (about / "a.md").write_text("![A](a.svg) [B](b.html) [C](/api/dts) [D](/documents/active.xml)")
    (about / "r.md").write_text("[R](/review/_names/)")
    (about / "a.svg").write_text(SCRIPT)
    (about / "b.html").write_text(SCRIPT)
    copy = exported()
    assert [name for name, content in copy.files().items() if b"<script>alert" in content] == []
    for name in ("documents", "sources", "releases/1/documents"):
        with zipfile.ZipFile(copy.file(f"{name}/active.xml.zip")) as archive:
            assert archive.read("active.xml") == source.read_bytes()
    assert "/documents/active.xml is exported as documents/active.xml.zip" in copy.said
    assert copy.broken_links() == {}
    (text,) = copy.page("about/a/").find_class("editorial")
    assert text.find(".//img").get("src").startswith("data:image/svg+xml;base64,")
    links = [each.get("href") for each in text.iter("a")]
    assert links == ["/copy/about/b.html.zip", None, "/copy/documents/active.xml.zip"]
    assert "A link to /api/dts is left out" in copy.said
    assert "A link to /review/_names/ is left out" in copy.said


def test_a_purged_document_leaves_the_folder_and_a_removed_one_its_sources(site, exported):
    texts = {
        name: tei(f"<p>{name}word</p>", title=f"{name}title") for name in ("kept", "hid", "cut")
    }
    members = "".join(t.replace("<TEI ", f'<TEI xml:id="{id}" ') for id, t in texts.items())
    site.write("all.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    site.write("secretname.xml", tei("<p>secretword</p>", title="secrettitle"))
    site.ingest()
    release("1")
    assert "sources/all.xml" in exported().files()
    purge(["secretname", "cut"])
    remove(["hid"])
    copy = exported()
    files = copy.files()
    for name, content in list(files.items()):
        if name.endswith(".zip"):
            with zipfile.ZipFile(BytesIO(content)) as archive:
                files[name] = b"".join(map(archive.read, archive.namelist()))
    own = {
        name: name.encode() + text for name, text in files.items() if not name.startswith("static")
    }
    assert [name for name, text in own.items() if b"secret" in text or b"cutword" in text] == []
    assert all(name.startswith("releases/") for name, text in own.items() if b"hidword" in text)
    assert "“hidtitle” was removed" in copy.page("documents/hid/").text_content()
    assert b"keptword" in files["documents/kept.xml"]
    assert copy.broken_links() == {}


def traces(copy, word):
    files = copy.files().items()
    return [n for n, text in files if not n.startswith("static") and word in n.encode() + text]


def test_a_file_gives_no_name_of_what_was_cut_out_of_it(site, exported):
    def corpus(*names):
        members = "".join(f'<include {XINCLUDE} href="{name}.xml"/>' for name in names)
        site.write(
            "all.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>'
        )
        site.ingest()

    site.write("secretname.xml", tei("<p>Hidden words</p>"))
    site.write("kept.xml", tei("<p>An open letter</p>"))
    corpus("kept", "secretname")
    purge(["secretname"])
    copy = exported()
    assert traces(copy, b"secretname") == []
    assert "all.xml is left out of sources/, since it also holds a document" in copy.said
    (site.project / "secretname.xml").unlink()
    corpus("kept")
    assert {"sources/all.xml", "sources/kept.xml"} <= exported().files().keys()


def test_a_file_is_not_published_by_another_that_takes_a_part_of_it(site, exported):
    site.write("lender.xml", tei('<p xml:id="motto">A motto</p><p>secretword</p>'))
    part = f'<include {XINCLUDE} href="lender.xml" xpointer="motto"/><p>&own;</p>'
    site.write("own.dtd", '<!ENTITY own "More words">')
    site.write("borrower.xml", f'<!DOCTYPE TEI SYSTEM "own.dtd">{tei(part)}')
    site.ingest()
    copy = exported()
    assert "sources/lender.xml" in copy.files()
    assert "left out" not in copy.said
    remove(["lender"])
    copy = exported()
    assert traces(copy, b"secretword") == []
    assert {"sources/borrower.xml", "sources/own.dtd.zip"} <= copy.files().keys()
    assert "lender.xml is left out of sources/, since the edition uses only a part" in copy.said


def test_the_sites_own_design_is_kept_but_no_link_is_followed(site, exported, settings, tmp_path):
    site.publish('<p>a href="/copy/x" and &lt;a href="/copy/documents/test/?part=1"></p>')
    own = settings.SITE.home / "static"
    own.mkdir()
    (own / "site.css").write_text("p {}")
    (own / "review").mkdir()
    (own / "review/ours.txt").write_text("A review of the edition")
    (own / ".env").write_text("private")
    (tmp_path / "private.txt").write_text("private")
    link(own / "file.txt", tmp_path / "private.txt")
    link(own / "folder", site.project)
    site.configure(map_tiles="https://tiles.example/{z}/{x}/{y}.png")
    copy = exported()
    names = {path.name for path in (copy.folder / "static").iterdir()}
    assert names & {"site.css", ".env", "file.txt", "folder", "names"} == {"site.css"}
    assert [path.name for path in copy.folder.glob("static/review/*")] == ["ours.txt"]
    assert "file.txt is a symbolic link, and is left out" in copy.said
    text = copy.page("documents/test/").find(".//article").text_content()
    assert text.strip() == 'a href="/copy/x" and <a href="/copy/documents/test/?part=1">'
