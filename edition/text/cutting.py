"""Cutting a transcript into passages."""

from msgspec import Struct

from edition.source.documents import Extent
from edition.source.pages import Page
from edition.source.passages import Layer, Markup, Passage, Run, Span, Tag
from edition.source.roles import Role
from edition.source.units import Position
from edition.source.versions import Trace
from edition.text.transcript import SEPARATORS, Break, Ink, Opening, Transcript

# In characters. A passage is cut at the next block once it is this long...
DIVISION_LENGTH = 5_000
PAGE_LENGTH = 20_000
# ...or at the next unit, once this much has gone by since a passage began with one...
UNITS_LENGTH = 10_000
# ...and between any two words once it is this long.
MAX_LENGTH = 40_000


class Content(Struct, gc=False):
    """What stands inside an element."""

    extents: list[Extent]
    text: str


class Cutter:
    def __init__(self, transcript: Transcript) -> None:
        """It uses the transcript up."""
        self.passages: list[Passage] = []
        self.markup: list[Markup] = []
        self.nodes: list[list[object]] = []
        self.mentions: dict[int, Content] = {}
        self.headings: dict[int, Content] = {}
        self.stretches: dict[object, tuple[Position, Position]] = {}
        """Where each `Opening.bound` begins and ends."""
        self._bounds: dict[int, tuple[object, Position]] = {}
        """Those that are open, by their depth."""
        self._since_unit = 0
        """The length of the passages since one began with a unit."""
        self._open: list[tuple[Tag, int, int]] = []
        self._twins: dict[int, int] = {}
        """The numbers of the open elements that are there twice, by their depth."""
        self._first_twins: dict[int, list[Extent]] = {}
        self._begin(None)
        for event in transcript.drained():
            if event is None:
                self._close()
            elif isinstance(event, Ink):
                self._write(event)
            elif isinstance(event, Break):
                self._append(SEPARATORS[event.end], event.role, event.layers, None)
            else:
                self._open_tag(event)
        self._passage.text = "".join(self._pieces)

    def _begin(self, page: int | None) -> None:
        self._passage = Passage(len(self.passages), page, "", [], [], [])
        self._events: list[Tag | int | None] = []
        self._pieces: list[str] = []
        self._nodes: list[object] = []
        self._run: Run | None = None
        """The last one, until a tag opens or closes."""
        self._length = 0
        self._has_prose = False
        self._traces: dict[int, Trace] = {}
        self.passages.append(self._passage)
        self.markup.append(Markup([tag for tag, _, _ in self._open], self._events))
        self.nodes.append(self._nodes)

    def _cut(self, page: int | None) -> None:
        self._passage.text = "".join(self._pieces)
        self._since_unit += self._length
        self._begin(page)

    def _turn_to(self, page: Page) -> None:
        if page.number != self._passage.page:
            if self._passage.page is None:
                self._passage.page = page.number
            else:
                self._cut(page.number)

    def _open_tag(self, opening: Opening) -> None:
        tag = opening.tag
        if opening.page:
            self._turn_to(opening.page)
        if opening.after:
            tag.continues = bool(tag.layers & ~opening.after.layers & Layer.READING)
            if tag.role is Role.MAIN and not tag.continues and self._is_due(tag):
                self._cut(self._passage.page)
        if opening.bound is not None:
            self._bounds[len(self._open)] = opening.bound, self._position()
            self._since_unit *= self._has_prose or not tag.numbers
        if opening.twin is not None:
            self._twins[len(self._open)] = opening.twin
        self._events.append(tag)
        self._run = None
        self._open.append((tag, self._passage.number, len(self._passage.runs)))

    def _is_due(self, block: Tag) -> bool:
        """A long work is read in parts, which should begin where units do."""
        if block.numbers and self._has_prose and self._since_unit + self._length > UNITS_LENGTH:
            return True
        if self._passage.page:
            return self._length > PAGE_LENGTH
        if self._has_prose and block.name == "div":
            return True
        is_in_unit = not block.numbers and self._length > DIVISION_LENGTH and self._is_in_unit()
        return self._length > (PAGE_LENGTH if is_in_unit else DIVISION_LENGTH)

    def _is_in_unit(self) -> bool:
        """In one that began in this passage, and may soon end."""
        return any(
            tag.numbers and passage == self._passage.number for tag, passage, _ in self._open
        )

    def _position(self) -> Position:
        return Position(self._passage.number, self._length)

    def _close(self) -> None:
        tag, passage, run = self._open.pop()
        self._events.append(None)
        self._run = None
        if tag.mention is not None:
            content = self._content(tag, passage, run)
            earlier = self.mentions.get(tag.mention)
            self.mentions[tag.mention] = self._joined(earlier, content) if earlier else content
        if tag.heading is not None:
            self.headings[tag.heading] = self._content(tag, passage, run)
        if tag.name == "choice":
            for extent in self._content(tag, passage, run).extents:
                self.passages[extent.passage].choices.append((extent.start, extent.end))
        if self._bounds and (bound := self._bounds.pop(len(self._open), None)):
            self.stretches.setdefault(bound[0], (bound[1], self._position()))
        if self._twins and (twin := self._twins.pop(len(self._open), None)) is not None:
            self._pair(twin, self._content(tag, passage, run).extents)

    def _pair(self, twin: int, extents: list[Extent]) -> None:
        """A stretch that is there twice is one place on the page, and must be found once."""
        first = self._first_twins.setdefault(twin, extents)
        if first is extents:
            return
        if first[0].passage == extents[-1].passage:
            self._passage.choices.append((first[0].start, extents[-1].end))
            return
        for extent in (*first, *extents):
            for run in self.passages[extent.passage].runs:
                if (
                    run.start < extent.end
                    and extent.start < run.end
                    and not run.layers & Layer.READING
                ):
                    run.layers &= Layer.DIPLOMATIC

    def _joined(self, first: Content, second: Content) -> Content:
        """Two parts of one mention. They are one word if the reading layer does not part them."""
        last, following = first.extents[-1], second.extents[0]
        passage = self.passages[following.passage]
        start = last.end if last.passage == following.passage else 0
        between = (r for r in passage.runs if r.start < following.start and start < r.end)
        is_parted = any(run.layers & Layer.READING for run in between)
        return Content(
            first.extents + second.extents, f"{first.text}{' ' * is_parted}{second.text}"
        )

    def _content(self, tag: Tag, first_passage: int, first_run: int) -> Content:
        """Of the element that has just closed."""
        runs = self._passage.runs
        if first_passage == self._passage.number and first_run == len(runs) - 1:
            # Nearly every name is one run, and there may be millions of them.
            run, text = runs[-1], self._pieces[-1]
            if run.role is tag.role and text == text.strip():
                return Content([Extent(first_passage, run.start, run.end)], text)
        return self._content_of_runs(tag, first_passage, first_run)

    def _content_of_runs(self, tag: Tag, first_passage: int, first_run: int) -> Content:
        # The reading layer, unless the element is only in a later one.
        layer = tag.layers & -tag.layers
        extents, pieces = [], []
        for passage in self.passages[first_passage:]:
            runs, first_run = passage.runs[first_run:], 0
            if passage is self._passage:
                texts = self._pieces[len(self._pieces) - len(runs) :]
            else:
                texts = [passage.text[run.start : run.end] for run in runs]
            own = [(r, t) for r, t in zip(runs, texts, strict=True) if r.role is tag.role]
            pieces += [text for run, text in own if run.layers & layer]
            if inked := [(run, text) for run, text in own if not text.isspace()]:
                (first, head), (last, tail) = inked[0], inked[-1]
                start, end = first.end - len(head.lstrip()), last.start + len(tail.rstrip())
                extents.append(Extent(passage.number, start, end))
        nowhere = [Extent(self._passage.number, self._length, self._length)]
        return Content(extents or nowhere, " ".join("".join(pieces).split()))

    def _write(self, ink: Ink) -> None:
        if ink.page:
            self._turn_to(ink.page)
        if ink.space_before:
            self._append(" ", ink.role, ink.space_before, None)
        if self._length + len(ink.text) > MAX_LENGTH:
            self._place_overlong(ink)
        else:
            self._place(ink, ink.text)
        if ink.space_after:
            self._append(" ", ink.role, ink.space_after, None)

    def _place_overlong(self, ink: Ink) -> None:
        start = 0
        while self._length + len(ink.text) - start > MAX_LENGTH:
            limit = start + max(MAX_LENGTH - self._length, 0)
            end = ink.text.rfind(" ", start, limit) + 1 or limit
            self._place(ink, ink.text[start:end])
            self._cut(self._passage.page)
            start = end
        self._place(ink, ink.text[start:])

    def _place(self, ink: Ink, text: str) -> None:
        if not text:
            return
        start, spans = self._length, self._passage.spans
        self._append(text, ink.role, ink.layers, ink.node)
        if not self._has_prose and ink.role is Role.MAIN:
            self._has_prose = all(tag.name != "head" for tag, _, _ in self._open)
        for layers, place in ink.traces:
            if layers & ink.layers:
                self._trace(
                    Trace(
                        start,
                        self._length,
                        layers,
                        place.page.number,
                        place.zones[-1].id if place.zones else "",
                    )
                )
        for place in ink.places:
            zone = place.zones[-1].id
            if spans and spans[-1].zone == zone and start - spans[-1].end <= 1:
                spans[-1].end = self._length
            else:
                spans.append(Span(start, self._length, zone))

    def _trace(self, trace: Trace) -> None:
        last = self._traces.get(trace.layers)
        if (
            last
            and (last.page, last.zone) == (trace.page, trace.zone)
            and trace.layers != Layer.FIXED
        ):
            last.end = trace.end
        else:
            self._traces[trace.layers] = trace
            self._passage.traces.append(trace)

    def _append(self, text: str, role: Role, layers: int, node: object) -> None:
        """Each run has one entry in `_pieces` and in `nodes`. White space joins its neighbour."""
        run, nodes, start = self._run, self._nodes, self._length
        self._length = end = start + len(text)
        if run and run.role is role and run.layers == layers and not (node and nodes[-1]):
            run.end = end
            self._pieces[-1] += text
            nodes[-1] = nodes[-1] or node
            return
        self._run = run = Run(start, end, role, layers)
        self._events.append(len(nodes))
        self._passage.runs.append(run)
        self._pieces.append(text)
        nodes.append(node)
