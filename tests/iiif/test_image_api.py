import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

from iiif.images.parameters import MAX_AREA, MAX_SIDE, ParameterError, parse_request
from iiif.images.rendering import PAPER
from tests.iiif.pages import BLUE, GREEN, QUARTERS, RED, YELLOW, alike, quartered, quarters, saved


@pytest.fixture
def service(reader):
    return reader.service(saved(quartered()))


def test_information(reader, client, service):
    information = reader.get(f"{service}/info.json")
    assert (information["id"], information["profile"]) == (service, "level2")
    assert (information["width"], information["height"]) == (1200, 800)
    assert information["tiles"] == [{"width": 512, "height": 512, "scaleFactors": [1, 2, 4]}]
    for size in information["sizes"]:
        image = reader.image(f"{service}/full/{size['width']},{size['height']}/0/default.jpg")
        assert image.size == (size["width"], size["height"])
    redirect = client.get(service)
    assert (redirect.status_code, redirect["Location"]) == (303, f"{service}/info.json")


def test_regions_sizes_and_rotations_by_pixel(reader, service):
    for parameters, size, colours in [
        ("full/max/0", (1200, 800), QUARTERS),
        ("square/max/0", (800, 800), QUARTERS),
        ("600,0,600,400/max/0", (600, 400), [GREEN] * 4),
        ("500,400,200,100/max/0", (200, 100), [BLUE, YELLOW] * 2),
        ("1100,700,500,500/max/0", (100, 100), [YELLOW] * 4),
        ("pct:0,25,50,50/max/0", (600, 400), [RED, RED, BLUE, BLUE]),
        ("pct:50.0,50,50,50/150,/0", (150, 100), [YELLOW] * 4),
        ("full/,100/0", (150, 100), QUARTERS),
        ("full/pct:10/0", (120, 80), QUARTERS),
        ("full/100,333/0", (100, 333), QUARTERS),
        ("full/!300,300/0", (300, 200), QUARTERS),
        ("full/!3000,400/0", (600, 400), QUARTERS),
        ("full/!2000,3000/0", (1200, 800), QUARTERS),
        ("550,350,100,100/!1000,1000/0", (100, 100), QUARTERS),
        ("550,350,100,100/^400,/0", (400, 400), QUARTERS),
        ("550,350,100,100/^!300,900/0", (300, 300), QUARTERS),
        ("full/300,/90", (200, 300), [BLUE, RED, YELLOW, GREEN]),
        ("full/300,/180", (300, 200), QUARTERS[::-1]),
        ("full/300,/270", (200, 300), [GREEN, YELLOW, RED, BLUE]),
        ("full/300,/360", (300, 200), QUARTERS),
        ("full/300,/!0", (300, 200), [GREEN, RED, YELLOW, BLUE]),
        ("full/300,/!90", (200, 300), [YELLOW, GREEN, BLUE, RED]),
    ]:
        image = reader.image(f"{service}/{parameters}/default.png")
        assert image.size == size, parameters
        assert alike(quarters(image), colours), parameters


def test_a_slanted_image_has_clear_corners(reader, service):
    slanted = reader.image(f"{service}/square/200,/45/default.png")
    assert slanted.width == pytest.approx(200 * math.sqrt(2), abs=2)
    assert slanted.getpixel((2, 2))[3] == 0
    assert alike([slanted.getpixel((141, 60))], [(*RED, 255)])
    opaque = reader.image(f"{service}/square/200,/45/default.jpg")
    assert alike([opaque.getpixel((2, 2))], [(255, 255, 255)])


def test_qualities_and_formats(reader, service):
    for suffix, format in {"jpg": "JPEG", "png": "PNG", "webp": "WEBP"}.items():
        image = reader.image(f"{service}/full/200,/0/color.{suffix}")
        assert image.format == format
        assert alike(quarters(image), QUARTERS)
    gray, bitonal = (reader.image(f"{service}/full/200,/0/{q}.png") for q in ("gray", "bitonal"))
    assert gray.mode == "L"
    assert len(set(quarters(gray))) == 4
    assert {value for _, value in bitonal.getcolors()} == {0, 255}


@pytest.mark.parametrize("size", [(2051, 1025), (1537, 3), (1, 1)])
def test_the_tiles_of_every_scale_make_up_the_image(reader, size):
    ramps = [Image.linear_gradient("L").rotate(turn).resize(size) for turn in (0, 90, 180)]
    original = Image.merge("RGB", ramps)
    service = reader.service(saved(original, "PNG"), "scan.png")
    for factor in reader.get(f"{service}/info.json")["tiles"][0]["scaleFactors"]:
        step = 512 * factor
        for x, y in ((x, y) for x in range(0, size[0], step) for y in range(0, size[1], step)):
            w, h = min(step, size[0] - x), min(step, size[1] - y)
            wanted = math.ceil(w / factor), math.ceil(h / factor)
            tile = reader.image(f"{service}/{x},{y},{w},{h}/{wanted[0]},{wanted[1]}/0/default.jpg")
            assert tile.size == wanted
            if size[1] > 3:
                assert alike(quarters(tile), quarters(original.crop((x, y, x + w, y + h))))


