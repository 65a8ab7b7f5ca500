import pytest
from PIL import Image

from edition.source.geometry import Box
from edition.source.passages import Layer
from edition.source.roles import Role
from tests.edition.formats.pagefiles import Book, alto, block


def string(text, x=0, more=""):
    return f'<String CONTENT="{text}" HPOS="{x}" VPOS="10" WIDTH="90" HEIGHT="30" {more}/>'


def split(first, second, whole):
    part = f'SUBS_CONTENT="{whole}" SUBS_TYPE="HypPart'
    return (
        string("der") + "<SP/>" + string(first, 100, part + '1"') + '<HYP CONTENT="-"/>',
        string(second, 0, part + '2"') + "<SP/>" + string("hier", 100),
    )


@pytest.mark.parametrize(
    "namespace",
    ["", "http://www.loc.gov/standards/alto/ns-v2#", "http://bibnum.bnf.fr/ns/alto_prod"],
)
def test_words_have_their_own_boxes(tmp_path, namespace):
    book = Book.of(tmp_path, alto(block(string("low") + string("tide", 100)), namespace=namespace))
    assert book.text() == "low tide"
    assert [(w.text, w.box.x) for w in book.zones("word")] == [("low", 0), ("tide", 100)]


def test_only_sp_parts_words_in_a_file_that_has_it(tmp_path):
    line = string("low") + string(",", 90) + "<SP/>" + string("tide", 200)
    assert Book.of(tmp_path, alto(block(line))).text() == "low, tide"


def test_glyphs(tmp_path):
    glyphs = '<String><Glyph CONTENT="o"/><Glyph CONTENT="r"/></String>'
    book = Book.of(tmp_path, alto(block(glyphs)))
    assert (book.text(), [glyph.text for glyph in book.zones("glyph")]) == ("or", ["o", "r"])


@pytest.mark.parametrize(
    ("first", "second", "whole"), [("Ha", "fen,", "Hafen"), ("Zuk", "ker,", "Zucker")]
)
def test_a_split_word_reads_as_its_substitute(tmp_path, first, second, whole):
    book = Book.of(tmp_path, alto(block(*split(first, second, whole))))
    assert book.text() == f"der {whole}, hier"
    assert [line.text for line in book.zones("line")] == [f"der {first}-", f"{second} hier"]


def test_a_word_runs_over_the_page_and_its_running_title(tmp_path):
    first, second = split("Ha", "fen", "Hafen")
    title = "<TopMargin>" + block("Chronik", attributes='ID="t"') + "</TopMargin>"
    book = Book.of(tmp_path, alto(block(first)), alto(block(second), margins=title))
    assert (book.text(), book.text(Role.PARATEXT)) == ("der Hafen hier", "Chronik")


def test_abbreviations_have_both_layers(tmp_path):
    line = string("St.", more='SUBS_TYPE="Abbreviation" SUBS_CONTENT="Saint"')
    book = Book.of(tmp_path, alto(block(line)))
    assert (book.text(), book.text(layer=Layer.DIPLOMATIC)) == ("Saint", "St.")


def test_named_entities(tmp_path):
    tags = '<Tags><NamedEntityTag ID="n" TYPE="Person" LABEL="Ann Lee" URI="#ann"/></Tags>'
    line = string("Ann", 0, 'TAGREFS="n"') + string("Lee", 100, 'TAGREFS="n"') + string("came")
    (mention,) = Book.of(tmp_path, alto(block(line), head=tags)).document.mentions
    assert (mention.element, mention.text, mention.attributes["ref"]) == (
        "persName",
        "Ann Lee",
        "#ann",
    )


def test_blocks_take_the_kind_of_the_block_around_them(tmp_path):
    picture = f'<ComposedBlock ID="c" TYPE="Illustration">{block("Fig. 1")}</ComposedBlock>'
    book = Book.of(tmp_path, alto(picture + block("text", attributes='ID="d"')))
    assert (book.text(), book.text(Role.NOTES)) == ("text", "Fig. 1")


