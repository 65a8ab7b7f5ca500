"""An image's `info.json`."""

import math

from edition.addresses.pictures import level_sizes, own_images, scale_factors, tiled_image
from edition.source.geometry import Size
from iiif.images.parameters import MAX_AREA, MAX_SIDE


def describe(service: str, size: Size) -> dict[str, object]:
    limits = {"maxWidth": MAX_SIDE, "maxHeight": MAX_SIDE, "maxArea": MAX_AREA}
    described = tiled_image(service, size) | limits
    if own_images():
        return described | (_listed(sizes) if (sizes := level_sizes(size)) else {})
    factors = reversed(scale_factors(size))
    sizes = [(math.ceil(size[0] / f), math.ceil(size[1] / f)) for f in factors]
    return described | {
        **_listed(
            [each for each in sizes if max(each) <= MAX_SIDE and math.prod(each) <= MAX_AREA]
        ),
        "extraFormats": ["webp"],
        "extraQualities": ["color", "gray", "bitonal"],
        "extraFeatures": ["mirroring", "profileLinkHeader", "rotationArbitrary", "sizeUpscaling"],
    }


def _listed(sizes: list[Size]) -> dict[str, object]:
    return {"sizes": [{"width": width, "height": height} for width, height in sizes]}
