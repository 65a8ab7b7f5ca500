"""Finding the columns and lines of a page from its image alone."""

from itertools import pairwise

import numpy as np

from edition.align.arrays import Array, Blots
from edition.align.lines import ornament
from edition.align.lines.clutter import (
    PLAIN,
    POSSIBLE,
    WORD,
    cut_at_ornament,
    might_be_letters,
    on_facing_page,
    strangeness,
    usual_look,
)
from edition.align.lines.colours import coloured
from edition.align.lines.columns import in_columns
from edition.align.lines.ink import find_ink
from edition.align.lines.joining import Layout, chains, joined
from edition.align.lines.levelling import InkedLine, LevelPage
from edition.align.lines.looks import Look, look_of
from edition.align.lines.outlines import region
from edition.align.lines.ridges import Ridge, find_pieces
from edition.align.lines.small_script import small_script
from edition.align.lines.strokes import share_out
from edition.source.geometry import Box
from edition.source.pages import Zone

WORKING_PITCH = 36


def find_columns(grey: Array, colours: Array, pitch: float, leftwards: bool) -> list[Zone]:
    """A region for each column, with its lines, in reading order."""
    ink = find_ink(grey, pitch, WORKING_PITCH)
    page = LevelPage(ink, coloured(colours, ink), (grey.shape[1], grey.shape[0]))
    lines = _find_lines(page)
    cores = [_core(line) for line in lines]
    if leftwards:
        cores = [core._replace(x=-core.x - core.w) for core in cores]
    return [
        region(f"column_{number}", [lines[index] for index in column], page)
        for number, column in enumerate(in_columns(cores, page.pitch), 1)
    ]


def _find_lines(page: LevelPage) -> list[InkedLine]:
    paint = ornament.painted(page)
    plain = page.mask & ~paint
    blots = Blots(plain & ~ornament.pen_strokes(plain, page.pitch))
    plain = blots.select(might_be_letters(blots, page.pitch))
    pieces = find_pieces(plain, page.pitch)
    usual = usual_look([look_of(piece, page, plain) for piece in pieces])
    if usual is None:
        return []
    initials = ornament.drop_capitals(page.blots, pieces, page.pitch)
    mask = (plain | ornament.rubrics_in(paint, page, usual)) & ~page.blots.select(initials)
    small, rest = small_script(mask, page, usual)
    ridges = _written([*small, *find_pieces(rest, page.pitch)], mask, page, usual)
    shares = share_out(mask, [r.course(r.pitch / 4) for r in ridges], [r.pitch for r in ridges])
    lines = [_within_reach(InkedLine(r, *own), page) for r, own in zip(ridges, shares, strict=True)]
    return [
        *(line for line in lines if len(line.xs)),
        *(ornament.initial(page.blots, int(i), page.pitch) for i in np.flatnonzero(initials)),
    ]


def _written(pieces: list[Ridge], mask: Array, page: LevelPage, usual: Look) -> list[Ridge]:
    """The lines that some pieces make, without those that are not writing."""
    pieces = [part for piece in pieces for part in cut_at_ornament(piece, page)]
    margins = Layout([piece for piece in pieces if len(piece) > 3 * piece.pitch], page)
    pieces = [part for piece in pieces for part in margins.cut_at_margins(piece, mask)]
    pieces = [piece for piece in pieces if piece.band(mask, 0.2 * piece.pitch).any()]
    looks = {piece: look_of(piece, page, mask) for piece in pieces}
    strange = {piece: strangeness(look, usual) for piece, look in looks.items()}
    pieces = [piece for piece in pieces if strange[piece] < POSSIBLE]
    facing = on_facing_page(pieces, page) if pieces else set()
    pieces = [piece for piece in pieces if piece not in facing]
    sure = {p for p in pieces if strange[p] < PLAIN * min(1, 0.3 + 0.7 * looks[p].strokes / WORD)}
    layout = Layout([p for p in pieces if p in sure or looks[p].strokes > 3 * WORD], page)
    lines = chains(pieces, layout, page)
    return [joined(_trimmed(line, sure)) for line in lines if not sure.isdisjoint(line)]


def _trimmed(line: list[Ridge], sure: set[Ridge]) -> list[Ridge]:
    """What is not plainly writing may begin or end a line only if it is close to the rest."""
    plain = [index for index, piece in enumerate(line) if piece in sure]
    words = [index for index in plain if len(line[index]) > 0.6 * line[index].pitch] or plain
    first, last = words[0], words[-1]
    close = [after.left - before.right < 1.2 * after.pitch for before, after in pairwise(line)]
    while first > 0 and close[first - 1]:
        first -= 1
    while last < len(close) and close[last]:
        last += 1
    return line[first : last + 1]


def _within_reach(line: InkedLine, page: LevelPage) -> InkedLine:
    """Without the far parts of loops, and of whatever else touches its letters."""
    ridge = line.ridge
    near = np.abs(line.drops) < max(0.75 * ridge.pitch, 1.1 * ridge.letter_height(page.blots))
    near &= (line.xs > ridge.left - ridge.pitch / 2) & (line.xs < ridge.right + ridge.pitch / 2)
    return InkedLine(ridge, line.xs[near], line.ys[near])


def _core(line: InkedLine) -> Box:
    top = int(np.median(line.ridge.ys) - 0.25 * line.ridge.pitch)
    return Box(line.box.x, top, line.box.w, int(0.5 * line.ridge.pitch))
