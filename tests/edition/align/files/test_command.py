import sys
from io import StringIO
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from lxml import etree

from edition.formats.alto.write import write_alto
from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.source.pages import Level, Page, Zone, descend
from edition.source.passages import Layer
from edition.text.layers import plain_text
from tests.edition.align.pages import LINES, by_line, draw, same_place
from tests.edition.formats.pagefiles import assert_valid
from tests.sites import tei

PAGE = draw(LINES[:5])
TEXT = by_line(LINES[:5])


@pytest.fixture
def book(tmp_path):
    folder = tmp_path / "project" / "book"
    folder.mkdir(parents=True)
    PAGE.image.save(folder / "leaf 1.png")
    return folder


def align(book, body=None, *arguments, paths=None, **parts):
    if body:
        (book / "charter.xml").write_text(tei(f"<p>{body}</p>", **parts), encoding="utf-8")
    out = book.parent / "out"
    call_command("align", *(paths or [book]), "-o", out, *arguments, stdout=StringIO())
    return out


def document_in(out):
    (source,) = discover([out], out / "scratch").sources
    reading = read_source(source, Options())
    assert reading.tree.notices == []
    (encoded,) = reading.documents
    return encoded.document


def zones(page, level):
    return [zone for zone, _ in descend(page.zones) if zone.level is level]


def assert_aligned(page):
    assert [line.text for line in zones(page, Level.LINE)] == LINES[:5]
    words = [word.box for word in zones(page, Level.WORD) if word.text.isalpha()]
    true = [box for line in PAGE.words for box in line]
    assert all(same_place(*pair) for pair in zip(words, true, strict=True))


def test_the_output_is_one_document_with_words_characters_and_a_tracing(book):
    body = f'<pb facs="leaf 1.png"/>{TEXT}'
    out = align(book, body)
    assert (book / "charter.xml").read_text(encoding="utf-8") == tei(f"<p>{body}</p>")
    (page,) = document_in(out).pages
    assert_aligned(page)
    assert [glyph.text for glyph in zones(page, Level.GLYPH)[:4]] == list("Them")
    assert page.image.file == str(out / "img/leaf 1.png")

    svg = etree.parse(page.tracing).getroot()
    assert svg.get("viewBox") == "0 0 {} {}".format(*PAGE.image.size)
    word = zones(page, Level.WORD)[1]
    group = svg.find(f"*[@data-zone='{zones(page, Level.LINE)[0].id}']/*[@data-zone='{word.id}']")
    xs = [float(p.split(",")[0]) for path in group for p in path.get("d")[1:].split("Z")[0].split()]
    assert (min(xs), max(xs)) == pytest.approx((word.box.x, word.box.x + word.box.w), abs=1.5)


def test_the_files_are_valid(book, shared):
    marked = TEXT.replace("miller", "<name>mill</name>er").replace("and", "<ex>et</ex>")
    out = align(book, marked)
    files = list(out.rglob("*.xml"))
    assert len(files) == 4
    for path in files:
        assert_valid(shared, path.read_bytes())


def test_images_alone_give_alto(book):
    (page,) = document_in(align(book, paths=[book / "leaf 1.png"])).pages
    found = [line.box for line in zones(page, Level.LINE)]
    assert all(same_place(*pair) for pair in zip(found, PAGE.lines, strict=True))
    assert page.image.file == str(book.parent / "out/img/leaf 1.png")


def test_line_breaks_are_proposed_where_there_are_none(book):
    out = align(book, " ".join(LINES[:5]))
    document = document_in(out)
    assert_aligned(document.pages[0])
    assert plain_text(document.passages, Layer.READING) == " ".join(LINES[:5]) + "\n"
    assert (out / "texts/charter.xml").read_text(encoding="utf-8").count('<lb type="proposed"') == 5


def test_line_breaks_are_proposed_for_a_part_of_the_page(book):
    page = draw(LINES)
    page.image.save(book / "leaf 1.png")
    lines = zones(document_in(align(book, " ".join(LINES[3:6]))).pages[0], Level.LINE)
    assert [line.text for line in lines] == LINES[3:6]
    assert all(map(same_place, (line.box for line in lines), page.lines[3:6]))


def test_verses_that_stand_on_one_line_are_not_broken(book):
    page, order = draw(LINES), [0, 2, 4, 6, 1, 3, 5, 7]
    page.image.save(book / "leaf 1.png")
    verses = "".join(f"<l>{LINES[index]}</l>" for index in order)
    lines = zones(document_in(align(book, f"<lg>{verses}</lg>")).pages[0], Level.LINE)
    assert [line.text for line in lines] == [LINES[index] for index in order]


def test_a_verse_that_is_turned_over_is_broken(book):
    verses = [LINES[0], f"{LINES[1]} {LINES[2]}", *LINES[3:5]]
    body = "".join(f"<l>{verse}</l>" for verse in verses)
    assert_aligned(document_in(align(book, f"<lg>{body}</lg>")).pages[0])


def test_a_line_that_is_only_a_gap_is_not_reported_as_lost(book, capsys):
    assert_aligned(document_in(align(book, TEXT + '<lb/><gap quantity="30"/>')).pages[0])
    assert "not found" not in capsys.readouterr().err


def test_lines_can_come_from_alto_at_another_scale(book, tmp_path):
    doubled = [
        box._make(2 * n for n in (box.x - 4, box.y - 4, box.w + 14, box.h + 8))
        for box in PAGE.lines
    ]
    lines = [Zone(f"l{number}", Level.LINE, box=box) for number, box in enumerate(doubled)]
    size = 2 * PAGE.image.width, 2 * PAGE.image.height
    given = Page(1, "p", "1", size, zones=[Zone("r", Level.REGION, children=lines)])
    (alto := tmp_path / "kraken.xml").write_bytes(write_alto(given, image="leaf 1.png"))
    (page,) = document_in(align(book, TEXT, "--lines", alto)).pages
    assert_aligned(page)
    assert [tuple(2 * n for n in line.box) for line in zones(page, Level.LINE)] == doubled


