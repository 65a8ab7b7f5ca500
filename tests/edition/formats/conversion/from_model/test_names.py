"""What is written back has the names, the order and the diplomatic text of the edition."""

import pytest
from lxml import etree

from edition.formats.conversion.command.outputs import convert
from edition.formats.discovery import discover
from tests.edition.formats.pagefiles import (
    Book,
    alto,
    assert_valid,
    block,
    equiv,
    lay_out,
    line,
    page,
    region,
    tag,
    tei,
)

BOX = (0, 0, 900, 400)
EITHER = pytest.mark.parametrize("to", ["alto", "page"])


def written(tmp_path, source, to):
    folder = lay_out(tmp_path / "in", {"a.xml": source})
    return list(convert(discover([folder], tmp_path).sources, to, tmp_path / "out").files.values())


def mentions(book):
    return [(m.element, m.text, m.attributes) for m in book.document.mentions]


@EITHER
def test_names_come_back(tmp_path, shared, to):
    ann = {"continued": "true", "ref": "#ann"}
    first = tag("abbrev", 0, 2, expansion="Item") + tag("place", 8, 4, key="Ives")
    second = tag("person", 0, 3, **ann) + tag("date", 5, 4, year="1701", month="2")
    lines = (
        line("𝔄 of d'Ives, Ann", custom=first + tag("person", 14, 3, **ann)),
        line("Lee, 1701", custom=second),
    )
    source = page(region("", BOX, *lines))
    (content,) = written(tmp_path, source, to)
    assert_valid(shared, content)
    book = Book.of(tmp_path, content)
    assert book.text() == "𝔄 of d'Ives, Ann Lee, 1701"
    assert mentions(book) == [
        ("placeName", "Ives", {"key": "Ives"}),
        ("persName", "Ann Lee", {"ref": "#ann"}),
        ("date", "1701", {"when": "1701-02"}),
    ]


@EITHER
def test_a_name_on_words_that_points_to_nothing(tmp_path, to):
    strings = '<String ID="v" CONTENT="to"/><String ID="w" CONTENT="Ann" TAGREFS="n"/>'
    source = alto(block(strings), head='<Tags><NamedEntityTag ID="n" LABEL="person"/></Tags>')
    book = Book.of(tmp_path, *written(tmp_path, source, to))
    assert book.find("//t:persName/t:w/text()") == ["Ann"]
    assert [word.id for word in book.zones("word")] == ["f1--v", "f1--w"]


@EITHER
@pytest.mark.parametrize("lb", ["", "<lb/>"])
def test_names_of_a_tei_text(tmp_path, shared, to, lb):
    lynn = '<placeName ref="#l"><choice><abbr>L.</abbr><expan>Lynn</expan></choice></placeName>'
    ann = '<persName ref="#a">Ann<note>a widow</note> <pb/>Lee</persName>'
    contents = written(tmp_path, tei(f"<pb/><p>{lb}{lynn},</p><p>{lb}to {ann}</p>"), to)
    for content in contents:
        assert_valid(shared, content)
    found = [name[:2] for name in mentions(Book.of(tmp_path, *contents))]
    assert found == [("placeName", "L."), ("persName", "Ann"), ("persName", "Lee")]


@EITHER
def test_a_name_and_its_comma_stay_close(tmp_path, to):
    source = page(region("", BOX, line("Lynn,", custom=tag("place", 0, 4))))
    assert Book.of(tmp_path, *written(tmp_path, source, to)).text() == "Lynn,"


@EITHER
def test_the_order_comes_back(tmp_path, to):
    lines = [line(text, custom=f"readingOrder {{index:{n};}}") for n, text in ((1, "b"), (0, "a"))]
    regions = region("", BOX, "c", attributes='index="1"')
    regions += region("", (0, 500, 900, 90), *lines, attributes='index="0"')
    assert Book.of(tmp_path, *written(tmp_path, page(regions), to)).text() == "a b c"


def test_supplied_letters_are_not_written_back_as_if_they_were_on_the_page(tmp_path):
    words = "".join(f"<Word>{equiv(word)}</Word>" for word in ("old", "mill"))
    tags = tag("supplied", 1, 1, reason="omitted") + tag("supplied", 5, 1, reason="lost")
    source = page(region("", BOX, line("old mill", custom=tags, inside=words)))
    root = etree.fromstring(*written(tmp_path, source, "alto"))
    assert [string.get("CONTENT") for string in root.iter("{*}String")] == ["od", "m[.]ll"]


@EITHER
def test_a_proposal_is_not_written_and_an_accepted_date_keeps_its_day(tmp_path, to):
    ann = '<persName ref="#a" resp="#bifolium" cert="low">Ann</persName>'
    source = tei(f'<pb/><p><lb/>{ann} at <date when-iso="1701-06-08">Whitsun</date></p>')
    book = Book.of(tmp_path, *written(tmp_path, source, to))
    assert mentions(book) == [("date", "Whitsun", {"when": "1701-06-08"})]
