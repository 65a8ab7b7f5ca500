"""The names by which zones are cited."""

from collections.abc import Iterable

from edition.formats.xml import XML_ID, Element
from edition.source.pages import Level


class ZoneNames:
    """Those of one page."""

    def __init__(self, ids: Iterable[str]) -> None:
        """`ids` are in memory already, so they are given out in place of equal strings."""
        self._ids = {id: id for id in ids}
        self._counts: dict[str, int] = {}

    def name(self, element: Element, level: Level) -> str:
        """Its id, or one from its position; either way, the only one of that name on the page."""
        name = element.get(XML_ID, "").strip() or f"{level}-{self._count(level)}"
        return self._ids.get(name, name) if (count := self._count(name)) == 1 else f"{name}~{count}"

    def _count(self, name: str) -> int:
        count = self._counts[name] = self._counts.get(name, 0) + 1
        return count
