"""A document's text nodes, cut at offsets into pieces that are elements for the time being."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from lxml import etree

from edition.formats.tei.results import Encoded, TextNode
from edition.formats.xml import Element
from edition.source.documents import Extent
from edition.source.roles import Role

_PIECE = "piece-of-text"

_CHARACTER = re.compile(r"\S")


class Pieces:
    """Of all the text of one layer. None has white space at its ends."""

    def __init__(self, encoded: Encoded, layer: int, bounds: Iterable[Extent]) -> None:
        self._encoded = encoded
        self.roles: dict[Element, Role] = {}
        self._placed: dict[int, list[tuple[int, Element]]] = defaultdict(list)
        """For each passage, in order, each with the offset at which it begins."""
        cuts: dict[int, set[int]] = defaultdict(set)
        for extent in bounds:
            cuts[extent.passage] |= {extent.start, extent.end}
        found: dict[TextNode, list[tuple[int, int, Element]]] = defaultdict(list)
        passed: Counter[TextNode] = Counter()
        for number in range(len(encoded.document.passages)):
            for node, start, length, role in self._stretches(number, layer, sorted(cuts[number])):
                if role:
                    # An empty `g` has characters only by its declaration, and is a piece itself.
                    piece = etree.Element(_PIECE) if _text(node) else node[0]
                    self.roles[piece] = role
                    self._placed[number].append((start, piece))
                    found[node].append((passed[node], length, piece))
                passed[node] += length
        for node, pieces in found.items():
            if _text(node):
                _insert(node, pieces)

    def within(self, extents: Iterable[Extent]) -> list[Element]:
        """Those of the role of the first, so that a name runs past a note or a running title."""
        found = []
        for extent in extents:
            placed = self._placed[extent.passage]
            low, high = (bisect_left(placed, (offset,)) for offset in (extent.start, extent.end))
            found += [piece for _, piece in placed[low:high]]
        return [piece for piece in found if self.roles[piece] is self.roles[found[0]]]

    def dissolve(self) -> None:
        for piece in self.roles:
            if piece.tag == _PIECE and (parent := piece.getparent()) is not None:
                etree.strip_tags(parent, _PIECE)

    def _stretches(
        self, number: int, layer: int, cuts: list[int]
    ) -> Iterator[tuple[TextNode, int, int, Role | None]]:
        """Each with its offset, its number of characters, and its role if it is in the layer."""
        passage = self._encoded.document.passages[number]
        for run, node in zip(passage.runs, self._encoded.nodes[number], strict=True):
            inner = cuts[bisect_right(cuts, run.start) : bisect_left(cuts, run.end)]
            for start, end in pairwise((run.start, *inner, run.end)):
                if node and (length := sum(map(len, passage.text[start:end].split()))):
                    yield node, start, length, run.role if run.layers & layer else None


def _text(node: TextNode) -> str:
    element, is_tail = node
    return ((element.tail if is_tail else element.text) or "").strip()


def _insert(node: TextNode, pieces: list[tuple[int, int, Element]]) -> None:
    """Each piece is given by the number of characters before it and in it, white space apart."""
    element, is_tail = node
    text = (element.tail if is_tail else element.text) or ""
    offsets = [character.start() for character in _CHARACTER.finditer(text)]
    # What is transposed is in the passages twice, and a layer may have the second.
    firsts = {before % len(offsets): (length, piece) for before, length, piece in pieces}
    for first, (length, piece) in sorted(firsts.items(), reverse=True):
        start, end = offsets[first], offsets[min(first + length, len(offsets)) - 1] + 1
        piece.text, piece.tail, text = text[start:end], text[end:], text[:start]
        if is_tail:
            element.tail = None
            element.addnext(piece)
        else:
            element.insert(0, piece)
    if is_tail:
        element.tail = text or None
    else:
        element.text = text or None
