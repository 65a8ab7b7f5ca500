"""Pairing two texts by their words, a few pages at a time."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from django.conf import settings
from rapidfuzz import fuzz

from edition.compare.columns import Column
from edition.compare.evidence.phrases import agreeing_words, resumption
from edition.compare.matches import Evidence, Match, with_words
from edition.compare.stretches import PARAGRAPH, SENTENCE, Stretch, breaks
from edition.text.folding import folding_for

# In characters: how much of each text is compared at once.
WINDOW = 12_000
# In words: more than this between two that agree is no variant, but a leap.
_LEAP = 8
_OPENING = "([⟨«„“‘\"'¿¡「『"

Pairs = list[tuple[int, int]]


def by_words(first: Column, second: Column, ours: Stretch, theirs: Stretch) -> Iterator[Match]:
    while ours.length > 0 and theirs.length > 0:
        found = _near(_Window(first, ours), _Window(second, theirs))
        if not found and max(ours.length, theirs.length) > WINDOW:
            if not (rests := resumption(first.text, second.text, ours, theirs)):
                return
            found = _near(_Window(first, rests[0]), _Window(second, rests[1]))
        if not (found := list(with_words(found, first, second))):
            return
        yield from found
        ours = Stretch(found[-1].first.end, ours.end)
        theirs = Stretch(found[-1].second.end, theirs.end)


class _Window:
    """The first words of a stretch."""

    def __init__(self, column: Column, stretch: Stretch) -> None:
        self._text = column.text
        self._stretch = own = Stretch(stretch.start, min(stretch.end, stretch.start + WINDOW))
        words = folding_for(settings.SITE.equivalences).words(column.text, *own)
        self.words, self._starts = [w.folded for w in words], [w.start for w in words]
        self.sure = len(words) if own == stretch else 2 * len(words) // 3
        """What agrees with later words may lie beyond the other window."""
        self.pieces = sorted({0, *map(self._index, breaks(column.text, own))})
        ends = (sentence.end() for sentence in SENTENCE.finditer(column.text, *own))
        self.sentences = {0, len(words), *map(self._index, ends)}

    def _index(self, offset: int) -> int:
        return bisect_left(self._starts, offset)

    def stretch(self, words: Stretch) -> Stretch:
        return Stretch(*map(self._offset, words))

    def _offset(self, index: int) -> int:
        if not 0 < index < len(self.words):
            return self._stretch.end if index else self._stretch.start
        offset = self._starts[index]
        while self._text[offset - 1] in _OPENING:
            offset -= 1
        return offset


class _Found(NamedTuple):
    """All three count words."""

    piece: Stretch
    core: Stretch
    """From the first of the other text's words that agree with it to the last."""
    guess: Stretch


def _near(ours: _Window, theirs: _Window) -> list[Match]:
    found = list(_counterparts(ours, theirs))
    rows: list[tuple[Stretch, Stretch]] = []
    for index, each in enumerate(found):
        if rows and (each.piece.end > ours.sure or each.core.end > theirs.sure):
            break
        earlier = rows[-1] if rows else (Stretch(0, 0), Stretch(0, 0))
        limit = found[index + 1].core.start if found[index + 1 :] else len(theirs.words)
        start = _edge(theirs, each.guess.start, earlier[1].end, each.core.start)
        end = _edge(theirs, each.guess.end, each.core.end, limit)
        gaps = Stretch(earlier[0].end, each.piece.start), Stretch(earlier[1].end, start)
        if rows and _are_variants(ours.stretch(gaps[0]), theirs.stretch(gaps[1])):
            rows.append(gaps)
        elif not gaps[0].length and gaps[1].length <= _LEAP:
            # A few words more in the same sentence need no row of their own.
            if gaps[1].start not in theirs.sentences and rows:
                rows[-1] = earlier[0], Stretch(earlier[1].start, start)
            elif start not in theirs.sentences:
                start = gaps[1].start
        rows.append((each.piece, Stretch(start, end)))
    return [Match(ours.stretch(a), theirs.stretch(b), Evidence.WORDS) for a, b in rows]


def _are_variants(*gaps: Stretch) -> bool:
    """Both have a little of their own between the same two places."""
    return all(0 < gap.length <= PARAGRAPH // 2 for gap in gaps)


def _edge(window: _Window, guess: int, least: int, most: int) -> int:
    """Where a sentence begins, if one does nearby."""
    guess = min(max(guess, least), most)
    near = range(max(guess - _LEAP // 2, least), min(guess + _LEAP // 2, most) + 1)
    return min(window.sentences.intersection(near), key=lambda i: abs(i - guess), default=guess)


def _counterparts(ours: _Window, theirs: _Window) -> Iterator[_Found]:
    pairs, reached = agreeing_words(ours.words, theirs.words), (0, 0)
    for start, end in pairwise(ours.pieces):
        own = _without_leaps(pairs[bisect_left(pairs, (start, 0)) : bisect_left(pairs, (end, 0))])
        if not own:
            continue
        core = Stretch(own[0][1], own[-1][1] + 1)
        guess = Stretch(max(core.start - own[0][0] + start, 0), core.end + end - own[-1][0] - 1)
        words = " ".join(ours.words[start:end])
        letters = sum(len(ours.words[index]) + 1 for index, _ in own)
        # Scribes and recognisers spell few words alike, but most letters.
        is_alike = letters > 0.45 * len(words) or (
            fuzz.ratio(words, " ".join(theirs.words[guess.start : guess.end])) > 65
        )
        goes_on = start == reached[0] and abs(guess.start - reached[1]) <= 2
        if is_alike and (len(own) > 3 or len(own) == end - start > 1 or goes_on):
            yield _Found(Stretch(start, end), core, guess)
            reached = end, guess.end


def _without_leaps(pairs: Pairs) -> Pairs:
    """A word or two that agree far from the others do so by chance."""
    runs: list[Pairs] = []
    for pair in pairs:
        if not runs or pair[1] - runs[-1][-1][1] > pair[0] - runs[-1][-1][0] + _LEAP // 2:
            runs.append([])
        runs[-1].append(pair)
    return [pair for run in runs if len(run) > 2 for pair in run] or max(runs, key=len, default=[])
