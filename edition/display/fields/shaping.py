"""The sections, rows and phrases of a description, for the composer."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import NamedTuple

from django.utils.translation import pgettext
from msgspec import structs

from edition.display import styles
from edition.display.fields.labels import label
from edition.display.fields.particulars import particulars
from edition.display.fields.terms import term
from edition.display.languages import interface_language
from edition.display.paragraphs.blocks import Block, Inline, Piece
from edition.display.paragraphs.flows import Frame
from edition.source.dates.labels import label as date_label
from edition.source.metadata.fields import Field
from edition.source.passages import Tag
from edition.static_copy.languages import per_language

_NOTES = ("desc", "figDesc", "note", "rdg")
_DIMENSIONS = ("depth", "dim", "height", "width")
_CLASSES = {"msFrag": "part", "msItem": "item", "msItemStruct": "item", "msPart": "part"}


class Shaped(NamedTuple):
    frame: Frame
    closer: Callable[[], None] | None = None
    """It adds what follows the words."""


def shape_block(tag: Tag, field: Field, frame: Frame) -> Frame:
    """A section or a row. It is shown even if only its attributes say something."""
    classes = f"{field.shape} {_CLASSES.get(field.name, '')}".strip()
    attributes = styles.block_attributes(tag, "p") | {"class": classes}
    block = Block(field.shape.value, frame.block, attributes, frame.block.depth + 1)
    name, phrases = _worded(field)
    block.label, block.remark = _ours(name), _ours("; ".join(phrases))
    if phrases or field.date:
        block.place()
    return Frame(frame.flow, block, inlines=frame.inlines)


@per_language
def _worded(field: Field) -> tuple[str, list[str]]:
    """Its label, and what its attributes say besides."""
    if field.name == "change" and field.date and not (field.kind or field.number):
        name = date_label(field.date, pgettext)
        return name, [phrase for phrase in particulars(field) if phrase != name]
    return label(field), particulars(field)


def shape_phrase(field: Field, frame: Frame, page_address: Callable[[int], str] | None) -> Shaped:
    flow, phrases = frame.flow, particulars(field)
    if field.name == "pb":
        # With a text of its own, it stays in the middle of a word.
        flow.follow(Piece("|", sign=_ours(f"|{field.number}|".replace("||", "|"), "remark")))
        return Shaped(frame)
    frame = _enclosed(field, frame, page_address)
    kind = term(field.kind)
    if field.name in _DIMENSIONS:
        name, kind = (kind, "") if field.name == "dim" else (term(field.name), kind)
        flow.lead(Piece(sign=_ours(name, "remark") + " " * bool(name)))
    said = "; ".join(filter(None, (kind, *phrases)))
    if said and field.opening:
        return Shaped(frame, partial(flow.follow, Piece(sign=" " + _ours(f"({said})", "remark"))))
    if said:
        flow.write(Piece(inlines=frame.inlines, sign=_ours(said)), frame.block, frame.lines)
    return Shaped(frame)


def _enclosed(field: Field, frame: Frame, page_address: Callable[[int], str] | None) -> Frame:
    inlines = list(frame.inlines)
    if field.name in _NOTES:
        inlines.append(Inline('<span class="in-brackets">'))
    elif field.name == "locus":
        inlines.append(Inline('<bdi class="locus">', "</bdi>"))
    if field.page and page_address:
        link = Inline(f"<a{styles.html_attributes({'href': page_address(field.page)})}>", "</a>")
        inlines = [*(each for each in inlines if each.closing != link.closing), link]
    return structs.replace(frame, inlines=tuple(inlines))


def _ours(text: str, kind: str = "") -> str:
    """Words of the interface, among those of the file."""
    attributes = styles.html_attributes({"class": kind, "lang": interface_language()})
    return text and f"<bdi{attributes}>{escape(text)}</bdi>"
