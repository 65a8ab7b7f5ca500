"""What a transcription says is on each page: its lines and their letters, in physical order.

All of it comes from the reader's diplomatic layer. This only sets apart what is written beside
or between the lines, and notes where in the file each letter is.
"""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from operator import attrgetter

from edition.align.placing.letters import UNKNOWN, Letter, is_mark
from edition.formats.tei.results import Encoded, TextNode
from edition.source.passages import BLOCK_END, LINE_END, Layer, Passage, Run, Tag
from edition.source.roles import Role

# The expansions that stand for a sign on the line, and not for a stroke above a letter.
SIGNS = {"et": "⁊", "con": "ꝯ", "com": "ꝯ", "est": "÷", "us": "ꝰ"}

_BETWEEN_LINES = re.compile(r"above|below|inter|supra|infra|super|sub|opposite|overleaf", re.I)
_IN_MARGIN = re.compile(r"marg|left|right|top|bottom|foot", re.I)
_EDITORS_OWN = frozenset("app desc figDesc index supplied wit witDetail".split())
_UNREAD_LETTERS = 4


@dataclass(eq=False)
class Sign:
    """A letter on the page, and its place in the file."""

    letter: Letter
    node: TextNode | None = None
    """None for what takes room but has no text, such as a `gap`."""
    start: int = 0
    end: int = 0


@dataclass(eq=False)
class Line:
    signs: list[Sign] = field(default_factory=list)
    lb: str = ""
    cb: str = ""
    """The ids of the milestones that begin it, if any do."""
    aside: bool = False
    """It stands outside the text block, like a running title or a gloss."""
    column: str = ""
    """The `@n` of the last `cb` on its page."""
    zone: str = ""
    """The id of the smallest zone that the file has for its first letter."""

    @property
    def letters(self) -> list[Letter]:
        return [sign.letter for sign in self.signs]


@dataclass
class Leaf:
    """One page of the transcription."""

    pb: str = ""
    """The id of its page break, or of the `anchor` that follows one without an id."""
    lines: list[Line] = field(default_factory=list)


@dataclass
class _Flow:
    """The main text, or one aside, as it is being read."""

    line: Line
    spaced: bool = True

    def end_line(self) -> None:
        if self.line.signs:
            self.line = Line(aside=self.line.aside)
        self.spaced = True


def leaves_of(encoded: Encoded) -> dict[int, Leaf]:
    """By page number. Every `cb` and `lb` must have an id, and every `pb` one or an anchor."""
    reader = _Reader()
    document = encoded.document
    for passage, markup, nodes in zip(
        document.passages, document.markup, encoded.nodes, strict=True
    ):
        reader.turn(passage.page or 1)
        for event in markup.events:
            if event is None:
                reader.close()
            elif isinstance(event, Tag):
                reader.open(event)
            else:
                run = passage.runs[event]
                reader.zone = _zone_of(run, passage)
                reader.read(run, passage.text[run.start : run.end], nodes[event])
    return dict(reader.leaves)


def _zone_of(run: Run, passage: Passage) -> str:
    index = bisect_left(passage.spans, run.end, key=attrgetter("start")) - 1
    return passage.spans[index].zone if index >= 0 and passage.spans[index].end > run.start else ""


