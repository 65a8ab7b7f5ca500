"""What an image's identifier names: a stored file, or a stand-in of some size."""

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from edition.addresses.pictures import STAND_IN
from edition.formats.tei.pages.graphics import measure
from edition.storage.copies import Copies
from iiif.images.parameters import Size

_STORED = re.compile(r"[0-9a-f]{32}\.[a-z0-9]{1,4}")
_STAND_IN = re.compile(STAND_IN + r"-([1-9][0-9]{0,9})x([1-9][0-9]{0,9})")

# As the ingest measures, so that image and canvas agree. It refuses whatever is not an image.
_measure = lru_cache(maxsize=4096)(measure)


class Picture(NamedTuple):
    size: Size
    original: Path | None


def find_picture(identifier: str, copies: Copies) -> Picture | None:
    if match := _STAND_IN.fullmatch(identifier):
        return Picture((int(match[1]), int(match[2])), None)
    if not (_STORED.fullmatch(identifier) and (path := copies.path(identifier)).is_file()):
        return None
    try:
        return Picture(_measure(path), path)
    except ValueError:
        return None
