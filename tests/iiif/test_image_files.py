"""The kinds of file that editors have, and the pyramids made of them."""

import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
import pyvips
from PIL import Image

from iiif.images.decoding import Original
from iiif.images.pyramids import Pyramids
from iiif.images.rendering import PAPER
from tests.iiif.pages import BLUE, GREEN, QUARTERS, RED, YELLOW, alike, quartered, quarters, saved

WHOLE = "/full/max/0/default.png"
SIZE = (120, 80)
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
GREYS = [(value,) * 3 for value in (0, 64, 128, 255)]


def vips(image):
    return pyvips.Image.new_from_buffer(saved(image, "PNG"), "")


def turned(format, **options):
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(quartered(SIZE).transpose(Image.Transpose.ROTATE_90), format, exif=exif, **options)


def noise(seed):
    return pyvips.Image.gaussnoise(900, 900, sigma=90, seed=seed).cast("uchar").jpegsave_buffer()


COLOUR = quartered(SIZE)
DEEP_GREY = quartered(SIZE, [grey[0] * 257 for grey in GREYS], "I;16")
BITONAL = quartered(SIZE, [0, 255, 255, 0], "1")
CLEAR = quartered(SIZE, [(*RED, 255), (0, 0, 0, 0), (*BLUE, 255), (0, 0, 0, 0)], "RGBA")
FILES = {
    "progressive.jpg": (lambda: saved(COLOUR, progressive=True, quality=95), QUARTERS),
    "palette.png": (lambda: saved(COLOUR.quantize(4), "PNG"), QUARTERS),
    "transparent.png": (lambda: saved(CLEAR, "PNG"), [RED, WHITE, BLUE, WHITE]),
    "deep.png": (lambda: saved(DEEP_GREY, "PNG"), GREYS),
    "lzw.tif": (lambda: saved(COLOUR, "TIFF", compression="tiff_lzw"), QUARTERS),
    "fax.tif": (lambda: saved(BITONAL, "TIFF", compression="group4"), [BLACK, WHITE, WHITE, BLACK]),
    "deep-grey.tif": (lambda: saved(DEEP_GREY, "TIFF"), GREYS),
    "deep.tif": (lambda: vips(COLOUR).colourspace("rgb16").tiffsave_buffer(), QUARTERS),
    "wide-gamut.tif": (lambda: vips(COLOUR).icc_transform("p3").tiffsave_buffer(), QUARTERS),
    "bad-profile.jpg": (lambda: saved(COLOUR, icc_profile=b"nonsense", quality=95), QUARTERS),
    "zstd.tif": (lambda: saved(COLOUR, "TIFF", compression="zstd"), QUARTERS),
    "lzma.tif": (lambda: saved(DEEP_GREY, "TIFF", compression="lzma"), GREYS),
    "lab.tif": (lambda: saved(COLOUR.convert("LAB"), "TIFF"), QUARTERS),
    "turned-zstd.tif": (lambda: turned("TIFF", compression="zstd"), QUARTERS),
    "turned-by-xmp-alone.jpg": (lambda: saved(COLOUR, xmp=b'<x tiff:Orientation="6"/>'), QUARTERS),
    "plain.webp": (lambda: saved(COLOUR, "WEBP", lossless=True), QUARTERS),
    "plain.gif": (lambda: saved(COLOUR, "GIF"), QUARTERS),
    "plain.jp2": (lambda: saved(COLOUR, "JPEG2000"), QUARTERS),
    "deep.j2k": (lambda: saved(DEEP_GREY, "JPEG2000", no_jp2=True), GREYS),
    "really-png.jpg": (lambda: saved(COLOUR, "PNG"), QUARTERS),
    "turned.jpg": (lambda: turned("JPEG"), QUARTERS),
    "turned.tif": (lambda: turned("TIFF"), QUARTERS),
    "turned.webp": (lambda: turned("WEBP"), QUARTERS),
}


@pytest.fixture
def pyramids(site, settings):
    return lambda: sorted(settings.SITE.derived.glob("pyramids/*.pyramid"))


@pytest.mark.parametrize("file", FILES)
def test_a_file_is_served_upright_in_its_colours(reader, file):
    content, colours = FILES[file]
    image = reader.image(reader.service(content(), file) + WHOLE)
    assert image.size == SIZE
    assert alike(quarters(image), colours), quarters(image)


