"""The words that a wildcard or a fuzzy word stands for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz import process
from rapidfuzz.distance import OSA

from edition.source.passages import BARRIER

_LETTER = f"[^ {BARRIER}]"


@dataclass(frozen=True)
class Wildcard:
    text: str

    def __contains__(self, word: str) -> bool:
        return bool(self._pattern.fullmatch(word))

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        return re.compile(wildcard_pattern(self.text))


@dataclass(frozen=True)
class Resembling:
    """With at most so many letters added, dropped, changed, or swapped with their neighbour."""

    text: str
    edits: int

    def __contains__(self, word: str) -> bool:
        distance = OSA.distance(self.text, word, score_cutoff=self.edits)
        return distance <= self.edits and word != BARRIER

    def indexes_in(self, words: Sequence[str]) -> list[int]:
        """Many times quicker than to ask for each."""
        found = process.extract(
            self.text, words, scorer=OSA.distance, score_cutoff=self.edits, limit=None
        )
        return [int(index) for _, _, index in found]


def wildcard_pattern(word: str) -> str:
    """A regular expression for a whole folded word, which never backtracks far."""
    first, *others = (re.escape(piece).replace(r"\?", _LETTER) for piece in word.split("*"))
    if not others:
        return first
    middle = "".join(f"(?>{_LETTER}*?{piece})" for piece in others[:-1])
    return f"(?={_LETTER}){first}{middle}{_LETTER}*{others[-1]}"
