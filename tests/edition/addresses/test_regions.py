from edition.addresses.regions import Locator, Region
from edition.search.templatetags.ink import ink
from edition.source.geometry import Box
from edition.source.labels import Label
from edition.source.pages import Image, Level, Page, Zone
from edition.source.passages import Passage, Span

LINE = Box(0, 100, 4_000, 50)
GLYPHS = [Zone(f"g{n}", Level.GLYPH, box=Box(2_000 + 20 * n, 105, 20, 40)) for n in range(2)]
WORD = Zone("w", Level.WORD, box=Box(2_000, 100, 60, 50), children=GLYPHS)
CELL = Zone("cell", Level.REGION, children=[Zone("l", Level.LINE, box=LINE, children=[WORD])])
LOCATOR = Locator([Zone("table", Level.REGION, Label("ledger"), children=[CELL])])
PASSAGE = Passage(0, 3, "ab, cd", [], [Span(0, 1, "g0"), Span(1, 2, "g1"), Span(2, 6, "l")], [])


def region(start, end):
    (only,) = LOCATOR.regions(PASSAGE, [(start, end)])
    return only


def test_glyphs_give_their_word_and_a_cell_takes_its_table_s_label():
    assert region(0, 2) == Region(3, "cell", "ledger", "l", WORD.box, LINE)


def test_one_word_without_a_box_makes_it_the_whole_line_but_a_comma_does_not():
    assert (region(0, 6).box, region(0, 6).line_box) == (LINE, None)
    assert region(0, 3).box == WORD.box


def test_an_empty_stretch_stands_at_the_next_character():
    assert region(4, 4).line == "l"


def test_a_crop_keeps_to_the_part_of_a_long_line_around_its_word():
    page = Page(3, "p", "3", (4_000, 3_000), Image(file="scan.jpg", size=(4_000, 3_000)))
    (crop,) = ink([region(0, 2)], {3: page})["crops"]
    assert "/1650,95,760,60/" in crop.url
    assert crop.mark == "left:46.1%;top:8.3%;width:7.9%;height:83.3%"
    assert ink([region(0, 2)], {3: Page(3, "p", "3", (4_000, 3_000))}) == {"crops": []}