def test_two_pages_may_share_an_image(book):
    draw(LINES[:4], LINES[4:]).image.save(book / "leaf 1.png")
    halves = (f'<pb facs="leaf 1.png"/>{by_line(half)}' for half in (LINES[:4], LINES[4:]))
    left, right = document_in(align(book, "".join(halves))).pages
    assert [line.text for line in zones(right, Level.LINE)] == LINES[4:]
    assert left.focus.x + left.focus.w < right.focus.x


def test_a_facsimile_keeps_its_page_keys_and_remote_images(book, capsys):
    facsimile = """<facsimile><surface xml:id="f1r"><graphic url="leaf 1.png"/></surface>
    <surface xml:id="f1v"><graphic url="https://example.org/1v.jpg" width="9px" height="9px"/>
    </surface></facsimile>"""
    out = align(book, f'<pb facs="#f1r"/>{TEXT}<pb facs="#f1v"/>More.', pages=facsimile)
    first, second = document_in(out).pages
    assert_aligned(first)
    assert (first.key, second.key, second.image.url) == ("f1r", "f1v", "https://example.org/1v.jpg")
    assert "Page without image (1)" in capsys.readouterr().err


@pytest.mark.parametrize(
    "breaks",
    [
        ['facs="leaf 1.png"', 'facs="leaf 2.png"', 'facs="leaf 3.png"'],
        ['facs="leaf 1.png" xml:id="a"', 'n="lost"', 'facs="leaf 3.png"'],
        ['xml:id="1r"', 'xml:id="1v"', ""],
        ['facs="leaf 1.png"', 'facs="leaf 3.png" xml:id="verso"', 'facs="leaf 3.png"'],
    ],
    ids=["positions", "a page without image", "faulty ids", "a spread"],
)
def test_pages_keep_the_keys_by_which_they_are_cited(book, breaks):
    for number in (2, 3):
        PAGE.image.save(book / f"leaf {number}.png")
    out = align(book, "<pb {}/>{text}<pb {}/><pb {}/>{text}".format(*breaks, text=TEXT))
    (source,) = discover([book], out / "scratch").sources
    plain, aligned = read_source(source, Options()).documents[0].document, document_in(out)
    assert aligned.name == plain.name
    assert [page.key for page in aligned.pages] == [page.key for page in plain.pages]
    assert_aligned(aligned.pages[0])
    assert_aligned(aligned.pages[2])


def test_a_zip_is_aligned_and_a_second_run_leaves_nothing_of_the_first(book):
    PAGE.image.save(book / "leaf 2.png")
    align(book, f"<pb/>{TEXT}<pb/>{TEXT}")
    with ZipFile(archive := book.parent / "book.zip", "w") as zipped:
        zipped.writestr("charter.xml", tei(f"<p>{TEXT}</p>"))
        zipped.write(book / "leaf 1.png", "leaf 1.png")
    (page,) = document_in(align(book, paths=[archive])).pages
    assert_aligned(page)


def test_a_line_that_is_not_on_the_image_is_reported_and_kept(book, capsys):
    document = document_in(align(book, TEXT + "<lb/>Nowhere to be seen on this leaf"))
    assert "leaf 1.png: Nowhere to be seen" in capsys.readouterr().err
    assert plain_text(document.passages, Layer.READING).endswith("seen on this leaf\n")


def test_pages_and_images_that_cannot_be_paired_are_refused(book, capsys):
    with pytest.raises(CommandError, match="1 file refused"):
        align(book, "<pb/>one<pb/>two")
    assert "2 page(s) for 1 image(s)" in capsys.readouterr().err


def test_a_document_without_images_does_not_stop_the_next_in_its_file(book, capsys):
    members = tei("<p>Unpictured.</p>"), tei(f'<p><pb facs="leaf 1.png"/>{TEXT}</p>')
    corpus = f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{"".join(members)}</teiCorpus>'
    (book / "letters.xml").write_text(corpus, encoding="utf-8")
    with pytest.raises(CommandError, match="1 file refused"):
        align(book)
    assert "no page of letters-1" in capsys.readouterr().err
    assert_aligned(document_in(book.parent / "out").pages[0])


def test_an_aligned_text_can_be_aligned_again(book):
    first = align(book, TEXT).rename(book.parent / "first")
    second = align(book, paths=[first])
    assert_aligned(document_in(second).pages[0])
    for name in ("texts/charter.xml", "img_links/charter_surf_1-links.xml"):
        assert (second / name).read_text(encoding="utf-8") == (first / name).read_text(
            encoding="utf-8"
        )


def test_a_broken_image_does_not_stop_the_others(book, capsys):
    (book / "broken.jpg").write_text("not an image", encoding="utf-8")
    with pytest.raises(CommandError, match="1 file refused"):
        align(book)
    assert "broken.jpg" in capsys.readouterr().err.replace("\n", "")
    assert (book.parent / "out/alto/leaf 1.xml").is_file()


def test_the_input_is_never_in_the_output(book):
    with pytest.raises(CommandError, match="write elsewhere") as raised:
        call_command("align", book, "-o", book.parent)
    assert raised.value.returncode == 2


def test_without_its_libraries_it_says_how_to_get_them(book, monkeypatch):
    monkeypatch.setitem(sys.modules, "cv2", None)
    with pytest.raises(CommandError, match=r"-m pip install .* numpy opencv-python-headless$"):
        align(book)
