"""Finding the ink of the lines that follow one whose place the editor has given.

Each is looked for below the one before, beside it, or at the head of the next column. The few
cheapest ways through the page are kept from line to line, so that later lines can overrule a
choice. A cost is roughly how unlikely something is, as a logarithm.
"""

from collections.abc import Iterator, Sequence
from math import exp, log, log1p
from typing import NamedTuple

from edition.review.ink_lines import InkLine
from edition.review.mending.cutting import Cutter, Place, runs_leftwards, width_of
from edition.review.mending.routes import NEXT_COLUMN, Piece, Routes, Step, place_of
from edition.review.proofs.items import Item

WAYS_KEPT, WAYS_TRIED = 4, 8
LEFT_OUT = 5.0
# For each letter, and each unit by which it fits worse than those of the given line.
MISFIT = 0.15
STAYING, TAKING = 1.0, 0.5
DOUBTFUL_COST = 2.5
# Where only lengths were compared.
UNSEEN = 0.5


class Choice(NamedTuple):
    place: Place
    certainty: float


class _Way(NamedTuple):
    cost: float
    last: InkLine
    column: tuple[int, int]
    pixels: float
    letters: float
    """With `pixels`, how wide the script has been of late."""
    used: frozenset[Piece] = frozenset()
    places: tuple[Place | None, ...] = ()
    costs: tuple[float, ...] = ()

    def on(self, place: Place | None, cost: float) -> "_Way":
        return self._replace(
            cost=self.cost + cost, places=(*self.places, place), costs=(*self.costs, cost)
        )

    @property
    def lacking(self) -> int:
        return next((n for n, place in enumerate(reversed(self.places)) if place), len(self.places))


class Follower:
    def __init__(
        self, cutter: Cutter, given: Item, place: Place, pieces: Sequence[Piece], held: set[InkLine]
    ) -> None:
        """`pieces` is the ink that may be used, and `held` that which earlier lines would lose."""
        self._cutter, self._held, ink = cutter, held, place.ink
        self._pieces = {piece.ink: piece for piece in pieces}
        self._routes = Routes(pieces, ink, runs_leftwards(given))
        self._start = _Way(0, ink, ink.ends, ink.box.w, width_of(given))
        self._usual = _usual_cost(cutter.cost(given, place), width_of(given))

    def follow(self, lines: Sequence[Item]) -> list[Choice | None]:
        ways = [self._start]
        for line in lines:
            # Letters take a hundred times as long to compare as lengths do.
            tried = _best([on for way in ways for on in self._onward(way, line)], WAYS_TRIED)
            fitted = [self._fitted(way, line) for way in tried]
            ways = _best([*fitted, *(way.on(None, LEFT_OUT) for way in ways)], WAYS_KEPT)
        return [
            Choice(place, self._certainty(cost)) if place else None
            for place, cost in zip(ways[0].places, ways[0].costs, strict=True)
        ]

    def _onward(self, way: _Way, line: Item) -> Iterator[_Way]:
        width, own = width_of(line), line.ink
        steps = list(self._routes.steps(way.last, way.column, way.used, way.lacking))
        is_settled = own and not (line.is_doubtful or line.is_wrong)
        if own in self._pieces and self._pieces[own] not in way.used and is_settled:
            steps.append(Step(self._pieces[own], NEXT_COLUMN, True))
        for step in steps:
            for row, joining in self._routes.rows(step.first, way.used):
                left, right = (place := place_of(row)).ends
                if line.is_wrong and place.lines == (own,):
                    continue
                ratio = log(max(right - left, 1) / max(width * way.pixels / way.letters, 1))
                spread = 0.1 + 1.5 / (width + 2) + 1 / (way.letters + 2)
                cost = step.cost + joining + 2 * log1p((ratio / spread) ** 2 / 2)
                cost += TAKING * any(ink in self._held for ink in place.lines)
                cost -= STAYING * bool(is_settled and own and place == Place.of(own))
                column = place.ends if step.is_new_column else way.column
                yield way.on(place, cost)._replace(
                    last=row[-1].ink,
                    column=(min(column[0], left), max(column[1], right)),
                    pixels=0.7 * way.pixels + right - left,
                    letters=0.7 * way.letters + width,
                    used=way.used.union(row),
                )
                if ratio > 0.3:
                    break

    def _fitted(self, way: _Way, line: Item) -> _Way:
        place = way.places[-1]
        if not (place and self._cutter.scan):
            return way
        cost = self._cutter.cost(line, place)
        misfit = LEFT_OUT if cost is None else MISFIT * width_of(line) * (cost - self._usual)
        return way._replace(cost=way.cost + misfit, costs=(*way.costs[:-1], way.costs[-1] + misfit))

    def _certainty(self, cost: float) -> float:
        certainty = 1 / (1 + exp(min(cost - DOUBTFUL_COST - 0.4, 20)))
        return round(certainty if self._cutter.scan else min(certainty, UNSEEN), 2)


def _usual_cost(cost: float | None, width: float) -> float:
    """How well this hand's letters fit, as far as one line can tell."""
    return ((cost or 2) * width + 2 * 20) / (width + 20)


def _best(ways: list[_Way], count: int) -> list[_Way]:
    """Of those that have come to the same place, only the cheapest can win."""
    distinct: dict[tuple[InkLine, Place | None], _Way] = {}
    for way in sorted(ways, key=lambda way: way.cost):
        distinct.setdefault((way.last, way.places[-1]), way)
    return list(distinct.values())[:count]
