"""A document's reading text as one string, in which proposals and decisions have their places."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from edition.source.documents import Extent
from edition.source.passages import BARRIER, Layer, Passage
from edition.source.roles import Role
from edition.text.layers import Projection
from entities.records import digest


class Wording:
    """One role after another, so that a name runs on past a note or a running title.

    Unlike the offsets of passages, its own do not depend on how the text is cut into pages.
    """

    def __init__(self, passages: Sequence[Passage]) -> None:
        self._count = len(passages)
        self._parts = [Projection(p, Layer.READING, role) for role in Role for p in passages]
        texts = [
            part.text + BARRIER * (index % self._count == self._count - 1)
            for index, part in enumerate(self._parts)
        ]
        self._starts = [0, *accumulate(map(len, texts))]
        self.text = "".join(texts)
        self.digest = digest(self.text)

    def offset(self, role: Role, passage: int, offset: int) -> int:
        index = self._index(role, passage)
        return self._starts[index] + self._parts[index].from_passage(offset)

    def of_passage(self, role: Role, passage: int) -> tuple[int, int]:
        index = self._index(role, passage)
        return self._starts[index], self._starts[index] + len(self._parts[index].text)

    def extents(self, start: int, end: int) -> list[Extent]:
        return list(self._extents(start, end))

    def _extents(self, start: int, end: int) -> Iterator[Extent]:
        for index in range(bisect_right(self._starts, start) - 1, len(self._parts)):
            if (first := self._starts[index]) >= end:
                return
            if found := self._parts[index].to_passage(max(start - first, 0), end - first):
                yield Extent(index % self._count, found[0][0], found[-1][1])

    def _index(self, role: Role, passage: int) -> int:
        return _ROLES[role] * self._count + passage


_ROLES = {role: position for position, role in enumerate(Role)}
