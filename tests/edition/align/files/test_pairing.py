"""Which image and which given lines a page gets, where several have the same name."""

import pytest
from PIL import Image

from edition.align.files.copying import copy_of
from edition.align.files.given_lines import GivenLines
from edition.align.files.pairing import images_in, pair_images
from edition.align.files.project import align
from edition.formats.discovery import discover
from edition.formats.read import read_source
from edition.formats.tei.results import Options
from edition.source.pages import Level, descend
from edition.source.problems import RefusalError
from tests.edition.align.pages import LINES, by_line, draw
from tests.sites import tei


@pytest.fixture
def project(tmp_path):
    return (tmp_path / "project").resolve()


def lay_out(project, references, images):
    (project / "text").mkdir(parents=True)
    pages = "".join(f'<pb facs="{name}"/>Words.' for name in references.split())
    (project / "text/t.xml").write_text(tei(f"<p>{pages}</p>"), encoding="utf-8")
    for name in images.split():
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        Image.new("L", (9, 9)).save(project / name)


def paired(project, named, is_alone=True):
    (source,) = discover([project / "text/t.xml"], project / "scratch").sources
    (encoded,) = read_source(source, Options()).documents
    images, notices = images_in([project / name for name in named.split()], project / "out"), []
    pairs = pair_images(copy_of(encoded, source, Options()), images, is_alone, notices)
    chosen = " ".join(image.relative_to(project).as_posix() for _, image in sorted(pairs.items()))
    return chosen, " ".join(notice.concern.kind.removeprefix("image-") for notice in notices)


@pytest.mark.parametrize(
    ("references", "images", "named", "chosen", "warned"),
    [
        ("p0.jpg", "a/p0.jpg b/p0.jpg", "b", "b/p0.jpg", ""),
        ("p0.jpg", "a/p0.jpg b/P0.png", "b/P0.png", "b/P0.png", ""),
        ("p0.jpg", "a/p0.jpg b/scan.jpg", "b", "b/scan.jpg", ""),
        ("p0.jpg", "text/p0.jpg b/p0.jpg", "b", "b/p0.jpg", "passed-over"),
        ("../a/p0.jpg", "a/p0.jpg b/p0.jpg", "b", "b/p0.jpg", "passed-over"),
        ("p0.jpg p1.jpg", "a/p0.jpg a/p1.jpg b/p0.jpg", "b", "b/p0.jpg", "passed-over"),
        ("p0.jpg ../a/p1.jpg", "a/p1.jpg b/p0.jpg", "b", "b/p0.jpg a/p1.jpg", "from-elsewhere"),
        ("p0.jpg", "a/p0.jpg", "", "a/p0.jpg", "from-elsewhere"),
        ("../a/p0.jpg", "a/p0.jpg", "", "a/p0.jpg", ""),
        ("p0.jpg", "a/p0.jpg b/p0.jpg", "a b", "a/p0.jpg", "guessed"),
        ("b/p0.jpg", "a/p0.jpg b/p0.jpg", "a b", "b/p0.jpg", ""),
        ("p0.jpg", "b/thumbs/p0.jpg b/p0.jpg", "b", "b/p0.jpg", ""),
        ("1.v.tif", "x/y/1.r.jpg x/y/1.v.jpg", "x", "x/y/1.v.jpg", ""),
        ("https://example.org/p0.jpg", "a/p0.jpg x/y/p0.jpg x/y/p1.jpg", "x", "x/y/p0.jpg", ""),
    ],
)
def test_the_named_images_win(project, references, images, named, chosen, warned):
    lay_out(project, references, images)
    assert paired(project, named) == (chosen, warned)


def test_a_neighbours_images_do_not_make_up_for_named_ones_that_do_not_fit(project):
    lay_out(project, "p0.jpg", "a/p0.jpg b/x.jpg b/y.jpg")
    with pytest.raises(RefusalError, match="names none of them"):
        paired(project, "b")


@pytest.mark.parametrize(
    ("images", "chosen", "warned"),
    [
        ("a/p0.jpg x/t/p0.jpg x/u/p0.jpg", "x/t/p0.jpg", ""),
        ("a/p0.jpg x/y/p0.jpg", "x/y/p0.jpg", "guessed"),
        ("x/t/p0.jpg x/u/p1.jpg", "x/t/p0.jpg", ""),
        ("x/other/p0.jpg", "", ""),
    ],
)
def test_one_of_several_texts_takes_no_image_of_another(project, images, chosen, warned):
    lay_out(project, "p0.jpg p1.jpg", images)
    (project / "x/other").mkdir(exist_ok=True)
    (project / "x/other/other.xml").write_text(tei("<p>Another book.</p>"), encoding="utf-8")
    assert paired(project, "x", is_alone=False) == (chosen, warned)


def segmented(image, size, boxes):
    """In the form of kraken's ALTO: the path as it was typed, and lines with no text."""
    lines = "".join(
        f"""<TextLine ID="_{n}" HPOS="{x}" VPOS="{y}" WIDTH="{w}" HEIGHT="{h}" TAGREFS="TYPE_1"
        BASELINE="{x} {y + h - 9} {x + w} {y + h - 9}"><Shape><Polygon POINTS="{x} {y} {x + w} {y}
        {x + w} {y + h} {x} {y + h}"/></Shape><String CONTENT=""/></TextLine>"""
        for n, (x, y, w, h) in enumerate(boxes)
    )
    return f"""<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Description>
    <MeasurementUnit>pixel</MeasurementUnit>
    <sourceImageInformation><fileName>{image}</fileName></sourceImageInformation></Description>
    <Tags><OtherTag ID="TYPE_1" TYPE="type" LABEL="default"/></Tags><Layout>
    <Page WIDTH="{size[0]}" HEIGHT="{size[1]}" PHYSICAL_IMG_NR="0" ID="page_0"><PrintSpace>
    <TextBlock ID="textblock_1">{lines}</TextBlock></PrintSpace></Page></Layout></alto>"""


def test_the_lines_of_one_book_are_not_given_to_its_namesake_in_another(project):
    lay_out(project, "", "a/p0.jpg b/p0.jpg")
    (project / "a/p0.xml").write_text(segmented("p0.jpg", (9, 9), [(0, 0, 9, 9)]), encoding="utf-8")
    sources = discover([project / "a"], project / "scratch").sources
    own, other = project / "a/p0.jpg", project / "b/p0.jpg"
    both = GivenLines(sources, [own, other], [])
    assert (bool(both.on(own)), bool(both.on(other))) == (True, False)
    assert GivenLines(sources, [other], []).on(other), "named for it, as for a better scan"


def test_krakens_lines_are_used_as_the_manual_says(project):
    lay_out(project, "", "images/f1.png")
    page = draw(LINES[:3])
    page.image.save(project / "images/f1.png")
    boxes = [box._make((box.x - 7, box.y - 5, box.w + 19, box.h + 10)) for box in page.lines]
    alto = segmented("images/f1.png", page.image.size, boxes)
    (project / "images/f1.xml").write_text(alto, encoding="utf-8")
    text = project / "text/t.xml"
    text.write_text(tei(f'<p><pb facs="f1.png"/>{by_line(LINES[:3])}</p>'), encoding="utf-8")
    paths = [text, project / "images"]
    tally = align(paths, project / "aligned", lines=paths)
    assert (tally.notices, tally.refusals) == ([], [])
    (source,) = discover([project / "aligned"], project / "scratch").sources
    (aligned,) = read_source(source, Options()).documents[0].document.pages
    assert [zone.box for zone, _ in descend(aligned.zones) if zone.level is Level.LINE] == boxes
