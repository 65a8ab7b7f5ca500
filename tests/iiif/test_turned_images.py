"""Zones lie on their ink, whichever way an orientation tag turns the image."""

import html
import re

import pytest
from PIL import Image, ImageDraw, ImageOps, ImageStat

from tests.edition.formats import pagefiles
from tests.iiif.pages import box, painted, saved, surface, zone
from tests.sites import tei

STORED, INK = (200, 300), (10, 20, 150, 30)
SIDEWAYS = (5, 6, 7, 8)


def scan(orientation, format="JPEG", size=STORED, ink=INK, **options):
    image, exif = Image.new("RGB", size, "white"), Image.Exif()
    x, y, w, h = ink
    ImageDraw.Draw(image).rectangle((x, y, x + w - 1, y + h - 1), "black")
    exif[0x0112] = orientation
    return saved(image, format, exif=exif, **options)


def ink_of(image):
    left, top, right, bottom = (
        ImageOps.invert(image.convert("L")).point(lambda v: v > 128).getbbox()
    )
    return left, top, right - left, bottom - top


def as_tei(size, ink, image="scan.jpg", graphic=""):
    content = f'<graphic url="{image}" {graphic}/>' + zone("l", "DefaultLine", box(*ink))
    page = surface(content, size='lrx="{}" lry="{}"'.format(*size) if size else "")
    body = '<pb facs="#p1"/><p><lb facs="#l"/><persName ref="#g">gull</persName></p>'
    people = '<standOff><listPerson><person xml:id="g"/></listPerson></standOff>'
    return tei(body, pages=f"<facsimile>{page}</facsimile>{people}")


def as_page(size, ink, image="scan.jpg"):
    region = pagefiles.region("", ink, pagefiles.line("gull", ink))
    return (
        pagefiles.page(region, image=image)
        .replace('"1000"', f'"{size[0]}"')
        .replace('"1500"', f'"{size[1]}"')
    )


def as_alto(size, ink, image="scan.jpg", unit="pixel"):
    place = 'HPOS="{}" VPOS="{}" WIDTH="{}" HEIGHT="{}"'.format(*ink)
    block = f'<TextBlock {place}><TextLine {place}><String CONTENT="gull"/></TextLine></TextBlock>'
    stated = 'WIDTH="{}" HEIGHT="{}"'.format(*size) if size else ""
    return pagefiles.alto(block, image=image, unit=unit).replace(
        'WIDTH="1000" HEIGHT="1500"', stated
    )


def publish(reader, source, content, image="scan.jpg"):
    """The kinds of warning, the box of the line's annotation, and that of the ink as served."""
    reader.site.write(f"book/{image}", content)
    report = reader.site.ingest(reader.site.write("book/book.xml", source).parent)
    [canvas] = reader.get("/iiif/book/manifest")["items"]
    target = reader.annotations(canvas)["lines"][0]["target"]
    xywh = (target if isinstance(target, str) else target["id"]).partition("=")[2]
    kinds = [n.concern.kind for n in report.notices if "image" in n.concern.kind]
    return kinds, tuple(map(int, xywh.split(","))), ink_of(reader.image(painted(canvas)["id"]))


@pytest.mark.parametrize("orientation", SIDEWAYS)
@pytest.mark.parametrize(
    ("write", "format"), [(as_tei, "WEBP"), (as_page, "JPEG"), (as_alto, "TIFF")]
)
def test_zones_drawn_on_the_stored_image_are_turned_with_it(reader, write, format, orientation):
    name = f"scan.{format.lower()}"
    warned, place, ink = publish(reader, write(STORED, INK, name), scan(orientation, format), name)
    assert (warned, place) == ([], ink)


def test_page_view_search_and_graph_show_the_same_ink(reader, client):
    _, _, (x, y, w, h) = publish(reader, as_tei(STORED, INK), scan(6))
    assert (x, y, w, h) == (250, 10, 30, 150)
    page = client.get("/documents/book/pages/p1/").text
    assert f"{x},{y} {x + w},{y} {x + w},{y + h} {x},{y + h}" in page
    graph = b"".join(client.get("/documents/book.ttl")).decode()
    assert f"xywh={x},{y},{w},{h}" in graph
    for text in (client.get("/search", {"q": "gull"}).text, graph):
        crop = re.search(r"/iiif/images/[^/]+/\d+,[^\"> ]+", html.unescape(text))[0]
        assert ImageStat.Stat(reader.image(crop).convert("L")).mean[0] < 70


@pytest.mark.parametrize(
    "source",
    [
        as_tei((300, 200), (250, 10, 30, 150)),
        as_tei(None, (250, 10, 30, 150)),
        as_tei((20, 30), (1, 2, 15, 3)),
        as_tei(None, (5, 10, 75, 15), graphic='width="100px" height="150px"'),
    ],
    ids=["upright", "fits only upright", "in other units", "sized by its graphic"],
)
def test_the_frame_is_told_by_its_shape_or_by_where_the_zones_reach(reader, source):
    warned, place, ink = publish(reader, source, scan(6))
    assert (warned, place) == ([], ink)


@pytest.mark.parametrize("unit", ["pixel", "mm10"])
def test_a_page_of_no_stated_size_is_turned_if_only_then_its_zones_fit(reader, unit):
    low = (10, 250, 150, 30)
    warned, place, ink = publish(
        reader, as_alto(None, low, unit=unit), scan(8, ink=low, dpi=(254, 254))
    )
    assert (warned, place) == ([], ink)


@pytest.mark.parametrize(
    ("source", "content"),
    [
        *((as_page(STORED, INK), scan(orientation)) for orientation in (2, 3, 4)),
        (as_page((200, 200), INK), scan(6, size=(200, 200))),
        (as_tei(None, INK), scan(6)),
        (as_alto(None, INK, unit="mm10"), scan(6, dpi=(254, 254))),
    ],
    ids=["mirrored", "upside down", "both", "square", "no size", "no size in mm10"],
)
def test_where_it_cannot_be_told_the_zones_stay_and_there_is_a_warning(reader, source, content):
    assert publish(reader, source, content)[:2] == (["turned-image"], INK)


def test_zones_that_belie_the_stated_size_are_believed_with_a_warning(reader):
    warned, place, ink = publish(reader, as_page(STORED, (250, 10, 30, 150)), scan(6))
    assert (warned, place) == (["turned-image"], ink)


def test_an_image_that_was_turned_after_its_zones_were_drawn_is_reported(reader):
    assert publish(reader, as_page((300, 200), INK), scan(1))[0] == ["crosswise-image"]


def test_a_turned_image_without_zones_needs_no_warning(site):
    site.write("scan.jpg", scan(3))
    assert site.publish('<pb facs="scan.jpg"/><p>gull</p>').notices == []


def test_a_size_for_display_does_not_scale_zones_that_count_pixels(reader):
    source = as_tei(None, INK, graphic='width="50px" height="75px"')
    assert publish(reader, source, scan(1)) == ([], INK, INK)
