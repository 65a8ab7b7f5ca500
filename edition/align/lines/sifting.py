"""Making lines of the pieces that are writing."""

from itertools import pairwise

from edition.align.arrays import Array
from edition.align.lines.clutter import (
    PLAIN,
    POSSIBLE,
    UNLIKELY,
    WORD,
    between_lines,
    cut_at_ornament,
    on_facing_page,
    strangeness,
)
from edition.align.lines.joining import FIRST_LETTER, Layout, chains, joined
from edition.align.lines.levelling import LevelPage
from edition.align.lines.looks import Look, look_of
from edition.align.lines.ridges import Ridge


def written(
    pieces: list[Ridge], mask: Array, page: LevelPage, usual: Look
) -> tuple[list[Ridge], list[Ridge]]:
    """The lines, and what is left that may yet be writing."""
    looks = {piece: look_of(piece, page, mask) for piece in _parted(pieces, mask, page)}
    strange = {piece: strangeness(look, usual) for piece, look in looks.items()}
    strange |= {p: max(strange[p], POSSIBLE) for p in between_lines(looks, usual)}
    possible = [piece for piece in looks if strange[piece] < POSSIBLE]
    facing = on_facing_page(possible, page) if possible else set()
    possible = [piece for piece in possible if piece not in facing]
    # The fewer its strokes, the more like writing a piece must be.
    sure = {p for p in possible if strange[p] < PLAIN * min(1, 0.3 + 0.7 * looks[p].strokes / WORD)}
    layout = Layout([p for p in possible if p in sure or looks[p].strokes > 3 * WORD])
    lines = [_trimmed(line, sure) for line in chains(possible, layout, page) if sure & set(line)]
    lines = [line for line in lines if not _is_mark(line, layout, page)]
    taken = facing.union(*lines)
    left = [p for p in looks if p not in taken and strange[p] < UNLIKELY and looks[p].strokes > 1.5]
    return [*map(joined, lines)], [*map(joined, chains(left, layout, page))]


def _parted(pieces: list[Ridge], mask: Array, page: LevelPage) -> list[Ridge]:
    """So that writing is not judged together with what it runs into."""
    pieces = [part for piece in pieces for part in cut_at_ornament(piece, page)]
    layout = Layout([piece for piece in pieces if len(piece) > 3 * piece.pitch])
    pieces = [part for piece in pieces for part in layout.cut_at_margins(piece, mask)]
    return [piece for piece in pieces if piece.band(mask, 0.2 * piece.pitch).any()]


def _trimmed(line: list[Ridge], sure: set[Ridge]) -> list[Ridge]:
    """What is not plainly a word may begin or end a line only if it is close to the rest."""
    plain = [index for index, piece in enumerate(line) if piece in sure]
    words = [index for index in plain if len(line[index]) > 0.6 * line[index].pitch] or plain
    first, last = words[0], words[-1]
    close = [b.left - a.right < FIRST_LETTER * b.pitch for a, b in pairwise(line)]
    while first > 0 and close[first - 1]:
        first -= 1
    while last < len(close) and close[last]:
        last += 1
    return line[first : last + 1]


def _is_mark(line: list[Ridge], layout: Layout, page: LevelPage) -> bool:
    """Whether it is only a loop or a raised letter of the line next to it."""
    left, right = line[0].left, line[-1].right
    above, below = layout.channel(left, right, line[0].ys[0], line[0].pitch)
    return right - left < line[0].pitch and min(-above, below) < 0.8 * page.pitch
