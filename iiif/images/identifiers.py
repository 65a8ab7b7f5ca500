"""What an image's identifier names: a page of a stored file, or a stand-in of some size."""

import re
from functools import lru_cache
from typing import NamedTuple

from edition.addresses.pictures import STAND_IN
from edition.formats.images.headers import read_headers
from edition.source.geometry import Size
from edition.storage.copies import Copies
from iiif.images.decoding import Original

_STORED = re.compile(r"([0-9a-f]{32})(?:-([2-9]|[1-9][0-9]{1,8}))?(\.[a-z0-9]{1,4})")
_STAND_IN = re.compile(STAND_IN + r"-([1-9][0-9]{0,9})x([1-9][0-9]{0,9})")

# As the ingest measures, so that image and canvas agree. It refuses whatever is not an image.
_headers = lru_cache(maxsize=4096)(read_headers)


class Picture(NamedTuple):
    size: Size
    original: Original | None


def find_picture(identifier: str, copies: Copies) -> Picture | None:
    if match := _STAND_IN.fullmatch(identifier):
        return Picture((int(match[1]), int(match[2])), None)
    match = _STORED.fullmatch(identifier)
    if not (match and (path := copies.path(match[1] + match[3])).is_file()):
        return None
    try:
        header = _headers(path)[int(match[2] or 1) - 1]
    except (ValueError, IndexError):
        return None
    return Picture(header.size, Original(path, header.directory))
