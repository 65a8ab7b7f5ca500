import pytest

from tests.edition.formats.hocr.files import boxes, line, paragraph, read, span, word
from tests.edition.formats.pagefiles import assert_valid


def glyph(letter, left):
    return span("ocrx_cinfo", letter, f"x_bboxes {left} 100 {left + 20} 140; x_conf 98.5")


def choices(id, *letters, name="ocrx_cinfo"):
    each = (span(name, letter, "x_confs 40", f"id='choice_1_{letter}'") for letter in letters)
    return f"\n<span class='ocrx_cinfo' id='{id}'>\n" + "\n".join(each) + "\n</span>\n"


def alternatives(best, other):
    return (
        f"<span class='alternatives'>\n <ins class='alt'>{best}</ins>\n <del>{other}</del>\n</span>"
    )


def in_line(folder, content, title="", **options):
    return read(folder, span("ocr_line", content, f"bbox 100 100 900 140; {title}"), **options)


LINES = {
    "indented": (f"\n {word('low')}\n {word('tide')}\n", "low tide"),
    "minified": (word("low") + word("tide") + word(","), "low tide,"),
    "spaces in words": (word("low ") + word("tide "), "low tide"),
    "no words": ("low\n  tide", "low tide"),
    "some words": (f"at {word('low')} tide", "at low tide"),
    "a blank word": (f"{word('low')}\n{word(' ')}\n{word('tide')}\n{word('now')}", "low tide now"),
    "Tesseract 3.0": (span("ocr_word", "\n" + span("ocrx_word", "low", "x_wconf -3")), "low"),
    "entities": (word("caf&eacute;&#x2019;&#146;&amp;c&lt;") + " & a<b", "café’’&c< & a<b"),
    "CDATA": ("<![CDATA[a <b> c]]>", "a <b> c"),
    "comment": ("lo<!-- <div class='ocr_page'> -->w<script>no()</script>", "low"),
    "control character": ("low\x0ctide\ufffe", "low tide"),
    "direction mark": (word("שלום&#x200e;"), "שלום"),
    "Chinese": (f"{word('潮')}\n{word('水')}\n{word('tide')}", "潮水 tide"),
    "letters": (word(f"\n{glyph('l', 100)}\n{glyph('o', 120)} {glyph('w', 140)}\n"), "low"),
    "letters with no word": ("\n".join(glyph(c, 100) for c in "at sea"), "at sea"),
    "choices": (word("low" + choices("lstm_choices_1_1_1", "l", "I")), "low"),
    "choices by letter": (
        word(glyph("a", 100) + choices("lstm_choices_1", "a", "o") + glyph("t", 120)),
        "at",
    ),
    "timesteps": (word(f"low<span class='ocr_symbol'>{choices('timestep1', 'l')}</span>"), "low"),
    "timesteps of 4.0": (word("low" + choices("timestep_1", "l", name="ocr_glyph")), "low"),
    "alternatives": (f"l{alternatives(alternatives('o', 'a'), 'e')}w", "low"),
    "bare alternatives": (word("<ins>low</ins><del>law</del>"), "low"),
    "drop capital": (f"{span('ocr_dropcap', 'T')}\n{word('he')}\n{word('tide')}", "The tide"),
    "drop capital as a word": (f"{span('ocr_dropcap', 'A')} {word('tide')}", "A tide"),
    "pictured letter": (span("ocr_dropcap", "<img src='t.png' alt='T'/>") + "he", "The"),
    "words left open": ("<span class='ocrx_word' title='bbox 1 1 9 9'>low\n" * 2, "low low"),
}


@pytest.mark.parametrize(("content", "text"), LINES.values(), ids=LINES)
def test_the_text_of_a_line(tmp_path, content, text):
    book = in_line(tmp_path, content)
    assert book.text() == text
    assert book.find("//t:line/text()") == [text]


def test_all_of_them_make_valid_tei(tmp_path, shared):
    lines = (span("ocr_line", content) for content, _ in LINES.values() if "\n" not in content)
    assert_valid(shared, read(tmp_path, *lines, span("ocr_glyph", "<img/>")).encoded.tei)


