"""Addresses of a page's image and of its parts, wherever the image is kept.

A local image gives a path on this site, and a remote one a full URL.
"""

import re
from functools import cache

from django.urls import get_script_prefix, reverse

from edition.source.geometry import Box
from edition.source.pages import Image, Page

STAND_IN = "blank"

_ANY_IMAGE = "~image~"
_VERSION_1 = re.compile(r"/native(\.\w+)?$")
_VERSION_2 = re.compile(r"/(iiif|image)[/-]?v?2(\.\d)?/", re.IGNORECASE)
_VERSION_3 = re.compile(r"/(iiif|image)[/-]?v?3(\.0)?/|/v3/|/(max|\^[^/]+)/[^/]+/[^/]+$", re.I)


def crop_url(page: Page, box: Box, width: int) -> str | None:
    """A box of the canvas, at most `width` pixels wide. None where no crop can be had."""
    image = page.image
    if not (image and (image.file or image.service) and page.size):
        return None
    if page.size_is_estimated:
        # The image reaches further than the estimate, and its service clips what is beyond it.
        page_size = (max(page.size[0], box.x + box.w), max(page.size[1], box.y + box.h))
    else:
        page_size = page.size
    if not (part := visible_part(box, page_size)):
        return None
    width = min(width, part.w)
    if image.size or page.size_is_estimated:
        return _request(image, str(part), _size(part.w, part.h, width))
    shares = (100 * n / side for n, side in zip(part, page_size * 2, strict=True))
    region = "pct:" + ",".join(f"{share:.4f}".rstrip("0").rstrip(".") for share in shares)
    # The image may be smaller than the canvas, and version 3 refuses a plain `w,` that enlarges.
    confined = f"!{width},{max(1, round(part.h * width / part.w))}"
    return _request(image, region, confined if service_version(image) == 3 else f"{width},")


def thumbnail_url(page: Page, width: int) -> str | None:
    """The page, at most `width` pixels wide."""
    if page.focus and (half := crop_url(page, page.focus, width)):
        return half
    return picture_url(page.image, width) if page.image else None


def picture_url(image: Image, width: int) -> str:
    """All of an image, at most `width` pixels wide. A plain remote one comes at its own size."""
    if not (image.file or image.service):
        return image.url
    return _request(image, "full", _size(*image.size, width) if image.size else f"{width},")


def tile_source(page: Page) -> str | dict[str, str] | None:
    """What OpenSeadragon opens. A page with a size but no image gets a plain stand-in."""
    if image := page.image:
        if image.file or image.service:
            return f"{service_url(image)}/info.json"
        return {"type": "image", "url": image.url}
    return f"{service_url(stand_in(page.size))}/info.json" if page.size else None


def stand_in(size: tuple[int, int]) -> Image:
    """An empty sheet, which the image server makes at any size."""
    return Image(file=f"{STAND_IN}-{size[0]}x{size[1]}", size=size)


def service_url(image: Image) -> str:
    if not image.file:
        return image.service
    return _service_path(get_script_prefix()).replace(_ANY_IMAGE, image.file)


def service_version(image: Image) -> int:
    """Of the Image API, as far as the address tells. Most services speak version 2."""
    if image.file:
        return 3
    if _VERSION_1.search(image.url):
        return 1
    return 3 if _VERSION_3.search(image.url) and not _VERSION_2.search(image.url) else 2


def visible_part(box: Box, size: tuple[int, int]) -> Box | None:
    """What a canvas shows of a box. One without width or height counts as a pixel across."""
    left, top = max(box.x, 0), max(box.y, 0)
    right, bottom = min(box.x + max(box.w, 1), size[0]), min(box.y + max(box.h, 1), size[1])
    return Box(left, top, right - left, bottom - top) if left < right and top < bottom else None


@cache
def _service_path(prefix: str) -> str:
    """Reversed once for each path prefix, since a manifest names thousands of images."""
    return reverse("iiif:image_service", args=[_ANY_IMAGE])


def _size(region_width: int, region_height: int, width: int) -> str:
    """A strip such as a margin is bounded by its height too, or it could exceed any limit."""
    return f"{max(1, min(width, region_width, 8 * width * region_width // region_height))},"


def _request(image: Image, region: str, size: str) -> str:
    quality = "native" if service_version(image) == 1 else "default"
    return f"{service_url(image)}/{region}/{size}/0/{quality}.jpg"
