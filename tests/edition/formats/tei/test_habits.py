"""How other projects write the same things."""

from pathlib import Path

import pytest

from edition.source.geometry import Box
from edition.source.passages import Layer
from edition.source.roles import Role
from tests.sites import tei

LINES = """<facsimile><surface xml:id="p" lrx="100" lry="100"><zone type="MainZone">
<zone xml:id="a" type="DefaultLine"/><zone xml:id="b" type="DropCapitalLine"/>
<zone xml:id="c" type="DropCapitalLine"/><zone xml:id="d" type="DefaultLine"/>
</zone></surface></facsimile>"""


@pytest.mark.parametrize(
    ("body", "reading", "diplomatic"),
    [
        ("Ver=<lb/>stand, x =<lb/>y", "Verstand, x = y", "Ver= stand, x = y"),
        ("Saint-<lb/>Denis, PA-<lb/>RIS", "Saint-Denis, PARIS", "Saint- Denis, PA- RIS"),
        ('har<lb rend="hyphen"/>bour', "harbour", "har bour"),
        ("<expan><abbr>Au<am>gg</am></abbr><ex>gusti</ex></expan>", "Augusti", "Augg"),
        ("<subst><add>new</add><del>old</del></subst>", "new", "new old"),
        ("b<subst><add>a</add><del>e</del></subst>d", "bad", "baed"),
        ("<s>One.</s><s>Two</s>", "One. Two", "One. Two"),
        ("<name>\n<w>Ann</w>\n</name>\n<pc>,</pc>\n<w>go</w> <pc>!</pc>", "Ann, go !", "Ann, go !"),
        ('<w join="right">do</w>\n<w>n’t</w>', "don’t", "don’t"),
        ("<w><choice><facs>oc</facs><dipl>ok</dipl><norm/></choice></w>", "ok", "oc"),
        ("<w>a</w>\n<pc>\n<facs>·</facs>\n<norm>.</norm>\n</pc>", "a.", "a·"),
    ],
)
def test_both_layers(project, body, reading, diplomatic):
    result = project.body(f"<p>{body}</p>")
    assert (result.text(), result.text(Layer.DIPLOMATIC)) == (reading, diplomatic)


def test_a_labelled_capital_after_its_line_begins_that_line(project):
    result = project.body(
        '<p><lb facs="#a"/>ANN. <lb facs="#b"/>Orning is a har¬ <lb facs="#c"/>M'
        '<lb facs="#d"/>bour</p>',
        pages=LINES,
    )
    assert result.text() == "ANN. MOrning is a harbour"
    assert [(zone, text) for _, zone, text in result.placed] == [
        ("a", "ANN."),
        ("c", "M"),
        ("b", "Orning is a har¬"),
        ("d", "bour"),
    ]


@pytest.mark.parametrize(
    ("lines", "reading"),
    [
        ("<lb/>Ide is out <lb/>T <lb/>for the tide", "TIde is out for the tide"),
        ('<lb/>Ide is out <hi facs="#lost">T</hi> <lb/>for the tide', "TIde is out for the tide"),
        ('<lb/>ANN. <hi facs="#lost">T</hi> <lb/>Ide is out', "ANN. TIde is out"),
        ('<lb/>He is out <hi rend="initial">T</hi><lb/>Ide of the', "He is out TIde of the"),
        ("<lb/>Here is table <lb/>B <lb/>for the tide", "Here is table B for the tide"),
        ("<lb/>at point <hi>A</hi> <lb/>it ends", "at point A it ends"),
    ],
)
def test_a_lone_capital_goes_where_the_words_show(project, lines, reading):
    assert project.body(f"<p>{lines}</p>").text() == reading


def test_a_subtype_after_a_hyphen_keeps_the_role_and_its_spelling(project):
    zones = "".join(
        f'<zone xml:id="{text}" type="{label}"><line>{text}</line></zone>'
        for label, text in (("MainZone-P", "a"), ("MarginTextZone-Notes", "b"))
    )
    result = project.body("", pages=f"<sourceDoc><surface>{zones}</surface></sourceDoc>")
    assert (result.text(), result.text(role=Role.NOTES), result.warnings) == ("a", "b", {})
    assert str(result.zones["b"].label) == "MarginTextZone-Notes"


