"""What the pages of an hOCR file are called, and which images they name."""

import re
from pathlib import Path
from typing import NamedTuple

from edition.formats.conversion.from_model.nesting import xml_safe
from edition.formats.conversion.numbers import whole_number
from edition.formats.folders import file_name
from edition.formats.hocr.files import bare_name
from edition.formats.hocr.properties import properties
from edition.formats.xml import Element
from edition.source.sources import without_suffixes

# What Tesseract and the Internet Archive write where they do not know the image.
_NO_IMAGE = re.compile(r"unknown|stdin|-|https?://archive\.org/todo")
_ARCHIVE_FILE = re.compile(r"_c?hocr\.html(\.gz)?$", re.IGNORECASE)
_ARCHIVE_LEAF = re.compile(r"page_([0-9]{6})")
_OF_SEVERAL_PAGES = (".tif", ".tiff", ".pdf", ".djvu")


class PageName(NamedTuple):
    name: str
    image: str
    """Empty if it names none."""


def is_from_archive(path: Path) -> bool:
    """Whether it is named as the Internet Archive names the file of a whole item."""
    return bool(_ARCHIVE_FILE.search(path.name))


def leaf_number(page: Element) -> int | None:
    """In an item of the Internet Archive, whose `ppageno` is often 0 throughout."""
    leaf = _ARCHIVE_LEAF.fullmatch(page.get("id", ""))
    return int(leaf[1]) if leaf else None


def page_names(path: Path, pages: list[Element]) -> list[PageName]:
    book, stated = bare_name(path), [properties(page) for page in pages]
    images = [_image(each) for each in stated]
    leaves = [leaf_number(page) for page in pages]
    stems = [without_suffixes(file_name(image)) for image in images]
    if is_from_archive(path) and None not in leaves:
        names = [f"{book}_{leaf:04}" for leaf in leaves]  # As its scans are called.
    elif len(pages) == 1:
        names = [book]
    elif all(stems) and len(set(stems)) == len(stems):
        names = stems
    else:
        names = [f"{book}-{number}" for number in range(1, len(pages) + 1)]
    return list(map(PageName, names, _with_page_numbers(images, stated)))


def _image(stated: dict[str, str]) -> str:
    """OCRopus calls the property `file`."""
    image = xml_safe(stated.get("image") or stated.get("file", ""))
    return "" if _NO_IMAGE.fullmatch(image) else image


def _with_page_numbers(images: list[str], stated: list[dict[str, str]]) -> list[str]:
    """Where all pages name one file, and `ppageno` plainly counts its pages from 0."""
    numbers = [n for each in stated if (n := whole_number(each.get("ppageno"))) is not None]
    is_one_file = len(set(images)) == 1 and images[0].lower().endswith(_OF_SEVERAL_PAGES)
    if is_one_file and len(set(numbers)) == len(images) > 1 and min(numbers) == 0:
        return [f"{images[0]}#page={number + 1}" for number in numbers]
    return images
