"""The document as its own dictionary."""

from collections import Counter
from functools import cached_property

from edition.text.transcript import DOUBTFUL_HYPHENS, Ink, Transcript
from edition.text.words import WORD, first_word, last_word


class Vocabulary:
    def __init__(self, transcript: Transcript) -> None:
        self._transcript = transcript

    @cached_property
    def _text(self) -> str:
        pieces = (
            " " * bool(event.space_before) + event.text + " " * bool(event.space_after)
            if isinstance(event, Ink)
            else " "
            for flow in self._transcript.flows.values()
            for event in flow
        )
        text = "".join(pieces).casefold()
        for hyphen in DOUBTFUL_HYPHENS:
            text = text.replace(hyphen, "-")
        return text

    @cached_property
    def _words(self) -> Counter[str]:
        return Counter(WORD.findall(self._text))

    @cached_property
    def _compounds(self) -> set[tuple[str, str]]:
        parts = self._text.split("-")
        return set(zip(map(last_word, parts), map(first_word, parts[1:]), strict=False))

    def count(self, word: str) -> int:
        return self._words[word.casefold()]

    def has_compound(self, first: str, second: str) -> bool:
        return (first.casefold(), second.casefold()) in self._compounds
