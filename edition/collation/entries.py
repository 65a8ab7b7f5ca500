"""Gathering columns into the entries of an apparatus, each as small as its variant."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import regex
from rapidfuzz.distance import Levenshtein

from edition.collation.aligning.matching import Column
from edition.collation.words import Word, joined_keys, spelt_out

ORTHOGRAPHIC, TRANSPOSITION = "orthographic", "transposition"

# In columns: the most that a transposition takes up, and the most words that it leaps over.
_WIDEST, _LEAP = 24, 8
_ALIKE = 0.6
_PUNCTUATION = regex.compile(r"\p{P}")


class Reading(NamedTuple):
    words: dict[int, list[Word]]
    """By witness. They are the same to the letter, but stand on different pages."""
    type: str = ""
    subtype: str = ""

    @property
    def text(self) -> str:
        return spelt_out(next(iter(self.words.values())))


# Its first reading is the lemma. With no other, it is text that all its witnesses have.
Segment = list[Reading]


def segments(columns: Sequence[Column], present: Sequence[int]) -> Iterator[Segment]:
    """Of a stretch within one paragraph, in which no witness begins or ends."""
    rows = [[column[witness] for column in columns] for witness in present]
    places = list(zip(*rows, strict=True))
    splits = [_split(place) for place in places]
    tied = {at for row in rows[1:] for at in _rearranged(rows[0], row)}
    cuts = [
        at
        for at in range(1, len(columns))
        if at not in tied
        and (splits[at] != splits[at - 1] or (splits[at] and _are_apart(places[at - 1 : at + 1])))
    ]
    for start, end in pairwise((0, *cuts, len(columns))):
        yield _readings(
            {w: list(filter(None, row[start:end])) for w, row in zip(present, rows, strict=True)}
        )


def _split(place: Sequence[Word | None]) -> tuple[int, ...]:
    """Which witnesses side with which, spelling apart. Empty where all agree to the letter."""
    if len({word and (word.text, word.is_attached) for word in place}) == 1:
        return ()
    keys = [word and word.key for word in place]
    return tuple(map(keys.index, keys))


def _are_apart(places: Sequence[Sequence[Word | None]]) -> bool:
    """Neighbours that are each another form of one word are two variants."""
    return all(
        word and first and Levenshtein.normalized_similarity(first.key, word.key) >= _ALIKE
        for first, *others in places
        for word in others
    )


def _rearranged(ours: Sequence[Word | None], theirs: Sequence[Word | None]) -> Iterator[int]:
    """The columns that go with the one before, as the same words otherwise ordered or divided."""
    lemma, other = ([word.key if word else "" for word in row] for row in (ours, theirs))
    differing = [at for at, key in enumerate(lemma) if key != other[at]]
    done = 0
    for index, start in enumerate(differing):
        balance, last = 0, start
        for end in differing[index : index + _WIDEST] if start >= done else ():
            if end - last > _LEAP + 1 or end - start >= _WIDEST:
                break
            balance, last = balance + len(lemma[end]) - len(other[end]), end
            if not balance and _relation(lemma[start : end + 1], other[start : end + 1]):
                done = end + 1
                yield from range(start + 1, done)
                break


def _relation(lemma: Sequence[str], other: Sequence[str]) -> str:
    lemma, other = list(filter(None, lemma)), list(filter(None, other))
    if joined_keys(lemma) == joined_keys(other):
        return ORTHOGRAPHIC
    return TRANSPOSITION if sorted(lemma) == sorted(other) else ""


def _readings(words: dict[int, list[Word]]) -> Segment:
    agreeing: dict[str, dict[int, list[Word]]] = {}
    for witness, own in words.items():
        agreeing.setdefault(spelt_out(own), {})[witness] = own
    (lemma, first), *others = agreeing.items()
    keys = [word.key for word in next(iter(first.values()))] if others else []
    readings = [Reading(first)]
    for text, group in others:
        kind = _relation(keys, [word.key for word in next(iter(group.values()))])
        readings.append(Reading(group, kind, _accident(lemma, text) * (kind == ORTHOGRAPHIC)))
    return readings


def _accident(lemma: str, text: str) -> str:
    """The weightiest way in which two forms of the same words differ."""
    ours, theirs = (_PUNCTUATION.sub("", each).split() for each in (lemma, text))
    if ours == theirs:
        return "punctuation"
    if "".join(ours).lower() != "".join(theirs).lower():
        return "spelling"
    return "case" if list(map(len, ours)) == list(map(len, theirs)) else "division"