@pytest.mark.parametrize(
    "opening",
    [
        '<surface facs="scan.jpg">',
        '<surface corresp="scan.jpg">',
        '<surface><media mimeType="image/jpeg" url="scan.jpg"/>',
    ],
)
def test_a_surface_with_zones_needs_no_graphic(project, opening):
    project.picture("scan.jpg")
    pages = f'<facsimile>{opening}<zone xml:id="z" points="1,1 9,1 9,5"/></surface></facsimile>'
    result = project.body('<l facs="#z">a</l>', pages=pages)
    assert Path(result.pages[0].image.file).name == "scan.jpg"
    assert (result.zones["z"].box, result.zones["z"].level) == (Box(1, 1, 8, 4), "line")


@pytest.mark.parametrize(
    "address", ["https://example.org/a/1,2,30,4/full/0/default.jpg", "a.jpg#xywh=1,2,30,4"]
)
def test_a_box_may_be_only_in_an_address(project, address):
    project.picture("a.jpg")
    zone = f'<zone xml:id="z" facs="{address}"/>'
    pages = f'<facsimile><surface><graphic url="a.jpg"/>{zone}</surface></facsimile>'
    for result in (
        project.body(f'<pb facs="a.jpg"/><lb xml:id="z" facs="{address}"/>a'),
        project.body('<lb facs="#z"/>a', pages=pages),
    ):
        assert (result.zones["z"].box, result.warnings) == (Box(1, 2, 30, 4), {})


@pytest.mark.parametrize(
    ("pictured", "written"),
    [
        ("><graphic", 'corresp="#f">'),
        ('corresp="#d"><graphic', ">"),
        ('corresp="#d"><graphic', 'corresp="#f">'),
        ("><graphic", '><graphic url="a.jpg"/>'),
    ],
)
def test_facsimile_and_source_doc_describe_one_page(project, pictured, written):
    project.picture("a.jpg")
    pages = f"""<facsimile><surface xml:id="f" {pictured} url="a.jpg"/></surface></facsimile>
    <sourceDoc><surface xml:id="d" {written}<line xml:id="l">a</line></surface></sourceDoc>"""
    result = project.body('<pb facs="#f"/><lb corresp="#l"/>a', pages=pages)
    assert [Path(page.image.file).name for page in result.pages] == ["a.jpg"]
    assert (result.placed, result.warnings) == ([(1, "l", "a")], {})


@pytest.mark.parametrize("name", ["w", "l", "p"])
@pytest.mark.parametrize("lb", ["", "<lb/>"])
def test_an_element_keeps_its_zone_on_the_next_page(project, name, lb):
    pages = "".join(f'<surface xml:id="p{n}"><zone xml:id="z{n}"/></surface>' for n in (1, 2))
    body = f'<pb facs="#p1"/><{name} facs="#z1 #z2">har<pb facs="#p2"/>{lb}bour</{name}> end'
    result = project.body(body, pages=f"<facsimile>{pages}</facsimile>")
    assert (result.zones["z1"].text, result.zones["z2"].text) == ("har", "bour")


def test_a_word_zone_may_have_its_text_only_in_its_glyphs(project):
    glyphs = "".join(f"<zone><c>{letter}</c></zone>" for letter in "at")
    line = (
        f'<zone xml:id="l" type="line"><line>at sea</line><zone xml:id="w">{glyphs}</zone></zone>'
    )
    pages = f"<sourceDoc><surface>{line}</surface></sourceDoc>"
    assert project.body('<lb corresp="#l"/>at sea', pages=pages).placed[0] == (1, "w", "at")


def test_a_page_file_finds_the_image_of_its_own_name(project):
    project.picture("0001.jpg")
    project.write("0001.xml", '<surface><graphic url="/batch/77.tif"/><line>a</line></surface>')
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="0001.xml"/>'
    result = project.file(tei("", pages=f"<sourceDoc>{include}</sourceDoc>"))
    assert Path(result.pages[0].image.file).name == "0001.jpg"
