"""Reading a project's own elements as those of TEI that its settings name, or Menota means."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from edition.formats.tei import menota
from edition.formats.tei.elements import OMITTED
from edition.formats.xml import TEI, Element, local_name

# No element of TEI only says "leave this out", but the content of this one is never text.
_NOT_TEXT = "empty"


class Renaming:
    """Made in the tree itself, so that all who read it agree."""

    def __init__(self, root: Element, settings: Mapping[str, str]) -> None:
        self._tags = [(element, str(element.tag), tag) for element, tag in menota.equivalents(root)]
        for element in root.iter("*") if settings else ():
            tag, name = str(element.tag), local_name(element)
            spellings = (tag, f"{element.prefix}:{name}" if element.prefix else name)
            if new := next((settings[each] for each in spellings if each in settings), None):
                self._tags.append((element, tag, TEI + (_NOT_TEXT if new == OMITTED else new)))
        self._apply()

    def _apply(self) -> None:
        for element, _, tag in self._tags:
            element.tag = tag

    @contextmanager
    def undone(self) -> Iterator[None]:
        """For what is downloaded, which is the editor's own markup."""
        for element, tag, _ in self._tags:
            element.tag = tag
        yield
        self._apply()
