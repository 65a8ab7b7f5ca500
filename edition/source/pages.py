"""A page, its image and its tree of zones. All geometry is in canvas coordinates."""

from collections.abc import Iterator, Sequence
from enum import StrEnum

from msgspec import Struct

from edition.source.geometry import Box, Orientation, Point
from edition.source.images.services import ServiceInfo
from edition.source.labels import Label
from edition.source.roles import Role


class Level(StrEnum):
    REGION = "region"
    LINE = "line"
    WORD = "word"
    GLYPH = "glyph"


class Zone(Struct, array_like=True, gc=False):
    id: str
    """The source's id, or one made from its position. Unique on its page, but any string."""
    level: Level
    label: Label | None = None
    box: Box | None = None
    polygon: Sequence[Point] = []
    """Empty where the source gives only a box, or nothing."""
    baseline: Sequence[Point] = []
    role: Role = Role.MAIN
    text: str = ""
    """What is written there, diplomatically. A region has a line feed between its lines."""
    children: list["Zone"] = []
    rejected: Box | None = None
    """A box that an editor has found wrong. The zone then has no geometry."""


class Image(Struct, array_like=True):
    """A local file or a remote address, never both."""

    file: str = ""
    """As read, an absolute path; once stored, the name of the site's own copy."""
    url: str = ""
    service: str = ""
    """The base of the IIIF Image API service behind `url`, where it has one."""
    name: str = ""
    """The reference as the source spells it."""
    size: tuple[int, int] | None = None
    """In pixels, as it is shown. The canvas then has this size.

    Only a file or a service can tell it. For a plain remote image the source's word is taken.
    """
    page: int = 0
    """From 1, in a file that has several."""
    orientation: Orientation = Orientation.UPRIGHT
    info: ServiceInfo | None = None
    """What its service says, once it has been asked."""


class Page(Struct, array_like=True):
    number: int
    """Its position, from 1."""
    key: str
    """Its name in URLs: unique in its document, and free of slashes."""
    label: str
    """What a reader calls it, such as "12v"."""
    size: tuple[int, int] | None = None
    """Of the canvas. Known whenever a zone has geometry."""
    image: Image | None = None
    missing_image: str = ""
    """The reference to a local image that was not found."""
    same_as: str = ""
    """The id of this page's canvas in another manifest."""
    zones: list[Zone] = []
    focus: Box | None = None
    """Where the page lies on the canvas, if that shows more, such as both pages of a spread."""
    tracing: str = ""
    """An SVG of its ink, named like `Image.file`."""
    size_is_estimated: bool = False
    """From the extent of the zones, whose coordinates are then the image's own pixels."""
    zones_turned: bool = False
    """The source drew them on the image as it is stored, and they were turned with it."""


def descend(zones: list[Zone], *ancestors: Zone) -> Iterator[tuple[Zone, tuple[Zone, ...]]]:
    """Every zone of a tree in source order, with its ancestors, the outermost first."""
    for zone in zones:
        yield zone, ancestors
        if zone.children:
            yield from descend(zone.children, *ancestors, zone)
