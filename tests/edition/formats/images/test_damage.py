"""Damaged scans are named at the ingest, and sound ones never."""

import random
from functools import cache

import pytest
from PIL import Image, ImageFile

from edition.formats.images.damage import find_damage
from edition.formats.images.headers import read_headers
from edition.models import Page
from tests.iiif.pages import saved

NOISE = Image.frombytes("RGB", (160, 240), random.Random(1).randbytes(160 * 240 * 3))
KINDS = {
    "plain.jpg": ("JPEG", {}),
    "progressive.jpg": ("JPEG", {"progressive": True, "restart_marker_rows": 1}),
    "thumbnail.jpg": ("JPEG", {"comment": saved(NOISE.resize((8, 8)))}),
    "plain.png": ("PNG", {}),
    "plain.tif": ("TIFF", {}),
    "lzw.tif": ("TIFF", {"compression": "tiff_lzw", "strip_size": 2000}),
    "deflate.tif": ("TIFF", {"compression": "tiff_adobe_deflate", "strip_size": 2000}),
    "jpeg.tif": ("TIFF", {"compression": "jpeg", "strip_size": 2000}),
    "zstd.tif": ("TIFF", {"compression": "zstd", "strip_size": 2000}),
    "pages.tif": ("TIFF", {"save_all": True, "append_images": [NOISE, NOISE]}),
    "plain.jp2": ("JPEG2000", {}),
    "tiled.j2k": ("JPEG2000", {"no_jp2": True, "tile_size": (64, 64), "plt": True}),
    "plain.webp": ("WEBP", {}),
    "plain.gif": ("GIF", {}),
}
CHECKED_INSIDE = [
    k for k in KINDS if k not in ("plain.tif", "pages.tif", "plain.webp", "plain.gif")
]


@cache
def sound(kind):
    format, options = KINDS[kind]
    return saved(NOISE.copy(), format, **options)


@pytest.fixture
def verdict(tmp_path):
    def of(content):
        (path := tmp_path / "scan").write_bytes(content)
        try:
            read_headers(path)
        except ValueError as error:
            return str(error)
        return find_damage(path)

    return of


@pytest.mark.parametrize("kind", KINDS)
def test_a_sound_file_passes_also_with_something_after_its_end(verdict, kind):
    assert [verdict(sound(kind) + more) for more in (b"", bytes(99), b"\xff\x02film")] == [""] * 3


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_is_found_out_wherever_it_is_cut(verdict, kind):
    content = sound(kind)
    for end in (*range(0, 400, 7), *range(400, len(content) - 99, len(content) // 23)):
        assert verdict(content[:end]), end


@pytest.mark.parametrize("kind", CHECKED_INSIDE)
def test_an_overwritten_stretch_and_an_end_that_never_came_are_found(verdict, kind):
    content, middle = sound(kind), len(sound(kind)) // 2
    assert verdict(content[:middle] + random.Random(2).randbytes(5000) + content[middle + 5000 :])
    assert verdict(content[:middle].ljust(len(content), b"\0"))


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "plain.gif"])
def test_nothing_is_decoded(verdict, monkeypatch, kind):
    content = sound(kind)
    monkeypatch.setattr(Image, "_getdecoder", lambda *_: pytest.fail("it was decoded"))
    monkeypatch.setattr(ImageFile.ImageFile, "load", lambda _: pytest.fail("it was decoded"))
    assert verdict(content) == ""


def test_the_report_names_the_file_once_and_strict_fails(site):
    site.write("scans/leaf.jpg", sound("plain.jpg")[:9000])
    [notice] = site.publish('<pb facs="leaf.jpg"/><p>a</p><pb facs="leaf.jpg"/>').notices
    assert (notice.concern.kind, notice.line) == ("broken-image", 4)
    assert notice.detail.endswith("leaf.jpg: it is cut short")
    assert not site.ingest(strict=True).stored


def test_a_sound_image_is_preferred_to_a_larger_damaged_one(site):
    site.write("large.jpg", sound("plain.jpg")[:9000])
    site.write("small.png", saved(NOISE.resize((16, 24)), "PNG"))
    site.publish('<pb facs="large.jpg small.png"/><p>a</p>')
    assert Page.objects.get().canvas.image.name == "small.png"
