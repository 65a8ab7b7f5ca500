import pytest

from edition.addresses.pictures import crop_url, service_version, thumbnail_url, tile_source
from edition.source.geometry import Box
from edition.source.images.addresses import parse_image_address
from edition.source.pages import Image, Page

SERVICE = "https://images.example/iiif/a"
LOCAL = Image(file="a.jpg", size=(1000, 2000))
LINE = Box(100, 500, 800, 50)


def page(image=None, size=(1000, 2000), **rest):
    return Page(1, "1", "1", size, image, **rest)


def remote(url=f"{SERVICE}/info.json", size=None):
    address = parse_image_address(url)
    return Image(url=address.url, service=address.service, size=size)


@pytest.mark.parametrize(
    ("url", "version"),
    [
        ("https://images.example/iiif/ark:/1/b/f3/full/full/0/native.jpg", 1),
        ("https://images.example/iiif/ark:/1/b/f3/1,2,3,4/full/0/native.jpg", 1),
        (f"{SERVICE}/full/full/0/default.jpg", 2),
        ("https://images.example/iiif/2/a/full/max/0/default.jpg", 2),
        ("https://images.example/iiif/book/3/info.json", 2),
        (f"{SERVICE}/full/max/0/default.jpg", 3),
        ("https://images.example/iiif/3/a/info.json", 3),
        ("https://images.example/iiif/image/v3/ark:/1/b/f3", 3),
    ],
)
def test_the_version_is_told_from_the_address(url, version):
    assert service_version(remote(url)) == version


@pytest.mark.parametrize(
    ("pictured", "request_"),
    [
        (page(LOCAL), "/iiif/images/a.jpg/100,500,800,50/400,/0/default.jpg"),
        (page(remote(size=(1000, 2000))), f"{SERVICE}/100,500,800,50/400,/0/default.jpg"),
        (page(remote(), size_is_estimated=True), f"{SERVICE}/100,500,800,50/400,/0/default.jpg"),
        (page(remote()), f"{SERVICE}/pct:10,25,80,2.5/400,/0/default.jpg"),
        (
            page(remote(f"{SERVICE}/full/full/0/native.jpg")),
            f"{SERVICE}/pct:10,25,80,2.5/400,/0/native.jpg",
        ),
        (
            page(remote(f"{SERVICE}/full/max/0/default.jpg")),
            f"{SERVICE}/pct:10,25,80,2.5/!400,25/0/default.jpg",
        ),
        (page(remote("https://images.example/a.jpg")), None),
        (page(remote(), size=None), None),
        (page(), None),
    ],
)
def test_crops(pictured, request_):
    assert crop_url(pictured, LINE, 400) == request_


def test_a_crop_keeps_to_the_canvas_and_is_never_enlarged():
    assert "/0,1990,30,10/30,/" in crop_url(page(LOCAL), Box(-20, 1990, 50, 50), 400)
    assert crop_url(page(LOCAL), Box(1000, 0, 50, 50), 400) is None


def test_a_thumbnail_shows_the_pages_half_of_a_spread():
    assert "/full/200,/" in thumbnail_url(page(LOCAL), 200)
    assert "/500,0,500,2000/200,/" in thumbnail_url(page(LOCAL, focus=Box(500, 0, 500, 2000)), 200)
    assert thumbnail_url(page(), 200) is None


def test_tile_sources():
    plain = "https://images.example/a.jpg"
    own = tile_source(page(LOCAL))
    assert (own["id"], own["width"], own["height"]) == ("/iiif/images/a.jpg", 1000, 2000)
    assert tile_source(page(remote())) == f"{SERVICE}/info.json"
    assert tile_source(page(remote(plain))) == {"type": "image", "url": plain}
    assert tile_source(page())["id"] == "/iiif/images/blank-1000x2000"
    assert tile_source(page(size=None)) is None
