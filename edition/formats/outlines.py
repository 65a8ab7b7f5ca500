"""The points of polygons and baselines. A long book has millions, and they are seldom looked at."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from msgspec import msgpack

from edition.formats.scratch import Scratch

Number = TypeVar("Number", int, float)


class PageOutlines(Generic[Number]):
    """Those of one page, which are put away and read together."""

    def __init__(self) -> None:
        self._numbers: list[list[Number]] = []
        self._read: Callable[[], bytes] | None = None

    def add(self, numbers: list[Number]) -> "Outline[Number]":
        """Each x, and then its y."""
        self._numbers.append(numbers)
        return Outline(self, len(self._numbers) - 1)

    def put_away(self, scratch: Scratch) -> None:
        """After the last has been added."""
        if self._numbers:
            self._read, self._numbers = scratch.keep(msgpack.encode(self._numbers)), []

    def numbers(self, index: int) -> list[Number]:
        return (_decoded(self._read) if self._read else self._numbers)[index]


@lru_cache(maxsize=2)
def _decoded(read: Callable[[], bytes]) -> list[Any]:
    return msgpack.decode(read(), type=list[Any])


class Outline(Sequence[tuple[Number, Number]]):
    __slots__ = ("_index", "_page")

    def __init__(self, page: PageOutlines[Number], index: int) -> None:
        self._page: PageOutlines[Number] = page
        self._index = index

    def __len__(self) -> int:
        return len(self._page.numbers(self._index)) // 2

    def __iter__(self) -> Iterator[tuple[Number, Number]]:
        numbers = self._page.numbers(self._index)
        return zip(numbers[::2], numbers[1::2], strict=True)

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)


# One for all the zones that have none.
NO_POINTS = PageOutlines[int]().add([])
