"""Making a segment."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import accumulate, chain, count, pairwise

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

_integers = partial(array, "i")
# Fewer words are sorted in less time than it takes to import NumPy.
MANY_WORDS = 200_000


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
        self._numbers: dict[bytes, int] = defaultdict(count().__next__)
        # The number of the word at each position.
        self._row = _integers()
        self._bounds, self._entries, self._codes = _integers([0]), _integers(), _integers()
        # They follow all the text, so that a count of common words has few stretches to look at.
        self._extras: list[tuple[int, Extra]] = []
        self._seams: list[tuple[int, str]] = []

    def add(self, entry: int, strand: Strand) -> int:
        """Returns the number of its words."""
        before, text = len(self._row), strand.text
        starts = [start for start, _ in strand.places] or [0]
        places: list[Place | None] = [place for _, place in strand.places] or [strand.only_place]
        for (start, end), place in zip(pairwise((*starts, strand.own)), places, strict=True):
            self._add(text[start:end], entry, self._code(place))
        self._add(text[strand.own :] + BARRIER, entry, MIXED_MARGIN if strand.places else MARGIN)
        self._extras += ((entry, extra) for extra in strand.extras)
        if strand.seams:
            self._seams.append((entry, " ".join(chain.from_iterable(strand.seams))))
        return len(self._row) - before + 2 * (len(strand.extras) + len(strand.seams))

    def finish(self) -> Table:
        text = self._take_stretches()
        for entry, extra in self._extras:
            self._add(" ".join([extra.word, *extra.rivals]), entry, self._code(extra.place))
        extras = self._take_stretches()
        for entry, pairs in self._seams:
            self._add(pairs, entry, MARGIN)
        words = sorted(self._numbers)
        firsts, positions = _by_word(self._row, [self._numbers[word] for word in words])
        # The barrier sorts before any word, and is none.
        return Table(
            memoryview(b" ".join([*words[1:], b""])),
            _running_totals([len(word) + 1 for word in words[1:]]),
            firsts[1:],
            positions,
            positions[: firsts[1]],
            text,
            extras,
            self._take_stretches(),
        )

    def _add(self, text: str, entry: int, code: int) -> None:
        """As one stretch. Among bytes, the barrier is no white space."""
        self._row.fromlist(list(map(self._numbers.__getitem__, text.encode().split())))
        self._bounds.append(len(self._row))
        self._entries.append(entry)
        self._codes.append(code)

    def _take_stretches(self) -> Stretches:
        taken = Stretches(*(memoryview(a) for a in (self._bounds, self._entries, self._codes)))
        self._bounds = _integers([len(self._row)])
        self._entries, self._codes = _integers(), _integers()
        return taken

    def _code(self, place: Place | None) -> int:
        return self._places.setdefault(place, len(self._places)) if place else UNKNOWN


def _by_word(row: "array[int]", order: list[int]) -> tuple[memoryview, memoryview]:
    """`Table.firsts` and `Table.positions`, for the words with these numbers."""
    if len(row) < MANY_WORDS:
        found: dict[int, list[int]] = {number: [] for number in order}
        for position, number in enumerate(row):
            found[number].append(position)
        positions = _integers(chain.from_iterable(found.values()))
        return _running_totals(map(len, found.values())), memoryview(positions)
    import numpy as np

    keys = np.argsort(order)[np.frombuffer(row, np.int32)]
    firsts = _running_totals(np.bincount(keys).tolist())
    # Each is sorted with its position in its lower half, which is then all that is kept.
    keys <<= 32
    keys |= np.arange(len(keys), dtype=np.int32)
    keys.sort()
    return firsts, keys.astype(np.int32).data


def _running_totals(lengths: Iterable[int]) -> memoryview:
    return memoryview(_integers(accumulate(lengths, initial=0)))
