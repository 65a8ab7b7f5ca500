"""Parts of a tree that are kept as compressed XML, and put back while they are read."""

import re
import secrets
from array import array
from collections.abc import Iterator
from contextlib import contextmanager

from lxml import etree

from edition.formats.scratch import Scratch
from edition.formats.xml.names import TEI, XML_ID, Element

_NAMESPACE = TEI.strip("{}")
_START, _END = f'<TEI xmlns="{_NAMESPACE}">'.encode(), b"</TEI>"
_TAG = re.compile(b"</?")

Lines = dict[Element, int | None]


class Compressed:
    """Siblings that are out of their tree. One empty element stands in for them."""

    def __init__(
        self, siblings: list[Element], stand_in: Element, lines: Lines, scratch: Scratch
    ) -> None:
        elements = _descend(siblings)
        self.stand_in = stand_in
        self.ids = [element.get(XML_ID) for element in elements]
        """Of them and of all that is in them, in document order."""
        self.lines = array("I", [element.sourceline or 0 for element in elements])
        """In the same order."""
        self.siblings: list[Element] = []
        """While they are in the tree."""
        self._moved_lines, self._is_restored = lines, False
        stand_in.tail, siblings[-1].tail = siblings[-1].tail, None
        siblings[0].addprevious(stand_in)
        holder = etree.Element(TEI + "TEI", nsmap={None: _NAMESPACE})
        holder.extend(siblings)
        self.has_words = bool(etree.tostring(holder, method="text", encoding=str).strip())
        xml = etree.tostring(holder, encoding="UTF-8")[len(_START) : -len(_END)]
        self.xml = scratch.keep(xml)

    def copy(self) -> Element:
        """An element that holds a copy of them, outside the tree."""
        return etree.fromstring(_START + self.xml() + _END, etree.XMLParser(collect_ids=False))

    @contextmanager
    def expanded(self) -> Iterator[list[Element]]:
        """With them in the tree. It gives the elements of `ids`, which are new ones each time."""
        elements = self._put_back()
        yield elements
        if not self._is_restored:
            self.siblings[0].addprevious(self.stand_in)
            _remove(self.siblings)
            self.siblings = []
            for element in elements:
                del self._moved_lines[element]

    def restore(self) -> list[Element]:
        """Put them back for good."""
        self._is_restored = True
        return self._put_back()

    def _put_back(self) -> list[Element]:
        if self.siblings:
            return _descend(self.siblings)
        self.siblings = list(self.copy())
        self.siblings[-1].tail = self.stand_in.tail
        for sibling in self.siblings:
            self.stand_in.addprevious(sibling)
        _remove([self.stand_in])
        elements = _descend(self.siblings)
        self._moved_lines.update(zip(elements, (n or None for n in self.lines), strict=True))
        return elements


class Compressor:
    """What is compressed of one tree."""

    def __init__(self, scratch: Scratch | None = None) -> None:
        self.scratch = scratch or Scratch()
        self.by_stand_in: dict[Element, Compressed] = {}
        self.lines: Lines = {}
        """The source lines of the elements that may no longer tell them."""
        self._by_id: dict[bytes, Compressed] = {}
        # No file can have an id that would be taken for a stand-in's.
        self._prefix = f"x{secrets.token_hex(8)}-"

    def compress(self, siblings: list[Element], stand_in: str) -> None:
        """They must have only elements of TEI and text in them. `stand_in` is a tag."""
        parent = next(siblings[0].iterancestors())
        # Past line 65,535 libxml2 tells an element's line by its children and its neighbours.
        others = {parent, *parent}.difference(siblings)
        self.lines.update((element, element.sourceline) for element in others)
        id = f"{self._prefix}{len(self._by_id)}"
        made = Compressed(
            siblings, parent.makeelement(stand_in, {XML_ID: id}), self.lines, self.scratch
        )
        self.by_stand_in[made.stand_in] = self._by_id[id.encode()] = made

    def within(self, element: Element) -> list[Compressed]:
        inner = element.iter("*") if self.by_stand_in else ()
        return [self.by_stand_in[each] for each in inner if each in self.by_stand_in]

    def restore_within(self, element: Element) -> None:
        for each in self.within(element):
            each.restore()

    def completed(self, xml: bytes) -> Iterator[bytes]:
        """What was written of the tree, with each stand-in replaced by what it stands for."""
        stand_ins = re.finditer(
            rb'<([^\s<>:]+:)?\w+ xml:id="(%s\d+)"/>' % self._prefix.encode(), xml
        )
        done = 0
        for stand_in in stand_ins:
            prefix, content = stand_in[1], self._by_id[stand_in[2]].xml()
            yield xml[done : stand_in.start()]
            yield _TAG.sub(rb"\g<0>" + prefix, content) if prefix else content
            done = stand_in.end()
        yield xml[done:]


def _descend(siblings: list[Element]) -> list[Element]:
    return [element for sibling in siblings for element in sibling.iter()]


def _remove(siblings: list[Element]) -> None:
    parent = next(siblings[0].iterancestors())
    for sibling in siblings:
        parent.remove(sibling)
