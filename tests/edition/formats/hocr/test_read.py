import gzip

import pytest
from PIL import Image

from edition.formats.hocr import files as hocr_files
from edition.source.problems import RefusalError
from tests.edition.formats.hocr.files import (
    MILL,
    TIDE,
    boxes,
    hocr,
    leaves,
    line,
    page,
    paragraph,
    read,
    read_file,
    span,
)

SOUP = "<HTML><META charset={}><BODY><DIV CLASS=ocr_page><P><SPAN class=ocr_line>{}</DIV>"
WHOLE = leaves(TIDE, MILL)


def scan(folder, name, size=(1000, 1500), pages=1):
    (folder / "book").mkdir(exist_ok=True)
    first, *rest = (Image.new("1", size) for _ in range(pages))
    first.save(
        folder / "book" / name, **({"save_all": True, "append_images": rest} if rest else {})
    )


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (SOUP.format("windows-1251", "прилив").encode("cp1251"), "прилив"),
        (SOUP.format("utf-8", "marée").encode("utf-8-sig"), "marée"),
        (SOUP.format("utf-16", "marée").encode("utf-16"), "marée"),
        (hocr(page("marée")).replace("UTF-8", "ISO-8859-1").encode("latin-1"), "marée"),
        (gzip.compress(hocr(page("marée")).encode()), "marée"),
        (page("marée"), "marée"),
        (line("marée"), "marée"),
        (f"<!DOCTYPE html [<!ENTITY m 'marée'>]><html>{page('&m; &eacute;')}</html>", "marée é"),
        (hocr(page("low")) + hocr(page("tide")), "low tide"),
        (hocr(page("low").replace("</div>", ""), page("tide")), "low tide"),
        (hocr(page(line("low"), "</div>", line("tide"))), "low tide"),
    ],
    ids=[
        *("meta", "BOM", "UTF-16", "declaration", "gzip", "only a page", "only a line"),
        *("own entity", "joined files", "page left open", "page closed early"),
    ],
)
def test_a_file_is_read_however_it_was_saved(tmp_path, content, text):
    book = read_file(tmp_path, content, "f1.html")
    assert book.text() == text
    assert {notice.concern.kind for notice in book.tree.notices} <= {"image-not-found"}


def test_a_false_encoding_is_reported(tmp_path):
    book = read_file(tmp_path, SOUP.format("utf-8", "marée").encode("cp1252"))
    assert (book.text(), len(book.warnings("wrong-encoding"))) == ("marée", 1)


def test_no_other_file_is_opened(tmp_path):
    (tmp_path / "secret.txt").write_text("secret")
    entity = f"<!DOCTYPE html [<!ENTITY s SYSTEM '{(tmp_path / 'secret.txt').as_uri()}'>]>"
    try:
        said = read_file(tmp_path, f"{entity}<html>{page('a &s;')}</html>").text()
    except RefusalError as refusal:
        said = refusal.cause.replace("secret.txt", "")
    assert said
    assert "secret" not in said


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", ": the file is empty"),
        (WHOLE[: WHOLE.index("granary")], ", line 24: it ends while the page from line 17 is"),
        (WHOLE[: WHOLE.rindex("<div")], ", line 16: it ends before </html>"),
        (WHOLE.replace("91' >stood", "91>stood"), ", line 21: the value of an attribute"),
        (WHOLE.replace("91' >granary", "91>granary"), ", line 23: soon after this line, a tag"),
        (WHOLE.replace("granary", "<!-- granary"), ", line 24: a comment lacks"),
        (hocr(), ", line 5: it has no element of the class ocr_page"),
        (hocr(page("<span>" * 300)), ", line 6: unreadable HTML: too many tags are left open"),
        (gzip.compress(WHOLE.encode())[:-20], ": it cannot be unpacked"),
        (b"%PDF-1.7", ": this is a PDF"),
    ],
    ids=[
        "empty",
        "cut",
        "cut between",
        "quote",
        "last quote",
        "comment",
        "no page",
        "deep",
        "gzip",
        "PDF",
    ],
)
def test_a_broken_file_is_refused_with_its_place_and_cause(tmp_path, content, said):
    with pytest.raises(RefusalError) as refusal:
        read_file(tmp_path, content)
    assert f"f1.hocr{said}" in str(refusal.value)


def test_the_limit_of_size_holds_for_what_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(hocr_files, "MAX_FILE_BYTES", 10_000)
    with pytest.raises(RefusalError, match=r"larger than .* when unpacked"):
        read_file(tmp_path, gzip.compress(hocr(page(" " * 10_000)).encode()), "f1.hocr.gz")


