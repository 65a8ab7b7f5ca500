"""The table of a collation: a column for each place in the text, with each witness's word there.

Each witness is set against all that came before it, so two that agree where the base differs or is
lacking are found to agree.
"""

from collections.abc import Sequence
from typing import NamedTuple

from edition.collation.aligning.anchors import Pair
from edition.collation.aligning.matching import RELATED, Column, Matching
from edition.collation.words import Word


class Table(NamedTuple):
    columns: list[Column]
    strangers: list[int]
    """The witnesses that have almost nothing in common with the rest."""


def tabulate(texts: Sequence[Sequence[Word]]) -> Table:
    """The first text is the base."""
    columns = _with_witness([], [], texts, 0)
    waiting = list(range(1, len(texts)))
    while True:
        # Two fragments may have nothing in common until a third witness links them.
        unplaced = []
        for witness in waiting:
            matching = Matching(columns, texts[witness])
            pairs = matching.pairs()
            agreeing = sum(matching.agrees(*pair) for pair in pairs)
            if agreeing >= RELATED * min(len(columns), len(texts[witness])):
                columns = _with_witness(columns, pairs, texts, witness)
            else:
                unplaced.append(witness)
        if len(unplaced) in (0, len(waiting)):
            break
        waiting = unplaced
    for witness in unplaced:
        columns = _with_witness(columns, Matching(columns, texts[witness]).pairs(), texts, witness)
    return Table(columns, unplaced)


def _with_witness(
    columns: list[Column], pairs: list[Pair], texts: Sequence[Sequence[Word]], witness: int
) -> list[Column]:
    words, merged = texts[witness], list[Column]()

    def alone(word: Word) -> Column:
        return [word if other == witness else None for other in range(len(texts))]

    i = j = 0
    for column, word in (*pairs, (len(columns), len(words))):
        sides = [columns[i:column], [alone(each) for each in words[j:word]]]
        if pairs and (not merged or word == len(words)):
            # At either end, the shorter rest stays beside the text that it belongs to.
            sides.sort(key=len, reverse=not merged)
        merged += (*sides[0], *sides[1])
        if word < len(words):
            columns[column][witness] = words[word]
            merged.append(columns[column])
        i, j = column + 1, word + 1
    return merged
