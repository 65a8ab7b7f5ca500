"""The pages in an image file, with their sizes and orientations."""

import math
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from edition.source.geometry import Orientation, Size

if TYPE_CHECKING:
    from PIL.ImageFile import ImageFile

MAX_PIXELS = 1_000_000_000
# Pillow has no one error for a file that it cannot make sense of.
UNREADABLE = (OSError, SyntaxError, TypeError, ValueError, LookupError, struct.error)

_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "JPEG2000", "GIF")
_SUBFILE_TYPE, _ORIENTATION, _TILE_WIDTH = 254, 274, 322
_PREVIEW_OR_MASK = 0b101
# Programs write 72 or 96 where they do not know a scan's resolution.
_SCREEN_DPI = 97


class Header(NamedTuple):
    """Of one page."""

    stored_size: Size
    orientation: Orientation
    dpi: tuple[float, float]
    directory: int = 0
    """Its position in a TIFF, from 0, among the pages and their previews."""

    @property
    def size(self) -> Size:
        """As a viewer shows it."""
        return self.stored_size[::-1] if self.orientation.is_sideways else self.stored_size

    @property
    def inches(self) -> tuple[float, float] | None:
        """Its size as shown, by the resolution that it states, if it does."""
        (width, height), (across, down) = self.stored_size, self.dpi
        if not across > _SCREEN_DPI < down:
            return None
        stored = width / across, height / down
        return stored[::-1] if self.orientation.is_sideways else stored


@contextmanager
def opened(path: Path) -> Iterator["ImageFile"]:
    """Nothing is decoded yet. Raises one of UNREADABLE."""
    from PIL import Image  # Slow to import, and many editions have no local image.

    Image.MAX_IMAGE_PIXELS = None
    with warnings.catch_warnings():
        # It would tell of damage on the terminal, without naming the file.
        warnings.filterwarnings("ignore", module="PIL")
        with Image.open(path, formats=_FORMATS) as image:
            yield image


def directories(tiff: Any) -> Iterator[int]:
    """Moves an open TIFF through all its images. Raises one of UNREADABLE where they break off."""
    with suppress(EOFError):
        for directory in count():
            tiff.seek(directory)
            yield directory


def read_headers(path: Path) -> list[Header]:
    """One for each page, and only a TIFF has several. Raises ValueError if there is none."""
    try:
        with opened(path) as image:
            headers = _tiff_pages(image) if image.format == "TIFF" else [_only_page(image)]
    except UNREADABLE as error:
        raise ValueError("it is not an image, or is damaged") from error
    if any(math.prod(header.stored_size) > MAX_PIXELS for header in headers):
        raise ValueError(f"it has more than {MAX_PIXELS:,} pixels")
    return headers


def _only_page(image: "ImageFile") -> Header:
    from PIL.Image import Exif

    # Not `getexif`, which heeds XMP as the image server does not, and decodes a whole PNG.
    exif = Exif()
    if image.format in ("JPEG", "MPO", "WEBP"):
        with suppress(*UNREADABLE):
            exif.load(image.info.get("exif", b""))
    return Header(image.size, _orientation(exif.get(_ORIENTATION)), image.info.get("dpi", (0, 0)))


def _tiff_pages(tiff: Any) -> list[Header]:
    """As far as they can be read."""
    pages = [before := _tiff_header(tiff, 0)]
    with suppress(*UNREADABLE):
        for directory in filter(None, directories(tiff)):
            header = _tiff_header(tiff, directory)
            if not _is_preview(header.stored_size, before.stored_size, tiff.tag_v2):
                pages.append(header)
            before = header
    return pages


def _tiff_header(tiff: Any, directory: int) -> Header:
    orientation = _orientation(tiff.tag_v2.get(_ORIENTATION))
    # Pillow gives a TIFF's size as it is shown.
    stored_size = tiff.size[::-1] if orientation.is_sideways else tiff.size
    return Header(stored_size, orientation, tiff.info.get("dpi", (0, 0)), directory)


def _is_preview(size: Size, before: Size, tags: Any) -> bool:
    """A thumbnail or a level of a pyramid, which not every program marks as one."""
    scale = max(size) / max(before)
    is_alike = all(abs(own - scale * other) < 2 for own, other in zip(size, before, strict=True))
    is_small = scale < (0.6 if _TILE_WIDTH in tags else 0.25)
    return bool(tags.get(_SUBFILE_TYPE, 0) & _PREVIEW_OR_MASK) or (is_alike and is_small)


def _orientation(value: object) -> Orientation:
    return next((each for each in Orientation if each == value), Orientation.UPRIGHT)
