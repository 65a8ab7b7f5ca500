"""What the address of an image tells, without asking the network."""

import re
from typing import NamedTuple

from edition.source.geometry import Box

_WEB = re.compile(r"https?://[^\s/<>\"]+[^\x00-\x1f<>\"]*", re.IGNORECASE)
_IMAGE_REQUEST = re.compile(
    r"(?P<service>.+)/(?:full|square|pct:[\d.,]+|(?P<box>\d{1,9}(?:,\d{1,9}){3}))"
    r"/(?:full|\^?max|\^?pct:[\d.]+|\^?!?\d*,\d*)/!?[\d.]+"
    r"/(?P<quality>default|native|color|gr[ae]y|bitonal)(?:\.\w+)?",
    re.ASCII,
)
_FRAGMENT = re.compile(r"#xywh=(?:pixel:)?(\d{1,9}(?:,\d{1,9}){3})\Z", re.ASCII)
_PAGE = re.compile(r"(?<=.)#page=(\d{1,9})(?:&\S*)?\Z", re.ASCII | re.IGNORECASE)
_PLAIN_FILE = re.compile(r"\.(jpe?g|png|gif|webp|json|html?|xml|pdf)$|[?#]|/canvas/|manifest", re.I)


class ImageAddress(NamedTuple):
    url: str
    """Of the whole image."""
    service: str
    """Its IIIF Image API service, or ""."""
    box: Box | None
    """The part that the address asked for."""


def is_web_address(text: str) -> bool:
    """Only these may become links: a `javascript:` or `file:` address never does."""
    return bool(_WEB.fullmatch(text))


def split_page(address: str) -> tuple[str, int | None]:
    """The file and the number in `scans.tif#page=2`."""
    page = _PAGE.search(address)
    return (address[: page.start()], int(page[1])) if page else (address, None)


def requested_box(address: str) -> Box | None:
    """The region of an image request, or of a canvas's or image's address with `#xywh=`."""
    if fragment := _FRAGMENT.search(address):
        return Box(*map(int, fragment[1].split(",")))
    return parse_image_address(address).box


def parse_image_address(url: str) -> ImageAddress:
    if request := _IMAGE_REQUEST.fullmatch(url):
        # Some converters double a slash inside the identifier.
        service = re.sub(r"(?<!:)//", "/", request["service"])
        if not request["box"]:
            return ImageAddress(url, service, None)
        quality = "native" if request["quality"] == "native" else "default"
        box = Box(*map(int, request["box"].split(",")))
        return ImageAddress(f"{service}/full/full/0/{quality}.jpg", service, box)
    if url.endswith("/info.json") or ("iiif" in url.lower() and not _PLAIN_FILE.search(url)):
        service = url.removesuffix("/info.json").rstrip("/")
        return ImageAddress(f"{service}/full/full/0/default.jpg", service, None)
    return ImageAddress(url, "", None)
