"""Composing passages: one layer of their text, in the shape that their markup gives it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from msgspec import structs

from edition.display import styles
from edition.display.asides import set_aside
from edition.display.fields.shaping import shape_block, shape_phrase
from edition.display.lookahead import Lookahead
from edition.display.paragraphs.blocks import Block, Gap, Lines, Piece
from edition.display.paragraphs.flows import Flow, Frame
from edition.display.paragraphs.verse_lines import break_lines
from edition.display.paragraphs.writing import Html, write_html, write_text
from edition.display.references import References
from edition.display.signs import apparatus
from edition.display.signs.absences import SIGNS
from edition.display.signs.apparatus import EntryFlow
from edition.display.signs.conventions import Closer, signed
from edition.display.signs.leiden import close_brackets
from edition.display.signs.lemmas import analysed
from edition.display.surroundings import Surroundings
from edition.display.typesetting import Typesetter
from edition.formats.tei.elements import ASIDES, BLOCKS
from edition.source.metadata.fields import Shape
from edition.source.passages import Layer, Markup, Passage, Run, Tag
from edition.source.roles import Role

# Deeper elements show only their text, so that no source can exhaust the stack.
_MAX_DEPTH = 40
# These stand aside even from a note.
_CALLED = ("note", "rdg")
_IN_ENTRIES = (*_CALLED, "wit", "witDetail")
_POINTERS = ("ptr", "ref")
_COMMA = '<span class="comma"></span>'
_QUOTATIONS = ("q", "quote", "soCalled")
_OPENING_QUOTE, _CLOSING_QUOTE = (
    f'<span class="quote {end}"></span>' for end in ("opens", "closes")
)


def compose(passages: Sequence[tuple[Passage, Markup]], surroundings: Surroundings) -> Html:
    return write_html(_composed(passages, surroundings), surroundings.direction)


def leiden_text(passages: Sequence[tuple[Passage, Markup]]) -> str:
    """Its signs depend on the markup, so it is composed as the page is."""
    surroundings = Surroundings(Layer.LEIDEN, (Role.MAIN,), "ltr", [], {}, "")
    return write_text(_composed(passages, surroundings))


def _composed(passages: Sequence[tuple[Passage, Markup]], surroundings: Surroundings) -> Block:
    composer = _Composer(References([markup for _, markup in passages], surroundings), surroundings)
    for passage, markup in passages:
        composer.add(passage, markup)
    root = composer.finish()
    break_lines(list(root.paragraphs()))
    return root


class _Composer:
    """It follows the elements as they open and close, and gives each the frame for its text."""

    def __init__(self, references: References, surroundings: Surroundings) -> None:
        self._references, self._surroundings = references, surroundings
        self._layer, self._roles = surroundings.layer, surroundings.roles
        self._main = Flow(Role.MAIN, Block("text"), bool(self._layer & Layer.LINED))
        self._frames = [Frame(self._main, self._main.root)]
        self._flows = [self._main]
        self._by_zone: dict[Role, Frame] = {}
        """For text that only its zone sets aside."""
        self._following: int | None = None
        self._closers: dict[int, list[Closer]] = defaultdict(list)
        """What follows the text of an open element, by the number of frames outside it."""
        self._setter = Typesetter(self._main, surroundings)

    def add(self, passage: Passage, markup: Markup) -> None:
        self._begin(passage, markup)
        frames, runs = self._frames, passage.runs
        for index, event in enumerate(markup.events):
            if event is None:
                self._close()
            elif isinstance(event, int):
                run = runs[event]
                if run.layers & self._layer and run.role in self._roles:
                    self._run(run)
            elif event.name == "lb":
                self._line(event)
            else:
                frames.append(self._open(event, index))

    def finish(self) -> Block:
        for flow in reversed(self._flows):
            flow.close()
            for paragraph in flow.root.paragraphs() if self._layer == Layer.LEIDEN else ():
                close_brackets(paragraph)
        return self._main.root

    def _begin(self, passage: Passage, markup: Markup) -> None:
        self._ahead = Lookahead(passage, markup.events, self._layer)
        self._setter.begin(passage)
        if passage.number != self._following:
            del self._frames[1:]
            self._closers.clear()
            self._main.part(Gap.PARAGRAPH)
            for tag in markup.inherited:
                self._frames.append(self._open(tag, None))
        self._following = passage.number + 1

    def _line(self, lb: Tag) -> None:
        frame = self._frames[-1]
        self._frames.append(frame)
        if lb.layers & self._layer:
            if self._layer == Layer.LEIDEN and lb.attributes.get("break") == "no":
                frame.flow.hyphenate()
            if lb.numbers:
                self._setter.begin_unit(lb, frame)

    def _open(self, tag: Tag, index: int | None) -> Frame:
        """`index` is None for an element that began before the first passage shown."""
        frame = self._frames[-1]
        if tag.name == "cell" and frame.block.name == "row" and tag.role is not frame.flow.role:
            # Its text may stand aside, but its column must stay.
            frame = self._shaped(tag, frame, index)
        if not tag.layers & self._layer or tag.role not in self._roles:
            self._setter.pass_over(tag)
            return frame
        if tag.role is not frame.flow.role and tag.role in (Role.MAIN, Role.UNEDITED):
            frame = self._frame_for(tag.role)
        if frame.block.depth + len(frame.inlines) > _MAX_DEPTH:
            return frame
        if with_signs := signed(tag, frame, self._surroundings):
            self._closers[len(self._frames)] += filter(None, with_signs[1:])
            return with_signs[0]
        frame = self._linked(tag, self._placed(tag, frame, index))
        if tag.is_listed:
            self._follow_with(_COMMA, frame)
        if tag.reading:
            closer = partial(apparatus.close_reading, tag.reading, frame, self._surroundings)
            self._closers[len(self._frames)].append(closer)
        if index is not None:
            self._signs(tag, frame, index)
        return structs.replace(frame, is_embedded=True) if tag.embedded else frame

    def _placed(self, tag: Tag, frame: Frame, index: int | None) -> Frame:
        if tag.entry:
            has_words = tag.entry.number in self._setter.anchored
            entry = apparatus.open_entry(tag.entry, tag, self._main, frame.flow, has_words)
            self._flows.append(entry.flow)
            return entry
        if isinstance(frame.flow, EntryFlow) and tag.name in _IN_ENTRIES:
            return apparatus.open_part(tag, frame.flow, frame)
        if tag.role is not frame.flow.role or (tag.role is Role.NOTES and tag.name in _CALLED):
            return self._aside(tag, frame, index)
        return self._shaped(tag, frame, index)

    def _linked(self, tag: Tag, frame: Frame) -> Frame:
        if not (link := self._references.link(tag)):
            return frame
        if further := self._references.further_links(tag):
            self._follow_with(further, frame)
        # Links cannot nest, so the outer one pauses.
        unlinked = (inline for inline in frame.inlines if inline.closing != link.closing)
        return structs.replace(frame, inlines=(*unlinked, link))

    def _follow_with(self, sign: str, frame: Frame) -> None:
        self._closers[len(self._frames)].append(partial(frame.flow.follow, Piece(sign=sign)))

    def _close(self) -> None:
        self._frames.pop()
        for closer in self._closers.pop(len(self._frames), ()):
            closer()

    def _aside(self, tag: Tag, frame: Frame, index: int | None) -> Frame:
        if tag.name == "figure" and tag.zone and index is not None:
            self._setter.picture(tag, frame)
        flow = self._new_flow(tag, frame)
        name = tag.name if tag.name in BLOCKS else "ab"
        block = Block(name, flow.root, depth=frame.block.depth + 2)
        block.attributes = styles.block_attributes(tag, tag.name if tag.name in ASIDES else "ab")
        return Frame(flow, block)

    def _new_flow(self, tag: Tag, frame: Frame) -> Flow:
        self._flows.append(set_aside(tag, frame, self._surroundings))
        return self._flows[-1]

    def _shaped(self, tag: Tag, frame: Frame, index: int | None) -> Frame:
        if tag.field and tag.field.shape is not Shape.PHRASE:
            return shape_block(tag, tag.field, frame)
        if tag.field:
            frame, closer = shape_phrase(tag.field, frame, self._surroundings.page_address)
            self._closers[len(self._frames)] += filter(None, [closer])
        if name := styles.block_name(tag, frame.block.name):
            attributes = styles.block_attributes(tag, name)
            attributes["class"] += " quoted" * any("tei-quote" in i.opening for i in frame.inlines)
            block = Block(name, frame.block, attributes, frame.block.depth + 1)
            if name == "cell" and index is not None:
                block.place()
            return Frame(frame.flow, block, styles.lines_in(tag, name), frame.inlines)
        if tag.name in ("zone", "surface", "line") and frame.lines is Lines.RUN_ON:
            frame = structs.replace(frame, lines=Lines.JUDGED)
        other = self._ahead.other_form(index) if tag.name == "choice" and index is not None else ""
        if tag.name == "w" and (word := analysed(tag, self._surroundings.lemma_address)):
            frame = structs.replace(frame, inlines=(*frame.inlines, word))
        if inline := styles.inline(tag, other):
            return structs.replace(frame, inlines=(*frame.inlines, inline))
        return frame

    def _signs(self, tag: Tag, frame: Frame, index: int) -> None:
        """What an element shows besides its text."""
        if tag.numbers or tag.label:
            self._setter.begin_unit(tag, frame)
        if "id" in tag.attributes and (anchor := self._references.anchor(tag)):
            frame.flow.lead(Piece(sign=anchor))
        if tag.embedded:
            self._setter.embedded(tag, self._ahead.runs(index, self._layer), frame)
        elif tag.name in SIGNS and (tag.name != "handShift" or self._layer == Layer.DIPLOMATIC):
            self._setter.sign(frame)
        elif tag.name == "leaf" and self._surroundings.leaf_mark:
            frame.flow.lead(Piece(sign=self._surroundings.leaf_mark(tag.attributes["n"], tag.page)))
        elif tag.name == "graphic":
            self._setter.picture(tag, frame)
        elif tag.name in _POINTERS and self._ahead.is_empty(index) and self._references.link(tag):
            self._setter.pointer(frame)
        elif tag.name in _QUOTATIONS and self._needs_quotes(tag, frame, index):
            frame.flow.lead(Piece(sign=_OPENING_QUOTE))
            self._follow_with(_CLOSING_QUOTE, frame)

    def _needs_quotes(self, tag: Tag, frame: Frame, index: int) -> bool:
        is_set_off = frame.block is not self._frames[-1].block or styles.renditions(tag)
        return not is_set_off and self._ahead.lacks_quotation_marks(index, tag.role)

    def _frame_for(self, role: Role) -> Frame:
        for frame in reversed(self._frames):
            if frame.flow.role is role:
                return frame
        if role not in self._by_zone:
            tag = Tag("zone", {}, role, Layer.ALL)
            flow = self._new_flow(tag, self._frames[-1])
            self._by_zone[role] = Frame(flow, flow.root)
        return self._by_zone[role]

    def _run(self, run: Run) -> None:
        frame = self._frames[-1]
        if frame.is_embedded:
            return
        if frame.flow.role is not run.role:
            frame = self._frame_for(run.role)
        self._setter.run(run, frame)
        if self._by_zone and self._setter.ends_zone(run, frame):
            self._by_zone.clear()
