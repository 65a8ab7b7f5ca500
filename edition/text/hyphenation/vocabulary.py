"""The document as its own dictionary."""

from collections import Counter
from functools import cached_property
from itertools import chain, pairwise

from edition.text.transcript import DOUBTFUL_HYPHENS, Ink, Transcript
from edition.text.words import WORD, first_word, in_portions, last_word


class Vocabulary:
    def __init__(self, transcript: Transcript) -> None:
        self._transcript = transcript

    @cached_property
    def _portions(self) -> list[str]:
        pieces = (
            " " * bool(event.space_before) + event.text + " " * bool(event.space_after)
            if isinstance(event, Ink)
            else " "
            for flow in self._transcript.flows.values()
            for event in flow
        )
        return list(map(_folded, in_portions("".join(pieces))))

    @cached_property
    def _words(self) -> Counter[str]:
        return Counter(chain.from_iterable(map(WORD.findall, self._portions)))

    @cached_property
    def _compounds(self) -> set[tuple[str, str]]:
        pairs = (pair for portion in self._portions for pair in pairwise(portion.split("-")))
        return {(last_word(before), first_word(after)) for before, after in pairs}

    def count(self, word: str) -> int:
        return self._words[word.casefold()]

    def has_compound(self, first: str, second: str) -> bool:
        return (first.casefold(), second.casefold()) in self._compounds


def _folded(text: str) -> str:
    text = text.casefold()
    for hyphen in DOUBTFUL_HYPHENS:
        text = text.replace(hyphen, "-")
    return text