def test_a_bad_request_is_told_what_is_wrong(client, service):
    for parameters, cause in {
        "1200,0,10,10/max/0/default.jpg": "holds nothing",
        "0,0,0,10/max/0/default.jpg": "holds nothing",
        "-1,0,10,10/max/0/default.jpg": "The region must be",
        "full/full/0/default.jpg": "The size must be",
        "full/,/0/default.jpg": "The size must be",
        "full/!100,/0/default.jpg": "The size must be",
        "full/0,/0/default.jpg": "less than one pixel",
        "full/1201,/0/default.jpg": "to enlarge",
        "full/1200,801/0/default.jpg": "to enlarge",
        "full/pct:100.01/0/default.jpg": "to enlarge",
        "full/^16001,1/0/default.jpg": "served at up to",
        "full/^6000,6000/0/default.jpg": "served at up to",
        "full/^16000,10/45/default.jpg": "served at up to",
        "full/max/361/default.jpg": "The rotation must be",
        "full/max/nan/default.jpg": "The rotation must be",
        "full/max/0/native.jpg": "The quality must be",
        "full/max/0/default.pdf": "The format must be",
        "full/max": "region/size/rotation",
    }.items():
        response = client.get(f"{service}/{parameters}")
        assert (response.status_code, response["Access-Control-Allow-Origin"]) == (400, "*")
        assert cause in response.json()["error"], parameters


def test_only_images_are_served(reader, client, service, settings):
    [tei] = settings.SITE.files.glob("*/*.xml.gz")
    for identifier in (
        tei.stem,
        tei.name,
        "0" * 32 + ".jpg",
        "..",
        "..%2Fsecret.key",
        "blank-0x5",
        "[x]",
    ):
        for rest in ("", "/info.json", "/full/max/0/default.jpg"):
            assert client.get(f"/iiif/images/{identifier}{rest}").status_code in (400, 404)
    assert client.get(f"/iiif/images/{tei.stem}/info.json").status_code == 404


def test_a_stand_in_of_any_size_is_plain_and_bounded(reader):
    service = "/iiif/images/blank-2000000000x1000000000"
    assert reader.get(f"{service}/info.json")["width"] == 2_000_000_000
    image = reader.image(f"{service}/full/100,/0/default.png")
    assert (image.size, image.getcolors()) == ((100, 50), [(5000, PAPER)])


def test_max_is_scaled_down_to_the_limits():
    assert parse_request("full/max/0/default.jpg", (32_000, 100)).size == (MAX_SIDE, 50)
    assert parse_request("full/max/0/default.jpg", (10_000, 10_000)).size == (5000, 5000)


NUMBERS = st.sampled_from(["0", "1", "2", "7", "99", "100", "511", "1200", "9999999999"])
DECIMALS = NUMBERS | st.sampled_from(["0.001", ".5", "33.3", "89.99999999999999999", "1e3", "-1"])


def joined(*parts):
    return st.tuples(*(st.just(p) if isinstance(p, str) else p for p in parts)).map("".join)


def four(numbers):
    return st.lists(numbers, min_size=4, max_size=4).map(",".join)


SIDE = NUMBERS | st.just("")
REQUESTS = joined(
    st.sampled_from(["full", "square"]) | four(NUMBERS) | joined("pct:", four(DECIMALS)),
    st.sampled_from(["/", "/^"]),
    joined(st.sampled_from(["", "!"]), SIDE, ",", SIDE) | joined("pct:", DECIMALS),
    st.sampled_from(["/", "/!"]),
    DECIMALS,
    st.sampled_from(["/default", "/gray", "/bitonal"]),
    st.sampled_from([".jpg", ".png", ".webp"]),
)
MANGLED = st.builds(
    lambda text, at, noise: text[:at] + noise + text[at:],
    REQUESTS,
    st.integers(0, 40),
    st.text(max_size=3),
)


@settings(max_examples=400)
@given(REQUESTS | MANGLED, st.tuples(st.integers(1, 10**9), st.integers(1, 10**9)))
def test_any_request_is_refused_or_lies_within_the_image_and_the_limits(parameters, size):
    try:
        request = parse_request(parameters, size)
    except ParameterError:
        return
    x, y, w, h = request.region
    assert 0 <= x < x + w <= size[0]
    assert 0 <= y < y + h <= size[1]
    assert 1 <= min(request.size) <= max(request.size) <= MAX_SIDE
    assert math.prod(request.size) <= MAX_AREA


@settings(max_examples=300, suppress_health_check=list(HealthCheck))
@given(parameters=REQUESTS)
def test_whatever_is_accepted_is_rendered_from_the_image(client, service, caplog, parameters):
    response = client.get(f"{service}/{parameters}")
    assert response.status_code == 400 or "immutable" in response["Cache-Control"]
    assert not [record for record in caplog.records if record.name.startswith("iiif")]
