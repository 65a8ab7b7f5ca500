"""Paint, pen flourishes, stamps and drop capitals."""

import cv2
import numpy as np

from edition.align.arrays import Array, Blots, rectangle, weighted_median
from edition.align.lines.clutter import PLAIN, WORD, are_minims, strangeness
from edition.align.lines.levelling import InkedLine, LevelPage
from edition.align.lines.looks import Look, look_of
from edition.align.lines.ridges import Ridge, find_pieces
from edition.align.lines.strokes import share_out

# In pitches.
TALLEST_LETTER = 1.6
LONGEST_STROKE = 2.0
THICKEST_STROKE = 0.14


def painted(page: LevelPage) -> Array:
    """The coloured ink that hangs together over more than one line, and what it encloses."""
    reach = rectangle(0.25 * page.pitch, 0.25 * page.pitch)
    patches = Blots(cv2.morphologyEx(page.coloured.astype(np.uint8), cv2.MORPH_CLOSE, reach))
    paint = page.coloured & patches.select(patches.height > TALLEST_LETTER * page.pitch)
    if not paint.any():
        return paint
    # A picture's black outlines are told by the paint on all sides of them.
    window = rectangle(page.pitch, page.pitch)
    closed = cv2.morphologyEx(paint.astype(np.uint8), cv2.MORPH_CLOSE, window) > 0
    enclosed = closed & (cv2.blur(paint * np.uint8(255), window.shape) > 0.1 * 255)
    rest = Blots(page.mask & ~paint)
    picture: Array = paint | rest.select(rest.total(enclosed) > 0.6 * rest.area)
    return picture


def pen_strokes(mask: Array, pitch: float) -> Array:
    """Long strokes that run alone: line fillers, the lines of a diagram, the stems of a border."""
    blots = Blots(mask)
    large = blots.select(np.maximum(blots.height, blots.width) > LONGEST_STROKE * pitch)
    edges = _edges(large)
    side = int(0.5 * pitch) | 1
    # One stroke through a window leaves two edges as long as the window's side.
    strokes = cv2.boxFilter(edges, cv2.CV_16U, (side, side), normalize=False) / np.float32(2 * side)
    lone = Blots(large & (strokes < 1.7))
    # The strokes of a title run alone too, but are thicker than those of the text.
    thickness = lone.area / np.maximum(lone.total(edges > 0), 1)
    is_thin = thickness < 1.5 * mask.sum() / max(1, _edges(mask).sum())
    # In a soft scan a whole word runs into one stroke, which is thicker than any pen's.
    is_thin &= thickness < THICKEST_STROKE * pitch / 2
    is_long = np.hypot(lone.height, lone.width) > LONGEST_STROKE * pitch
    return lone.select(is_thin & is_long & ~are_minims(lone, pitch))


def _edges(mask: Array) -> Array:
    inked = mask.astype(np.uint8)
    edges: Array = inked - cv2.erode(inked, rectangle(3, 3))
    return edges


def rubrics_in(paint: Array, page: LevelPage, usual: Look) -> Array:
    """Coloured lines may touch each other or an initial, but are still written like the rest."""
    rubrics = np.zeros_like(paint)
    if not paint.any():
        return rubrics
    courses = [
        piece.course(page.pitch / 4)
        for piece in find_pieces(paint, page.pitch)
        if (look := look_of(piece, page, paint)).strokes > 1.5 * WORD
        and strangeness(look, usual) < PLAIN
    ]
    for xs, ys in share_out(paint, courses, page.pitch):
        rubrics[ys, xs] = True
    return rubrics


def drop_capitals(blots: Blots, lines: list[Ridge], pitch: float) -> Array:
    """The large letters at the head of a line. Lines that touch make lighter blots."""
    heavy = blots.weight > 1.35 * weighted_median(blots.weight, np.sqrt(blots.area))
    sized = (blots.height > 1.35 * pitch) & (blots.height < 6 * pitch)
    square = (blots.width > 0.55 * blots.height) & (blots.width < 1.6 * blots.height)
    capitals: Array = heavy & sized & square
    for label in np.flatnonzero(capitals):
        left, top = blots.left[label], blots.top[label]
        right, bottom = left + blots.width[label], top + blots.height[label]
        beside = [
            line.letter_height(blots) < 0.5 * blots.height[label]
            for line in lines
            if left - pitch < line.left < right + pitch < line.right - pitch
            and top < line.at(right + int(pitch)) < bottom
        ]
        around = (blots.left < left) & (blots.left + blots.width > right)
        around &= (
            (blots.top < top) & (blots.top + blots.height > bottom) & (blots.height < 10 * pitch)
        )
        capitals[label] = len(beside) > 1 and all(beside) and not around[1:].any()
    return capitals


def initial(blots: Blots, label: int, pitch: float) -> InkedLine:
    """A drop capital as a line of its own, level with the line that it begins."""
    ys, xs = np.nonzero(blots.labels == label)
    ridge = Ridge(int(xs.min()), np.full(blots.width[label], ys.min() + 0.35 * pitch), pitch)
    return InkedLine(ridge, xs, ys)
