"""Cutting a unit, or a range of them, out of a document's stored TEI."""

import re
from array import array

from lxml import etree

from edition.formats.tei.members import members
from edition.formats.tei.units.places import counted_elements
from edition.formats.xml import TEI, Element

# Enough for what lxml writes, where any other < is escaped.
_MARKUP = re.compile(rb"""<(?:!--.*?--|\?.*?\?|(?:[^>"']+|"[^"]*"|'[^']*')*+)>""", re.DOTALL)
_NAME = re.compile(rb"<([^\s>]+)")
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_NO_PARENT = -1


class Excerpts:
    """A file's bytes, and where each element is in them.

    That takes a tenth of the memory of a tree, and an excerpt costs no more than its own length.
    """

    def __init__(self, root: Element) -> None:
        texts = next(members(root)).texts
        counted = set(counted_elements(texts))
        self._counted = array("l", (n for n, e in enumerate(root.iter("*")) if e in counted))
        root.tag = TEI + "TEI"  # A corpus may have a text of its own.
        self._content = etree.tostring(root, encoding="UTF-8")
        self._starts, self._ends, self._parents = array("l"), array("l"), array("l")
        self._locate_elements()

    @property
    def size(self) -> int:
        """About how many bytes it holds."""
        return len(self._content) + 4 * self._starts.itemsize * len(self._starts)

    def _locate_elements(self) -> None:
        current = _NO_PARENT
        for match in _MARKUP.finditer(self._content):
            tag = match[0]
            if tag.startswith(b"</"):
                self._ends[current], current = match.end(), self._parents[current]
            elif not tag.startswith((b"<!", b"<?")):
                self._starts.append(match.start())
                self._ends.append(match.end())
                self._parents.append(current)
                if not tag.endswith(b"/>"):
                    current = len(self._starts) - 1

    def between(self, start: int, end: int, wrapper: bytes) -> bytes | None:
        """A TEI file of what lies between two places, which count as `Unit.tei_start` does.

        `wrapper` is the start tag of the root's one child. In that, the elements that the excerpt
        begins or ends in are opened and closed again. None if the end comes before the start.
        """
        (low, opened), (high, unclosed) = self._place(start), self._place(end)
        if high < low:
            return None
        # A milestone that is the first thing in a verse leaves nothing of it to the unit before.
        while unclosed[-1] not in opened and self._begins_at(unclosed[-1], high):
            high = self._starts[unclosed.pop()]
        root, *before = map(self._start_tag, opened)
        after = [root, wrapper, *map(self._start_tag, unclosed[1:])]
        closing = (b"</%s>" % _NAME.findall(tag)[0] for tag in reversed(after))
        return b"".join((_DECLARATION, root, wrapper, *before, self._content[low:high], *closing))

    def _place(self, position: int) -> tuple[int, list[int]]:
        """Its offset, and the elements that are open there, from the root."""
        element = self._counted[position // 2]
        offset, around = (self._ends if position % 2 else self._starts)[element], []
        while (element := self._parents[element]) != _NO_PARENT:
            around.append(element)
        return offset, around[::-1]

    def _start_tag(self, element: int) -> bytes:
        return next(_MARKUP.finditer(self._content, self._starts[element]))[0]

    def _begins_at(self, element: int, offset: int) -> bool:
        inside = self._starts[element] + len(self._start_tag(element))
        return not self._content[inside:offset].strip()
