"""Placing words or characters anew between two fixed ends."""

from contextlib import suppress
from itertools import accumulate, pairwise

from msgspec.structs import replace

from edition.align.placing.letters import UNKNOWN, Letter, letters_of, shape_of
from edition.review.marked_pages import Item, Proof
from edition.review.models import Verdict
from edition.review.publishing import reshaped
from edition.review.zone_statements import stored
from edition.source.geometry import Box
from edition.source.metadata.languages import direction
from edition.source.pages import Level
from edition.source.problems import RefusalError

# The web server decodes JPEG 2000 only in a limited process of its own.
_DECODED_HERE = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".webp", ".gif")
_SPACE = 0.6


def runs_leftwards(item: Item) -> bool:
    return direction(item.line.zone.text) == "rtl"


def realign(proof: Proof, run: list[Item], ends: tuple[int, int]) -> None:
    """By the ink where the site has the image and the libraries, else by the widths of letters."""
    owned = [pair for item in run for pair in _letters(item)]
    letters = [letter for _, letter in owned]
    boxes = _by_ink(proof, run[0].line, ends, letters) or _by_width(run[0].line, ends, letters)
    parts: dict[Item, list[Box]] = {}
    for (owner, _), box in zip(owned, boxes, strict=True):
        for item in {owner, owner if owner in run else owner.parent or owner}:
            parts.setdefault(item, []).extend([box] if box else [])
    for item, own in parts.items():
        if own and item.is_open and item.box != Box.union(own):
            item.box, item.verdict = Box.union(own), Verdict.UNCHECKED


def _letters(item: Item) -> list[tuple[Item, Letter]]:
    """Each letter of a word or character, with the smallest item that it is in."""
    pairs = [
        (part, letter._replace(spaced=False))
        for part in item.children or [item]
        for letter in letters_of(part.zone.text) or letters_of(UNKNOWN)
    ]
    pairs[0] = pairs[0][0], pairs[0][1]._replace(spaced=item.zone.level is Level.WORD)
    return pairs


def _by_ink(
    proof: Proof, line: Item, ends: tuple[int, int], letters: list[Letter]
) -> list[Box | None] | None:
    image = proof.page.canvas.image
    if image and image.page <= 1 and image.file.endswith(_DECODED_HERE):
        with suppress(ImportError, RefusalError):
            from edition.align.placing.mending import recut  # Needs the `align` extra.

            lines = [replace(reshaped(other), children=[]) for other in proof.lines]
            return recut(
                stored(image.file), lines, line.zone.id, ends, letters, runs_leftwards(line)
            )
    return None


def _by_width(line: Item, ends: tuple[int, int], letters: list[Letter]) -> list[Box | None]:
    assert line.box, "a line without a box is not under review"
    widths = [
        w for letter in letters for w in (_SPACE * letter.spaced, shape_of(letter.text).width)
    ]
    start, end = ends[::-1] if runs_leftwards(line) else ends
    xs = [round(start + (end - start) * done / sum(widths)) for done in accumulate(widths)]
    return [
        Box(min(a, b), line.box.y, max(abs(b - a), 1), line.box.h)
        for a, b in list(pairwise(xs))[::2]
    ]
