"""Tags as stretches of a document's wording, and which of them leave no room for each other."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

_BLOCK = 64


class Tagged(NamedTuple):
    start: int
    end: int
    element: str
    key: int = 0
    """Whatever its owner knows it by."""

    def has_the_words_of(self, other: "Tagged") -> bool:
        return self[:2] == other[:2]

    def clashes_with(self, other: "Tagged") -> bool:
        """A place may stand inside a person's name, but no two tags may cross or say the same."""
        if self.end <= other.start or other.end <= self.start:
            return False
        is_nested = (self.start - other.start) * (self.end - other.end) <= 0
        return self.element == other.element or self.has_the_words_of(other) or not is_nested


class Tags:
    """Those of one document, which may have tens of thousands."""

    def __init__(self, tags: Iterable[Tagged] = ()) -> None:
        self._blocks: dict[int, list[Tagged]] = defaultdict(list)
        for tag in tags:
            self.add(tag)

    def add(self, tag: Tagged) -> None:
        for block in _blocks(tag):
            self._blocks[block].append(tag)

    def clashing(self, tag: Tagged) -> list[Tagged]:
        near = (other for block in _blocks(tag) for other in self._blocks.get(block, ()))
        return [other for other in dict.fromkeys(near) if other.clashes_with(tag)]


class Verdicts:
    """The decisions in force on one document."""

    def __init__(self, verdicts: Iterable[tuple[Tagged, bool]]) -> None:
        """Each comes with whether it accepts."""
        self._accepted = Tags()
        self._rejected: dict[tuple[int, int, str], Tagged] = {}
        for tag, is_accepted in verdicts:
            if is_accepted:
                self._accepted.add(tag)
            else:
                self._rejected[tag[:3]] = tag

    def on(self, proposal: Tagged) -> Tagged | None:
        """The one that settles it. To reject a person is not to reject a place of that name."""
        return next(iter(self._accepted.clashing(proposal)), self._rejected.get(proposal[:3]))


def _blocks(tag: Tagged) -> range:
    return range(tag.start // _BLOCK, tag.end // _BLOCK + 1)
