"""An ingest reads a book with its zones out of the tree, and must find what it would with them."""

import errno
import io
import re
import tempfile

import pytest
from lxml import etree
from msgspec.structs import replace

from edition.formats import scratch
from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.loading import compressing
from edition.formats.tei.results import Options
from edition.formats.xml import TEI
from edition.source.problems import RefusalError
from edition.storage.packing import pack
from tests.edition.formats.pagefiles import alto, block
from tests.sites import tei

NAMESPACE = 'xmlns="http://www.tei-c.org/ns/1.0"'
SURFACES = [
    f"""<surface {NAMESPACE} xml:id="p{n}" ulx="0" uly="0" lrx="100" lry="200"><graphic
 url="{n}.png"/><zone xml:id="r{n}" type="MainZone" points="0,0 90,0 90,90"><zone xml:id="a{n}"
 points="1,1 80,1 80,{n}0"><path points="1,9 80,9"/><line>rain &amp; hail</line></zone>
<zone xml:id="b{n}" points="1,20 80,20 80,30"><line>on day {n}</line></zone></zone> </surface>"""
    for n in (1, 2, 3)
]
PAGES = f"<sourceDoc>{''.join(SURFACES)}</sourceDoc>"
DAYS = [
    f'<pb facs="#p{n}"/><p><lb facs="#a{n}"/>Rain and hail <lb facs="#b{n}"/>on day {n}</p>'
    for n in (1, 2, 3)
]
BOOK = tei("".join(DAYS), pages=PAGES)
UNEDITED = BOOK.replace('<lb facs="#b2"/>on day 2', "")
WRITTEN = tei("", pages=PAGES)
BLANK = re.sub("<line>.*?</line>", "", PAGES).replace("sourceDoc", "facsimile")
MANUSCRIPT = """<sourceDesc><msDesc><msContents><msItem><locus target="#b2"/><title>Weather</title>
</msItem></msContents></msDesc>"""
TRANSPOSITION = """<profileDesc><listTranspose><transpose><ptr target="#b2"/><ptr target="#a2"/>
</transpose></listTranspose></profileDesc>"""
CITATION = """<encodingDesc><refsDecl><citeStructure match="//line" use="position()"/></refsDecl>
</encodingDesc>"""
INCLUDES = "".join(
    f'<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="{n}.xml"/>' for n in range(3)
)
INCLUDING = tei("".join(DAYS), pages=f"<sourceDoc>{INCLUDES}</sourceDoc>")
SPREAD = """<facsimile><surface ulx="0" uly="0" lrx="100" lry="200"><graphic url="2.png"/>
<zone type="page" ulx="0" uly="0" lrx="50" lry="200"/>
<zone type="page" ulx="50" uly="0" lrx="100" lry="200"/></surface></facsimile>"""
FIRST_LINE = '<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="line.xml"/>'
COUNTING = CITATION.replace("//line", "//p").replace("position()", "count(preceding::line)")

# Each with the number of its pages that are compressed to the end.
BOOKS = {
    "edited": (BOOK, 3),
    "facsimile": (tei("".join(DAYS), pages=BLANK), 3),
    "an unedited line": (UNEDITED, 3),
    "only sourceDoc": (WRITTEN.replace("<sourceDoc>", '<sourceDoc xml:lang="la">'), 3),
    "word zones": (BOOK.replace("hail</line>", 'hail</line><zone lrx="9" lry="9">hail</zone>'), 3),
    "repeated ids": (re.sub(r'([#"][abr])\d', r"\1", BOOK), 3),
    "faults far down": ("\n" * 70_000 + UNEDITED.replace("1,9 ", "1,x ").replace("Main", "Odd"), 3),
    "pointers by corresp": (BOOK.replace("facs=", "corresp="), 3),
    "a zone that points": (
        BOOK.replace('facs="#b2"', 'xml:id="x"').replace('id="b2"', 'id="b2" start="#x"'),
        3,
    ),
    "an entity": ('<!DOCTYPE TEI [<!ENTITY h "hail">]>' + WRITTEN.replace("hail", "&h;"), 3),
    "a description": (WRITTEN.replace("<sourceDesc>", MANUSCRIPT), 2),
    "a description alone": (tei("", pages=BLANK).replace("<sourceDesc>", MANUSCRIPT), 2),
    "two texts": (BOOK.replace(DAYS[2], f"</body></text><text><body>{DAYS[2]}"), 3),
    "included pages": (INCLUDING, 3),
    "included under a prefix": (
        re.sub(r"<(/?)(?!xi:)(?=\w)", r"<\1t:", INCLUDING).replace("xmlns=", "xmlns:t="),
        3,
    ),
    "a name in a line": (WRITTEN.replace("day 2", '<date when="1801">day 2</date>'), 2),
    "a copy of a line": (BOOK.replace("on day 2</p>", '<seg copyOf="#b2"/></p>'), 2),
    "transposed lines": (tei("", pages=PAGES, header=TRANSPOSITION), 2),
    "a zone that is a page": (BOOK.replace('"#p2"', '"#r2"'), 2),
    "pages twice": (BOOK.replace(PAGES, BLANK.replace('id="', 'id="f') + PAGES), 3),
    "citation by lines": (tei("".join(DAYS), pages=PAGES, header=CITATION), 0),
    "labels from lines": (tei("".join(DAYS), pages=PAGES, header=COUNTING), 0),
    "a spread that is described apart": (WRITTEN.replace(PAGES, SPREAD + PAGES), 2),
    "a word that goes on overleaf": (
        WRITTEN.replace("on day 1", '<w xml:id="w">thun</w>').replace(
            '80,20"><path points="1,9 80,9"/><line>', '80,20"><line><w prev="#w">der</w> '
        ),
        1,
    ),
    "copies of earlier lines": (
        WRITTEN.replace("<sourceDoc>", '<sourceDoc xml:lang="la">')
        .replace("<TEI", '<TEI xml:lang="de"')
        .replace("on day 3", '<seg copyOf="#b1"/><seg copyOf="#b2"/>'),
        0,
    ),
    "Beta Code": (
        WRITTEN.replace("<TEI", '<TEI xml:lang="grc"').replace("on day", "mh=nin a)/eide qea\\"),
        0,
    ),
    "surfaces that are regions": (
        re.sub("<graphic.*?>", "", BOOK, flags=re.DOTALL)
        .replace("<sourceDoc>", '<sourceDoc><surfaceGrp type="page">')
        .replace("</sourceDoc>", "</surfaceGrp></sourceDoc>"),
        0,
    ),
}


