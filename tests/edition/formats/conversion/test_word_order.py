"""Words are read from the right where a file lists a right-to-left line from the left."""

import pytest

from edition.source.passages import Layer
from tests.edition.formats.pagefiles import Book, alto, block, coords, equiv, line, page, region

ONE, TWO, THREE = "אחת", "שתים", "שלוש"
BOX = (0, 0, 900, 400)


def placed(shown, listing=None):
    """The words that a page shows from left to right, each with its x, as a file lists them."""
    words = [(text, 100 * number) for number, text in enumerate(shown)]
    return [words[number] for number in listing or range(len(words))]


def string(text, x, more=""):
    return f'<String CONTENT="{text}" HPOS="{x}" VPOS="0" WIDTH="90" HEIGHT="30" {more}/>'


def in_alto(*lines):
    return alto(block(*("<SP/>".join(string(*word) for word in words) for words in lines)))


def page_words(words):
    return "".join(f"<Word>{coords(x, 0, 90, 30)}{equiv(text)}</Word>" for text, x in words)


def in_page(*lines, text="", custom="", attributes=""):
    written = (line(text, inside=page_words(words), custom=custom) for words in lines)
    return page(region("", BOX, *written, attributes=attributes))


LINES = [
    ([THREE, TWO, ONE], [2, 1, 0]),
    ([THREE, "1850", TWO, ONE], [3, 2, 1, 0]),
    (["٣٤", "١٢", "سنة"], [2, 1, 0]),
    ([THREE, "New", "York", TWO, ONE], [4, 3, 1, 2, 0]),
    (["Boeing", "747", TWO, ONE], [3, 2, 0, 1]),
    ([THREE, "Pool", "of", "London", TWO, ONE], [5, 4, 1, 2, 3, 0]),
    ([".", TWO, ONE], [2, 1, 0]),
    (["he", "wrote", TWO, ONE, "on", "it"], [0, 1, 3, 2, 4, 5]),
    (["the", ONE, "and", TWO, "there"], [0, 1, 2, 3, 4]),
]


@pytest.mark.parametrize("written", [in_alto, in_page])
@pytest.mark.parametrize("is_logical", [False, True])
@pytest.mark.parametrize(("shown", "order"), LINES)
def test_either_listing_reads_the_same(tmp_path, written, is_logical, shown, order):
    book = Book.of(tmp_path, written(placed(shown, order if is_logical else None)))
    assert book.text().split() == [shown[number] for number in order]
    assert [(word.text, word.box.x) for word in book.zones("word")] == placed(shown, order)
    assert not book.warnings("turned-line")


@pytest.mark.parametrize(("text", "warnings"), [(f"{ONE} {TWO}", 0), (f"{TWO} {ONE}", 1)])
def test_a_lines_own_text_is_turned_only_if_it_has_the_wrong_order(tmp_path, text, warnings):
    tag = f"person {{offset:{text.index(ONE)}; length:3; ref:#a;}}"
    book = Book.of(tmp_path, in_page(placed([TWO, ONE]), text=text, custom=tag))
    assert book.find("//t:w/text()") == book.text().split() == [ONE, TWO]
    assert (book.document.mentions[0].text, len(book.warnings("turned-line"))) == (ONE, warnings)


def test_words_whose_boxes_show_nothing_stay(tmp_path):
    assert Book.of(tmp_path, in_alto([(ONE, 0), (TWO, 0)])).text() == f"{ONE} {TWO}"


def test_a_gloss_that_is_upside_down_stays(tmp_path):
    gloss, logical = placed([ONE, TWO]), placed([TWO, ONE], [1, 0])
    stated = in_page(gloss, attributes='readingOrientation="180"')
    book = Book.of(tmp_path, stated, in_page(gloss, *[logical] * 4))
    assert book.text().split() == [ONE, TWO] * 6


def test_a_line_with_one_such_word_goes_with_its_page(tmp_path):
    doubtful = placed(["12", ONE])
    pages = (placed([TWO, ONE]), placed([TWO, ONE], [1, 0]), placed("as it says".split()))
    book = Book.of(tmp_path, *(in_alto(doubtful, other) for other in pages))
    assert [line.text for line in book.zones("line")][::2] == [f"{ONE} 12", *[f"12 {ONE}"] * 2]


def test_a_stated_direction_decides_a_mixed_line(tmp_path):
    words = placed(["Pool", "of", "London", ONE])
    book = Book.of(tmp_path, in_page(words, attributes='readingDirection="right-to-left"'))
    assert book.text() == f"{ONE} Pool of London"


def test_a_split_word_at_the_left_end(tmp_path):
    part = f'SUBS_CONTENT="{THREE}" SUBS_TYPE="HypPart'
    first = string("של", 0, part + '1"') + "<SP/>" + string(ONE, 100) + '<HYP CONTENT="-"/>'
    second = string(TWO, 0) + "<SP/>" + string("ש", 100, part + '2"')
    book = Book.of(tmp_path, alto(block(first, second)))
    assert book.text() == f"{ONE} {THREE} {TWO}"
    assert book.text(layer=Layer.DIPLOMATIC) == f"{ONE} של- ש {TWO}"


def test_a_time_in_several_strings_keeps_its_order(tmp_path):
    time = string("12", 0) + string(":", 100) + string("30", 200)
    words = "<SP/>".join((time, string(TWO, 300), string(ONE, 400)))
    assert Book.of(tmp_path, alto(block(words))).text() == f"{ONE} {TWO} 12:30"


@pytest.mark.parametrize("listing", [[0, 1, 2], [2, 1, 0]])
def test_a_word_that_has_only_glyphs(tmp_path, listing):
    glyphs = "".join(string(*glyph) for glyph in placed(ONE[::-1], listing))
    word = f"<String>{glyphs.replace('String', 'Glyph')}</String>"
    assert Book.of(tmp_path, alto(block(word))).text() == ONE
