"""Every folder of real files goes in with no option, and no text is lost on the way."""

from collections import Counter

import pytest

from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.formats.xml import TEI, XML_ID
from edition.models import Document, Page
from edition.source.pages import Level, descend
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text

# Documents, pages, and lines where the files count them.
FOLDERS = {
    "alto-letter": (1, 6, 86),
    "alto-manuscript-1col": (1, 5, 135),
    "alto-manuscript-2col": (1, 5, 499),
    "alto-print": (1, 4, 85),
    "cjk-genji": (2, 35, None),
    "entities-thun": (865, 0, 0),
    "genetic-shelley-godwin": (6, 90, None),
    "lectaurep-lepidemo": (3, 3, 581),
    "lectaurep-page2tei": (2, 2, 187),
    "page-glyphs": (1, 1, 106),
    "page-ocrd": (4, 5, 85),
    "partizione-antica": (None, None, None),
    "play-andromaque": (1, 0, 0),
    "play-emilia-galotti": (1, 78, 0),
    "rtl-haqaiq": (3, 72, None),
    "rtl-page-tarima": (2, 4, 86),
    "segmonto-atys": (1, 20, 470),
    "segmonto-auto": (2, 84, 1728),
    "segmonto-editiones": (2, 66, 1710),
    "transkribus-partizione": (14, 28, 153),
}


def ink(text):
    return "".join(text.split())


def main_text(id):
    rows = Document.objects.get(id=id).passages.order_by("number")
    return " ".join(plain_text((row.content for row in rows), Layer.READING).split())


def test_every_folder_is_listed_here(shared):
    assert {path.name for path in (shared / "corpus").iterdir() if path.is_dir()} == set(FOLDERS)


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_folder_goes_in(site, shared, folder):
    assert not site.ingest(shared / "corpus" / folder).refusals
    pages = list(Page.objects.all())
    lines = sum(zone.level is Level.LINE for page in pages for zone, _ in descend(page.zones))
    counts = (Document.objects.count(), len(pages), lines)
    assert counts[0]
    for count, expected in zip(counts, FOLDERS[folder], strict=True):
        assert expected in (count, None)


@pytest.mark.parametrize("folder", FOLDERS)
def test_all_source_text_is_in_some_role(shared, tmp_path, folder):
    options = Options()
    for source in discover([shared / "corpus" / folder], tmp_path).sources:
        for encoded in read_source(source, options).documents:
            passages = encoded.document.passages
            held = Counter(
                ink("".join(p.text[r.start : r.end] for p in passages for r in p.runs if r.layers))
            )
            body = ink(
                "".join(
                    t for text in encoded.element.iter(TEI + "text") for t in text.itertext("*")
                )
            )
            assert not Counter(body) - held, source.path
            # A line of sourceDoc is either there itself, or the body has its own text for it.
            everything = ink("".join(passage.text for passage in passages))
            edited = {
                zone.id
                for page in encoded.document.pages
                for zone, _ in descend(page.zones)
                if body and zone.text and zone.role is not Role.UNEDITED
            }
            for line in encoded.element.iter(TEI + "line"):
                is_edited = line.getparent().get(XML_ID) in edited
                assert is_edited or ink("".join(line.itertext("*"))) in everything, source.path


def test_atys(site, shared):
    site.ingest(shared / "corpus/segmonto-atys/bpt6k72609n.xml")
    pages = [page.canvas for page in Page.objects.order_by("number")]
    assert [page.key for page in pages if page.image.file] == ["f14", "f15", "f16", "f17", "f18"]
    text = main_text("bpt6k72609n")
    assert "craignent ſon couroux." in text
    # The running titles would add five of each.
    assert (text.upper().count("PROLOGUE"), text.upper().count("TRAGEDIE")) == (3, 2)


def test_a_photographers_name_is_no_quire_mark(site, shared):
    site.ingest(shared / "corpus/transkribus-partizione")
    assert {document.page_count for document in Document.objects.all()} == {2}
    assert "A. GIRAUDON" in main_text("francia_077_sup2225")


def test_breaks_put_one_line_early(site, shared):
    site.ingest(shared / "corpus/segmonto-editiones")
    text = main_text("baronlesenlevemens1686_bpt6k73945k")
    assert "de faire imprimer, vendre & debiter par tel Imprimeur ou Libraire" in text
    assert "PAR Grace" in text
