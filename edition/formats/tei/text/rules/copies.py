"""`@copyOf`, which may neither lead in a circle nor multiply a file without bound."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from edition.formats.tei import warnings
from edition.formats.tei.pointers import bare_id
from edition.formats.tei.tree import Tree
from edition.formats.xml import MAX_NESTING, Element, xpath

# All copies together may be so many times as long as their file, or else a million characters.
_MAX_GROWTH = 4
_ALWAYS_ALLOWED = 1_000_000
_MAX_HEIGHT = 32
_SIZE = xpath("string-length() + 20 * count(descendant-or-self::*)")
_TOO_DEEP = xpath("boolean(" + "/".join("*" * _MAX_HEIGHT) + ")")


class Copies:
    """Those of one file."""

    def __init__(self, tree: Tree, ids: dict[str, Element]) -> None:
        self._tree, self._ids = tree, ids
        self._copying: list[Element] = []
        self._copied = 0.0

    @cached_property
    def _allowance(self) -> float:
        root = self._tree.root
        compressed = sum(float(_SIZE(each.copy())) for each in self._tree.compressor.within(root))
        return max(_MAX_GROWTH * (float(_SIZE(root)) + compressed), _ALWAYS_ALLOWED)

    @contextmanager
    def original(self, copy: Element) -> Iterator[Element | None]:
        """The element whose content it has, or None, with a warning, if that cannot be read."""
        pointer = copy.get("copyOf", "").strip()
        original = self._ids.get(bare_id(pointer))
        if fault := self._fault(copy, original):
            self._tree.warn(warnings.BAD_COPY, copy, f"{pointer} {fault}")
            yield None
            return
        self._copying.append(copy)
        yield original
        self._copying.pop()

    def _fault(self, copy: Element, original: Element | None) -> str:
        if original is None:
            return "is no element of this file"
        if copy in self._copying or original is copy or original in copy.iterancestors():
            return "would be a copy of itself"
        depth = sum(1 for each in (*self._copying, copy) for _ in each.iterancestors())
        if depth + _MAX_HEIGHT > MAX_NESTING or _TOO_DEEP(original):
            return "is nested too deep to be copied"
        if self._copied <= self._allowance:
            self._copied += float(_SIZE(original))
        return "would make the text many times its length" * (self._copied > self._allowance)
