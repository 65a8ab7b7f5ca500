import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from edition.formats.page.custom import format_custom, parse_custom
from edition.formats.page.languages import LANGUAGES
from edition.source.metadata.languages import language_tag
from edition.source.passages import Layer
from tests.edition.formats.pagefiles import Book, coords, equiv, line, page, region

BOX = (0, 0, 900, 400)


def word(text):
    return f"<Word>{coords(0, 0, 9, 9)}{equiv(text)}</Word>"


def book_of(tmp_path, *lines):
    return Book.of(tmp_path, page(region("", BOX, *lines)))


def test_nested_reading_order_wins_over_geometry(tmp_path):
    order = (
        '<ReadingOrder><OrderedGroup><RegionRefIndexed index="1" regionRef="a"/>'
        '<OrderedGroupIndexed index="0"><RegionRefIndexed index="10" regionRef="b"/>'
        '<RegionRefIndexed index="9" regionRef="c"/></OrderedGroupIndexed></OrderedGroup>'
        "</ReadingOrder>"
    )
    regions = "".join(
        region("", (0, 100 * n, 900, 90), name, attributes=f'id="{name}"')
        for n, name in enumerate(("title", "a", "b", "c"))
    )
    assert Book.of(tmp_path, page(order + regions)).text() == "title c b a"


def test_lines_follow_their_index(tmp_path):
    lines = [line(text, custom=f"readingOrder {{index:{n};}}") for n, text in ((1, "b"), (0, "a"))]
    assert book_of(tmp_path, *lines).text() == "a b"


def test_the_reading_with_the_lowest_index_is_used(tmp_path):
    readings = "".join(
        f'<TextEquiv index="{n}"><Unicode>{text}</Unicode></TextEquiv>'
        for n, text in ((2, "tlde"), (1, "tide"))
    )
    book = book_of(tmp_path, f"<TextLine>{readings}</TextLine>")
    assert (book.text(), len(book.warnings("other-reading"))) == ("tide", 1)


@pytest.mark.parametrize("lines", [(), ("", ""), ("",)])
def test_text_that_only_the_region_has(tmp_path, lines):
    book = book_of(tmp_path, *lines, equiv("low\ntide"))
    assert book.text() == "low tide"


def test_text_that_only_the_words_have(tmp_path):
    assert book_of(tmp_path, line("", inside=word("low") + word("tide"))).text() == "low tide"


def test_a_corrected_line_wins_over_its_words(tmp_path):
    book = book_of(
        tmp_path, line("that is a tide", inside="".join(map(word, "thot a tide".split())))
    )
    assert book.text() == "that is a tide"
    assert book.find("//t:w/text()") == ["a", "tide"]
    assert book.find("//t:lb")[0].tail == "that is "


def test_every_language_of_the_schema_has_a_tag(shared):
    schema = etree.parse(shared / "schemas/pagecontent/2019-07-15/pagecontent.xsd")
    names = set(schema.xpath("//*[@name='LanguageSimpleType']//@value"))
    assert names - LANGUAGES.keys() == {"other"}
    assert all(language_tag(tag) == tag for tag in LANGUAGES.values())


def test_the_language_is_the_commonest_that_is_named(tmp_path):
    names = ("other", "other", "other", "Latin", "Occitan", "Occitan")
    regions = "".join(region("", BOX, "a", attributes=f'primaryLanguage="{n}"') for n in names)
    assert Book.of(tmp_path, page(regions)).document.metadata.language == "oc"


def test_points_as_elements(tmp_path):
    points = '<Coords><Point x="1" y="2"/><Point x="8" y="2"/><Point x="8" y="9"/></Coords>'
    book = Book.of(tmp_path, page(f"<TextRegion>{points}</TextRegion>"))
    assert book.zones("region")[0].polygon == [(1, 2), (8, 2), (8, 9)]


def test_tags_become_mentions_even_over_a_line_end(tmp_path):
    person = "person {{offset:{}; length:3; continued:true; ref:#ann;}}"
    date = "date {offset:7; length:4; year:1701; month:2; day:0;}"
    book = book_of(
        tmp_path,
        line("𝔄 to Ann", custom=person.format(6)),
        line("Lee in 1701", custom=f"{person.format(0)} {date}"),
    )
    assert [(m.element, m.text, m.attributes) for m in book.document.mentions] == [
        ("persName", "Ann Lee", {"ref": "#ann"}),
        ("date", "1701", {"when": "1701-02"}),
    ]


def test_editorial_tags_make_the_two_layers(tmp_path):
    tags = (
        r"abbrev {offset:0; length:2; expansion:Our\u0020Lady;} "
        "textStyle {offset:3; length:4; strikethrough:true;}"
    )
    book = book_of(tmp_path, line("OL went came", custom=tags))
    assert (book.text(), book.text(layer=Layer.DIPLOMATIC)) == ("Our Lady came", "OL went came")


def test_a_tag_that_begins_inside_a_word(tmp_path):
    words = word("d'Anjou") + word(".")
    book = book_of(
        tmp_path, line("d'Anjou.", custom="place {offset:2; length:5; ref:#a;}", inside=words)
    )
    assert (book.text(), book.document.mentions[0].text) == ("d'Anjou.", "Anjou")
    assert [zone.text for zone in book.zones("word")] == ["d'Anjou", "."]


@given(st.text())
def test_custom_is_parsed_whatever_it_holds(text):
    assert all(name for name, _ in parse_custom(text))


@given(st.text(st.sampled_from("a{};:\\u0 #"), min_size=1).map(str.strip))
def test_custom_values_survive_writing(value):
    entries = [("structure", {"type": value})]
    assert parse_custom(format_custom(entries)) == entries
