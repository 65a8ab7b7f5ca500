"""The words of a document, and the occurrences of one word grouped by how they look."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from PIL import Image, ImageFilter, ImageOps

from edition.addresses.pictures import visible_part
from edition.formats.images.headers import read_headers
from edition.review.models import Verdict
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.review.proofs.statements import stored
from edition.source.geometry import Box
from edition.source.messages import pgettext_noop
from edition.source.pages import Page

THUMBNAIL = (24, 10)
ALIKE = 0.5
"""The greatest distance from the first of a group. Unrelated crops are about 1 apart."""


class Occurrence(NamedTuple):
    page: Page
    zone: str
    box: Box
    verdict: str


class Entry(NamedTuple):
    spelling: str
    occurrences: list[Occurrence]

    @property
    def checked(self) -> int:
        return sum(found.verdict != Verdict.UNCHECKED for found in self.occurrences)


def _alphabetical(entry: Entry) -> tuple[str, str]:
    return unicodedata.normalize("NFKD", entry.spelling).casefold(), entry.spelling


ORDERS: dict[str, Callable[[Entry], tuple[int, tuple[str, str]]]] = {
    pgettext_noop("sort by", "spelling"): lambda entry: (0, _alphabetical(entry)),
    pgettext_noop("sort by", "frequency"): lambda entry: (
        -len(entry.occurrences),
        _alphabetical(entry),
    ),
    pgettext_noop("sort by", "length"): lambda entry: (-len(entry.spelling), _alphabetical(entry)),
}


def words_in(proof: Proof) -> list[Item]:
    return [word for line in proof.lines for word in line.children if word.is_word and word.box]


def entries(proofs: Iterable[Proof], order: str) -> list[Entry]:
    found = defaultdict(list)
    for proof in proofs:
        for word in words_in(proof):
            if word.box:
                found[word.zone.text].append(
                    Occurrence(proof.page.canvas, word.zone.id, word.box, word.verdict)
                )
    return sorted((Entry(*pair) for pair in found.items()), key=ORDERS[order])


class _Look(NamedTuple):
    proportion: float
    pixels: list[float]
    """Of unit length about their mean; none where the site does not have the image."""

    def distance(self, other: "_Look") -> float:
        likeness = (
            sum(map(float.__mul__, self.pixels, other.pixels))
            if self.pixels and other.pixels
            else 1
        )
        return 1 - likeness + abs(self.proportion - other.proportion)


def by_likeness(occurrences: list[Occurrence]) -> list[list[Occurrence]]:
    """The largest group first, so that a misplaced crop ends up alone at the end."""
    groups: list[tuple[_Look, list[Occurrence]]] = []
    for _, on_page in groupby(occurrences, lambda found: found.page.number):
        own = list(on_page)
        for found, look in zip(own, _looks(own), strict=True):
            nearest = min(groups, key=lambda group: look.distance(group[0]), default=None)
            if nearest and look.distance(nearest[0]) < ALIKE:
                nearest[1].append(found)
            else:
                groups.append((look, [found]))
    return sorted((members for _, members in groups), key=len, reverse=True)


def _looks(occurrences: list[Occurrence]) -> list[_Look]:
    page = occurrences[0].page
    grey = _grey(page)
    return [
        _Look(
            math.log(max(found.box.w, 1) / max(found.box.h, 1)),
            _pixels(grey, page, found.box) if grey else [],
        )
        for found in occurrences
    ]


def _grey(page: Page) -> Image.Image | None:
    if page.image and page.image.file:
        formats = ("JPEG", "PNG", "TIFF", "WEBP", "GIF")
        with (
            suppress(OSError, ValueError, Image.DecompressionBombError),
            Image.open(stored(page.image.file), formats=formats) as image,
        ):
            if page.image.page > 1:
                image.seek(read_headers(stored(page.image.file))[page.image.page - 1].directory)
            image.draft("L", (1000, 1000))
            return ImageOps.exif_transpose(image).convert("L")
    return None


def _pixels(grey: Image.Image, page: Page, box: Box) -> list[float]:
    size = page.size or grey.size
    if not (part := visible_part(box, size)):
        return []
    across, down = grey.width / size[0], grey.height / size[1]
    right, bottom = (
        min((part.x + part.w) * across, grey.width),
        min((part.y + part.h) * down, grey.height),
    )
    small = grey.resize(
        THUMBNAIL, Image.Resampling.BILINEAR, (part.x * across, part.y * down, right, bottom)
    )
    values = small.filter(ImageFilter.GaussianBlur(0.7)).tobytes()
    mean = sum(values) / len(values)
    length = math.hypot(*(value - mean for value in values)) or 1
    return [(value - mean) / length for value in values]
