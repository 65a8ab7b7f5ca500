"""Finding damage in the structure of an image file, which is far cheaper than decoding it."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from edition.formats.images.headers import UNREADABLE, directories, opened

CUT_SHORT = "it is cut short"
GARBLED = "part of it is garbled"
_EITHER = "it is cut short or garbled"

# In coded data, these bytes never follow 0xFF.
_JPEG_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd7\xff]")
_JPEG2000_MARKER = re.compile(rb"\xff[\x94-\xff]")
_END = b"\xff\xd9"
_JPEG_SEGMENTS = frozenset((*range(0xC0, 0xD0), *range(0xDA, 0xFF)))
_CODESTREAM, _TILE, _TILE_DATA = b"\xff\x4f", b"\xff\x90", b"\xff\x93"

_COMPRESSION = 259
# The tags with the offsets and lengths of a TIFF's strips, and those of its tiles.
_PIECES = ((273, 279), (324, 325))
_DEFLATED = tuple(bytes([window << 4 | 8]) for window in range(8))
# How every piece begins in the compressions that have a signature.
_STARTS: dict[int, tuple[bytes, ...]] = {
    5: (b"\x80", b"\0\1"),  # LZW
    7: (b"\xff\xd8",),  # JPEG
    8: _DEFLATED,
    32946: _DEFLATED,
    50000: (b"\x28\xb5",),  # ZSTD
}


def find_damage(path: Path) -> str:
    """What is wrong with a file whose header can be read, or ""."""
    try:
        with opened(path) as image:
            # A WebP that is cut short does not open.
            check = _CHECKS.get(image.format or "")
            return check(image, path) if check else ""
    except UNREADABLE:
        return _EITHER


def _number(data: bytes, start: int, length: int) -> int:
    return int.from_bytes(data[start : start + length])


def _jpeg(image: Any, path: Path) -> str:
    """From segment to segment, since a thumbnail has an end too, and a film may follow the last."""
    data, position = path.read_bytes(), 2
    while marker := _JPEG_MARKER.search(data, position):
        if marker[0] == _END:
            return ""
        if marker[0][1] not in _JPEG_SEGMENTS:
            return GARBLED
        position = marker.end() + _number(data, marker.end(), 2)
    return CUT_SHORT


def _jpeg2000(image: Any, path: Path) -> str:
    data, position = path.read_bytes(), 0
    if not data.startswith(_CODESTREAM):
        position = _after_boxes(data)
    position = _next_marker(data, position + len(_CODESTREAM), _TILE)
    while data.startswith(_TILE, position):
        # The last tile need not give its length.
        length = _number(data, position + 6, 4) or data.rfind(_END) - position
        if length <= 0:
            return CUT_SHORT
        start, position = _next_marker(data, position, _TILE_DATA), position + length
        if _JPEG2000_MARKER.search(data, start + 2, position):
            return GARBLED
    if data.startswith(_END, position):
        return ""
    return GARBLED if data[position:].strip(b"\0\xff") else CUT_SHORT


def _after_boxes(data: bytes) -> int:
    """Where the codestream of a JP2 file begins."""
    position = 0
    while position < len(data):
        length, head = _number(data, position, 4), 8
        if length == 1:
            length, head = _number(data, position + 8, 8), 16
        if data.startswith(b"jp2c", position + 4):
            return position + head
        position += length or len(data)
    return position


def _next_marker(data: bytes, position: int, wanted: bytes) -> int:
    """Past the segments of a JPEG 2000 header."""
    while data.startswith(b"\xff", position) and not data.startswith(wanted, position):
        position += 2 + _number(data, position + 2, 2)
    return position


def _tiff(image: Any, path: Path) -> str:
    size = path.stat().st_size
    with path.open("rb", buffering=0) as file:
        for _ in directories(image):
            tags = image.tag_v2
            starts = _STARTS.get(tags.get(_COMPRESSION), ())
            pieces = [
                piece
                for offsets, lengths in _PIECES
                for piece in zip(tags.get(offsets, ()), tags.get(lengths, ()), strict=False)
            ]
            if not pieces or any(offset + length > size for offset, length in pieces):
                return CUT_SHORT
            for offset, length in pieces if starts else ():
                file.seek(offset)
                if length and not file.read(2).startswith(starts):
                    return GARBLED
    return ""


def _png(image: Any, path: Path) -> str:
    """Every chunk has a checksum."""
    try:
        image.verify()
    except OSError:
        return CUT_SHORT
    return ""


def _gif(image: Any, path: Path) -> str:
    """It has too little structure to tell by, and is never large."""
    image.load()
    return ""


_CHECKS: dict[str, Callable[[Any, Path], str]] = {
    "JPEG": _jpeg,
    "MPO": _jpeg,
    "JPEG2000": _jpeg2000,
    "TIFF": _tiff,
    "PNG": _png,
    "GIF": _gif,
}
