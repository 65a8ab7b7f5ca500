"""The ink of a page, where the site can look at it."""

from collections.abc import Sequence
from contextlib import suppress
from importlib.util import find_spec
from typing import TYPE_CHECKING

from edition.review.ink_lines import InkLine
from edition.review.proofs.statements import stored
from edition.source.pages import Page
from edition.source.problems import RefusalError

if TYPE_CHECKING:
    from edition.align.placing.scans import Scan

# The web server decodes JPEG 2000 only in a limited process of its own.
_DECODED_HERE = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".webp", ".gif")


def can_scan(page: Page) -> bool:
    image = page.image
    is_here = image and image.page <= 1 and image.file.endswith(_DECODED_HERE)
    return bool(is_here and find_spec("cv2") and find_spec("numpy"))


def scanned(page: Page, lines: Sequence[InkLine]) -> "Scan | None":
    """Each line is called by its box."""
    if page.image and lines and can_scan(page):
        with suppress(ImportError, RefusalError):
            from edition.align.placing.mending import scan_of  # Needs the `align` extra.

            zones = [line.as_zone(str(line.box)) for line in sorted(lines, key=lambda x: x.box)]
            return scan_of(stored(page.image.file), zones)
    return None
