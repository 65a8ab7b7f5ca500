"""What the script must know of a page's image to crop it as the tag `ink` does."""

from edition.addresses.pictures import (
    TILE,
    scale_factors,
    service_level,
    service_url,
    service_version,
)
from edition.source.pages import Page
from edition.static_copy.addresses import copy_address
from edition.static_copy.state import StaticCopy, static_copy


def picture(page: Page) -> dict[str, object] | None:
    """None where no crop can be had."""
    image = page.image
    if not (image and service_level(image) and page.size):
        return None
    if not image.file:
        return {
            "service": image.service,
            "version": service_version(image),
            "limit": image.info and image.info.limit,
            "in_pixels": bool(image.size or page.size_is_estimated),
        }
    images = (static_copy() or StaticCopy()).images
    if images == "none":
        return None
    factors = scale_factors(page.size) if images == "tiles" else [1]
    return {"folder": copy_address(service_url(image)), "tile": TILE, "factors": factors}
