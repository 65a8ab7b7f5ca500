"""Files that hold several pages: a TIFF is read, and a PDF is said not to be."""

import pytest
import pyvips
from PIL import Image

from tests.edition.formats import pagefiles
from tests.iiif.pages import BLUE, GREEN, QUARTERS, RED, alike, painted, quarters, saved
from tests.sites import tei

SIZES = {RED: (60, 90), GREEN: (30, 45), BLUE: (90, 50)}


def tiff(**options):
    first, *others = (Image.new("RGB", size, colour) for colour, size in SIZES.items())
    return saved(first, "TIFF", save_all=True, append_images=others, **options)


def breaks(*names):
    return "".join(f'<pb facs="{name}"/><p>a</p>' for name in names)


def shown(reader, files, content=None):
    """The colour of each page, or None for a stand-in, and the warnings."""
    folder = pagefiles.lay_out(
        reader.site.project / "book", {"multi.tif": content or tiff()} | files
    )
    report = reader.site.ingest(folder)
    colours = []
    for canvas in reader.get("/iiif/book/manifest")["items"]:
        image = reader.image(painted(canvas)["id"])
        colour = next((c for c in QUARTERS if alike(quarters(image), [c] * 4)), None)
        assert not colour or image.size == (canvas["width"], canvas["height"]) == SIZES[colour]
        colours.append(colour)
    return colours, [(notice.concern.kind, notice.detail) for notice in report.notices]


SURFACES = '<surface><graphic url="multi.tif"/></surface>' * 3
NUMBERED = "".join(f'<surface><graphic url="multi.tif#page={n}"/></surface>' for n in (1, 2, 3))
ALTO = [pagefiles.alto(pagefiles.block(f"page {n} " * 4), image="multi.tif") for n in "abc"]
ONE_ALTO = ALTO[0].replace("</Layout>", '<Page ID="q"/><Page ID="r"/></Layout>')


@pytest.mark.parametrize(
    "files",
    [
        {"book.xml": tei(breaks(*["multi.tif"] * 3))},
        {"book.xml": tei(breaks("multi.tif", "multi.tif#page=2", "multi.tif"))},
        {"book.xml": tei("", pages=f"<facsimile>{SURFACES}</facsimile>")},
        {
            "book.xml": tei(
                "", pages=f"<facsimile>{SURFACES}</facsimile><sourceDoc>{SURFACES}</sourceDoc>"
            )
        },
        {f"f{n}.xml": alto for n, alto in enumerate(ALTO)},
        {"book.xml": ONE_ALTO},
        {f"f{n}.xml": pagefiles.page("", image=f"multi.tif#page={n}") for n in (1, 2, 3)},
    ],
    ids=["pb", "mixed", "surfaces", "twice", "ALTO files", "one ALTO file", "PAGE"],
)
def test_as_many_pages_as_the_file_has_get_one_each(reader, files):
    assert shown(reader, files) == ([RED, GREEN, BLUE], [])


@pytest.mark.parametrize(
    "pages", ["", f"<facsimile>{NUMBERED}</facsimile>"], ids=["pb", "surfaces"]
)
def test_a_stated_page_is_shown(reader, pages):
    body = breaks(*(f"multi.tif#page={n}" for n in (3, 1, 2)))
    content = tiff(compression="zstd" if pages else "tiff_lzw")
    assert shown(reader, {"book.xml": tei(body, pages=pages)}, content) == ([BLUE, RED, GREEN], [])


@pytest.mark.parametrize(
    ("count", "colours", "times"),
    [(1, [RED], "once"), (2, [RED, GREEN], "2 times"), (4, [RED, GREEN, BLUE, None], "4 times")],
)
def test_any_other_number_of_pages_is_reported(reader, count, colours, times):
    warning = "image-page-guessed", f"multi.tif has 3 pages, and is named {times}"
    assert shown(reader, {"book.xml": tei(breaks(*["multi.tif"] * count))}) == (colours, [warning])


@pytest.mark.parametrize("page", [0, 4])
def test_a_page_that_the_file_lacks_is_reported(reader, page):
    warning = "image-page-not-found", f"multi.tif has 3 pages, and none is page {page}"
    assert shown(reader, {"book.xml": tei(breaks(f"multi.tif#page={page}"))}) == ([None], [warning])


def test_both_halves_of_a_spread_show_one_page_of_the_file(reader):
    halves = SURFACES.replace("</surface>", '<zone type="page"/><zone type="page"/></surface>')
    files = {"book.xml": tei("", pages=f"<facsimile>{halves}</facsimile>")}
    assert shown(reader, files) == ([RED, RED, GREEN, GREEN, BLUE, BLUE], [])


def test_the_levels_of_a_pyramid_are_not_pages(reader):
    red = pyvips.Image.black(*SIZES[RED]).new_from_image(RED).copy(interpretation="srgb")
    content = red.tiffsave_buffer(tile=True, pyramid=True, tile_width=16, tile_height=16)
    assert shown(reader, {"book.xml": tei(breaks("multi.tif"))}, content) == ([RED], [])


def test_the_first_page_has_the_files_own_address_and_exports_name_the_page(reader, client):
    shown(reader, {"book.xml": tei(breaks(*["multi.tif"] * 3))})
    canvases = reader.get("/iiif/book/manifest")["items"]
    first, second, _ = (painted(canvas)["service"][0]["id"] for canvas in canvases)
    assert second == first.replace(".tif", "-2.tif")
    for page in (0, 1, 4):
        assert client.get(first.replace(".tif", f"-{page}.tif/info.json")).status_code == 404
    assert ">multi.tif#page=2<" in client.get(canvases[1]["seeAlso"][0]["id"]).text


@pytest.mark.parametrize(
    "name", ["scans.pdf#page=1", "scans.PDF", "https://example.org/s.pdf#page=1"]
)
def test_a_pdf_is_said_not_to_be_read(reader, name):
    files = {"book.xml": tei(breaks(name)), "scans.pdf": "%PDF-1.4"}
    assert shown(reader, files) == ([None], [("image-not-read", name)])


def test_the_pages_of_a_pdf_are_found_once_they_are_saved_as_advised(reader):
    files = {"book.xml": tei(breaks("scans.pdf#page=2", "scans.pdf#page=10"))}
    for name, colour in {"scans-01.jpg": RED, "scans-02.jpg": GREEN, "scans-10.jpg": BLUE}.items():
        files[name] = saved(Image.new("RGB", SIZES[colour], colour))
    assert shown(reader, files) == ([GREEN, BLUE], [])
