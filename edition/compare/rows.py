"""The rows of a comparison, a page at a time.

A cell always begins where the last one of its column ended. So whatever the evidence says, no
word is lost or shown twice.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import regex

from edition.compare.columns import Column
from edition.compare.matches import LONG, Evidence, Match
from edition.compare.pairing import Pairing
from edition.compare.stretches import BLOCK, SENTENCE, Stretch, hull, next_word, trimmed, word_end

# A page ends once a column has so many characters, or it has so many rows.
PAGE_LENGTH = 15_000
PAGE_ROWS = 600

_BETWEEN_WORDS = re.compile(r"\s")
_LEADING = regex.compile(r"[\s\p{Ps}\p{Pi}\p{Pd}\"']*")

# By the index of their column.
Stretches = dict[int, Stretch]


class Reason(NamedTuple):
    """Why two columns stand in one row."""

    evidence: Evidence
    numbering: str
    columns: tuple[int, int]


class Row(NamedTuple):
    cells: Stretches
    ref: str = ""
    reasons: tuple[Reason, ...] = ()
    is_cut: bool = False
    """It is too long for a page, and goes on on the next."""


class Comparison:
    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = columns
        self._pairing = cache(lambda first, second: Pairing(columns[first], columns[second]))

    def starts_at(self, leader: int, offset: int) -> list[int]:
        """Where each column is when one is at that place."""
        pairings = {i: self._pairing(leader, i) for i in range(len(self.columns)) if i != leader}
        offset = min(pairing.row_start(offset) for pairing in pairings.values())
        rest, starts = Stretch(offset, len(self.columns[leader].text)), {leader: offset}
        for index, pairing in pairings.items():
            whole = self.columns[index].whole
            match = next(pairing.matches(rest, whole), None)
            starts[index] = match.second.start if match else whole.end * pairing.is_stated
        return [start for _, start in sorted(starts.items())]

    def page(self, starts: Sequence[int]) -> tuple[list[Row], list[int]]:
        """Its rows, and where each column then is."""
        rests = {i: Stretch(starts[i], len(column.text)) for i, column in enumerate(self.columns)}
        rows, reached = [], list(starts)
        for whole in self._rows(rests, is_outermost=True):
            row = self._cut(whole)
            cells = {}
            for index, stretch in row.cells.items():
                end = next_word(self.columns[index].text, stretch.end)
                cells[index], reached[index] = Stretch(reached[index], end), end
            rows.append(row._replace(cells=cells))
            length = max(end - start for start, end in zip(starts, reached, strict=True))
            if row.is_cut or length >= PAGE_LENGTH or len(rows) == PAGE_ROWS:
                break
        return rows, reached

    def _rows(self, stretches: Stretches, is_outermost: bool = False) -> Iterator[Row]:
        """The first column leads. Where it lacks what the others have, the next does."""
        rests = {i: s for i, s in stretches.items() if trimmed(self.columns[i].text, s)}
        if not rests:
            return
        leader, *others = rests
        if not others:
            yield from self._alone(leader, rests[leader])
            return
        streams = {i: self._pairing(leader, i).matches(rests[leader], rests[i]) for i in others}
        waiting = {i: match for i in others if (match := next(streams[i], None))}
        is_stated = (self._pairing(leader, index).is_stated for index in others)
        if is_outermost and not waiting and not any(is_stated):
            yield Row(rests, reasons=tuple(Reason(Evidence.NONE, "", (leader, i)) for i in others))
            return
        while waiting:
            row = _overlapping(leader, waiting, streams)
            before = {i: Stretch(rests[i].start, s.start) for i, s in row.cells.items()}
            unpaired = {i: s for i, s in before.items() if not self._only_leads(i, s)}
            yield from self._rows({leader: unpaired.pop(leader)} if leader in unpaired else {})
            yield from self._rows(dict(sorted(unpaired.items())))
            yield row._replace(ref=row.ref or self._ref(row.cells))
            rests |= {i: Stretch(s.end, rests[i].end) for i, s in row.cells.items()}
        yield from self._rows({leader: rests.pop(leader)})
        yield from self._rows(rests)

    def _alone(self, index: int, stretch: Stretch) -> Iterator[Row]:
        """A unit or a paragraph to a row."""
        column, start = self.columns[index], stretch.start
        pieces = self._pairing(index, index).matches(stretch, stretch)
        for piece, following in pairwise(pieces):
            end = piece.first.end
            ends_block = BLOCK.search(column.text, end, following.first.start)
            if ends_block or piece.ref != following.ref or end - start > LONG:
                yield Row({index: Stretch(start, end)}, piece.ref)
                start = following.first.start
        if rest := trimmed(column.text, Stretch(start, stretch.end)):
            yield Row({index: rest}, self._ref({index: rest}))

    def _only_leads(self, index: int, stretch: Stretch) -> bool:
        """A dash or a quotation mark goes with the words after it."""
        return bool(_LEADING.fullmatch(self.columns[index].text, *stretch))

    def _ref(self, cells: Stretches) -> str:
        return next(filter(None, (self.columns[i].ref_at(s.start) for i, s in cells.items())), "")

    def _cut(self, row: Row) -> Row:
        """Each cell is cut at about the same share of its length."""
        share = PAGE_LENGTH / max(stretch.length for stretch in row.cells.values())
        if share >= 1:
            return row
        cells = {}
        for index, stretch in row.cells.items():
            text, aim = self.columns[index].text, stretch.start + int(share * stretch.length) + 1
            near = aim, min(aim + 500, stretch.end)
            found = SENTENCE.search(text, *near) or _BETWEEN_WORDS.search(text, *near)
            end = found.end() if found else word_end(text, aim)
            cells[index] = Stretch(stretch.start, min(end, stretch.end))
        return row._replace(cells=cells, is_cut=True)


def _overlapping(
    leader: int, waiting: dict[int, Match], streams: dict[int, Iterator[Match]]
) -> Row:
    """Take the earliest match, and all that share the leader's words with those taken."""
    start = min(match.first.start for match in waiting.values())
    taken: list[tuple[int, Match]] = []
    end = start + 1
    while due := [i for i, m in waiting.items() if m.first.start < min(end, start + PAGE_LENGTH)]:
        for index in due:
            taken.append((index, match := waiting.pop(index)))
            end = max(end, match.first.end)
            if following := next(streams[index], None):
                waiting[index] = following
    cells = {leader: Stretch(start, end)}
    for index in sorted({index for index, _ in taken}):
        cells[index] = hull(match.second for i, match in taken if i == index)
    reasons = dict.fromkeys(Reason(m.evidence, m.numbering, (leader, i)) for i, m in taken)
    widest = max((m for _, m in taken if m.first.start == start), key=lambda m: m.first.length)
    return Row(cells, widest.ref, tuple(reasons))