class _Reader:
    def __init__(self) -> None:
        self.leaves: dict[int, Leaf] = defaultdict(Leaf)
        self.zone = ""
        """That of the run which is being read."""
        self._leaf, self._column = Leaf(), ""
        self._open: list[tuple[Tag, _Flow | None]] = []
        """Each element with the flow of its content, or None if that is not on any line."""
        self._main = _Flow(Line())
        self._seen: Counter[TextNode] = Counter()

    @property
    def _flow(self) -> _Flow | None:
        return self._open[-1][1] if self._open else self._main

    def turn(self, page: int) -> None:
        if self.leaves[page] is not self._leaf:
            self._leaf, self._column = self.leaves[page], ""
            for flow in filter(None, (self._main, *(flow for _, flow in self._open))):
                flow.end_line()

    def open(self, tag: Tag) -> None:
        flow = self._flow and self._flow_inside(tag, self._flow)
        self._open.append((tag, flow))
        name = tag.attributes.get("id", "")
        if tag.name == "pb":
            self._leaf.pb = self._leaf.pb or name
        elif tag.name == "anchor" and tag.attributes.get("type") == "page":
            self._leaf.pb = name
        elif flow and tag.layers & Layer.DIPLOMATIC:
            if tag.name in ("lb", "cb") and name:
                flow.end_line()
                setattr(flow.line, tag.name, name)
                if tag.name == "cb":
                    self._column = tag.attributes.get("n", "")
            elif tag.name == "gap":
                spaced = flow.spaced
                for _ in range(_room_of_gap(tag)):
                    self._add(flow, UNKNOWN, None, 0, 0)
                # The reader writes the spaces on both sides of it as one.
                flow.spaced = spaced

    def close(self) -> None:
        self._open.pop()

    def _flow_inside(self, tag: Tag, outer: _Flow) -> _Flow | None:
        place = tag.attributes.get("place", "")
        if (
            "ori:align-no" in tag.attributes.get("ana", "")
            or tag.name in _EDITORS_OWN
            or tag.embedded
        ):
            return None
        if tag.name == "note":
            kind = tag.attributes.get("type", "")
            is_editors = "resp" in tag.attributes or kind.lower().startswith("edit")
            return (
                _Flow(Line(aside=True))
                if _IN_MARGIN.search(place + kind) and not is_editors
                else None
            )
        if tag.name in ("add", "metamark"):
            return self._flow_of_addition(place, outer)
        if tag.role is (self._open[-1][0].role if self._open else Role.MAIN):
            return outer
        return None if tag.name == "rdg" or tag.role is Role.UNEDITED else _Flow(Line(aside=True))

    def _flow_of_addition(self, place: str, outer: _Flow) -> _Flow | None:
        if _IN_MARGIN.search(place):
            return _Flow(Line(aside=True))
        # What replaces a deletion has no room on the line unless the editor says that it has.
        replaces = not place and bool(self._open) and self._open[-1][0].name == "subst"
        return None if replaces or _BETWEEN_LINES.search(place) else outer

    def read(self, run: Run, text: str, node: TextNode | None) -> None:
        offsets = iter(self._offsets(text, node))
        flow = self._flow
        if flow is None or run.role is Role.UNEDITED:
            return
        if node is None:  # Only its white space is on the page.
            text = "".join(filter(str.isspace, text))
        if node and (sign := _sign_expanded(text, node)):
            flow.spaced |= text[0].isspace()
            self._add(flow, sign, node, 0, len(node[0].text or ""))
            return
        for character in text if run.layers & Layer.DIPLOMATIC else "":
            if character in (LINE_END, BLOCK_END):
                # The end of an aside is not the end of the line that it interrupts.
                if run.role is (self._open[-1][0].role if self._open else Role.MAIN):
                    flow.end_line()
            elif character.isspace():
                flow.spaced |= character == " " or node is not None
            else:
                self._write(flow, character, node, next(offsets, 0))

    def _offsets(self, text: str, node: TextNode | None) -> list[int]:
        """Where in its node each character of a run is, white space aside."""
        if node is None:
            return []
        whole = (node[0].tail if node[1] else node[0].text) or ""
        offsets = [offset for offset, character in enumerate(whole) if not character.isspace()]
        # A transposed stretch comes round twice.
        first = self._seen[node] % max(1, len(offsets))
        self._seen[node] += sum(not character.isspace() for character in text)
        return offsets[first:]

    def _write(self, flow: _Flow, character: str, node: TextNode | None, offset: int) -> None:
        if not is_mark(character):
            self._add(flow, character, node, offset, offset + 1)
        elif flow.line.signs and not flow.spaced:
            last = flow.line.signs[-1]
            last.letter = last.letter._replace(text=last.letter.text + character)
            last.end += last.node == node and last.end == offset

    def _add(self, flow: _Flow, text: str, node: TextNode | None, start: int, end: int) -> None:
        if not flow.line.signs:
            self._leaf.lines.append(flow.line)
            flow.line.column, flow.line.zone = self._column, self.zone
        flow.line.signs.append(Sign(Letter(text, flow.spaced), node, start, end))
        flow.spaced = False


def _sign_expanded(text: str, node: TextNode) -> str | None:
    """The sign that an expansion stands for, unless the file gives the abbreviation too."""
    element, is_tail = node
    sign = SIGNS.get(text.strip().lower())
    if not sign or is_tail or len(element) or not str(element.tag).endswith(("}ex", "}expan")):
        return None
    parent = element.getparent()
    is_alternative = next(element.iterancestors("{*}choice", "{*}supplied"), None) is not None
    in_written_form = next(element.iterancestors("{*}orig", "{*}sic"), None) is not None
    has_mark = parent is not None and parent.find("{*}am") is not None
    return None if has_mark or (is_alternative and not in_written_form) else sign


def _room_of_gap(gap: Tag) -> int:
    """How many letters a gap takes up on its line."""
    attributes = gap.attributes
    counts_letters = attributes.get("unit", "char").startswith(("char", "letter"))
    if not counts_letters or attributes.get("reason") in ("editorial", "sampling", "irrelevant"):
        return 0
    quantity = re.match("[0-9]{1,2}", attributes.get("quantity") or attributes.get("extent", ""))
    return int(quantity[0]) if quantity else _UNREAD_LETTERS
