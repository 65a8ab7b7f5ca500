import gzip
import io
import zipfile

import pytest
from PIL import Image

from edition.formats.discovery import discover
from tests.edition.formats.hocr.files import FERRY, MILL, TIDE, hocr, leaves, line, page
from tests.edition.formats.pagefiles import Book, alto, block, lay_out, mets

WEB_PAGE = (
    "<!doctype html><title>ocr_page</title><script>'<div class=\"ocr_page\">'</script>"
    "<p class='no-ocr_page ocr_line'>Write &lt;div class='ocr_page'&gt;<br>"
)
LOG = leaves(TIDE, MILL, image="f{}.png")


@pytest.fixture
def found(tmp_path):
    def found(files, *names):
        folder = lay_out(tmp_path / "project", files)
        discovery = discover([folder / name for name in names or [""]], tmp_path / "scratch")
        assert not discovery.refusals
        sources = {s.name: [part.name for part in s.parts] for s in discovery.sources}
        assert len(sources) == len(discovery.sources)
        return sources, [notice.concern.kind for notice in discovery.notices]

    return found


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


@pytest.mark.parametrize("suffix", ["hocr", "HTML", "htm", "xhtml", "xml", "html.gz"])
def test_pages_in_a_folder_or_a_zip_are_one_document(found, suffix):
    pack = gzip.compress if suffix.endswith("gz") else bytes
    pages = {f"f10.{suffix}": pack(leaves(TIDE).encode()), f"f2.{suffix}": pack(page().encode())}
    files = {f"log/hocr/{name}": content for name, content in pages.items()}
    files["ferry.zip"] = zipped({f"g.{suffix}": pack(leaves(FERRY).encode())})
    assert found(files) == ({"ferry": [f"g.{suffix}"], "log": list(pages)[::-1]}, [])


def test_web_pages_are_passed_over(found, tmp_path):
    files = {"index.html": WEB_PAGE, "empty.htm": "", "a.html.gz": b"\x1f\x8bno", "b.txt.gz": ""}
    files |= {"site.zip": zipped({"index.html": WEB_PAGE}), "f1.html": leaves(TIDE)}
    assert found(files) == ({"project": ["f1.html"]}, [])
    assert not list((tmp_path / "scratch").rglob("*.html"))


def test_each_book_is_a_document_named_after_its_file(found):
    long = hocr(page(line(FERRY), " " * 300_000), page())
    leaf = hocr(page(line(MILL), id="page_000000"))
    files = {"log.hocr": LOG, "ferry.html": long, "bill_hocr.html": leaf}
    files |= {"f1_hocr.html": leaves("one"), "f2_hocr.html": leaves("two")}
    assert found(files) == (
        {
            "project": ["f1_hocr.html", "f2_hocr.html"],
            "bill": ["bill_hocr.html"],
            "ferry": ["ferry.html"],
            "log": ["log.hocr"],
        },
        [],
    )


def test_books_whose_images_are_named_alike_are_not_taken_for_one(found):
    files = {"a.hocr": LOG, "b.hocr": leaves(FERRY, TIDE, image="f{}.png")}
    files |= {"c/f1.xml": alto(block(MILL)), "c/f2.xml": alto(block(FERRY))}
    assert found(files) == ({"a": ["a.hocr"], "b": ["b.hocr"], "c": ["f1.xml", "f2.xml"]}, [])


ALTO = {"f1.xml": alto(block(TIDE)), "f2.xml": alto(block(MILL))}
ONE_ALTO = alto(block(TIDE)).replace("</Page>", f"</Page><Page>{block(MILL)}</Page>")
REPEATS = {
    "pages as ALTO": (ALTO | {"f1.hocr": leaves(TIDE), "f2.hocr": leaves(MILL)}, [*ALTO]),
    "in another folder": (ALTO | {"x/f1.htm": leaves(TIDE), "x/f2.htm": leaves(MILL)}, [*ALTO]),
    "pages twice": ({"f1.html": leaves(TIDE), "f1.hocr": leaves(TIDE)}, ["f1.hocr"]),
    "a book as ALTO": (ALTO | {"log.hocr": LOG}, [*ALTO]),
    "with no names": (ALTO | {"log.hocr": leaves(TIDE, MILL)}, [*ALTO]),
    "in one ALTO": ({"log.xml": ONE_ALTO, "log.hocr": leaves(TIDE, MILL)}, ["log.xml"]),
    "one page as ALTO": ({"f2.xml": ALTO["f2.xml"], "log.hocr": LOG}, ["log.hocr"]),
    "words and letters": ({"a_chocr.html": LOG, "a_hocr.html": LOG}, ["a_hocr.html"]),
    "a book and its start": (
        {"a.hocr": LOG, "b.hocr": leaves(TIDE, MILL, FERRY, image="f{}.png")},
        ["b.hocr"],
    ),
}


@pytest.mark.parametrize(("files", "read"), REPEATS.values(), ids=REPEATS)
def test_the_same_pages_are_published_once(found, files, read):
    sources, warnings = found(files)
    assert ([*sources.values()], warnings) == ([read], ["same-pages"])


def test_a_book_gives_way_to_the_tei_that_was_made_from_it(found, tmp_path):
    tei = Book(lay_out(tmp_path / "book", {"log.hocr": LOG})).encoded.tei
    assert found({"log.hocr": LOG, "edited.xml": tei}) == ({"edited": []}, ["same-pages"])


def test_a_page_that_only_hocr_has_joins_the_alto(tmp_path):
    files = ALTO | {"f2.hocr": leaves(MILL), "f3.hocr": leaves(FERRY)}
    assert Book(lay_out(tmp_path / "log", files)).text() == f"{TIDE} {MILL} {FERRY}"


def test_mets_orders_the_pages(found):
    files = {"a.xml": leaves(TIDE), "b.xml": leaves(MILL), "mets.xml": mets(["b.xml"], ["a.xml"])}
    assert found(files) == ({"project": ["b.xml", "a.xml", "mets.xml"]}, [])


def test_mets_may_list_files_that_are_not_xml(found):
    listing = mets(["b.hocr"], ["a.hocr"])
    files = {"a.hocr": leaves(TIDE), "b.hocr": leaves(MILL), "mets.xml": listing}
    assert found(files) == ({"project": ["b.hocr", "a.hocr", "mets.xml"]}, [])


def test_a_page_does_not_take_the_image_of_another_book(site):
    site.write("log/f1.hocr", leaves(TIDE, image="f1.png"))
    site.write("mill/f1.hocr", leaves(MILL, image="f1.png"))
    Image.new("1", (1000, 1500)).save(site.write("mill/f1.png", b""))
    assert [(n.concern.kind, n.file.parent.name) for n in site.ingest().notices] == [
        ("image-not-found", "log")
    ]