def test_a_warning_names_its_line_far_into_a_book(tmp_path):
    pages = [page("\n" * 40_000)] * 2 + [page(span("ocr_line", "tide", "bbox 1"))]
    (warning,) = read_file(tmp_path, hocr(*pages)).warnings("bad-geometry")
    assert warning.line == 80_010


def test_text_on_no_page_is_reported(tmp_path):
    book = read_file(tmp_path, hocr("<p>Scanned in May</p>", page(line(TIDE))))
    assert book.text() == TIDE
    assert "Scanned in May" in book.warnings("outside-pages")[0].detail


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ('image "a; bbox 1.png"; bbox 0 0 500 750; scan_res 300 300', "a; bbox 1.png"),
        ("bbox 0 0 500 750; image &quot;C:\\scans\\my scan.png&quot;", "my scan.png"),
        ("bbox 0 0 500 750, image /tmp/a,b.png", "a,b.png"),
        ("file a.bin.png; bbox 0 0 500 750", "a.bin.png"),
        ('image "unknown"; bbox 0 0 500 750', "f1.png"),
    ],
)
def test_a_page_finds_its_image_and_is_scaled_to_it(tmp_path, title, name):
    scan(tmp_path, name)
    book = read(tmp_path, line("tide"), title=title)
    assert book.document.pages[0].image.file.endswith(name)
    assert boxes(book, "word") == [(200, 200, 180, 80)]


@pytest.mark.parametrize(
    ("size", "corner", "warnings"),
    [((1000, 1500), (100, 100), 0), ((550, 820), (50, 20), 0), ((300, 450), (100, 100), 1)],
    ids=["whole scan", "cut out", "neither"],
)
def test_a_page_that_is_a_part_of_its_scan(tmp_path, size, corner, warnings):
    scan(tmp_path, "f1.png", size)
    book = read(tmp_path, line("tide"), title="bbox 50 80 600 900")
    assert boxes(book, "word") == [(*corner, 90, 40)]
    assert len(book.warnings("doubtful-origin")) == warnings


def test_ocropus_may_count_from_the_foot(tmp_path):
    scan(tmp_path, "f1.png")
    lines = [line("tide", top) for top in (1360, 1310, 1260)]
    book = read(tmp_path, *lines, title="file f1.png", system="ocropy-0.4")
    assert [box[1] for box in boxes(book, "line")] == [100, 150, 200]


def test_the_pages_of_a_book_are_called_after_their_images(tmp_path):
    content = leaves(TIDE, MILL, image="/tmp/s{}.png").replace("ppageno 1", 'lpageno "iv; v"')
    pages = read_file(tmp_path, content).document.pages
    assert [(each.key, each.label) for each in pages] == [("s1", "s1"), ("s2", "iv; v")]


def test_ppageno_chooses_the_page_of_a_tiff(tmp_path):
    scan(tmp_path, "all.tif", pages=3)
    content = leaves(TIDE, MILL, image="all.tif").replace("ppageno 1", "ppageno 2")
    pages = read_file(tmp_path, content, "log.hocr").document.pages
    assert [(each.key, each.image.page) for each in pages] == [("log-1", 1), ("log-2", 3)]


def test_an_item_of_the_internet_archive_finds_scans_that_it_does_not_name(tmp_path):
    scan(tmp_path, "log_0001.png")
    title = "bbox 0 0 1000 1500; ppageno 0; image https://archive.org/todo"
    content = hocr(*(page(line(TIDE), title=title, id=f"page_00000{n}") for n in (0, 1)))
    first, second = read_file(tmp_path, content, "log_hocr.html").document.pages
    assert first.image is None
    assert second.image.file.endswith("log_0001.png")


@pytest.mark.parametrize(
    ("stated", "text", "language"),
    [
        ("lang='frk'", "Flut", "de"),
        ("lang='chi_sim'", "潮水", "zh"),
        ("", "Flut", ""),
        ("lang='eng'", "die Flut ist nicht mit dem Wind und auch nicht von der See " * 3, ""),
    ],
    ids=["Fraktur", "Chinese", "none", "wrong model"],
)
def test_the_language_is_the_models_if_the_words_allow(tmp_path, stated, text, language):
    assert read(tmp_path, paragraph(line(text), more=stated)).document.metadata.language == language


def test_the_header_has_dublin_core_and_the_program(tmp_path):
    stated = {"title": "Of Tides", "creator": "Ann Marsh", "date": "1784"}
    head = "".join(f"<meta name='DC.{name}' content='{value}'>" for name, value in stated.items())
    book = read(tmp_path, line(TIDE), head=head)
    assert book.find("//t:titleStmt/*/text()")[:2] == ["Of Tides", "Ann Marsh"]
    assert book.find("//t:bibl/t:date/@when | //t:application/@*") == ["1784", "tesseract", "5.3.0"]
