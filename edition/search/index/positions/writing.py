"""Making a segment."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import accumulate, chain, pairwise

from msgspec import msgpack

from edition.search.contents import Content, Extra, Place, Strand
from edition.search.index.positions.layout import (
    MARGIN,
    MIXED_MARGIN,
    UNKNOWN,
    Segment,
    Stretches,
    Table,
    table_name,
)
from edition.source.passages import BARRIER

# Python appends unsigned integers in half the time, and their bytes are the same.
_integers = partial(array, "I")


class SegmentWriter:
    def __init__(self) -> None:
        self.ids: list[int] = []
        self.size = 0
        """In words."""
        self._places: dict[Place, int] = {}
        self._tables: dict[str, _TableWriter] = defaultdict(lambda: _TableWriter(self._places))

    def add(self, id: int, contents: Mapping[str, Content]) -> None:
        """In the order of the ids. `contents` is by version, with "" for the edited text."""
        for version, content in contents.items():
            for of_lemmas, strands in ((False, content.strands), (True, content.lemmas)):
                for role, strand in strands.items():
                    table = self._tables[table_name(role, of_lemmas, version)]
                    self.size += table.add(len(self.ids), strand)
        self.ids.append(id)

    def finish(self) -> bytes:
        tables = {name: self._tables.pop(name).finish() for name in list(self._tables)}
        return msgpack.encode(Segment(self.ids, list(self._places), tables))


class _TableWriter:
    def __init__(self, places: dict[Place, int]) -> None:
        self._places = places
        self._positions: dict[bytes, array[int]] = defaultdict(_integers)
        self._size = 0
        self._bounds, self._entries, self._codes = _integers([0]), _integers(), array("i")
        # They follow all the text, so that a count of common words has few stretches to look at.
        self._extras: list[tuple[int, Extra]] = []
        self._seams: list[tuple[int, str]] = []

    def add(self, entry: int, strand: Strand) -> int:
        """Returns the number of its words."""
        before, text = self._size, strand.text
        starts = [start for start, _ in strand.places] or [0]
        places: list[Place | None] = [place for _, place in strand.places] or [strand.only_place]
        for (start, end), place in zip(pairwise((*starts, strand.own)), places, strict=True):
            self._add(text[start:end], entry, self._code(place))
        self._add(text[strand.own :] + BARRIER, entry, MIXED_MARGIN if strand.places else MARGIN)
        self._extras += ((entry, extra) for extra in strand.extras)
        if strand.seams:
            self._seams.append((entry, " ".join(chain.from_iterable(strand.seams))))
        return self._size - before + 2 * (len(strand.extras) + len(strand.seams))

    def finish(self) -> Table:
        text = self._take_stretches()
        for entry, extra in self._extras:
            self._add(" ".join([extra.word, *extra.rivals]), entry, self._code(extra.place))
        extras = self._take_stretches()
        for entry, pairs in self._seams:
            self._add(pairs, entry, MARGIN)
        words = sorted(self._positions)
        by_word = list(map(self._positions.__getitem__, words))
        firsts, positions = _running_totals(map(len, by_word)), _integers()
        for own in by_word:
            positions += own
        # The barrier sorts before any word, and is none.
        return Table(
            memoryview(b" ".join([*words[1:], b""])),
            _running_totals([len(word) + 1 for word in words[1:]]),
            firsts[1:],
            memoryview(positions),
            memoryview(by_word[0]),
            text,
            extras,
            self._take_stretches(),
        )

    def _add(self, text: str, entry: int, code: int) -> None:
        """As one stretch. Among bytes, the barrier is no white space."""
        words, positions = text.encode().split(), self._positions
        for position, word in enumerate(words, self._size):
            positions[word].append(position)
        self._size += len(words)
        self._bounds.append(self._size)
        self._entries.append(entry)
        self._codes.append(code)

    def _take_stretches(self) -> Stretches:
        taken = Stretches(*(memoryview(a) for a in (self._bounds, self._entries, self._codes)))
        self._bounds = _integers([self._size])
        self._entries, self._codes = _integers(), array("i")
        return taken

    def _code(self, place: Place | None) -> int:
        return self._places.setdefault(place, len(self._places)) if place else UNKNOWN


def _running_totals(lengths: Iterable[int]) -> memoryview:
    return memoryview(_integers(accumulate(lengths, initial=0)))
