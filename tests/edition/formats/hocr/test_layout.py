import pytest

from edition.source.roles import Role
from tests.edition.formats.hocr.files import (
    TIDE,
    block,
    boxes,
    line,
    paragraph,
    read,
    span,
    word,
)
from tests.edition.formats.pagefiles import assert_valid

BODY = paragraph(line(TIDE, 600))


@pytest.mark.parametrize("name", ["ocr_header", "ocr_caption", "ocr_textfloat", "ocrx_line"])
def test_what_tesseract_guesses_of_a_line_never_takes_it_from_the_text(tmp_path, name):
    book = read(tmp_path, paragraph(line("Of Tides", 20, name)), BODY)
    assert book.text() == f"Of Tides {TIDE}"
    assert bool(book.find("//t:hi[@rend='HeadingLine']")) == (name == "ocr_header")


ASIDES = [
    (block("ocr_header", line("Of Tides", 20)), Role.PARATEXT),
    (block("ocr_header", "Of Tides", title="bbox 100 20 300 60"), Role.PARATEXT),
    (block("ocr_footer", paragraph(line("Of Tides", 1400))), Role.PARATEXT),
    (block("ocr_pageno", line("Of Tides", 20)), Role.PARATEXT),
    (block("ocr_noise", line("Of Tides", 20)), Role.PARATEXT),
    (block("ocr_photo", block("ocr_caption", line("Of Tides", 300))), Role.NOTES),
]


@pytest.mark.parametrize(("content", "role"), ASIDES)
def test_a_region_is_set_aside_by_its_class(tmp_path, content, role):
    book = read(tmp_path, content, BODY)
    assert (book.text(), book.text(role)) == (TIDE, "Of Tides")


@pytest.mark.parametrize(
    "content",
    [
        line("Of Tides", 20, "ocr_header"),
        block("ocr_header", line("Of Tides", 500)),
        line("First", 20) + block("ocr_header", line("Of Tides", 100)),
        block("ocr_header", *(line("Of Tides", 20 + 50 * n) for n in range(4))),
        block("ocr_footer", line("Of Tides", 500)),
        block("ocr_pageno", line(f"Of Tides {TIDE}", 20)),
        block("ocr_textfloat", line("Of Tides", 20)),
    ],
    ids=["line", "low", "under text", "long", "high footer", "long number", "float"],
)
def test_text_that_is_unlike_page_furniture_stays_in_the_text(tmp_path, content):
    book = read(tmp_path, content, BODY)
    assert "Of Tides" in book.text()
    assert not book.text(Role.PARATEXT)


def test_a_picture_is_shown_and_a_rule_is_only_a_zone(tmp_path):
    blank = paragraph(span("ocr_line", word(" "), "bbox 0 0 9 9"))
    rule = "<div class='ocr_separator' title='bbox 0 50 900 52'/>"
    book = read(tmp_path, rule, block("ocr_photo", title="bbox 0 60 900 500"), blank, BODY)
    assert book.find("//t:figure/@type") == ["ImageRegion"]
    assert book.find("//t:zone/@type") == ["SeparatorRegion", "ImageRegion"]
    assert (book.text(), len(book.zones("line"))) == (TIDE, 1)


def test_lines_between_paragraphs_keep_their_place(tmp_path):
    inside = f"<h2>{line('one')}</h2>{line('two')}<p>{line('three')}</p>four<br>five"
    book = read(tmp_path, block("ocr_carea", inside))
    assert (book.text(), len(book.zones("line"))) == ("one two three four five", 5)
    assert ["".join(hi.itertext()) for hi in book.find("//t:hi")] == ["one"]


def test_words_without_lines_are_put_into_lines(tmp_path):
    book = read(tmp_path, word("low"), word("tide", 200, 105), word("now", 100, 150))
    assert boxes(book, "line") == [(100, 100, 190, 45), (100, 150, 90, 40)]
    assert book.text() == "low tide now"


@pytest.mark.parametrize(
    ("orders", "capabilities", "text"),
    [(("", ""), "", "b a"), ((2, 1), "", "a b"), (("", ""), "ocr_carea_unordered", "a b")],
)
def test_regions_are_read_in_the_order_of_the_file(tmp_path, orders, capabilities, text):
    lines = (line("b", 700), line("a"))
    areas = (block("ocr_carea", a, title=f"order {n}") for a, n in zip(lines, orders, strict=True))
    head = f"<meta name='ocr-capabilities' content='ocr_page {capabilities}'/>"
    assert read(tmp_path, *areas, head=head).text() == text


def test_a_drop_capital_goes_before_its_line(tmp_path):
    capital = block("ocr_dropcap", "T", title="bbox 20 100 95 190")
    assert read(tmp_path, paragraph(line("he tide")), capital).text() == "The tide"


TABLE = (
    f"<table class='ocr_table'><tr><td rowspan='2'>{paragraph(line('May'))}<td>high<td>"
    "<tr><td colspan='2'>low</table>"
)


def test_a_table_keeps_its_cells(tmp_path):
    book = read(tmp_path, block("ocr_table", TABLE))
    assert book.rows() == [["May", "high", ""], ["low"]]
    assert book.find("//t:cell/@rows | //t:cell/@cols") == ["2", "2"]


def test_a_table_without_cells_is_read_by_rows(tmp_path):
    lines = (line("May"), line("June", 150), line("4", left=500), line("7", 150, left=500))
    assert read(tmp_path, block("ocr_table", *lines)).rows() == [["May", "4"], ["June", "7"]]


def test_a_paragraph_of_xhtml_may_hold_divs(tmp_path):
    book = read(tmp_path, paragraph(block("ocr_line", "one"), more="id='p' lang='lat'"))
    assert (book.find("//t:ab/@corresp"), book.document.metadata.language) == (["#f1--p"], "la")


def test_every_kind_of_region_makes_valid_tei(tmp_path, shared):
    book = read(tmp_path, *(content for content, _ in ASIDES), TABLE, line("A", name="ocr_header"))
    assert_valid(shared, book.encoded.tei)
