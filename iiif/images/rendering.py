"""From a request to the bytes of an image."""

import logging
import math

import pyvips

from edition.source.geometry import Box
from iiif.images.decoding import BrokenImageError, Original, decode
from iiif.images.parameters import MAX_AREA, ImageRequest
from iiif.images.pyramids import Level, Pyramids

logger = logging.getLogger(__name__)

PAPER = (244, 240, 230)

_SAVING = {
    "jpg": ("jpegsave_buffer", {"Q": 85}),
    "png": ("pngsave_buffer", {"compression": 3}),
    "webp": ("webpsave_buffer", {"Q": 85, "effort": 2}),
}


def render(original: Original, request: ImageRequest, pyramids: Pyramids) -> bytes:
    """Raises BrokenImageError if the original cannot be decoded."""
    # A pyramid that is damaged, or was evicted while it was being read, is made again.
    for _ in range(2):
        try:
            return _finish(_cut(pyramids.level(original, _halvings(request)), request), request)
        except (OSError, pyvips.Error) as error:
            cause = " ".join(str(error).split())
            pyramids.discard(original)
    logger.warning("No pyramid can be kept of %s, so it is served slowly: %s", original.path, cause)
    try:
        return _finish(_cut(Level(decode(original), 1), request), request)
    except (OSError, pyvips.Error) as error:
        raise BrokenImageError(original.name) from error


def render_stand_in(request: ImageRequest) -> bytes:
    sheet = pyvips.Image.black(*request.size).new_from_image(PAPER)
    return _finish(sheet.copy(interpretation="srgb"), request)


def _halvings(request: ImageRequest) -> int:
    """How often the region can be halved and still have the pixels asked for."""
    region, (width, height) = request.region, request.size
    count = 0
    while 2**count < max(region.w, region.h):
        across, down = (math.ceil(side / 2 ** (count + 1)) for side in (region.w, region.h))
        # A size of 1 by 16,000 must not make the server read a gigapixel image whole.
        if (across < width or down < height) and across * down <= MAX_AREA:
            break
        count += 1
    return count


def _cut(level: Level, request: ImageRequest) -> pyvips.Image:
    part = level.image.crop(*_on_level(request.region, level))
    width, height = request.size
    if (part.width, part.height) == request.size:
        return part
    resized = part.resize(width / part.width, vscale=height / part.height)
    if (resized.width, resized.height) == request.size:
        return resized
    return resized.embed(0, 0, width, height, extend="copy")


def _on_level(region: Box, level: Level) -> Box:
    """Halving drops an odd last row or column, so a region at the edge may fall a little short."""
    image, scale = level
    x, y = min(region.x // scale, image.width - 1), min(region.y // scale, image.height - 1)
    width, height = math.ceil(region.w / scale), math.ceil(region.h / scale)
    return Box(x, y, min(width, image.width - x), min(height, image.height - y))


def _finish(image: pyvips.Image, request: ImageRequest) -> bytes:
    if request.quality in ("gray", "bitonal"):
        image = image.colourspace("b-w")
    if request.quality == "bitonal":
        image = image >= 128
    if request.mirrored:
        image = image.fliphor()
    if request.degrees:
        image = _rotate(image, request.degrees, is_opaque=request.format == "jpg")
    saver, options = _SAVING[request.format]
    return bytes(getattr(image, saver)(keep="none", **options))


def _rotate(image: pyvips.Image, degrees: float, is_opaque: bool) -> pyvips.Image:
    # Turning reads across the rows, which would run the steps before it many times over.
    image = image.copy_memory()
    if degrees % 90 == 0:
        return image.rot(f"d{degrees:.0f}")
    return image.rotate(degrees, background=255) if is_opaque else image.addalpha().rotate(degrees)
