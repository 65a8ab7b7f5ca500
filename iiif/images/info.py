"""An image's `info.json`."""

import math

from edition.addresses.pictures import scale_factors, tiled_image
from edition.source.geometry import Size
from iiif.images.parameters import MAX_AREA, MAX_SIDE


def describe(service: str, size: Size) -> dict[str, object]:
    factors = reversed(scale_factors(size))
    sizes = [(math.ceil(size[0] / f), math.ceil(size[1] / f)) for f in factors]
    return tiled_image(service, size) | {
        "maxWidth": MAX_SIDE,
        "maxHeight": MAX_SIDE,
        "maxArea": MAX_AREA,
        "sizes": [
            {"width": width, "height": height}
            for width, height in sizes
            if max(width, height) <= MAX_SIDE and width * height <= MAX_AREA
        ],
        "extraFormats": ["webp"],
        "extraQualities": ["color", "gray", "bitonal"],
        "extraFeatures": ["mirroring", "profileLinkHeader", "rotationArbitrary", "sizeUpscaling"],
    }
