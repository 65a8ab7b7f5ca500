"""Glosses and footnotes, whose lines are closer than those of the text and would run together."""

import cv2
import numpy as np

from edition.align.arrays import Array
from edition.align.lines.clutter import PLAIN, WORD, strangeness
from edition.align.lines.joining import Layout, chains
from edition.align.lines.levelling import LevelPage
from edition.align.lines.looks import Look, look_of
from edition.align.lines.ridges import Ridge, find_pieces
from edition.align.lines.strokes import share_out

SIZE = 0.55
"""The pitch at which small script is looked for, against that of the text."""
LOWER, DENSER = 0.75, 1.15
"""How its letters must differ from those of the text, in height and in strokes to a length."""


def small_script(mask: Array, page: LevelPage, usual: Look) -> tuple[list[Ridge], Array]:
    """The pieces of small script, and the mask without their ink."""
    pieces = _in_lines(find_pieces(mask, SIZE * page.pitch), mask)
    looks = {piece: look_of(piece, page, mask) for piece in pieces}
    low = [piece for piece, look in looks.items() if SIZE * look.body < LOWER * usual.body]
    words = Layout([piece for piece, look in looks.items() if look.strokes > WORD])
    sure = [p for p in low if _is_small_script(looks[p], usual) and _is_crowded(p, words, page)]
    if not sure:
        return [], mask
    # A short word cannot be judged alone, and goes with the line that it is in.
    lines = chains(low, Layout(sure), page)
    small = [piece for line in lines if any(piece in sure for piece in line) for piece in line]
    large = [piece for piece in looks if piece not in low]
    courses = [piece.course(piece.pitch / 4) for piece in (*small, *large)]
    pitches = [SIZE * page.pitch] * len(small) + [page.pitch] * len(large)
    rest = mask.copy()
    for xs, ys in share_out(mask, courses, pitches)[: len(small)]:
        rest[ys, xs] = False
    return small, rest


def _in_lines(pieces: list[Ridge], mask: Array) -> list[Ridge]:
    """The long pieces, and those in line with one. At this size every speck makes a piece."""
    lines = np.zeros(mask.shape, np.uint8)
    for piece in pieces:
        if len(piece) > 2 * piece.pitch:
            course = piece.course(3 * piece.pitch)[:: int(piece.pitch / 2) + 1].astype(np.int32)
            cv2.polylines(lines, [course], False, 1, int(piece.pitch / 2) + 1)
    return [piece for piece in pieces if piece.band(lines, 0).any()]


def _is_small_script(look: Look, usual: Look) -> bool:
    is_dense = look.strokes / look.length / SIZE > DENSER * usual.strokes / usual.length
    return is_dense and look.strokes > 1.5 * WORD and strangeness(look, usual) < 1.3 * PLAIN


def _is_crowded(piece: Ridge, words: Layout, page: LevelPage) -> bool:
    """A word of the text that happens to be low has its full room above and below."""
    middle = len(piece) // 2
    x, y = piece.left + middle, piece.ys[middle]
    top, bottom = words.channel(x - page.pitch / 2, x + page.pitch / 2, y, piece.pitch)
    return min(-top, bottom) < LOWER * page.pitch
