"""What the script must know of a page to place a hit on it, and to crop it as `ink` does."""

from django.urls import reverse

from edition.addresses.pictures import (
    TILE,
    scale_factors,
    service_level,
    service_url,
    service_version,
)
from edition.addresses.regions import box_around, innermost, lineages_of, word_box
from edition.source.pages import Level, Page
from edition.static_copy.addresses import copy_address
from edition.static_copy.state import StaticCopy, static_copy


class PageInFile:
    """It lists only the lines that `place` was asked for."""

    def __init__(self, document: str, page: Page) -> None:
        self._lineages = lineages_of(page.zones)
        self._numbers: dict[object, int] = {}
        self._lines: list[dict[str, object]] = []
        self.described = {
            "label": page.label,
            "address": copy_address(reverse("edition:page", args=[document, page.key])),
            "size": page.size,
            "picture": _picture(page),
            "lines": self._lines,
        }

    def place(self, zone: str) -> tuple[object, ...]:
        """The number of its line in the page's list, and the box of its word. See `Locator`."""
        if not (lineage := self._lineages.get(zone)):
            return ()
        region, line = innermost(lineage, Level.REGION), innermost(lineage, Level.LINE)
        described: dict[str, object] = {
            "holder": (line or region or lineage[0]).id,
            "zone": region and region.id,
            "line": line and line.id,
            "box": box_around(lineage),
            "line_box": line and line.box,
        }
        number = self._numbers.setdefault(tuple(described.values()), len(self._lines))
        self._lines[number : number + 1] = [described]
        return number, word_box(lineage)


def _picture(page: Page) -> dict[str, object] | None:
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
