"""An entry of the apparatus as an edition prints it: 1.2 cotidie operibus USTV | cotidie M."""

from html import escape
from urllib.parse import quote

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from edition.display.languages import interface_language
from edition.display.paragraphs.blocks import Block, Gap, Inline, Lines, Paragraph, Piece
from edition.display.paragraphs.flows import Flow, Frame
from edition.display.stored_names import stored_label
from edition.display.styles import html_attributes
from edition.display.surroundings import Surroundings
from edition.source.passages import Tag
from edition.source.versions import Authority, Entry, Reading

_SEPARATOR = Inline('<span class="separator">')
_NOTE = Inline('<span class="comment">')


class EntryFlow(Flow):
    """All of an entry runs on in one line, its notes too."""

    has_reading = False
    _ink: Piece | None = None

    def write(self, piece: Piece, block: Block, lines: Lines) -> None:
        if self.root.children:
            clings = piece.text[:1] in (",", ";", ".") and piece.inlines[-1:] == (_NOTE,)
            self.gap = Gap.NONE if clings else min(self.gap, Gap.SPACE)
        super().write(piece, self.root, Lines.RUN_ON)

    @property
    def is_between_paragraphs(self) -> bool:
        return not self.root.children

    def word(self, piece: Piece) -> None:
        self.part(Gap.SPACE)
        self.write(piece, self.root, Lines.RUN_ON)
        self.part(Gap.SPACE)

    def show_ink(self, figures: list[Block]) -> None:
        """One link after the last reading shows them all, so that they can be compared."""
        attributes = {"class": "note ink", "data-title": _("On the page")}
        # Translators: A short link to pictures of the readings in the manuscripts.
        attributes["data-number"] = _("ink")
        note = Block("note", None, attributes)
        if self._ink and self._ink.note:
            self._paragraph.pieces.remove(self._ink)
            note = self._ink.note
        note.children += figures
        self._ink = Piece(gap=Gap.SPACE, note=note)
        self._paragraph.pieces.append(self._ink)


def open_entry(entry: Entry, tag: Tag, main: Flow, host: Flow, has_words: bool) -> Frame:
    """`has_words` says whether its lemma can be lit in the text."""
    number = entry.number
    root = Block("entry", attributes={"id": f"entry-{number}", "data-entry": str(number)})
    main.gather(number, root)
    flow = EntryFlow(tag.role, root, keeps_lines=False)
    key = entry.key or str(number)
    flow.word(Piece(key, sign=f'<a class="key" href="#lemma-{number}">{escape(key)}</a>'))
    if host is main and not (has_words and entry.key):
        call = {
            "class": "lemma-call",
            "id": "" if has_words else f"lemma-{number}",
            "href": f"#entry-{number}",
            "data-entry": str(number),
            "data-label": "‸" if entry.key else key,
            "aria-label": _("Variants at %(reference)s") % {"reference": key},
        }
        main.follow(Piece(sign=f"<a{html_attributes(call)}></a>"))
    return Frame(flow, root)


def open_part(tag: Tag, flow: EntryFlow, frame: Frame) -> Frame:
    """A reading, or a note on one."""
    if tag.reading and tag.reading.is_first:
        if flow.has_reading:
            flow.word(Piece("|", inlines=(_SEPARATOR,)))
        flow.has_reading = True
    if tag.name == "rdg" and tag.attributes.get("type") == "after":
        # Translators: In the apparatus, before the words that an addition follows.
        flow.word(_remark("after", pgettext("apparatus", "after")))
    flow.part(Gap.SPACE)
    return Frame(flow, frame.block, inlines=() if tag.name == "rdg" else (_NOTE,))


def close_reading(reading: Reading, frame: Frame, surroundings: Surroundings) -> None:
    """What follows its words: what it is, who has it, and its ink."""
    flow, authorities = frame.flow, surroundings.authorities
    pieces = [_remark(reading.remark, stored_label(reading.remark))] if reading.remark else []
    for names in (reading.witnesses, reading.editors):
        if named := [authorities.get(name) or Authority(name, name) for name in names]:
            pieces.append(Piece("sigla", sign=_sigla(named)))
    for piece in pieces:
        flow.part(Gap.SPACE)
        flow.write(piece, frame.block, frame.lines)
    if isinstance(flow, EntryFlow) and (figures := _ink(reading, surroundings)):
        flow.show_ink(figures)


def _remark(text: str, translated: str) -> Piece:
    opening = f'<i class="remark" lang="{interface_language()}">'
    return Piece(text, inlines=(Inline(opening, "</i>"),), sign=escape(translated, quote=False))


def _sigla(named: list[Authority]) -> str:
    """Single letters stand together, as in USTV."""
    are_letters = all(each.is_witness and len(each.siglum) == 1 for each in named)
    between = "" if are_letters else " " if named[0].is_witness else ", "
    kind = "sigla" if named[0].is_witness else "editors"
    return f'<i class="{kind}">{between.join(_siglum(each) for each in named)}</i>'


def _siglum(authority: Authority) -> str:
    printed = escape(authority.siglum) + f"<sup>{escape(authority.raised)}</sup>" * bool(
        authority.raised
    )
    if not authority.description:
        return printed
    target = f"#siglum-{quote(authority.id, safe='')}"
    return (
        f"<a{html_attributes({'href': target, 'title': authority.description[:120]})}>{printed}</a>"
    )


def _ink(reading: Reading, surroundings: Surroundings) -> list[Block]:
    by_witness: dict[str, list[Piece]] = {}
    for ink in reading.ink if surroundings.picture else ():
        if surroundings.picture and (url := surroundings.picture(ink.page, ink.zone)):
            authority = surroundings.authorities.get(ink.witness)
            siglum = authority.siglum if authority else ""
            words = _("The reading in %(siglum)s") if siglum else _("The reading in its witness")
            image = {"src": url, "alt": words % {"siglum": siglum}, "loading": "lazy"}
            pieces = by_witness.setdefault(siglum, [Piece(siglum)] * bool(siglum))
            pieces.append(Piece(gap=Gap.SPACE, sign=f"<img{html_attributes(image)}>"))
    return [Block("p", children=[Paragraph(Lines.RUN_ON, None, p)]) for p in by_witness.values()]
