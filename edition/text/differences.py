"""The words in which two texts differ."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex
from rapidfuzz.distance import Indel, Levenshtein

from edition.text.folding import Folding, Word
from edition.text.words import LETTER, UNSPACED

_WORD_OR_SIGN = regex.compile(rf"(?V1)[[{LETTER}\p{{N}}]--[{UNSPACED}]]+|\S\p{{M}}*")
# Finding the most words in common takes a bit of memory for each pair of words.
_MOST_PAIRS = 10**8


class Difference(NamedTuple):
    """What each text has at one place. A slice is empty where its text has nothing."""

    first: slice
    second: slice


def differences(first: str, second: str, folding: Folding | None = None) -> list[Difference]:
    """With a `folding`, words count as search finds them. With none, all but white space counts."""
    ours, theirs = _words(first, folding), _words(second, folding)
    pairs = common_words([word.folded for word in ours], [word.folded for word in theirs])
    found, left, right = [], 0, 0
    for our, their in (*pairs, (len(ours), len(theirs))):
        if left < our or right < their:
            found.append(Difference(_slice(ours, left, our), _slice(theirs, right, their)))
        left, right = our + 1, their + 1
    return found


def common_words(first: Sequence[str], second: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The indexes, in each, of the words that both have in the same order."""
    is_short = len(first) * len(second) <= _MOST_PAIRS
    for block in (Indel.opcodes if is_short else Levenshtein.opcodes)(first, second):
        if block.tag == "equal":
            shift = block.dest_start - block.src_start
            yield from ((index, index + shift) for index in range(block.src_start, block.src_end))


def _words(text: str, folding: Folding | None) -> list[Word]:
    if folding:
        return folding.words(text, 0, len(text))
    return [Word(*match.span(), match[0]) for match in _WORD_OR_SIGN.finditer(text)]


def _slice(words: Sequence[Word], first: int, beyond: int) -> slice:
    if first < beyond:
        return slice(words[first].start, words[beyond - 1].end)
    place = words[first - 1].end if first else 0
    return slice(place, place)
