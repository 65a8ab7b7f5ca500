"""Writing composed blocks as HTML."""

import re
from html import escape
from itertools import groupby
from typing import NamedTuple, cast

from django.utils.safestring import SafeString, mark_safe

from edition.display.languages import interface_language
from edition.display.paragraphs.blocks import Block, Gap, Inline, Lines, Paragraph, Piece
from edition.display.paragraphs.offsets import with_offsets
from edition.display.styles import html_attributes
from edition.source.metadata.languages import direction

_GAPS = {Gap.NONE: "", Gap.SPACE: " ", Gap.LINE: " ", Gap.BREAK: "\n<br>"}
_TEXT_GAPS = _GAPS | {Gap.BREAK: "\n"}
_LISTS = {
    "list": ("item",),
    "castList": ("castItem",),
    "listBibl": ("bibl", "biblFull", "biblStruct"),
    "listWit": ("witness",),
}
_ELEMENTS = {"quote": "blockquote", "epigraph": "blockquote", "figure": "figure"}
_DIVISIONS = ("div", "body", "front", "back", "text")


class Html(NamedTuple):
    text: SafeString
    notes: SafeString
    """To stand after the text. Each opens beside its call."""


def write_html(root: Block, base_direction: str) -> Html:
    writer = _Writer(base_direction)
    text = writer.children(root)
    # A note may call further notes, so the list grows while it is read.
    notes = "".join(writer.note(note, number) for number, note in enumerate(writer.notes, 1))
    if "<mark>" in text:
        text = _target_first_mark(text)
    else:
        notes = _target_first_mark(notes)
    return Html(mark_safe(text), mark_safe(notes))


def write_text(root: Block) -> str:
    """A line for each paragraph, and for each line that is kept."""
    pieces = (
        _TEXT_GAPS[piece.gap if index else Gap.BREAK] + piece.text
        for paragraph in root.paragraphs()
        for index, piece in enumerate(paragraph.pieces)
    )
    lines = (line.strip() for line in "".join(pieces).split("\n"))
    return "".join(re.sub(" +", " ", line) + "\n" for line in lines if line)


def _target_first_mark(html: str) -> str:
    return html.replace("<mark>", '<mark id="mark">', 1)


def _is(child: Block | Paragraph, *names: str) -> bool:
    return isinstance(child, Block) and child.name in names


def _has_class(block: Block, name: str) -> bool:
    return name in block.attributes.get("class", "").split()


