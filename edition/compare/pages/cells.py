"""The text of a cell, and the words in which it differs from its neighbours."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations

from django.conf import settings
from msgspec import Struct

from edition.compare.columns import Column
from edition.compare.rows import Row
from edition.compare.stretches import Stretch
from edition.display.plain import leiden_between
from edition.source.passages import BARRIER, BLOCK_END, LINE_END, Layer
from edition.source.versions import UNKNOWN_READING
from edition.text.differences import differences
from edition.text.folding import folding_for, spaced

_SEPARATORS = re.compile(f"[ {LINE_END}{BLOCK_END}{BARRIER}]+")
_SPACES = re.compile(r"(\n?) +")
_UNKNOWN = re.compile(rf"\W*{re.escape(UNKNOWN_READING)}")


class Cell(Struct, eq=False):
    column: Column
    stretch: Stretch
    text: str
    """But for the Leiden layer, it has the offsets of its stretch."""
    marks: list[Stretch] = []

    @property
    def plain(self) -> str:
        return _SPACES.sub(lambda gap: gap[1] or " ", self.text).strip(" \n")


def cells_of(row: Row, columns: Sequence[Column]) -> list[Cell | None]:
    stretches = [row.cells.get(index) for index in range(len(columns))]
    return [s and Cell(c, s, _text(c, s)) for c, s in zip(columns, stretches, strict=True)]


def _text(column: Column, stretch: Stretch) -> str:
    if column.layer == Layer.LEIDEN:
        start, end = map(column.position, stretch)
        return leiden_between(column.marked_up(start, end), start, end)
    inline = " " if column.layer == Layer.DIPLOMATIC else " " + LINE_END
    text = column.text[stretch.start : stretch.end]
    return _SEPARATORS.sub(
        lambda gap: ("\n" if gap[0].strip(inline) else "").ljust(len(gap[0])), text
    )


def mark_differences(rows: Sequence[Sequence[Cell | None]], ignores_spelling: bool) -> bool:
    """Each cell is compared with the first of its language. Says whether any were compared."""
    folding = folding_for(settings.SITE.equivalences, exact=not ignores_spelling)
    alike, is_compared = set(_in_one_language(rows)), False
    for row in rows:
        present = [(index, cell) for index, cell in enumerate(row) if cell]
        for index, cell in present:
            if not (base := next((each for i, each in present if (i, index) in alike), None)):
                continue
            is_compared = True
            for ours, theirs in differences(base.text, cell.text, folding):
                if not (_is_unknown(base, ours) or _is_unknown(cell, theirs)):
                    base.marks.append(Stretch(ours.start, ours.stop))
                    cell.marks.append(Stretch(theirs.start, theirs.stop))
    return is_compared


def _is_unknown(cell: Cell, words: slice) -> bool:
    """Where the apparatus does not say what a witness reads, it is not known to differ."""
    return words.start == words.stop and bool(_UNKNOWN.match(cell.text, words.stop))


def _in_one_language(rows: Sequence[Sequence[Cell | None]]) -> Iterator[tuple[int, int]]:
    """Pairs of columns. Files often name no language, or the same for two scripts."""
    fold = folding_for(settings.SITE.equivalences).fold
    columns = {
        index: (cells[0].column, {word for c in cells for word in fold(spaced(c.text)).split()})
        for index, column in enumerate(zip(*rows, strict=True))
        if (cells := list(filter(None, column)))
    }
    for (i, (first, ours)), (j, (second, theirs)) in combinations(columns.items(), 2):
        share_words = 5 * len(ours & theirs) >= min(len(ours), len(theirs))
        if first.is_same_text(second) or (first.may_share_words(second) and share_words):
            yield i, j
