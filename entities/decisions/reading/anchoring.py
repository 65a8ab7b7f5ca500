"""Finding words again in a text that has changed, or saying that this cannot be done safely.

Every place that has those words is paired, decided or not, in the old text and in the new. So
words that are gone are not mistaken for their neighbour, which has a better claim to what is left.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from heapq import nsmallest
from operator import eq, itemgetter
from typing import Literal

from rapidfuzz.distance.Levenshtein import distance

from edition.source.passages import BARRIER, BLOCK_END, LINE_END

Stretch = tuple[int, int]
Loss = Literal["gone", "ambiguous"]
_Pair = tuple[Stretch, Stretch]

# In characters on each side. At least half of the nearest must have stayed.
_NEAR, _SENTENCE, _FAR = 24, 256, 1024
_WIDTHS = (64, 256, 1024)
# A rival must differ twice as much as the best, and by more than a slip.
_SLIP = 3
# Pairs times characters. A list of thousands of like lines, all changed, would take hours.
_MOST_COMPARED = 20_000_000

_STOP = re.compile(rf"[{LINE_END}{BLOCK_END}{BARRIER}]|[.!?;]\s")
_EDGES = "\0 .!?;"


def follow(old: str, new: str, stretches: Iterable[Stretch]) -> dict[Stretch, Stretch | Loss]:
    """Where each stretch of the old text is in the new."""
    alike: dict[tuple[tuple[str, ...], bool, bool], list[Stretch]] = defaultdict(list)
    for start, end in stretches:
        alike[tuple(old[start:end].split()), *_in_word(old, start, end)].append((start, end))
    found: dict[Stretch, Stretch | Loss] = {}
    for (words, *in_word), wanted in alike.items():
        pairing = _Pairing(old, new, *(_places(text, words, in_word) for text in (old, new)))
        found |= {stretch: pairing.outcome(stretch) for stretch in wanted}
    return found


def _in_word(text: str, start: int, end: int) -> tuple[bool, bool]:
    """Whether a letter stands before it, and after it."""
    return text[max(start - 1, 0) : start].isalnum(), text[end : end + 1].isalnum()


def _places(text: str, words: tuple[str, ...], in_word: list[bool]) -> Iterator[Stretch]:
    """There is no Ada in Adam."""
    pattern, start = re.compile(r"\s+".join(map(re.escape, words))), -1
    while (start := text.find(words[0], start + 1)) >= 0:
        if match := pattern.match(text, start):
            sides = zip(_in_word(text, *match.span()), in_word, strict=True)
            if all(was or not now for now, was in sides):
                yield match.span()


def _sides(text: str, stretch: Stretch, width: int) -> tuple[str, str]:
    start, end = stretch
    before, after = text[max(start - width, 0) : start], text[end : end + width]
    return before.rjust(width, "\0"), after.ljust(width, "\0")


def _sentence(text: str, stretch: Stretch) -> tuple[str, str]:
    before, after = _sides(text, stretch, _SENTENCE)
    return _STOP.split(before)[-1].lstrip(_EDGES), _STOP.split(after)[0].rstrip(_EDGES)


def _sentences_near(text: str, stretch: Stretch) -> set[str]:
    """Other than its own."""
    before, after = map(_STOP.split, _sides(text, stretch, _FAR))
    return {each.strip(_EDGES) for each in (*before[:-1], *after[1:])} - {""}


class _Pairing:
    """The surest evidence first. What is paired is no longer a rival."""

    def __init__(
        self, old: str, new: str, earlier: Iterable[Stretch], later: Iterable[Stretch]
    ) -> None:
        self._old, self._new = old, new
        self._earlier, self._later = dict.fromkeys(earlier), dict.fromkeys(later)
        self._paired: dict[Stretch, Stretch] = {}
        self._possible: list[_Pair] = []
        for olds, news in self._equal(lambda text, stretch: _sides(text, stretch, _FAR)):
            self._take(zip(olds, news, strict=True))
        every = ((old, new) for old in self._earlier for new in self._later)
        self._possible = [pair for pair, cost in self._costs(every, _NEAR) if cost <= _NEAR]
        only = [(olds[0], news[0]) for olds, news in self._equal(_sentence) if len(olds) == 1]
        self._take(set(self._possible).intersection(only))
        for width in _WIDTHS:
            if width == _WIDTHS[0] or len(self._possible) * width <= _MOST_COMPARED:
                best = _mutually_best(list(self._costs(self._possible, width)))
                self._take(self._in_line(set(filter(self._fits, best))))
        self._undecided = {old for old, _ in self._possible}

    def outcome(self, stretch: Stretch) -> Stretch | Loss:
        return self._paired.get(stretch) or ("ambiguous" if stretch in self._undecided else "gone")

    def _equal(
        self, context: Callable[[str, Stretch], tuple[str, str]]
    ) -> list[tuple[list[Stretch], list[Stretch]]]:
        """The places of each context that is there as often as it was."""
        found: dict[object, tuple[list[Stretch], list[Stretch]]] = defaultdict(lambda: ([], []))
        for stretch in self._earlier:
            found[context(self._old, stretch)][0].append(stretch)
        for stretch in self._later:
            found[context(self._new, stretch)][1].append(stretch)
        return [(olds, news) for olds, news in found.values() if len(olds) == len(news)]

    def _costs(self, pairs: Iterable[_Pair], width: int) -> Iterator[tuple[_Pair, int]]:
        olds = {stretch: _sides(self._old, stretch, width) for stretch in self._earlier}
        news = {stretch: _sides(self._new, stretch, width) for stretch in self._later}
        for pair in pairs:
            old, new = olds[pair[0]], news[pair[1]]
            yield pair, distance(old[0], new[0]) + distance(old[1], new[1])

    def _fits(self, pair: _Pair) -> bool:
        """Not if a changed sentence nearby, with or without the words, is more like either."""
        sides = (self._old, pair[0]), (self._new, pair[1])
        old, new = (text[slice(*at)].join(_sentence(text, at)) for text, at in sides)
        olds, news = (_sentences_near(text, at) for text, at in sides)
        rivals = [*((old, each) for each in news - olds), *((each, new) for each in olds - news)]
        own = distance(old, new)
        return all(distance(*rival) >= own for rival in rivals)

    def _in_line(self, pairs: set[_Pair]) -> list[_Pair]:
        """Those with a neighbour as before. Lines of a register are alike wherever they stand."""
        every = [*self._paired.items(), *pairs]
        olds, news = (_neighbours(sorted(every, key=itemgetter(side))) for side in (0, 1))
        return [pair for pair in pairs if any(map(eq, olds[pair], news[pair]))]

    def _take(self, pairs: Iterable[_Pair]) -> None:
        for old, new in pairs:
            self._paired[old] = new
            del self._earlier[old], self._later[new]
        self._possible = [
            pair for pair in self._possible if pair[0] in self._earlier and pair[1] in self._later
        ]


def _neighbours(row: list[_Pair]) -> dict[_Pair, tuple[_Pair | None, _Pair | None]]:
    padded = [None, *row, None]
    return {pair: (padded[index], padded[index + 2]) for index, pair in enumerate(row)}


def _mutually_best(costs: list[tuple[_Pair, int]]) -> set[_Pair]:
    return _clearly_best(costs, 0) & _clearly_best(costs, 1)


def _clearly_best(costs: list[tuple[_Pair, int]], side: int) -> set[_Pair]:
    rivals = defaultdict(list)
    for pair, cost in costs:
        rivals[pair[side]].append((cost, pair))
    ranked = (nsmallest(2, each) for each in rivals.values())
    return {best[1] for best, *rest in ranked if not rest or rest[0][0] > 2 * best[0] + _SLIP}
