"""Which column of the collation each word of a further witness belongs in."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from edition.collation.aligning.anchors import Pair, anchors
from edition.collation.aligning.scoring import AGREEMENT, RESEMBLANCE, best_pairs
from edition.collation.words import Word

# What each witness has at one place in the text.
Column = list[Word | None]

# In words. So much text that only one side has is no variant, but a passage that the other lacks.
PASSAGE = 80
# Longer stretches are first cut up by the edit distance, which is quick and knows no likeness.
_SHORT = 20
# How much further than its own length a stretch may reach into a longer one.
_SLACK = 10
# Unrelated texts of one language agree in about a tenth of their words.
RELATED = 0.2
_SOUGHT, _FOUND = 60, 50
_IN_BASE = 0.05
_MAX_SLIDE = 8


def first_word(column: Column) -> Word:
    return next(word for word in column if word)


class Matching:
    def __init__(self, columns: Sequence[Column], words: Sequence[Word]) -> None:
        self._columns, self._words = columns, words
        self._guide = [first_word(column) for column in columns]
        self._ours, self._theirs = ([w.key for w in each] for each in (self._guide, words))

    def pairs(self) -> list[Pair]:
        """Each a column and a word, which need not agree. None if there is no place for it."""
        ours, theirs = range(len(self._ours)), range(len(self._theirs))
        fixed = anchors(self._ours, self._theirs)
        if not fixed and max(len(ours), len(theirs)) > 2 * min(len(ours), len(theirs)) + _SHORT:
            fixed = self._likeliest_place()
            if not fixed:
                return []
        pairs = self._around(fixed, ours, theirs) if fixed else self._between(ours, theirs)
        return _slide(_flip(_slide(_flip(pairs), self._words)), self._guide)

    def agrees(self, column: int, word: int) -> bool:
        key = self._theirs[word]
        return any(other and other.key == key for other in self._columns[column])

    def _likeliest_place(self) -> list[Pair]:
        """Of a short text that is much corrupted, or that the longer one has more than once."""
        shorter, longer = sorted((self._ours, self._theirs), key=len)
        found = fuzz.partial_ratio_alignment(shorter[:_SOUGHT], longer, score_cutoff=_FOUND)
        if not found:
            return []
        own, there = range(min(len(shorter), _SOUGHT)), range(found.dest_start, found.dest_end)
        return self._agreeing(*((own, there) if shorter is self._ours else (there, own)))

    def _around(self, fixed: list[Pair], ours: range, theirs: range) -> list[Pair]:
        pairs = []
        ends = (ours.start - 1, theirs.start - 1), *fixed, (ours.stop, theirs.stop)
        for (i, j), following in pairwise(ends):
            if following[0] > i + 1 and following[1] > j + 1:
                pairs += self._between(range(i + 1, following[0]), range(j + 1, following[1]))
            pairs.append(following)
        return pairs[:-1]

    def _between(self, ours: range, theirs: range) -> list[Pair]:
        shorter, longer = sorted((ours, theirs), key=len)
        is_ours = longer is ours
        total = len(self._theirs if is_ours else self._ours)
        open_ends = shorter.start == 0, shorter.stop == total
        windows = list(_windows(longer, len(shorter), open_ends))
        if len(shorter) > _SHORT:
            found = (self._agreeing(*((w, theirs) if is_ours else (ours, w))) for w in windows)
            if fixed := max(found, key=len):
                return self._around(fixed, ours, theirs)
        if len(shorter) >= PASSAGE:
            return []
        near = sorted({position for window in windows for position in window})
        if is_ours:
            return best_pairs(near, shorter, self._score, open_ends)
        return _flip(best_pairs(near, shorter, lambda j, i: self._score(i, j), open_ends))

    def _agreeing(self, ours: range, theirs: range) -> list[Pair]:
        """Phrases, or else single words. None if there are no more than chance gives."""
        texts = self._ours[ours.start : ours.stop], self._theirs[theirs.start : theirs.stop]
        runs = [run for run in Levenshtein.opcodes(*texts).as_matching_blocks() if run.size]
        if sum(run.size for run in runs) < RELATED * min(map(len, texts)):
            return []
        runs = [run for run in runs if run.size > 1] or runs
        return [(ours[run.a + n], theirs[run.b + n]) for run in runs for n in range(run.size)]

    def _score(self, column: int, word: int) -> float:
        bonus = _IN_BASE * bool(self._columns[column][0])
        if self.agrees(column, word):
            # Two texts that begin or end with the same word are unlikely to do so by chance.
            ends = (0, 0), (len(self._ours) - 1, len(self._theirs) - 1)
            return AGREEMENT * (2 if (column, word) in ends else 1) + bonus
        likeness = Levenshtein.normalized_similarity(self._ours[column], self._theirs[word])
        return RESEMBLANCE * likeness + bonus


def _windows(longer: range, length: int, open_ends: tuple[bool, bool]) -> Iterator[range]:
    """Where a much shorter stretch can lie: beside the words that are already matched."""
    reach = length + length // 4 + _SLACK
    if len(longer) <= reach or all(open_ends):
        yield longer
        return
    if not open_ends[0]:
        yield longer[:reach]
    if not open_ends[1]:
        yield longer[-reach:]


def _flip(pairs: list[Pair]) -> list[Pair]:
    return [(second, first) for first, second in pairs]


def _slide(pairs: list[Pair], words: Sequence[Word]) -> list[Pair]:
    """Of two verses that begin alike, one is left out whole, and not the ends of both."""
    for index in range(1, len(pairs)):
        (last, other), (following, next_other) = pairs[index - 1], pairs[index]
        length = following - last - 1
        if not length or next_other != other + 1 or words[last + 1].opens_block:
            continue
        for back in range(min(index, _MAX_SLIDE)):
            at = last - back
            if pairs[index - 1 - back] != (at, other - back):
                break
            if words[at].key != words[at + length].key:
                break
            if words[at].opens_block:
                moved = slice(index - 1 - back, index)
                pairs[moved] = [(position + length, j) for position, j in pairs[moved]]
                break
    return pairs
