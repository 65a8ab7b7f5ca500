"""Which reading is the text, and whose pages and lines it follows."""

import pytest

from edition.source.passages import Layer
from edition.source.roles import Role


def declared(method):
    return f'<encodingDesc><variantEncoding method="{method}"/></encodingDesc>'


@pytest.mark.parametrize(
    ("entry", "method", "reading", "notes"),
    [
        ("<rdg><witEnd/></rdg><rdg>b</rdg><rdg>c</rdg>", "", "a b z", "c"),
        ("<rdg type='lacuna'/><rdg>b</rdg>", "", "a b z", ""),
        ("<rdg><lacunaEnd/>b</rdg><rdg>c</rdg>", "", "a b z", "c"),
        ("<rdgGrp><lem>b</lem></rdgGrp><lem>c</lem>", "", "a c z", "b"),
        (
            "<rdgGrp><rdgGrp><lem>b</lem></rdgGrp></rdgGrp><rdgGrp><lem>c</lem></rdgGrp>",
            "",
            "a b z",
            "c",
        ),
        ("<rdg>b <app><lem>c</lem><rdg>d</rdg></app></rdg><rdg>e</rdg>", "", "a b c z", "d e"),
        ("<rdg>b</rdg>", "double-end-point", "a z", "b"),
        ("<lem>A</lem><rdg>b</rdg>", "location-referenced", "a z", "A b"),
        ("<lem>only</lem><rdg>b</rdg>", "location-referenced", "a only z", "b"),
    ],
)
def test_an_entry_gives_the_text_one_reading_or_none(project, entry, method, reading, notes):
    result = project.body(f"<p>a <app>{entry}</app> z</p>", header=declared(method))
    assert (result.text(), result.text(role=Role.NOTES)) == (reading, notes)


def test_an_apparatus_that_stands_off_is_read_at_its_place(project):
    entry = "<standOff><listApp><app from='#x'><rdg>variant</rdg></app></listApp></standOff>"
    result = project.body("<p>a <seg xml:id='x'>word</seg> more</p>", entry)
    (passage,) = result.documents[0].passages
    assert [passage.text[lemma.start : lemma.end] for lemma in passage.lemmas] == ["word"]
    assert result.text(role=Role.NOTES) == "variant"


def test_the_lines_of_another_edition_end_none_of_ours(project):
    body = "<p><lb/>one <lb ed='B'/>two thr<lb ed='B'/>ee <lb/>fo <lb ed='B' break='no'/>ur</p>"
    result = project.body(body + "<p><lb/>x <lb/>y</p>")
    assert result.text() == "one two three four x y"
    assert result.lines(Layer.DIPLOMATIC)[:2] == ["one two three", "four"]


def test_a_file_that_never_puts_spaces_at_its_lines_does_not_run_them_together(project):
    result = project.body("<p>" + "word<lb ed='A'/>" * 8 + "word</p>")
    assert result.text().split() == ["word"] * 9


def test_words_keep_their_ink_past_the_page_of_another_witness(project):
    line = '<zone xml:id="line" ulx="1" uly="1" lrx="9" lry="9"/>'
    surfaces = f'<surface xml:id="a">{line}</surface><surface xml:id="b"/><surface xml:id="c"/>'
    body = """<p><pb ed="B" facs="#b"/>before <pb ed="A" facs="#a"/><lb ed="A" facs="#line"/>one
    <pb ed="B" facs="#c"/><lb ed="B"/>two</p>"""
    result = project.body(body, f"<facsimile>{surfaces}</facsimile>")
    assert result.zones["line"].text == "one two"
    assert [page.key for page in result.pages] == ["b", "a", "c"]
