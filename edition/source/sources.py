"""A unit of input: what is read in one go, and read again when any part of it changes."""

import re
from pathlib import Path
from typing import Literal

from msgspec import Struct

# A folder with this file is a site, and holds no sources.
SITE_FILE = "bifolium.toml"

_SUFFIXES = re.compile(r"(?<=.)(\.[^\W\d_][^\W_]{0,11})+$")


class Source(Struct, frozen=True):
    format: Literal["tei", "alto", "page", "hocr"]
    path: Path
    """The TEI file, the hOCR file of a whole book, or the folder that holds the pages."""
    name: str
    """What a single document from it is called."""
    root: Path
    """No include, image or link that it names may lie outside this folder."""
    parts: tuple[Path, ...] = ()
    """ALTO, PAGE or hOCR files in page order, then any METS file; for TEI, its stand-off files."""


def without_suffixes(file_name: str) -> str:
    """`letter.tei.xml` is `letter`, while the numbers of `1849.10.31.xml` are part of the name."""
    return _SUFFIXES.sub("", file_name)
