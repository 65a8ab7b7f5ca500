"""Cutting the table into the base's paragraphs and verses, and another's where it is lacking."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from edition.collation.aligning.matching import Column, first_word
from edition.collation.words import Block, Word

# For each column, the witnesses that are present there. The text follows the first.
Presence = Sequence[tuple[int, ...]]


class Opening(NamedTuple):
    column: int
    block: Block
    witness: int | None
    """Whose block it is. None for a whole verse or paragraph that is only added."""


def openings(columns: list[Column], presence: Presence) -> Iterator[Opening]:
    current = None
    for at, column in enumerate(columns):
        leader = presence[at][0]
        word = column[leader] or first_word(column)
        if current and not word.opens_block:
            continue
        opening = Opening(at, word.block, leader) if column[leader] else _added(columns, at, leader)
        if opening and opening.block is not current:
            current = opening.block
            yield opening


def _added(columns: list[Column], at: int, leader: int) -> Opening | None:
    """For words that begin a block of their witness, and that the text lacks."""
    word = first_word(columns[at])
    resumed, following = _next_word(columns, at, leader)
    if following and not following.opens_block and at:
        return None
    _, own = _next_word(columns, resumed, columns[at].index(word))
    if following and own and own.block is word.block:
        return Opening(at, following.block, leader)
    return Opening(at, word.block, None)


def _next_word(columns: list[Column], start: int, witness: int) -> tuple[int, Word | None]:
    found = ((at, word) for at in range(start, len(columns)) if (word := columns[at][witness]))
    return next(found, (len(columns), None))