def test_kraken_spells_its_spaces(tmp_path):
    pieces = "\n".join(map(word, ("l", "’", "eau", " ", "monte")))
    assert in_line(tmp_path, pieces, system="kraken").text() == "l’eau monte"


def test_a_letter_that_was_not_recognised_is_a_gap(tmp_path):
    book = in_line(tmp_path, "ti" + span("ocr_glyph", "<img src='x.png'/>") + "e")
    assert book.find("//t:ab/t:gap/@reason") == ["illegible"]


TWO = "10 100 30 140 30 100 50 140"


@pytest.mark.parametrize(
    ("content", "title"),
    [
        (word(glyph("a", 10) + glyph("t", 30)) + word(glyph("1", 70)), ""),
        ("at 1", f"x_bboxes {TWO} 50 100 70 140 70 100 90 140"),
        ("at 1" + span("ocr_cinfo", "", f"x_bboxes {TWO} -1 -1 -1 -1 70 100 90 140 "), ""),
        (span("ocr_cinfo", "at", f"x_bboxes {TWO}") + " " + glyph("1", 70), ""),
    ],
    ids=["Tesseract", "kraken", "Cuneiform", "runs"],
)
def test_characters_have_their_boxes(tmp_path, content, title):
    book = in_line(tmp_path, content, title)
    assert boxes(book, "glyph") == [(10, 100, 20, 40), (30, 100, 20, 40), (70, 100, 20, 40)]
    assert ["".join(w.itertext()) for w in book.find("//t:w")] == ["at", "1"]


def test_a_word_has_the_box_of_its_characters_if_they_can_be_counted(tmp_path):
    assert boxes(in_line(tmp_path, "at", f"x_bboxes {TWO}"), "word") == [(10, 100, 40, 40)]
    assert boxes(in_line(tmp_path, "sea", f"x_bboxes {TWO}"), "glyph") == []


def test_styles_run_over_words(tmp_path):
    slanted = word("now", more="style='font-style: italic'")
    book = in_line(
        tmp_path, f"{word('<b>low</b>')} {word('<strong>tide</strong>')} {slanted}<sup>2</sup>"
    )
    found = [(hi.get("rend"), "".join(hi.itertext())) for hi in book.find("//t:hi")]
    assert found == [("bold", "low tide"), ("italic", "now"), ("superscript", "2")]


@pytest.mark.parametrize("hyphen", ["-", "&shy;"])
def test_a_split_word_is_joined(tmp_path, hyphen):
    book = read(tmp_path, paragraph(line(f"the har{hyphen}"), line("bour wall", 150)))
    assert book.text() == "the harbour wall"


@pytest.mark.parametrize(
    ("title", "points"),
    [
        ("baseline 0.01 -12", ["100,128 900,136"]),
        ("baseline -5", ["100,135 900,135"]),
        ("baseline 0 -12; textangle 90", []),
        ("baseline 0 900", []),
    ],
)
def test_a_baseline_counts_from_the_foot_of_its_line(tmp_path, title, points):
    assert in_line(tmp_path, "tide", title).find("//t:path/@points") == points


def test_an_outline_is_kept(tmp_path):
    book = in_line(tmp_path, "tide", "poly 100 100 900 110 900 140")
    assert book.find("//t:zone/@points") == ["100,100 900,110 900,140"]


@pytest.mark.parametrize(
    ("title", "text"), [("", "שלום עליכם"), ("textangle 180", "עליכם שלום")], ids=["up", "down"]
)
def test_words_that_are_listed_from_the_left_are_read_from_the_right(tmp_path, title, text):
    book = read(tmp_path, paragraph(line("עליכם שלום", title=title), more="dir='rtl'"))
    assert book.text() == text


@pytest.mark.parametrize("title", ["bbox 1 2 3", "bbox 1 2 x 4", "bbox 1 2", "poly 1 2 1e99 4"])
def test_bad_numbers_are_reported_and_the_text_is_kept(tmp_path, title):
    book = read(tmp_path, span("ocr_line", "tide", title))
    assert (book.text(), len(book.warnings("bad-geometry"))) == ("tide", 1)
