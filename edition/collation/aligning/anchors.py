"""The phrases that two texts have in common, and that say where one lies in the other.

An edit distance alone would spread a short text over every chance match in a long one.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

Pair = tuple[int, int]

_LENGTHS = range(3, 9)
# Phrases are long enough once this share of them differ from one another.
_DISTINCT = 0.8
# Anchors belong together unless one text gains so many words on the other, or both go on so far.
_DRIFT, _DISTANCE = 20, 80
# Fewer words than these together may be a stock phrase.
_CONVINCING = 8


def anchors(ours: Sequence[str], theirs: Sequence[str]) -> list[Pair]:
    """The positions of words that are surely the same, in the order of both texts."""
    longer = max(ours, theirs, key=len)
    telling = (n for n in _LENGTHS if len(set(phrases(longer, n))) >= _DISTINCT * (len(longer) - n))
    length = next(telling, _LENGTHS[-1])
    in_ours, in_theirs = _once(ours, length), _once(theirs, length)
    shared = [(at, in_theirs[phrase]) for phrase, at in in_ours.items() if phrase in in_theirs]
    pairs = [(-1, -1)]
    for i, j in _longest_chain(shared):
        skipped = max(pairs[-1][0] + 1 - i, pairs[-1][1] + 1 - j, 0)
        pairs += [(i + n, j + n) for n in range(skipped, length)]
    enough = min(_CONVINCING, min(len(ours), len(theirs)) / 2)
    return [pair for group in _groups(pairs[1:]) if len(group) >= enough for pair in group]


def phrases(keys: Sequence[str], length: int) -> Iterator[tuple[str, ...]]:
    return zip(*(keys[n:] for n in range(length)), strict=False)


def _once(keys: Sequence[str], length: int) -> dict[tuple[str, ...], int]:
    """Where each phrase stands that occurs just once, in the order of the text."""
    found: dict[tuple[str, ...], int] = {}
    for position, phrase in enumerate(phrases(keys, length)):
        found[phrase] = -1 if phrase in found else position
    return {phrase: position for phrase, position in found.items() if position >= 0}


def _longest_chain(pairs: list[Pair]) -> list[Pair]:
    """The most that are in order in the second text too."""
    ends: list[int] = []
    lengths = []
    for _, position in pairs:
        length = bisect_left(ends, position)
        ends[length : length + 1] = [position]
        lengths.append(length)
    chain: list[Pair] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(ends) - len(chain) - 1:
            chain.append(pair)
    return chain[::-1]


def _groups(pairs: list[Pair]) -> Iterator[list[Pair]]:
    group: list[Pair] = []
    for i, j in pairs:
        if group:
            ours, theirs = i - group[-1][0], j - group[-1][1]
            if abs(ours - theirs) > _DRIFT or ours > _DISTANCE:
                yield group
                group = []
        group.append((i, j))
    yield group
