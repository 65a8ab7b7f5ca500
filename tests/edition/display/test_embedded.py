"""Formulas, drawings and examples: what the text has of them, and what reaches the page."""

import pytest
from lxml import etree

from edition.source.documents import Extent
from edition.source.passages import Layer
from edition.source.roles import Role
from edition.text.layers import plain_text
from tests.edition.display.composed import read, reading, shown, words


def math(content):
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{content}</math>'


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg">{content}</svg>'


def tex(source):
    return f'<formula notation="TeX">{source}</formula>'


def text(body, role=Role.MAIN):
    return plain_text(read(f"<p>{body}</p>").passages, Layer.READING, role).strip()


HALF = "<mfrac><mn>1</mn><mn>2</mn></mfrac>"


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        (math(f"<mn>2</mn>{HALF}"), "2 1/2"),
        ("2" + math(HALF) + "5", "2 1/2 5"),
        (math("<msup><mn>10</mn><mn>3</mn></msup>"), "10^3"),
        (math("<mroot><mn>8</mn><mn>3</mn></mroot>"), "8^(1/3)"),
        (math("<mfenced><mn>1</mn><mn>2</mn></mfenced>"), "(1, 2)"),
        (math("<mtable><mtr><mtd><mn>1</mn></mtd><mtd><mn>2</mn></mtd></mtr></mtable>"), "1, 2"),
        (math(f"<semantics>{HALF}<annotation>half</annotation></semantics>"), "1/2"),
        (math("<apply><plus/><cn>1</cn><cn>2</cn></apply>"), "plus 1 2"),
        (tex(r"$\frac{a+1}{2} \leq \sqrt{3}$"), "(a+1)/2≤√3"),
        ("<formula>H<hi>2</hi>O</formula>", "H2O"),
        (svg("<metadata>pen</metadata><text>north</text><text>south</text>"), "north south"),
    ],
)
def test_numbers_keep_their_places_in_the_text(formula, line):
    assert text(formula) == line


@pytest.mark.parametrize("formula", [math(HALF), tex(r"\frac{1}{2}")])
def test_a_formula_is_set_as_one_and_marked_as_a_whole(formula):
    document = read(f"<p>add {formula}.</p>")
    paragraph = shown(document, marks=[Extent(0, 6, 7)])[0].find(".//p")
    assert [mn.text for mn in paragraph.findall("mark/math//mfrac//mn")] == ["1", "2"]
    assert (paragraph.text, paragraph[0].tail) == ("add ", ".")


@pytest.mark.parametrize(
    "embedded",
    [
        math('<mi href="javascript:run()" onclick="run()" style="position:fixed">x</mi>'),
        math("<mtext><script>run()</script>&lt;script>run()</mtext><mglyph src='run'/>"),
        math(
            "<mi>x</mi><annotation-xml encoding='text/html'><img onerror='run()'/></annotation-xml>"
        ),
        tex(r"\href{javascript:run()}{x} \style{background:url(run)}{y}"),
        tex(r"\text{&lt;script>run()&lt;/script>}"),
        svg("<script>run()</script><a href='javascript:run()'><path d='M0 0' onload='run()'/></a>"),
        svg("<foreignObject><p>run</p></foreignObject><image href='run'/><use href='run'/>"),
        svg("<rect fill='url(run)' style='stroke: URL(run)' id='run'/><style>run</style>"),
    ],
)
def test_only_allowed_elements_and_attributes_reach_the_page(embedded):
    (root,) = reading(f"<p>{embedded}</p>").xpath("//math | //svg")
    assert {e.tag for e in root.iter()} <= set("math mrow mi mtext svg g path rect".split())
    assert not any("run" in value or "fixed" in value for value in root.xpath(".//@*"))


def test_a_drawing_keeps_the_colours_of_its_style():
    path = reading("<p>a " + svg("<path d='M0 0' style='stroke: #800'/>") + "</p>").find(".//path")
    assert dict(path.attrib) == {"d": "M0 0", "stroke": "#800"}


@pytest.mark.parametrize("source", [r"\frac{", r"\nonesuch", r"\def\a{\a\a}\a", "{" * 900])
def test_tex_that_cannot_be_set_is_shown_as_written_and_reported(site, client, source):
    (notice,) = site.publish(f"<p>{tex(source)}</p>").notices
    assert notice.concern.kind == "bad-formula"
    assert f"<code>{source}</code>" in client.get("/documents/test/").text


def test_an_example_is_shown_as_markup_and_is_no_part_of_the_edition():
    example = '<name ref="#x" facs="#y">Orla</name><pb/>'
    body = f'See <egXML xmlns="http://www.tei-c.org/ns/Examples">{example}</egXML> here'
    document = read(f"<p>{body}</p>")
    assert (document.mentions, document.pages) == ([], [])
    assert (text(body), text(body, Role.NOTES)) == ("See here", example)
    page, notes = shown(document)
    assert (words(page), len(notes)) == (f"See {example} here", 0)


def test_a_score_is_not_text():
    score = '<mei xmlns="http://www.music-encoding.org/ns/mei"><meiHead>Scanner</meiHead></mei>'
    assert b"Scanner" not in etree.tostring(
        reading(f"<p>a</p><notatedMusic>{score}</notatedMusic>")
    )
