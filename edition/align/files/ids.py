"""Ids for what alignment adds to a file."""

from collections import Counter
from collections.abc import Iterable

from edition.formats.xml import XML_ID, Element


class Ids:
    """Gives out ids that the file does not have yet."""

    def __init__(self, root: Element) -> None:
        self.elements = {name: e for e in reversed(list(root.iter("*"))) if (name := e.get(XML_ID))}
        self._taken = set(self.elements)
        self._counts: Counter[str] = Counter()

    def fresh(self, prefix: str) -> str:
        while True:
            self._counts[prefix] += 1
            if self.claim(name := f"{prefix}_{self._counts[prefix]}"):
                return name

    def claim(self, name: str) -> bool:
        is_free = name not in self._taken
        self._taken.add(name)
        return is_free

    def release(self, names: Iterable[str]) -> None:
        self._taken.difference_update(names)

    def can_name(self, element: Element) -> bool:
        name = element.get(XML_ID, "")
        is_valid = name.replace("-", "_").replace(".", "_").isidentifier()
        return is_valid and self.elements.get(name) is element

    def of(self, element: Element, prefix: str) -> str:
        """Its id. It gets a new one if it has none, or one that a link could not name."""
        if not self.can_name(element):
            element.set(XML_ID, name := self.fresh(prefix))
            self.elements[name] = element
        return element.get(XML_ID, "")
