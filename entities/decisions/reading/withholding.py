"""Taking the proposals out of a tree before it is read, and finding their words afterwards."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from sys import maxsize
from typing import cast

from lxml import etree

from edition.formats.tei.elements import NAMES, PROPOSED
from edition.formats.tei.pointers import pointed_ids
from edition.formats.tei.results import Encoded, TextNode
from edition.formats.tei.tree import Tree
from edition.formats.xml import TEI, XML_ID, Element, local_name, xpath
from edition.source.passages import Layer
from edition.source.roles import Role
from entities.decisions.reading.wording import Wording
from entities.records import Reference
from entities.tei.pointing import PointerReader

_PROPOSED = xpath(f"/descendant::*/@resp[. = '{PROPOSED}']/..")
_STATEMENTS = xpath(f"/descendant::*/@xml:id[. = '{PROPOSED[1:]}']/..")
_TAGS = frozenset(TEI + name for name in (*NAMES, "seg"))
_LINKS = (XML_ID, "next", "prev")
_GONE = "withheld-proposal"


@dataclass(eq=False)
class Withheld:
    element: str
    attributes: dict[str, str]
    reference: Reference | None
    file: Path
    line: int | None
    words: str


class Withholding:
    """Whatever reads the tree afterwards cannot take a proposal for a fact."""

    def __init__(self, tree: Tree) -> None:
        self._tree, self._pointers = tree, PointerReader(tree)
        found = cast("list[Element]", _PROPOSED(tree.root))
        self._elements = dict.fromkeys(each for each in found if each.tag in _TAGS)
        self._of_part = dict(self._proposals())
        self.all = list(dict.fromkeys(self._of_part.values()))
        self._letters: dict[TextNode, list[tuple[int, int, Withheld]]] = defaultdict(list)
        """Which characters of each node, white space apart, were in which proposal."""
        inside = self._elements.keys()
        outermost = (each for each in inside if inside.isdisjoint(each.iterancestors()))
        for parent in dict.fromkeys(next(element.iterancestors()) for element in outermost):
            self._count(parent, (parent, False), 0, ())
        for element in self._elements:
            element.tag = _GONE
        if self._elements:
            etree.strip_tags(tree.root, _GONE)
            tree.altered = True

    def drop_statement(self) -> None:
        """That in the header, which would credit Bifolium with what nobody is shown."""
        root = self._tree.root
        if self._elements and not _PROPOSED(root):
            for statement in cast("list[Element]", _STATEMENTS(root)):
                if statement.tag == TEI + "respStmt":
                    _remove(statement)

    def places(self, encoded: Encoded, wording: Wording) -> dict[Withheld, tuple[int, int]]:
        """Of those that are in this document's reading text."""
        found: dict[Withheld, tuple[Role, int, int]] = {}
        for proposal, role, passage, first, last in self._stretches(encoded):
            start, end = (wording.offset(role, passage, offset) for offset in (first, last))
            own, earlier, later = found.setdefault(proposal, (role, start, end))
            if role is own:
                found[proposal] = role, min(start, earlier), max(end, later)
        return {proposal: (start, end) for proposal, (_, start, end) in found.items()}

    def _proposals(self) -> Iterator[tuple[Element, Withheld]]:
        # Files that were annotated apart have the same ids, also once they are in one corpus.
        by_text: dict[Element | None, dict[str, Withheld]] = defaultdict(dict)
        for element in (each for each in self._elements if each.tag != TEI + "seg"):
            by_id = by_text[next(element.iterancestors(TEI + "TEI"), None)]
            ties = (element.get(XML_ID, ""), *pointed_ids(element, "next", "prev"))
            proposal = next((by_id[id] for id in ties if id in by_id), None) or Withheld(
                local_name(element),
                {str(key): str(value) for key, value in element.items() if key not in _LINKS},
                self._pointers.reference(element, "ref", "key"),
                self._tree.file_of(element),
                element.sourceline,
                " ".join("".join(element.itertext("*")).split()),
            )
            by_id |= dict.fromkeys(filter(None, ties), proposal)
            yield element, proposal

    def _count(
        self, element: Element, node: TextNode, passed: int, owners: tuple[Withheld, ...]
    ) -> tuple[TextNode, int]:
        """Its text will stand in `node` after `passed` characters. Returns where it ends."""
        # An empty `g` has as many characters as its declaration gives it.
        if element.tag == TEI + "g" and not (element.text or "").strip():
            self._letters[node] += [(0, maxsize, owner) for owner in owners]
        passed = self._note(node, passed, element.text, owners)
        for child in element:
            if child in self._elements:
                own = (self._of_part[child],) if child in self._of_part else ()
                node, passed = self._count(child, node, passed, owners + own)
            else:
                if owners and local_name(child):
                    self._count(child, (child, False), 0, owners)
                node, passed = (child, True), 0
            passed = self._note(node, passed, child.tail, owners)
        return node, passed

    def _note(
        self, node: TextNode, passed: int, text: str | None, owners: tuple[Withheld, ...]
    ) -> int:
        end = passed + sum(map(len, (text or "").split()))
        if owners and end > passed:
            self._letters[node] += [(passed, end, owner) for owner in owners]
        return end

    def _stretches(self, encoded: Encoded) -> Iterator[tuple[Withheld, Role, int, int, int]]:
        """Each with its role, its passage and its offsets there."""
        passed: Counter[TextNode] = Counter()
        for passage, nodes in zip(encoded.document.passages, encoded.nodes, strict=True):
            for run, node in zip(passage.runs, nodes, strict=True):
                if not node or node not in self._letters:
                    continue
                text = passage.text
                offsets = [at for at in range(run.start, run.end) if not text[at].isspace()]
                # What is transposed is there twice, and the layer may have the second.
                before = passed[node] % (_length(node) or 1)
                passed[node] += len(offsets)
                for first, end, proposal in self._letters[node] * (run.layers & Layer.READING):
                    if own := offsets[max(first - before, 0) : max(end - before, 0)]:
                        yield proposal, run.role, passage.number, own[0], own[-1] + 1


def _length(node: TextNode) -> int:
    element, is_tail = node
    return sum(map(len, ((element.tail if is_tail else element.text) or "").split()))


def _remove(element: Element) -> None:
    if (previous := element.getprevious()) is not None:
        previous.tail = element.tail
    next(element.iterancestors()).remove(element)
