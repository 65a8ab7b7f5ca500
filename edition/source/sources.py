"""A unit of input: what is read in one go, and read again when any part of it changes."""

import re
from collections.abc import Collection
from pathlib import Path
from typing import Literal

from msgspec import Struct

# A folder with this file is a site, and holds no sources.
SITE_FILE = "bifolium.toml"
# Nor does a static copy, which has this one.
EXPORT_FILE = ".bifolium-export"
CATALOGUE_FILE = "catalogue.csv"
NAMES_FILE = "names.csv"

_SUFFIXES = re.compile(r"(?<=.)(\.[^\W\d_][^\W_]{0,11})+$")


class CatalogueEntry(Struct, frozen=True, omit_defaults=True):
    """What a row of a catalogue says. Stored as JSON, and part of the site's format."""

    member: str = ""
    """If it is not about the whole source: an included file, or `#` and a document's name."""
    title: str = ""
    authors: tuple[str, ...] = ()
    date: str = ""
    language: str = ""
    shelfmark: str = ""
    licence: str = ""
    licence_url: str = ""
    collections: tuple[tuple[str, ...], ...] = ()
    """Each is a path of titles, from the outermost."""
    work: str = ""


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
    entries: tuple[CatalogueEntry, ...] = ()
    """A later one wins over an earlier one, and any over the header."""
    decisions: bytes = b""
    """What editors have decided of the names and dates in it, packed."""


def is_made_by_bifolium(names: Collection[str]) -> bool:
    """Whether a folder that holds these is a site or a static copy, and so is not searched."""
    return SITE_FILE in names or EXPORT_FILE in names


def is_list_of_names(path: Path) -> bool:
    """Its source has the format `tei`, since that is what it is loaded as."""
    return path.name.lower() == NAMES_FILE


def without_suffixes(file_name: str) -> str:
    """`letter.tei.xml` is `letter`, while the numbers of `1849.10.31.xml` are part of the name."""
    return _SUFFIXES.sub("", file_name)
