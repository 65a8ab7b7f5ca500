"""How the words of another layer differ from those of the preferred one."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from edition.search.excerpts import Excerpt, Flow
from edition.search.strands.extras import Spot
from edition.search.strands.places import Passages, choices_at
from edition.source.documents import Extent
from edition.source.passages import BARRIER
from edition.text.folding import Folding, Word, chunk_at, spaced

# How many words on each side a change can affect: the one that it touches, and a neighbour.
_NEAR = 2
# Stretches with no more characters between them are looked at together.
_CLOSE = 30


class Difference(NamedTuple):
    excerpt: Excerpt
    """Of the other layer."""
    is_uneven: bool
    spots: list[Spot]
    """Its own words, but for those that the preferred layer has from the same character on."""
    seams: list[tuple[str, str]]


class OtherLayer:
    def __init__(self, flow: Flow, stretches: Iterable[Extent], keeps_rings: bool) -> None:
        """It is the same as the preferred layer outside of these stretches."""
        self._flow, self._keeps_rings = flow, keeps_rings
        self._stretches = _joined(stretches)
        self._starts = [flow.offset(each.passage, each.start) for each in self._stretches]
        self._ends = [flow.offset(each.passage, each.end) for each in self._stretches]

    def compare(self, preferred: Excerpt, number: int, folding: Folding) -> Difference:
        other = Excerpt(self._flow, number, folding, self._keeps_rings)
        first, end = bisect_left(self._ends, other.start), bisect_left(self._starts, other.end + 1)
        near = self._stretches[first:end]
        rows = [_marks(preferred, preferred.words_around(each, _NEAR + 1)) for each in near]
        known = {mark for row in rows for mark in row}
        neighbours = {pair for row in rows for pair in pairwise(row)}
        new: set[Word] = set()
        seams: set[tuple[str, str]] = set()
        for stretch in near:
            words = other.words_around(stretch, _NEAR)
            row = _marks(other, words)
            new.update(word for word, mark in zip(words, row, strict=True) if mark not in known)
            seams.update(
                (one[0], following[0])
                for one, following in pairwise(row)
                if (one, following) not in neighbours and one[1] >= number
            )
        kept = [pair for pair in sorted(seams) if BARRIER not in pair]
        return Difference(other, bool(near), _spots(other, new), kept)

    def spellings(self) -> list[str]:
        """All that stands between two spaces and touches a difference."""
        text, stretches = spaced(self._flow.text), zip(self._starts, self._ends, strict=True)
        return " ".join([text[slice(*chunk_at(text, *each))] for each in stretches]).split()


def spots_touching(excerpt: Excerpt, spots: Sequence[Spot], passages: Passages) -> list[Spot]:
    """Its own words that may share a character or a choice with these of other layers."""
    extents = [extent for spot in spots for extent in spot.extents]
    stretches = _joined([*extents, *(Extent(*each) for each in choices_at(extents, passages))])
    # A word takes up the bracket beside it.
    return _spots(excerpt, {word for each in stretches for word in excerpt.words_around(each, 1)})


def _spots(excerpt: Excerpt, words: set[Word]) -> list[Spot]:
    own = (word for word in sorted(words) if excerpt.owns(word) and word.folded != BARRIER)
    return [Spot(word.folded, extents := excerpt.extents_of(word), extents) for word in own]


def _marks(excerpt: Excerpt, words: list[Word]) -> list[tuple[str, int, int]]:
    """Each with the passage and the offset at which it begins, to know it in another layer."""
    return [(word.folded, *excerpt.flow.position(excerpt.start + word.start)) for word in words]


def _joined(stretches: Iterable[Extent]) -> list[Extent]:
    joined: list[Extent] = []
    for each in sorted(stretches, key=lambda each: (each.passage, each.start)):
        if joined and joined[-1].passage == each.passage and each.start <= joined[-1].end + _CLOSE:
            joined[-1].end = max(joined[-1].end, each.end)
        else:
            joined.append(Extent(each.passage, each.start, each.end))
    return joined
