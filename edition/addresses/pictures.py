"""Addresses of a page's image and of its parts, wherever the image is kept.

A local image gives a path on this site, and a remote one a full URL.
"""

import math
import re
from functools import cache

from django.urls import get_script_prefix, reverse

from edition.source.geometry import Box, Size
from edition.source.pages import Image, Page
from edition.static_copy.state import Images, static_copy

STAND_IN = "blank"
TILE = 512
IMAGE_CONTEXT = "http://iiif.io/api/image/3/context.json"

_ANY_IMAGE = "~image~"
_VERSION_1 = re.compile(r"/native(\.\w+)?$")
_VERSION_2 = re.compile(r"/(iiif|image)[/-]?v?2(\.\d)?/", re.IGNORECASE)
_VERSION_3 = re.compile(r"/(iiif|image)[/-]?v?3(\.0)?/|/v3/|/(max|\^[^/]+)/[^/]+/[^/]+$", re.I)


def crop_url(page: Page, box: Box, width: int) -> str | None:
    """A box of the canvas, at most `width` pixels wide. None where no crop can be had."""
    image = page.image
    if not (image and service_level(image) and page.size):
        return None
    if page.size_is_estimated:
        # The image reaches further than the estimate, and its service clips what is beyond it.
        page_size = (max(page.size[0], box.x + box.w), max(page.size[1], box.y + box.h))
    else:
        page_size = page.size
    if not (part := visible_part(box, page_size)):
        return None
    if image.file and (images := own_images()) in ("whole", "none"):
        return f"{whole_picture(image)[0]}#xywh={part}" if images == "whole" else None
    width = min(width, part.w)
    if image.size or page.size_is_estimated:
        return _request(image, str(part), _size(image, (part.w, part.h), width))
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
    """All of an image, at most `width` pixels wide where its server can scale it."""
    if service_level(image):
        return _request(
            image, "full", _size(image, image.size, width) if image.size else f"{width},"
        )
    listed = image.info.sizes if image.info else ()
    size = next((size for size in listed if size[0] >= width), None)
    return _listed(image, size) if size else whole_picture(image)[0]


def whole_picture(image: Image) -> tuple[str, Size | None]:
    """The address at which it is largest, and its size there."""
    if not (image.file or image.service):
        return image.url, image.size
    info = image.info
    if info and info.level == 0 and info.sizes:
        return _listed(image, info.sizes[-1]), info.sizes[-1]
    limit = info.limit if info else None
    size = "max" if limit or service_version(image) == 3 else "full"
    return _request(image, "full", size), limit or image.size


def tile_source(page: Page) -> str | dict[str, object] | None:
    """What OpenSeadragon opens. A page with a size but no image gets a plain stand-in."""
    if not (image := page.image or (page.size and stand_in(page.size))):
        return None
    if image.file and own_images() == "whole":
        return {"type": "image", "url": whole_picture(image)[0]}
    if image.file and image.size:
        # Its `info.json` would lead to `base_url`, where a site that is being tried out is not.
        return tiled_image(service_url(image), image.size)
    return f"{image.service}/info.json" if image.service else {"type": "image", "url": image.url}


def tiled_image(service: str, size: Size) -> dict[str, object]:
    """What a viewer must know of one of the site's own images, in the terms of `info.json`."""
    return {
        "@context": IMAGE_CONTEXT,
        "id": service,
        "type": "ImageService3",
        "protocol": "http://iiif.io/api/image",
        "profile": "level0" if own_images() else "level2",
        "width": size[0],
        "height": size[1],
        "tiles": [{"width": TILE, "height": TILE, "scaleFactors": scale_factors(size)}],
    }


def scale_factors(size: Size) -> list[int]:
    """Down to that at which the image is one tile."""
    return [2**n for n in range(max(0, math.ceil(math.log2(max(size) / TILE))) + 1)]


def level_sizes(size: Size) -> list[Size]:
    """Those that a static copy has besides the largest, from the smallest. They are thumbnails."""
    factors = scale_factors(size)[:0:-1][:2] if own_images() == "tiles" else []
    return [(math.ceil(size[0] / factor), math.ceil(size[1] / factor)) for factor in factors]


def own_images() -> Images | None:
    """What the static copy has of them. None on a server."""
    return copy.images if (copy := static_copy()) else None


def stand_in(size: tuple[int, int]) -> Image:
    """An empty sheet, which the image server makes at any size."""
    return Image(file=f"{STAND_IN}-{size[0]}x{size[1]}", size=size)


def service_url(image: Image) -> str:
    if not image.file:
        return image.service
    stem, _, suffix = image.file.rpartition(".")
    identifier = f"{stem}-{image.page}.{suffix}" if image.page > 1 else image.file
    return _service_path(get_script_prefix()).replace(_ANY_IMAGE, identifier)


def service_level(image: Image) -> int:
    """Of the Image API. At 0, as without a service, the image can be neither cut nor scaled."""
    if image.file:
        return 2
    return image.info.level if image.info else 1 if image.service else 0


def service_version(image: Image) -> int:
    """Of the Image API. Until a service has told, its address must. Most speak version 2."""
    if image.file:
        return 3
    if image.info and image.info.version:
        return image.info.version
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


def _size(image: Image, region: Size, width: int) -> str:
    """A strip such as a margin is bounded by its height too, or it could exceed any limit."""
    widest, tallest = (image.info and image.info.limit) or region
    tallest = min(tallest, 8 * width)
    return f"{max(1, min(width, region[0], widest, tallest * region[0] // region[1]))},"


def _listed(image: Image, size: Size) -> str:
    """In the canonical form of its version, the only one that a server of plain files has."""
    if service_version(image) == 3:
        return _request(image, "full", f"{size[0]},{size[1]}")
    return _request(image, "full", "full" if size == image.size else f"{size[0]},")


def _request(image: Image, region: str, size: str) -> str:
    quality = "native" if service_version(image) == 1 else "default"
    return f"{service_url(image)}/{region}/{size}/0/{quality}.jpg"