@pytest.mark.parametrize("format", ["TIFF", "JPEG"])
def test_cmyk_comes_in_the_colours_of_printers_inks(reader, format):
    inks = [(255, 0, 0, 0), (0, 255, 0, 0), (0, 0, 255, 0), (0, 0, 0, 255)]
    printed = [(0, 174, 239), (236, 0, 140), (255, 242, 0), (35, 31, 32)]
    image = reader.image(reader.service(saved(quartered(SIZE, inks, "CMYK"), format)) + WHOLE)
    assert image.mode == "RGB"
    assert alike(quarters(image), printed, tolerance=40), quarters(image)


def test_bitonal_print_stays_sharp(reader):
    print_ = Image.effect_noise(SIZE, 80).convert("1")
    image = reader.image(reader.service(saved(print_, "TIFF"), "scan.tif") + WHOLE)
    assert image.tobytes() == print_.convert("L").tobytes()


@pytest.mark.parametrize("format", ["JPEG", "PNG", "JPEG2000"])
def test_an_image_cut_short_gives_one_warning_and_a_stand_in(reader, client, caplog, format):
    content = saved(Image.effect_noise((300, 200), 60), format)
    service = reader.service(content[: len(content) // 2])
    assert reader.image(service + WHOLE).getcolors() == [(300 * 200, PAPER)]
    assert client.get(service + WHOLE)["Cache-Control"] == "no-store"
    [warning] = [record for record in caplog.records if record.name.startswith("iiif")]
    assert service.rpartition("/")[2] in warning.getMessage()


def test_a_pyramid_is_made_on_first_use_and_kept(reader, pyramids):
    service = reader.service(saved(quartered()))
    reader.get(f"{service}/info.json")
    assert pyramids() == []
    reader.image(service + WHOLE)
    [made] = pyramids()
    before = made.stat()
    reader.image(f"{service}/full/100,/0/default.jpg")
    assert made.stat().st_mtime_ns == before.st_mtime_ns


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: shutil.rmtree(path.parent),
        lambda path: path.write_bytes(b""),
        lambda path: os.truncate(path, path.stat().st_size // 2),
        lambda path: path.write_bytes(
            path.read_bytes()[:16] + bytes(999) + path.read_bytes()[1015:]
        ),
    ],
)
def test_a_damaged_pyramid_is_made_again(reader, pyramids, damage):
    service = reader.service(saved(quartered()))
    reader.image(service + WHOLE)
    [made] = pyramids()
    sound = made.read_bytes()
    damage(made)
    assert alike(quarters(reader.image(service + WHOLE)), QUARTERS)
    assert made.read_bytes() == sound


def test_images_are_served_where_no_pyramid_can_be_written(reader, settings, caplog):
    service = reader.service(saved(quartered()))
    settings.SITE.derived.mkdir(exist_ok=True)
    (settings.SITE.derived / "pyramids").write_text("in the way", encoding="utf-8")
    assert alike(
        quarters(reader.image(f"{service}/600,0,600,800/60,/0/default.png")),
        [GREEN] * 2 + [YELLOW] * 2,
    )
    assert "served slowly" in caplog.text


def test_the_cache_gives_up_what_was_used_longest_ago(reader, site, pyramids):
    site.configure(image_cache_mb=2)
    first, second, third = (reader.service(noise(n), f"{n}.jpg", f"n{n}") for n in range(3))
    for service in (first, second):
        reader.image(f"{service}/full/10,/0/default.jpg")
    for path in pyramids():
        os.utime(path, (0, 0))
    for service in (first, third):
        reader.image(f"{service}/full/10,/0/default.jpg")
    assert {path.stem for path in pyramids()} == {s.rpartition("/")[2] for s in (first, third)}
    assert sum(path.stat().st_size for path in pyramids()) <= 2_000_000


def test_readers_at_once_share_one_pyramid(tmp_path):
    (original := tmp_path / "scan.jpg").write_bytes(noise(0))
    pyramids = Pyramids(tmp_path / "pyramids", 10**9)

    def read(_):
        mean = pyramids.level(Original(original), 1).image.avg()
        return mean, (pyramids.folder / "scan.jpg.pyramid").stat().st_ino

    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(read, range(8)))) == 1


def test_an_address_outlives_a_new_text_and_never_shows_another_image(reader, site, client):
    service = reader.service(saved(COLOUR))
    assert "immutable" in client.get(service + WHOLE)["Cache-Control"]
    source = site.project / "test.xml"
    site.ingest(
        site.write(
            source.name, source.read_text(encoding="utf-8").replace("<body>", "<body><p>New</p>")
        )
    )
    assert service in client.get("/iiif/test/manifest").text
    assert alike(quarters(reader.image(service + WHOLE)), QUARTERS)

    replaced = reader.service(saved(COLOUR.rotate(180)))
    assert alike(quarters(reader.image(replaced + WHOLE)), QUARTERS[::-1])
    assert client.get(service + WHOLE).status_code == 404
