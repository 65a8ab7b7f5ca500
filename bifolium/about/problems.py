"""What the editor is told about a page."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from bifolium.config.values import guess


class Problem(NamedTuple):
    file: Path
    line: int | None
    cause: str

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else str(self.file)
        # A terminal would obey a control character.
        return "".join(c if c.isprintable() else "?" for c in f"{place}: {self.cause}")


class BrokenLinkError(Exception):
    """`names` are those that `asked` may be a slip for. Readers need not wait for them."""

    def __init__(self, cause: str, asked: str = "", names: Iterable[str] = ()) -> None:
        super().__init__(cause)
        self._cause, self._asked, self._names = cause, asked, names

    def explanation(self) -> str:
        return self._cause + guess(self._asked, self._names)
