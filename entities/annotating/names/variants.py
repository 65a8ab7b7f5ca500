"""Which words of names a word of the text may be: respelt, inflected or misread."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum
from os.path import commonprefix
from typing import NamedTuple

from rapidfuzz.distance import OSA

from edition.text.stemming import stemmer_for, stems
from entities.annotating.names import cues

Endings = set[tuple[str, str]]

# Letters that old orthographies exchange, and pairs that recognition takes for one letter.
_ALIKE = {
    "ae": "a",
    "oe": "o",
    "ue": "u",
    "y": "i",
    "w": "u",
    "ph": "f",
    "th": "t",
    "dt": "t",
    "ck": "c",
    "k": "c",
    "tz": "c",
    "z": "c",
    "rn": "m",
}
_ALIKE_LETTERS = re.compile("|".join(_ALIKE))
_DOUBLED = re.compile(r"(.)\1")
_SHORTEST_STEM, _LONGEST_ENDING = 3, 5
_SHORTEST_MISREAD = 4
# Such a word may both lack a letter and have one too many.
_LONG = 8
# Of different names, before an ending counts as one of the language.
_ENOUGH_STEMS = 2
# Arabic and Hebrew write these before a name, as part of its word.
_PROCLITICS = re.compile(
    "[\u0648\u0641\u05d5]?[\u0628\u0644\u0643\u05e9\u05d4\u05d1\u05dc\u05de\u05db]?"
)


class Match(IntEnum):
    EXACT = 0
    RESPELT = 1
    INFLECTED = 2
    MISREAD = 3


class Variant(NamedTuple):
    match: Match
    change: str = ""
    """For an inflection, which it is."""


class Variants:
    """All words are folded."""

    def __init__(self, written: Mapping[str, str], learnt: Endings, are_misread: bool) -> None:
        """`written` has the words of all names, each with its own spelling."""
        self._written, self._learnt = written, learnt
        self._by_outline: dict[str, list[str]] = defaultdict(list)
        self._by_remainder: dict[str, list[str]] = defaultdict(list)
        for word in (each for each in written if len(each) >= _SHORTEST_STEM and each.isalpha()):
            self._by_outline[_outline(word)].append(word)
            for remainder in _remainders(word) if are_misread else ():
                self._by_remainder[remainder].append(word)
        self._replaced: dict[str, dict[str, list[str]]] = {}
        self._by_stem: dict[str, dict[str, list[str]]] = {}

    def of(self, word: str, written: str, language: str) -> dict[str, Variant]:
        found = {}
        if len(word) >= _SHORTEST_STEM:
            if self._by_remainder:
                near = (w for each in _remainders(word) for w in self._by_remainder.get(each, ()))
                found = {name: Variant(Match.MISREAD) for name in near if _is_slip(name, word)}
            for name, change in self._inflected(word, written, language):
                found[name] = Variant(Match.INFLECTED, change)
            found |= dict.fromkeys(self._by_outline.get(_outline(word), ()), Variant(Match.RESPELT))
        if word in self._written:
            found[word] = Variant(Match.EXACT)
        return found

    def _inflected(self, word: str, written: str, language: str) -> Iterator[tuple[str, str]]:
        if stemmer := stemmer_for(language) if language else "":
            for name in self._stems(stemmer).get(stems([written], stemmer)[0], ()):
                yield name, "stem"
        if (before := _PROCLITICS.match(word)) and before[0]:
            rests = (word[cut:] for cut in range(1, before.end() + 1))
            yield from ((rest, "proclitic") for rest in rests if rest in self._written)
        replaced = self._endings(language)
        for cut in range(max(len(word) - _LONGEST_ENDING, _SHORTEST_STEM), len(word) + 1):
            for ending in replaced.get(word[cut:], ()):
                if (name := word[:cut] + ending) in self._written:
                    yield name, f"{ending}>{word[cut:]}"

    def _endings(self, language: str) -> dict[str, list[str]]:
        """For each ending in the text, those that a list may have in its place."""
        if language not in self._replaced:
            self._replaced[language] = defaultdict(list)
            for listed, met in sorted(self._learnt | cues.endings_in(language)):
                self._replaced[language][met].append(listed)
        return self._replaced[language]

    def _stems(self, stemmer: str) -> dict[str, list[str]]:
        if stemmer not in self._by_stem:
            self._by_stem[stemmer] = defaultdict(list)
            for word, stem in zip(
                self._written, stems(self._written.values(), stemmer), strict=True
            ):
                if len(stem) >= _SHORTEST_STEM:
                    self._by_stem[stemmer][stem].append(word)
        return self._by_stem[stemmer]


def learn_endings(pairs: Iterable[tuple[str, str]]) -> Endings:
    """From a word of a record's name, and a word that was tagged with that record."""
    found: dict[tuple[str, str], set[str]] = defaultdict(set)
    for listed, met in pairs:
        shared = len(commonprefix((listed, met)))  # noqa: RUF071 (not paths)
        is_ending = len(met) - shared <= _LONGEST_ENDING and len(listed) - shared < _SHORTEST_STEM
        if is_ending and shared >= _SHORTEST_STEM and listed != met:
            found[listed[shared:], met[shared:]].add(listed)
    return {change for change, names in found.items() if len(names) >= _ENOUGH_STEMS}


def _is_slip(name: str, word: str) -> bool:
    return len(name) >= _LONG or OSA.distance(name, word) == 1


def _outline(word: str) -> str:
    return _DOUBLED.sub(r"\1", _ALIKE_LETTERS.sub(lambda letters: _ALIKE[letters[0]], word))


def _remainders(word: str) -> list[str]:
    """Two words share one if a letter is added, lost, changed or out of its place."""
    if len(word) < _SHORTEST_MISREAD:
        return []
    shorter = (word[:place] + word[place + 1 :] for place in range(len(word)))
    return [word, *dict.fromkeys(shorter)]
