"""Setting words and signs into their flows, after the page marks and numbers that are due."""

from django.utils.translation import gettext, pgettext

from edition.addresses.pictures import picture_url
from edition.display import styles
from edition.display.marking import Overlay
from edition.display.paragraphs.blocks import Block, Gap, Lines, Paragraph, Piece
from edition.display.paragraphs.flows import Flow, Frame
from edition.display.signs import numbers
from edition.display.surroundings import Surroundings
from edition.source.documents import Extent
from edition.source.passages import BARRIER, BLOCK_END, LINE_END, Layer, Passage, Run, Tag
from edition.source.units import Number

_FIGURE_WIDTH = 1200
_OBJECT = "\ufffc"
_WHITE = f" {LINE_END}{BLOCK_END}{BARRIER}"


class Typesetter:
    """It is told the frame in which each thing stands, and knows nothing of how elements nest."""

    def __init__(self, main: Flow, surroundings: Surroundings) -> None:
        self._main, self._surroundings = main, surroundings
        self._numbers: list[Number] = []
        """Of the units that begin at the next word."""
        self.anchored: set[int] = set()
        """The entries of the apparatus whose words have been set."""

    def begin(self, passage: Passage) -> None:
        self._passage = passage
        self._overlay = Overlay(passage, self._surroundings, self.anchored)

    def run(self, run: Run, frame: Frame) -> None:
        for start, end in self._overlay.cut(run):
            self._stretch(start, end, frame)

    def ends_zone(self, run: Run, frame: Frame) -> bool:
        """Whether text that only its zone sets aside begins anew after this run."""
        text = self._passage.text[run.start : run.end]
        return BARRIER in text or (frame.flow is self._main and bool(text.strip(_WHITE)))

    def sign(self, frame: Frame, html: str = "") -> None:
        """Without `html`, the stylesheet draws it."""
        self._write(Piece(inlines=frame.inlines, sign=html), frame)

    def pointer(self, frame: Frame) -> None:
        label = pgettext("link", "Reference")
        attributes = styles.html_attributes(
            {"class": "pointer", "role": "img", "aria-label": label}
        )
        self.sign(frame, f"<span{attributes}></span>")

    def embedded(self, tag: Tag, runs: list[Run], frame: Frame) -> None:
        """It is one picture, which is marked or lit as a whole."""
        stretches = (stretch for run in runs for stretch in self._overlay.cut(run))
        around = (self._overlay.around(start, frame.inlines, frame.flow) for start, _ in stretches)
        inlines = max(around, key=len, default=frame.inlines)
        text = _OBJECT * any(run.role is tag.role for run in runs)
        self._write(Piece(text, inlines=inlines, sign=tag.embedded), frame)

    def picture(self, tag: Tag, frame: Frame) -> None:
        url = picture_url(tag.image, _FIGURE_WIDTH) if tag.image else None
        if tag.zone and self._passage.page and self._surroundings.picture:
            url = self._surroundings.picture(self._passage.page, tag.zone)
        if url:
            attributes = styles.html_attributes(
                {"src": url, "alt": gettext("Figure"), "loading": "lazy"}
            )
            image = Paragraph(Lines.RUN_ON, None, [Piece(sign=f"<img{attributes}>")])
            frame.flow.interrupt(Block("p", frame.block, {"class": "picture"}, children=[image]))

    def begin_unit(self, tag: Tag, frame: Frame) -> None:
        headings = [numbers.section_heading(tag.label)] if tag.label else []
        if address := self._surroundings.unit_address:
            headings += [numbers.heading_link(n, address) for n in tag.numbers if n.heading]
            self._numbers += [number for number in tag.numbers if not number.heading]
        if headings:
            frame.block.head(" ".join(headings))

    def pass_over(self, tag: Tag) -> None:
        """A witness may resume in the middle of a unit, whose number is then shown there."""
        for number in tag.numbers if not self._surroundings.layer & Layer.FIXED else ():
            outer = (n for n in self._numbers if number.ref.startswith(f"{n.ref}."))
            self._numbers = [*outer, number]

    def _stretch(self, start: int, end: int, frame: Frame) -> None:
        text, flow = self._passage.text[start:end], frame.flow
        words = text.strip(_WHITE)
        if text[0] in _WHITE:
            flow.part(_gap(text[: text.find(words)] if words else text))
        if words:
            inlines = self._overlay.around(start, frame.inlines, flow)
            shown = frame.rewrite(words) if frame.rewrite else words
            piece = Piece(shown, Gap.NONE, inlines)
            if self._surroundings.tells_offsets:
                first = start + len(text) - len(text.lstrip(_WHITE))
                piece.source = Extent(self._passage.number, first, first + len(words))
            self._write(piece, frame)
            if text[-1] in _WHITE:
                flow.part(_gap(text[len(text.rstrip(_WHITE)) :]))

    def _write(self, piece: Piece, frame: Frame) -> None:
        flow, page = frame.flow, self._passage.page
        if page != flow.page:
            flow.page = page
            if page and flow is self._main and self._surroundings.page_mark:
                flow.lead(Piece(sign=self._surroundings.page_mark(page)))
        if self._numbers and flow is self._main and (address := self._surroundings.unit_address):
            is_in_line = flow.gap == Gap.SPACE
            flow.lead(Piece(sign=numbers.in_margin(self._numbers, address, is_in_line)))
            self._numbers = []
        flow.write(piece, frame.block, frame.lines)


def _gap(white: str) -> int:
    if BLOCK_END in white or BARRIER in white:
        return Gap.PARAGRAPH
    return Gap.LINE if LINE_END in white else Gap.SPACE