class _Writer:
    def __init__(self, base_direction: str) -> None:
        self.notes: list[Block] = []
        self._direction = base_direction
        self._own_ways = {
            "apparatus": self._apparatus,
            "details": self._details,
            "field": lambda field: self._fields([field]),
            "section": self._section,
            "table": self._table,
        }
        self._own_ways |= dict.fromkeys(_LISTS, self._list)

    def children(self, block: Block) -> str:
        return "".join(map(self._child, block.children))

    def note(self, note: Block, number: int) -> str:
        attributes = html_attributes({"data-number": str(number)} | note.attributes)
        return f'<div id="note-{number}" popover{attributes}>{self.children(note)}</div>\n'

    def _child(self, child: Block | Paragraph) -> str:
        if isinstance(child, Paragraph):
            return self._paragraph(child, "p", {})
        if write := self._own_ways.get(child.name):
            return write(child)
        if child.name == "head" and child.parent and child.parent.name in _DIVISIONS:
            return self._heading(child)
        if child.name in _ELEMENTS or child.name == "aside":
            return self._around(child, _ELEMENTS.get(child.name, "div"))
        return self._element(child, "p", "div")

    def _element(self, block: Block, around_text: str, around_blocks: str) -> str:
        if len(block.children) == 1 and isinstance(only := block.children[0], Paragraph):
            return self._paragraph(only, around_text, block.attributes)
        return self._around(block, around_blocks)

    def _around(self, block: Block, element: str, content: str | None = None) -> str:
        content = self.children(block) if content is None else content
        return f"<{element}{html_attributes(block.attributes)}>{content}</{element}>\n"

    def _heading(self, head: Block) -> str:
        level, outer = 1, head.parent
        while outer:
            level += outer.name == "div" and any(_is(first, "head") for first in outer.children[:3])
            outer = outer.parent
        return self._element(head, f"h{min(max(level, 2), 6)}", "div")

    def _apparatus(self, apparatus: Block) -> str:
        entries = (
            self._paragraph(paragraph, "span", {"class": "entry"} | entry.attributes)
            for entry in apparatus.children
            if isinstance(entry, Block)
            for paragraph in entry.paragraphs()
        )
        return f'<p class="apparatus" role="note">{"".join(entries)}</p>\n'

    def _details(self, block: Block) -> str:
        content = self.children(block)
        title = escape(block.attributes["data-title"])
        state = " open" * ("<mark>" in content or 'class="target"' in content)
        summary = f'<summary lang="{interface_language()}">{title}</summary>'
        return f'<details class="aside"{state}>{summary}{content}</details>\n'

    def _section(self, section: Block) -> str:
        level = min(1 + sum(bool(block.label) for block in section.lineage()), 6)
        heading = f"<h{level}>{section.label}</h{level}>" if section.label else ""
        return self._around(section, "div", heading + self._described(section))

    def _described(self, block: Block) -> str:
        """The content of a section or a field, with neighbouring fields in one list."""
        content = [
            self._fields(cast("list[Block]", list(run)))
            if are_fields
            else "".join(map(self._child, run))
            for are_fields, run in groupby(block.children, lambda child: _is(child, "field"))
        ]
        if block.remark:
            remark = f'<p class="{"remark" if block.children else "stated"}">{block.remark}</p>'
            content.insert(len(content) if block.name == "field" else 0, remark)
        return "".join(content)

    def _fields(self, fields: list[Block]) -> str:
        rows = []
        for label, alike in groupby(fields, lambda field: field.label):
            values = (self._around(field, "dd", self._described(field)) for field in alike)
            rows.append(f"<dt>{label}</dt>{''.join(values)}")
        return f'<dl class="fields">{"".join(rows)}</dl>\n'

    def _list(self, block: Block) -> str:
        items = list(block.children)
        head = self._child(items.pop(0)) if items and _is(items[0], "head") else ""
        content = "".join(
            self._element(item, "li", "li")
            if isinstance(item, Block) and item.name in _LISTS[block.name]
            else f'<li class="unmarked">{self._child(item)}</li>'
            for item in items
        )
        return head + self._around(block, "ol" if _has_class(block, "numbered") else "ul", content)

    def _table(self, table: Block) -> str:
        rows = list(table.children)
        head = self._child(rows.pop(0)) if rows and _is(rows[0], "head") else ""
        caption = f"<caption>{head}</caption>" if head else ""
        content = self._around(table, "table", caption + "".join(map(self._row, rows)))
        return f'<div class="scrolls" tabindex="0">{content}</div>\n'

    def _row(self, row: Block | Paragraph) -> str:
        if isinstance(row, Paragraph) or row.name != "row":
            return f'<tr><td colspan="99">{self._child(row)}</td></tr>\n'
        cells = []
        for cell in row.children:
            if isinstance(cell, Block) and cell.name == "cell":
                element = "th" if _has_class(row, "heads") or _has_class(cell, "heads") else "td"
                cells.append(self._element(cell, element, element))
            else:
                cells.append(f"<td>{self._child(cell)}</td>")
        return self._around(row, "tr", "".join(cells))

    def _paragraph(self, paragraph: Paragraph, element: str, attributes: dict[str, str]) -> str:
        opening = "".join([piece.text[:80] for piece in paragraph.pieces[:12]])[:160]
        if (runs := direction(opening)) != self._direction and any(map(str.isalpha, opening)):
            attributes = attributes | {"dir": runs}
        if paragraph.lines is Lines.VERSE:
            attributes = attributes | {"data-lines": "verse"}
        content = self._pieces(paragraph.pieces)
        return f"<{element}{html_attributes(attributes)}>{content}</{element}>\n"

    def _pieces(self, pieces: list[Piece]) -> str:
        html: list[str] = []
        opened: tuple[Inline, ...] = ()
        for piece in with_offsets(pieces):
            inlines, gap = piece.inlines, _GAPS[piece.gap]
            if inlines == opened:
                html.append(gap)
            else:
                shared = 0
                for old, new in zip(opened, inlines, strict=False):
                    if old is not new:
                        break
                    shared += 1
                html += [inline.closing for inline in reversed(opened[shared:])]
                html.append(gap)
                html += [inline.opening for inline in inlines[shared:]]
                opened = inlines
            html.append(piece.sign or escape(piece.text, quote=False) or self._call(piece.note))
        html += [inline.closing for inline in reversed(opened)]
        return "".join(html)

    def _call(self, note: Block | None) -> str:
        if note is None:
            return ""
        if note.name == "ruby":
            gloss = " ".join(piece.text for each in note.paragraphs() for piece in each.pieces)
            return f'<span class="tei-rt" data-gloss="{escape(gloss)}"></span>'
        self.notes.append(note)
        number = len(self.notes)
        shown = escape(note.attributes.get("data-number") or str(number))
        title = escape(note.attributes["data-title"])
        label = title if "data-number" in note.attributes else f"{title} ({number})"
        return (
            f'<span class="calling"><button class="call" popovertarget="note-{number}"'
            f' data-number="{shown}" aria-label="{label}"></button></span>'
        )
