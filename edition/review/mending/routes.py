"""Where the next line of a text may stand, seen from the one before it."""

from collections.abc import Iterator, Sequence, Set
from functools import cache
from statistics import median
from typing import NamedTuple

from edition.review.ink_lines import InkLine
from edition.review.mending.cutting import Place

# In the costs of `following`: for a column's width of ink that is passed over, for a line's room
# that is left blank, for going on in the same row, and for going on in the next column.
PASSED_OVER, BLANK, BESIDE, NEXT_COLUMN = 2.0, 1.0, 2.0, 2.5
JOINED = 0.3
# In heights of the writing.
WIDEST_SPACE = 6
MOST_PIECES, MOST_TRIED = 8, 12


class Piece(NamedTuple):
    """A line of ink, or its part on one side of an edge that the editor has set."""

    ink: InkLine
    whole: InkLine


class Step(NamedTuple):
    first: Piece
    cost: float
    is_new_column: bool = False


class Routes:
    def __init__(self, pieces: Sequence[Piece], start: InkLine, leftwards: bool) -> None:
        self._pieces, self._leftwards, self._height = pieces, leftwards, start.course.height
        self._after = cache(self._next_in_row)
        self._pitch = self._measure_pitch(start)

    def span(self, ends: tuple[int, int]) -> tuple[int, int]:
        """Where it begins and ends, counted in the direction of writing."""
        return (-ends[1], -ends[0]) if self._leftwards else ends

    def steps(
        self, last: InkLine, column: tuple[int, int], used: Set[Piece], lacking: int
    ) -> Iterator[Step]:
        """`lacking` lines of the text have found no ink since the last."""
        free = [piece for piece in self._pieces if piece not in used]
        below = [p for p in free if _overlaps(p.ink.ends, column) and _is_below(p.ink, last)]
        below.sort(key=lambda piece: last.drop_to(piece.ink))
        for piece in below[:MOST_TRIED]:
            blank = abs(last.drop_to(piece.ink) / self._pitch - 1 - lacking)
            passed = self._passed(piece, below[: 2 * MOST_TRIED], column)
            yield Step(piece, PASSED_OVER * passed + BLANK * min(max(blank - 0.3, 0), 1.5))
        if (beside := self._after(last)) and beside not in used:
            yield Step(beside, BESIDE)
        rest = min(sum(piece.ink.box.w for piece in below) / (column[1] - column[0]), 1)
        end = self.span(column)[1] - 2 * self._height
        beyond = [piece for piece in free if self.span(piece.ink.ends)[0] > end]
        beyond.sort(key=lambda piece: piece.ink.box.y)
        for piece in beyond[:MOST_TRIED]:
            above = [
                other for other in beyond[:MOST_TRIED] if _overlaps(other.ink.ends, piece.ink.ends)
            ]
            passed = self._passed(piece, above, column)
            yield Step(piece, NEXT_COLUMN + PASSED_OVER * (rest + passed), True)

    def rows(self, first: Piece, used: Set[Piece]) -> Iterator[tuple[list[Piece], float]]:
        """The piece alone, then with each further one beside it; and what joining them costs."""
        row, cost = [first], 0.0
        while True:
            yield row, cost
            last, piece = row[-1], self._after(row[-1].ink)
            if not piece or piece in used or len(row) == MOST_PIECES:
                return
            space = (self.span(piece.ink.ends)[0] - self.span(last.ink.ends)[1]) / self._height
            if space > WIDEST_SPACE:
                return
            row = [*row, piece]
            cost += 0 if piece.whole == last.whole else JOINED * (1 + max(space, 0) / 2)

    def _next_in_row(self, line: InkLine) -> Piece | None:
        start, end = self.span(line.ends)
        after = (
            piece
            for piece in self._pieces
            if (span := self.span(piece.ink.ends))[0] > max(start, end - 2 * self._height)
            if span[1] > end and line.is_level_with(piece.ink)
        )
        return min(after, key=lambda piece: self.span(piece.ink.ends), default=None)

    def _passed(self, piece: Piece, others: Sequence[Piece], column: tuple[int, int]) -> float:
        """The ink that is read before it, in widths of the column."""
        width, start = max(column[1] - column[0], piece.ink.box.w), self.span(piece.ink.ends)
        earlier = (
            other.ink
            for other in others
            if _is_below(piece.ink, other.ink)
            or (piece.ink.is_level_with(other.ink) and self.span(other.ink.ends) < start)
        )
        return min(sum(min(ink.box.w / width, 1) for ink in earlier), 3)

    def _measure_pitch(self, start: InkLine) -> float:
        inks = [p.ink for p in self._pieces if _overlaps(p.ink.ends, start.ends)]
        long = [start, *(ink for ink in inks if ink.box.w > start.box.w / 3)]
        drops = [
            min(below)
            for line in long
            if (below := [line.drop_to(other) for other in long if _is_below(other, line)])
        ]
        return max(median(drops or [start.course.height]), 1)


def place_of(row: Sequence[Piece]) -> Place:
    ends = min(piece.ink.ends[0] for piece in row), max(piece.ink.ends[1] for piece in row)
    return Place(tuple(dict.fromkeys(piece.whole for piece in row)), ends)


def _overlaps(a: tuple[int, int], b: tuple[int, int]) -> bool:
    return min(a[1], b[1]) - max(a[0], b[0]) > 0.3 * min(a[1] - a[0], b[1] - b[0])


def _is_below(line: InkLine, other: InkLine) -> bool:
    return other.drop_to(line) > 0 and not other.is_level_with(line)
