"""Pairing what has come with what the site knows, by one kind of evidence after another."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from typing import Generic, TypeVar

from bifolium.ingest.identity.sketches import Sketch

# Shares of pairs of words. Two letters of one writer seldom have a fifth in common.
_UNRELATED, _ALIKE, _NEARLY_THE_SAME = 0.2, 0.5, 0.75
# A text that was cut down or added to keeps its place, unless another is all but the whole of it.
_KEPT_IN_PLACE = 0.9
# In pairs of words: less says nothing of what a text is.
_TELLING = 5
# A pair that more texts have is a formula.
_COMMON = 50
_RIVALS = 8
# Among very many texts, rivals are sought by only the beginning of each sample, to save memory.
_INDEXED, _LEAST_INDEXED = 500_000, 12


@dataclass(eq=False, kw_only=True, slots=True)
class Traits(ABC):
    """What a document or a page is known by. All but its place may be empty."""

    home: str
    """A document's file, or a page's document."""
    name: str
    """The id that it asks for."""
    ordinal: int = 1
    title: str
    """Or a page's label. One that is made from its name or position does not count."""
    digest: str
    """Of its text."""
    image: str = ""
    is_published: bool = False
    _sketch: Sketch | None = None

    @abstractmethod
    def make_sketch(self) -> Sketch: ...

    @property
    def place(self) -> tuple[str, str, int]:
        return self.home, self.name, self.ordinal

    @property
    def sketch(self) -> Sketch:
        """Made only where cheaper evidence has not settled the matter."""
        if self._sketch is None:
            self._sketch = self.make_sketch()
        return self._sketch

    def forget_sketch(self) -> None:
        self._sketch = None

    def shares_text_with(self, other: "Traits") -> bool:
        is_same = bool(self.digest) and self.digest == other.digest
        # The formulas of a short letter may be a third of it.
        enough = _ALIKE if self.is_titled_unlike(other) else _UNRELATED
        return is_same or self.sketch.overlap(other.sketch).of_shorter >= enough

    def is_unrelated_to(self, earlier: "Traits") -> bool:
        return not self.shares_text_with(earlier) and earlier.sketch.size >= _TELLING

    def is_titled_unlike(self, other: "Traits") -> bool:
        return bool(self.title and other.title) and self.title != other.title


New = TypeVar("New", bound=Traits)
Old = TypeVar("Old", bound=Traits)
Either = TypeVar("Either", bound=Traits)


class Pairs(Generic[New, Old]):
    def __init__(self, new: Iterable[New], old: Iterable[Old]) -> None:
        self.new, self.old = dict.fromkeys(new), dict.fromkeys(old)
        """Those that have no partner yet."""
        self.found: dict[New, Old] = {}

    def join(self, new: New, old: Old) -> None:
        del self.new[new], self.old[old]
        self.found[new] = old

    def by(
        self,
        *traits: str,
        only: bool = False,
        when: Callable[[New, Old], object] = lambda new, old: True,
    ) -> None:
        """Pair those that agree in all these, in order; with `only`, where there is no choice."""
        earlier = _grouped(self.old, traits)
        for key, group in _grouped(self.new, traits).items() if earlier else ():
            if not only or len(group) == len(earlier[key]) == 1:
                for new, old in zip(group, earlier[key], strict=False):
                    if when(new, old):
                        self.join(new, old)

    def by_text(self) -> None:
        """Pair those whose texts are alike, the most alike first."""
        scored = [
            ((likeness, new.title == old.title, new.place == old.place, old.is_published), new, old)
            for new, old in self._rivals()
            if (likeness := _likeness(new, old))
        ]
        for _, new, old in sorted(scored, key=lambda each: each[0], reverse=True):
            if new in self.new and old in self.old:
                self.join(new, old)

    def _rivals(self) -> Iterator[tuple[New, Old]]:
        if not (self.new and self.old):
            return
        depth = max(_INDEXED // len(self.old), _LEAST_INDEXED)
        holders, places = defaultdict(list), _grouped(self.old, ["place"])
        for old in self.old:
            for checksum in old.sketch.sample[:depth]:
                holders[checksum].append(old)
        for new in self.new:
            held = filter(None, map(holders.get, new.sketch.sample))
            counts = Counter(chain.from_iterable(each for each in held if len(each) <= _COMMON))
            best = (old for old, _ in counts.most_common(_RIVALS))
            yield from ((new, old) for old in dict.fromkeys((*places[new.place], *best)))


def _grouped(items: Iterable[Either], traits: Sequence[str]) -> dict[object, list[Either]]:
    key = attrgetter(*traits)
    groups: dict[object, list[Either]] = defaultdict(list)
    for item in items:
        if getattr(item, traits[0]):
            groups[key(item)].append(item)
    return groups


def _likeness(new: Traits, old: Traits) -> float:
    """0 unless it is the same text, corrected. Less is enough where something else agrees too."""
    overlap = new.sketch.overlap(old.sketch)
    shorter, longer = sorted((new.sketch.size, old.sketch.size))
    is_part = overlap.of_shorter >= _NEARLY_THE_SAME and shorter < _NEARLY_THE_SAME * longer
    if new.place == old.place and is_part:
        return _KEPT_IN_PLACE
    is_near = (new.name == old.name or new.home == old.home) and not new.is_titled_unlike(old)
    if is_near or new.place == old.place or (new.title and new.title == old.title):
        if is_part and shorter >= 4 * _TELLING:
            return max(overlap.of_both, _ALIKE)
        return overlap.of_both * (overlap.of_both >= _ALIKE)
    return overlap.of_both * (overlap.of_both >= _NEARLY_THE_SAME and shorter >= _TELLING)
