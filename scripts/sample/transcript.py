"""What stands on the page, line by line, according to a document's text."""

import re
from dataclasses import dataclass, field

from lxml import etree

TEI = "{http://www.tei-c.org/ns/1.0}"
_EDITORIAL = {"expan", "corr", "rdg"}
_BLOCKS = {
    "ab", "castItem", "closer", "fw", "head", "l", "note", "p", "speaker", "stage", "trailer",
}  # fmt: skip
# These change how their text looks, as a `rend` does.
_STATES = {"supplied", "unclear"}


@dataclass(frozen=True)
class Run:
    """A word, or the part of one that looks alike."""

    text: str
    rend: frozenset[str]
    spaced: bool
    word: str
    """The id of its word zone, if it has one."""


@dataclass
class Line:
    id: str
    block: etree._Element
    runs: list[Run] = field(default_factory=list)
    opens: bool = True
    closes: bool = True
    """Whether it is the first, and the last, line of its block."""

    @property
    def kind(self) -> str:
        return etree.QName(self.block).localname

    @property
    def text(self) -> str:
        legible = (run for run in self.runs if "supplied" not in run.rend)
        return "".join(" " * (run.spaced or "above" in run.rend) + run.text for run in legible)


# The lines of each region, by its id.
Transcript = dict[str, list[Line]]


def read_lines(tei: etree._Element) -> Transcript:
    walk = _Walk()
    for text in tei.iterfind(f"{TEI}text"):
        walk.visit(text, text, frozenset())
    return walk.regions


def _targets(element: etree._Element) -> list[str]:
    return [pointer.removeprefix("#") for pointer in element.get("facs", "").split()]


class _Walk:
    def __init__(self) -> None:
        self.regions: Transcript = {}
        self.last_lines: dict[etree._Element, Line] = {}
        self.runs: list[Run] = []
        self.spaced = False
        self.words: list[str] = []

    def visit(self, element: etree._Element, block: etree._Element, rend: frozenset[str]) -> None:
        name = etree.QName(element).localname
        if name in _EDITORIAL:
            return
        block = element if name in _BLOCKS else block
        rend = rend.union(f"{element.get('rend', '')} {element.get('place', '')}".split())
        rend |= _STATES & {name}
        if name == "lb":
            self._begin_line(Line(_targets(element)[0], block))
        elif name == "w":
            self.words = _targets(element)
        self._add(element.text, rend)
        for child in element:
            self.visit(child, block, rend)
            self._add(child.tail, rend)
        if name == "w":
            self.words = []

    def _begin_line(self, line: Line) -> None:
        # A word that runs over the end of a line points to a zone on each.
        if self.runs and self.words[:1] == [self.runs[-1].word]:
            del self.words[0]
        if previous := self.last_lines.get(line.block):
            previous.closes = line.opens = False
        self.last_lines[line.block] = line
        self.regions.setdefault(line.id.rpartition("-")[0], []).append(line)
        self.runs = line.runs

    def _add(self, text: str | None, rend: frozenset[str]) -> None:
        for token in re.findall(r"\s+|\S+", text or ""):
            if not token.isspace():
                word = self.words[0] if self.words else ""
                self.runs.append(Run(token, rend, self.spaced and bool(self.runs), word))
            self.spaced = token.isspace()