def test_stated_reading_order(tmp_path):
    group = '<OrderedGroup><ElementRef REF="z"/><ElementRef REF="a"/></OrderedGroup>'
    order = f"<ReadingOrder>{group}</ReadingOrder>"
    blocks = block("second", attributes='ID="a"') + block("first", attributes='ID="z"')
    assert Book.of(tmp_path, alto(blocks, head=order)).text() == "first second"


@pytest.mark.parametrize("unit", ["mm10", "inch1200"])
def test_other_units_are_scaled_to_the_image(tmp_path, unit):
    (tmp_path / "book").mkdir()
    Image.new("L", (2000, 3000)).save(tmp_path / "book/f1.png")
    book = Book.of(tmp_path, alto(block(string("a", 100) + string("b")), unit=unit))
    assert book.zones("word")[0].box == Box(200, 20, 180, 60)


def without_size(tmp_path, unit, inch, **saved):
    """A block an inch wide and high, an inch from the corner, on an image of 900 pixels square."""
    (tmp_path / "book").mkdir()
    Image.new("L", (900, 900)).save(tmp_path / "book/f1.png", **saved)
    place = " ".join(f'{name}="{inch}"' for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
    content = alto(block("a", attributes=place), unit=unit)
    return Book.of(tmp_path, content.replace(' WIDTH="1000" HEIGHT="1500"', ""))


@pytest.mark.parametrize(("unit", "inch"), [("mm10", 254), ("inch1200", 1200)])
def test_without_a_page_size_the_images_resolution_is_the_scale(tmp_path, unit, inch):
    book = without_size(tmp_path, unit, inch, dpi=(300, 150))
    assert (book.zones("region")[0].box, book.tree.notices) == (Box(300, 150, 300, 150), [])


@pytest.mark.parametrize("saved", [{}, {"dpi": (72, 72)}, {"dpi": (1200, 1200)}])
def test_a_scale_that_nothing_gives_is_reported(tmp_path, saved):
    (notice,) = without_size(tmp_path, "mm10", 254, **saved).warnings("unknown-scale")
    assert (notice.file.name, notice.detail) == ("f1.xml", "its unit is mm10")


def test_a_baseline_that_is_only_a_height(tmp_path):
    place = 'HPOS="10" VPOS="5" WIDTH="90" HEIGHT="30" BASELINE="28"'
    line = f'<TextLine {place}><String CONTENT="a"/></TextLine>'
    book = Book.of(tmp_path, alto(f"<TextBlock>{line}</TextBlock>"))
    assert book.zones("line")[0].baseline == [(10, 28), (100, 28)]


def test_a_page_without_a_size_reaches_to_its_margins(tmp_path):
    margins = '<RightMargin HPOS="80" WIDTH="20"/><BottomMargin VPOS="140" HEIGHT="10"/>'
    book = Book.of(tmp_path, f"<alto><Layout><Page>{margins}</Page></Layout></alto>")
    assert book.document.pages[0].size == (100, 150)


def test_several_pages_in_one_file(tmp_path):
    pages = "".join(f"<Page><PrintSpace>{block(text)}</PrintSpace></Page>" for text in "ab")
    book = Book.of(tmp_path, f"<alto><Layout>{pages}</Layout></alto>")
    assert ([page.key for page in book.document.pages], book.text()) == (["f1-1", "f1-2"], "a b")


def test_bad_coordinates_cost_only_the_geometry(tmp_path):
    book = Book.of(tmp_path, alto("\n" + block(string("kept", "left"))))
    (notice,) = book.warnings("bad-geometry")
    assert (book.text(), notice.file.name, notice.line) == ("kept", "f1.xml", 2)


@pytest.mark.parametrize("broken", [alto(block("cut"))[:-9], "<alto/>"])
def test_one_bad_page_does_not_keep_out_the_others(tmp_path, broken):
    book = Book.of(tmp_path, broken, alto(block("kept")))
    (refusal,) = book.tree.refusals
    assert (book.text(), refusal.file.name, refusal.line) == ("kept", "f1.xml", 1)
