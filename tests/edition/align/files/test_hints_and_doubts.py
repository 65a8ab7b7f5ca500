"""What an editor may tell the command, and what it tells them."""

from io import StringIO

import pytest
from django.core.management import call_command
from lxml import etree

from edition.source.pages import Level
from tests.edition.align.files.test_command import document_in, zones
from tests.edition.align.pages import LINES, by_line, draw, same_place
from tests.sites import tei

TWICE = draw(LINES[:4], LINES[:4], size=(1360, 300))
TEXT = by_line(LINES[1:3])


def align(folder, body, page=TWICE, **parts):
    (book := folder / "book").mkdir()
    for name in ("a.png", "b.png")[: body.count("<pb")]:
        page.image.save(book / name)
    (book / "text.xml").write_text(tei(f"<p>{body}</p>", **parts), encoding="utf-8")
    call_command("align", book, "-o", folder / "out", stdout=(said := StringIO()))
    return document_in(folder / "out"), said.getvalue()


@pytest.mark.parametrize("column", [0, 1])
@pytest.mark.parametrize("hint", ["number", "region", "paragraph", "page", "first line"])
def test_a_hint_tells_which_of_two_like_columns_is_meant(tmp_path, hint, column):
    true = TWICE.lines[4 * column + 1 : 4 * column + 3]
    # Stated in hundredths of the image.
    zone = f'<zone xml:id="z" ulx="{50 * column}" uly="0" lrx="{50 * column + 50}" lry="100"/>'
    surface = (
        f'<surface xml:id="s" ulx="0" uly="0" lrx="100" lry="100"><graphic url="a.png"/>{zone}'
    )
    body = {
        "number": f'<pb facs="a.png"/><cb n="{"ab"[column]}"/>{TEXT}',
        "region": f'<pb facs="#s"/><cb facs="#z"/>{TEXT}',
        "paragraph": f'<pb facs="#s"/></p><p facs="#z">{TEXT}',
        "page": f'<pb facs="#z"/>{TEXT}',
        "first line": '<pb facs="a.png"/>'
        + TEXT.replace("<lb/>", f'<lb facs="a.png#xywh={true[0]._replace(w=60)}"/>', 1),
    }[hint]
    facsimile = f"<facsimile>{surface}</surface></facsimile>" if '"#' in body else ""
    document, _ = align(tmp_path, body, pages=facsimile)
    found = [line.box for line in zones(document.pages[0], Level.LINE)]
    assert all(same_place(*pair) for pair in zip(found, true, strict=True))


def test_the_command_ends_with_the_doubts_and_the_pages_to_look_at(tmp_path):
    good, bad = by_line(LINES[:5]), by_line([*LINES[:5], "Nowhere to be seen on this leaf"])
    body = f'<pb n="1r" facs="a.png"/>{good}<pb n="1v" facs="b.png"/>{bad}'
    document, said = align(tmp_path, body, draw(LINES[:5]))
    assert said.splitlines()[-4:] == [
        "Doubtful lines on each page:",
        "  text, page 1r (a.png): 0% (0 of 5)",
        "  text, page 1v (b.png): 17% (1 of 6, 1 of them not placed)",
        "Pages to look at, the worst first: 1v (b.png).",
    ]
    lost = zones(document.pages[1], Level.LINE)[-1]
    assert lost.text == "Nowhere to be seen on this leaf"
    assert {lost.box, *(word.box for word in lost.children)} == {None}
    written = etree.parse(tmp_path / "out/zones/text_surf_2-zones.xml")
    certainties = written.xpath("//*[@type='line']/@cert")
    assert [float(cert) > 0.6 for cert in certainties] == [True] * 5


def test_the_tracing_keeps_the_part_of_a_line_that_is_not_transcribed(tmp_path):
    page = draw(LINES[:5])
    align(tmp_path, '<pb facs="a.png"/>' + by_line(["The miller holds a", *LINES[1:5]]), page)
    (rest,) = etree.parse(tmp_path / "out/svg/a.svg").xpath("*[starts-with(@data-zone, 'column')]")
    left = min(float(path.get("d")[1:].split(",")[0]) for path in rest)
    assert left == pytest.approx(page.words[0][4].x, abs=8)


def test_an_earlier_alignment_is_no_hint(tmp_path):
    word = '<zone xml:id="w" type="word" ulx="70" uly="60" lrx="90" lry="90"/>'
    line = f'<zone xml:id="z" type="line" ulx="60" uly="55" lrx="660" lry="100">{word}</zone>'
    facsimile = f'<facsimile><surface xml:id="s"><graphic url="a.png"/>{line}</surface></facsimile>'
    body = '<pb facs="#s"/>' + by_line(LINES[2:5]).replace("<lb/>", '<lb facs="#z"/>', 1)
    document, _ = align(tmp_path, body, page := draw(LINES[:5]), pages=facsimile)
    assert same_place(zones(document.pages[0], Level.LINE)[0].box, page.lines[2])