@pytest.fixture(autouse=True)
def _as_if_long(monkeypatch):
    monkeypatch.setattr(compressing, "SPARED_PAGES", 0)
    monkeypatch.setattr(scratch, "_BYTES_IN_MEMORY", 300)


def source_of(project, content=None):
    if content:
        project.write("book.xml", content)
    sources = discover([project.folder], project.folder / "scratch").sources
    return next(each for each in sources if each.name == "book")


def published(reading):
    completed = reading.tree.compressor.completed
    return reading.tree.notices, [
        (pack(each.document, "", ""), each.document.mentions, b"".join(completed(each.tei or b"")))
        for each in reading.documents
    ]


def compressed_pages(source, options=None):
    options = options or Options()
    reading = read_source(source, options, compresses=True)
    assert reading.documents[0].document.pages
    assert published(reading) == published(read_source(source, options))
    return len(reading.tree.compressor.within(reading.tree.root))


@pytest.mark.parametrize("name", BOOKS)
def test_a_book_is_read_alike(project, name):
    content, expected = BOOKS[name]
    for number, surface in enumerate(SURFACES if "xi:" in content else ()):
        project.write(f"{number}.xml", surface)
    assert compressed_pages(source_of(project, content)) == expected


def test_recognised_pages_are_read_alike(project):
    for number in range(3):
        project.write(f"book/{number}.xml", alto(block("rain and", f"hail {number}")))
    assert compressed_pages(source_of(project)) == 3


def test_pages_in_another_file_are_read_alike(project):
    project.write("pages.xml", f"<TEI {NAMESPACE}><teiHeader/>{BLANK}</TEI>")
    text = tei("".join(DAYS).replace('"#', '"pages.xml#'))
    assert compressed_pages(source_of(project, text)) == 3


def test_zones_after_an_included_line_are_read_alike(project):
    project.write("line.xml", f"<line {NAMESPACE}>Weather</line>")
    book = WRITTEN.replace('<zone xml:id="r2"', f'{FIRST_LINE}<zone xml:id="r2"')
    assert compressed_pages(source_of(project, book)) == 2


def test_a_full_temporary_folder_is_named(project, monkeypatch):
    class Full(io.BytesIO):
        def flush(self):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(scratch, "TemporaryFile", lambda prefix: Full())
    with pytest.raises(OSError, match="No space left") as failure:
        read_source(source_of(project, BOOK), Options(), compresses=True)
    assert failure.value.filename == tempfile.gettempdir()


def test_a_setting_that_renames_lines_is_followed(project):
    assert compressed_pages(source_of(project, WRITTEN), Options(elements={"line": "del"})) == 0


def test_the_first_pages_are_spared(project, monkeypatch):
    monkeypatch.setattr(compressing, "SPARED_PAGES", 2)
    assert compressed_pages(source_of(project, BOOK)) == 1


def test_text_that_may_be_tagged_stays_in_the_tree(project):
    source = replace(source_of(project, UNEDITED), decisions=b"\x80")
    reading = read_source(source, Options(), compresses=True)
    lines = {node[0] for nodes in reading.documents[0].nodes for node in nodes if node}
    in_tree = [line.text for line in reading.tree.root.iter(TEI + "line") if line in lines]
    assert in_tree == ["on day 2"]
    assert len(reading.tree.compressor.within(reading.tree.root)) == 2


def test_the_sites_copy_has_all_zones(site, client):
    for number, surface in enumerate(SURFACES):
        site.write(f"{number}.xml", surface)
    site.ingest(site.write("book.xml", INCLUDING).parent)
    copy = etree.fromstring(client.get("/documents/book.xml").getvalue())
    assert [line.text for line in copy.iter(TEI + "line")][-2:] == ["rain & hail", "on day 3"]
    assert len(list(copy.iter(TEI + "zone"))) == 9


def test_a_name_may_point_to_its_zone(site):
    name = '<persName corresp="#b2">Otto</persName><persName corresp="#b4">Ada</persName>'
    report = site.ingest(site.write("book.xml", BOOK.replace("on day 2</p>", f"{name}</p>")))
    assert [n.detail for n in report.notices if n.concern.kind == "dangling-mention"] == ["#b4"]


@pytest.mark.parametrize("broken", [BOOK[:-200], BOOK.replace("<path", "<x:path"), BOOK + "<p/>"])
def test_a_broken_file_is_refused_alike(project, broken):
    causes = []
    for compresses in (True, False):
        with pytest.raises(RefusalError) as refusal:
            read_source(source_of(project, broken), Options(), compresses=compresses)
        causes.append(str(refusal.value))
    assert causes[0] == causes[1]
