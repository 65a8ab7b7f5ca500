"""Finding the columns and lines of a page from its image alone."""

from typing import NamedTuple

import numpy as np

from edition.align.arrays import Array, Blots
from edition.align.lines import ornament
from edition.align.lines.clutter import might_be_letters, usual_look
from edition.align.lines.colours import coloured
from edition.align.lines.columns import in_columns
from edition.align.lines.ink import find_ink
from edition.align.lines.levelling import InkedLine, LevelPage
from edition.align.lines.looks import look_of
from edition.align.lines.outlines import region
from edition.align.lines.ridges import Ridge, find_pieces
from edition.align.lines.sifting import written
from edition.align.lines.small_script import small_script
from edition.align.lines.strokes import share_out
from edition.source.geometry import Box
from edition.source.pages import Zone

WORKING_PITCH = 32
"""In pixels. A gloss of half that size still has strokes that can be counted."""


class Detection(NamedTuple):
    columns: list[Zone]
    """A region for each, with its lines, in reading order."""
    spare: list[Zone]
    """A region with what looks too little like writing to be a line, unless a text fits it."""


def detect(grey: Array, colours: Array, pitch: float, leftwards: bool) -> Detection:
    ink = find_ink(grey, pitch, WORKING_PITCH)
    page = LevelPage(ink, coloured(colours, ink), (grey.shape[1], grey.shape[0]))
    lines, spare = _find_lines(page)
    cores = [_core(line) for line in lines]
    if leftwards:
        cores = [core._replace(x=-core.x - core.w) for core in cores]
    columns = [
        region(f"column_{number}", [lines[index] for index in column], page)
        for number, column in enumerate(in_columns(cores, page.pitch), 1)
    ]
    return Detection(columns, [region("spare", spare, page)] if spare else [])


def _find_lines(page: LevelPage) -> tuple[list[InkedLine], list[InkedLine]]:
    paint = ornament.painted(page)
    plain = page.mask & ~paint
    blots = Blots(plain & ~ornament.pen_strokes(plain, page.pitch))
    plain = blots.select(might_be_letters(blots, page.pitch))
    pieces = find_pieces(plain, page.pitch)
    usual = usual_look([look_of(piece, page, plain) for piece in pieces if len(piece) > page.pitch])
    if usual is None:
        return [], []
    initials = ornament.drop_capitals(page.blots, pieces, page.pitch)
    mask = (plain | ornament.rubrics_in(paint, page, usual)) & ~page.blots.select(initials)
    small, rest = small_script(mask, page, usual)
    ridges, spare = written([*small, *find_pieces(rest, page.pitch)], mask, page, usual)
    lines = _inked(ridges, mask, page)
    for line in lines:
        mask[line.ys, line.xs] &= np.abs(line.drops) > line.ridge.pitch / 3
    lines += [ornament.initial(page.blots, int(i), page.pitch) for i in np.flatnonzero(initials)]
    return lines, _inked(spare, mask, page)


def _inked(ridges: list[Ridge], mask: Array, page: LevelPage) -> list[InkedLine]:
    shares = share_out(mask, [r.course(r.pitch / 4) for r in ridges], [r.pitch for r in ridges])
    lines = (_within_reach(InkedLine(r, *own), page) for r, own in zip(ridges, shares, strict=True))
    return [line for line in lines if len(line.xs)]


def _within_reach(line: InkedLine, page: LevelPage) -> InkedLine:
    """Without the far parts of loops, and of whatever else touches its letters."""
    ridge = line.ridge
    near = np.abs(line.drops) < max(0.75 * ridge.pitch, 1.1 * ridge.letter_height(page.blots))
    near &= (line.xs > ridge.left - ridge.pitch / 2) & (line.xs < ridge.right + ridge.pitch / 2)
    return InkedLine(ridge, line.xs[near], line.ys[near])


def _core(line: InkedLine) -> Box:
    top = int(np.median(line.ridge.ys) - 0.25 * line.ridge.pitch)
    return Box(line.box.x, top, line.box.w, int(0.5 * line.ridge.pitch))
