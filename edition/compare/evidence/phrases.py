"""Where two texts have the same phrases."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, islice

from django.conf import settings

from edition.compare.stretches import SENTENCE, Stretch
from edition.text.differences import common_words
from edition.text.folded import Folded
from edition.text.folding import folding_for

# In characters: how far on the texts are searched for a place at which they agree again.
# Most omissions are short, and cost only the first search.
_REACHES = (60_000, 1_500_000)
# In words: the length of a phrase, and how often one is sought.
_PHRASE, _STEP = 4, 3
# So many phrases must lie at about the same distance in both, within so many words.
_ENOUGH, _SPREAD = 4, 150
_MOST_HITS = 100_000
# In characters: how far before that place they may already agree.
_MARGIN = 3_000


def agreeing_words(ours: Sequence[str], theirs: Sequence[str]) -> list[tuple[int, int]]:
    """Their indexes in each. Phrases go first, since single words also agree by chance."""
    phrases = ([" ".join(each) for each in _phrases(words, 3)] for words in (ours, theirs))
    pairs: list[tuple[int, int]] = []
    left = right = 0
    for our, their in (*common_words(*phrases), (len(ours), len(theirs))):
        if left < our and right < their:
            between = common_words(ours[left:our], theirs[right:their])
            pairs += ((left + i, right + j) for i, j in between)
        for i, j in zip(range(our, len(ours))[:3], count(their)):
            if i >= left and j >= right:
                pairs.append((i, j))
                left, right = i + 1, j + 1
    return pairs


def resumption(
    first: str, second: str, ours: Stretch, theirs: Stretch
) -> tuple[Stretch, Stretch] | None:
    """What is left of both from a little before the nearest place at which they agree."""
    found = (_resumption(first, second, ours, theirs, reach) for reach in _REACHES)
    return next(filter(None, found), None)


def _resumption(
    first: str, second: str, ours: Stretch, theirs: Stretch, reach: int
) -> tuple[Stretch, Stretch] | None:
    folding = folding_for(settings.SITE.equivalences)
    sides = (first, ours), (second, theirs)
    folded = [
        Folded(text[start : min(end, start + reach)], folding) for text, (start, end) in sides
    ]
    words = [each.text.split() for each in folded]
    if not (indexes := _nearest_agreement(*words)):
        return None
    rests = []
    for (text, stretch), source, own, index in zip(sides, folded, words, indexes, strict=True):
        place = sum(map(len, own[:index])) + index
        start = stretch.start + source.to_source(place, place + 2)[0]
        sentence = SENTENCE.search(text, max(start - _MARGIN, stretch.start), start)
        is_near = start - stretch.start <= _MARGIN
        start = stretch.start if is_near else sentence.end() if sentence else start
        rests.append(Stretch(start, stretch.end))
    return rests[0], rests[1]


def _nearest_agreement(ours: list[str], theirs: list[str]) -> tuple[int, int] | None:
    sought = list(zip(islice(_phrases(ours, _PHRASE), 0, None, _STEP), count(0, _STEP)))
    places = dict(reversed(sought))
    found = enumerate(map(places.get, _phrases(theirs, _PHRASE)))
    hits = list(islice(((i, j) for j, i in found if i is not None), _MOST_HITS))
    votes = Counter(map(_neighbourhood, hits))
    return min(
        (hit for hit in hits if votes[_neighbourhood(hit)] >= _ENOUGH), key=sum, default=None
    )


def _neighbourhood(hit: tuple[int, int]) -> tuple[int, int]:
    return hit[0] // _SPREAD, (hit[1] - hit[0]) // (_SPREAD // 3)


def _phrases(words: Sequence[str], length: int) -> Iterator[tuple[str, ...]]:
    return zip(*(islice(words, start, None) for start in range(length)), strict=False)
