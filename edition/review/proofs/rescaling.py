"""Marks are in the pixels of the image on which they were made, and a page may get another.

One of the same proportions is taken for the same scan at another resolution. On any other, the
marks say nothing. They are kept, and hold again if their image comes back.
"""

from collections.abc import Iterable, Iterator, Sequence

from msgspec import convert, to_builtins

from edition.review.ink_lines import InkLine
from edition.review.models import Mark, PageInk
from edition.review.proofs.items import Item
from edition.source.geometry import Box, Size
from edition.source.pages import Page

_SAME_PROPORTIONS = 0.005


def known_size(page: Page) -> Size | None:
    return None if page.size_is_estimated else page.size


def marks_on(page: Page, marks: Sequence[Mark], items: Iterable[Item]) -> Iterator[Mark]:
    """Those that hold on its image, in that image's pixels. None is saved so."""
    found = {item.found for item in items}
    # Where the file's own zones are as they were, only the image's stated size has changed.
    unmoved = {tuple(m.size) for m in marks if m.size and m.found and Box(*m.found) in found}
    for mark in marks:
        scale = 1 if tuple(mark.size or ()) in unmoved else _scale(mark.size, page)
        if scale and scale != 1:
            mark.found, mark.box = (b and _scaled(b, scale) for b in (mark.found, mark.box))
            mark.ink = mark.ink and to_builtins(_scaled_line(convert(mark.ink, InkLine), scale))
            mark.size = page.size
        if scale:
            yield mark


def drawn_on(page: Page, ink: PageInk) -> list[InkLine]:
    scale = _scale(ink.size, page)
    return [_scaled_line(x, scale) for x in convert(ink.drawn, list[InkLine])] if scale else []


def _scale(made_on: Sequence[int] | None, page: Page) -> float | None:
    if not (made_on and (size := known_size(page))):
        return 1
    across, down = size[0] / made_on[0], size[1] / made_on[1]
    return across if abs(across / down - 1) < _SAME_PROPORTIONS else None


def _scaled(box: Sequence[int], scale: float) -> Box:
    return Box(*(round(length * scale) for length in box))


def _scaled_line(line: InkLine, scale: float) -> InkLine:
    return line.stretched(_scaled(line.box, scale))
