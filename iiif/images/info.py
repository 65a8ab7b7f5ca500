"""An image's `info.json`."""

import math

from iiif.images.parameters import MAX_AREA, MAX_SIDE, Size

CONTEXT = "http://iiif.io/api/image/3/context.json"
TILE = 512


def describe(service: str, size: Size) -> dict[str, object]:
    factors = [2**n for n in range(max(0, math.ceil(math.log2(max(size) / TILE))) + 1)]
    sizes = [(math.ceil(size[0] / f), math.ceil(size[1] / f)) for f in reversed(factors)]
    return {
        "@context": CONTEXT,
        "id": service,
        "type": "ImageService3",
        "protocol": "http://iiif.io/api/image",
        "profile": "level2",
        "width": size[0],
        "height": size[1],
        "maxWidth": MAX_SIDE,
        "maxHeight": MAX_SIDE,
        "maxArea": MAX_AREA,
        "sizes": [
            {"width": width, "height": height}
            for width, height in sizes
            if max(width, height) <= MAX_SIDE and width * height <= MAX_AREA
        ],
        "tiles": [{"width": TILE, "height": TILE, "scaleFactors": factors}],
        "extraFormats": ["webp"],
        "extraQualities": ["color", "gray", "bitonal"],
        "extraFeatures": ["mirroring", "profileLinkHeader", "rotationArbitrary", "sizeUpscaling"],
    }
