"""What is shown without being text: extents, labels of notes, calls and links."""

import pytest

from tests.edition.display.composed import diplomatic, lines, read, reading, shown, words
from tests.sites import tei


@pytest.mark.parametrize(
    ("element", "extent"),
    [
        ('<gap quantity="3" unit="character"/>', "3 letters"),
        ('<gap quantity="1" unit="line" cert="low"/>', "1 line?"),
        ('<gap atLeast="5" atMost="8" unit="words" precision="low"/>', "c. 5–8 words"),
        ('<gap extent="half a leaf"><certainty locus="name"/></gap>', "half a leaf?"),
        ('<gap extent="unknown" unit="character"/>', None),
        ('<space quantity="4" unit="cm"/>', "4 cm"),
    ],
)
def test_a_gap_or_a_blank_shows_its_extent_and_doubt(element, extent):
    assert reading(f"<p>a {element} b</p>").find(".//span").get("data-extent") == extent


def test_a_blank_in_a_word_is_narrow_and_only_on_the_page():
    body = '<p><w>ba<space quantity="1" unit="chars"/>teau</w></p>'
    assert reading(body).find(".//span") is None
    assert diplomatic(body).find(".//span").get("data-letters") == "1"


def test_a_note_has_its_own_label_at_its_call_and_with_its_text():
    text, notes = shown(read('<p>a<note n="9b">x</note> b<note>y</note></p>'))
    assert text.xpath("//button/@data-number") == ["9b", "2"]
    assert [note.get("data-title") for note in notes] == ["Note 9b", "Note"]


@pytest.mark.parametrize("target", ["#x", "#range(#start,#x)"])
def test_a_note_that_stands_off_is_called_from_its_place(target):
    body = '<p xml:id="start">one <hi xml:id="x">two</hi> three</p><p>four</p>'
    text, notes = shown(read(body, f'<standOff><note target="{target}">gloss</note></standOff>'))
    (call,) = text.xpath("//span[@class='calling']")
    assert (words(call.getparent()), call.tail, words(notes)) == (
        "one two three",
        " three",
        "gloss",
    )


def test_a_note_printed_at_the_back_is_called_too_and_stays_on_its_page(site, client):
    back = '</body><back><pb n="2"/><note target="#x">gloss</note></back><body>'
    site.publish(f'<pb n="1"/><p xml:id="x">one</p><p>two</p>{back}')
    assert 'one<span class="calling">' in client.get("/documents/test/").text
    (hit,) = client.get("/api/search?q=gloss&scope=notes").json()["hits"]
    assert "/pages/2/" in hit["url"]


def test_the_fields_of_a_record_have_commas_between_them():
    record = "<monogr><title>Tides</title><imprint><date>1801</date></imprint></monogr>"
    (item,) = reading(f"<listBibl><biblStruct>{record}</biblStruct></listBibl>").iter("li")
    assert (words(item), len(item.xpath(".//span[@class='comma']"))) == ("Tides 1801", 1)


def test_punctuation_between_two_verses_goes_with_the_first():
    assert lines(reading("<lg><l>one</l>,<l>two</l></lg>")) == ["one,", "two"]


@pytest.mark.parametrize(
    ("target", "address"),
    [
        ("../b/Reply.xml#end", "/documents/reply/?anchor=end#tei-end"),
        ("../b/Reply.xml", "/documents/reply/"),
        ("../c/Reply.xml", None),
        ("../b/all.xml#late", "/documents/all-2/?anchor=late#tei-late"),
    ],
)
def test_a_reference_to_another_file_is_a_link_to_its_document(site, client, target, address):
    site.write("a/letter.xml", tei(f'<p><ref target="{target}">see</ref></p>'))
    site.write("b/Reply.xml", tei('<p xml:id="end">yours</p>'))
    texts = tei("<p>early</p>") + tei('<p xml:id="late">late</p>')
    site.write("b/all.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{texts}</teiCorpus>')
    site.ingest()
    page = client.get("/documents/letter/").text
    assert (f'href="{address}">see' if address else ">see</p>") in page
