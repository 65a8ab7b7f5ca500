"""What the static copy has of one of the site's own images: level 0 of the Image API."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from edition.addresses.pictures import TILE, level_sizes, scale_factors
from edition.source.geometry import Box, Size
from edition.static_copy.state import Images


class Tile(NamedTuple):
    parameters: str
    """What follows the address of its service."""
    box: Box


def every_tile(size: Size) -> Iterator[Tile]:
    """Spelt as viewers ask for them, since a file has only one name."""
    for factor in scale_factors(size):
        yield from _tiles(size, Box(0, 0, *size), factor)


def tiles_under(size: Size, part: Box, width: int, images: Images) -> list[Tile]:
    """Those that a part touches, at the smallest scale at which it is `width` pixels wide."""
    if images != "tiles":
        return [whole(size)] * (images == "whole")
    factor = max(each for each in scale_factors(size) if each == 1 or each * width <= part.w)
    return list(_tiles(size, part, factor))


def whole(size: Size, width: int | None = None) -> Tile:
    """All of it, at the smallest listed size that has this width, or else at its own."""
    fitting = (f"{w},{h}" for w, h in level_sizes(size) if width and w >= width)
    return Tile(f"full/{next(fitting, 'max')}/0/default.jpg", Box(0, 0, *size))


def css_place(box: Box, frame: Box, digits: int = 3) -> str:
    """Where one box lies in another."""
    shares = {
        "left": (box.x - frame.x) / frame.w,
        "top": (box.y - frame.y) / frame.h,
        "width": box.w / frame.w,
        "height": box.h / frame.h,
    }
    return ";".join(f"{name}:{share:.{digits}%}" for name, share in shares.items())


def _tiles(size: Size, part: Box, factor: int) -> Iterator[Tile]:
    side = TILE * factor
    for y in range(part.y - part.y % side, min(part.y + part.h, size[1]), side):
        for x in range(part.x - part.x % side, min(part.x + part.w, size[0]), side):
            box = Box(x, y, min(side, size[0] - x), min(side, size[1] - y))
            scaled = ceil(box.w / factor), ceil(box.h / factor)
            region = "full" if (box.w, box.h) == size else box
            sides = "max" if scaled == size else f"{scaled[0]},{scaled[1]}"
            yield Tile(f"{region}/{sides}/0/default.jpg", box)
