"""The Leiden signs that are more than a pair of brackets: dots, gaps, and merged restorations."""

import re
from collections.abc import Callable
from itertools import groupby

import regex

from edition.display.paragraphs.blocks import Gap, Inline, Paragraph, Piece
from edition.display.signs.absences import is_doubted
from edition.source.passages import Tag

# What has this is between square brackets, together with its neighbours on the line.
LOST = Inline('<span class="lost">')
_BRACKET = Inline('<span class="bracket">')

_LETTER = regex.compile(r"[\p{L}\p{N}]\p{M}*")
_UNDERDOT = "\u0323"
# More lost letters than these are given as a number.
_MOST_DOTS = 8
_UNKNOWN = "- - -"


def rewriting(tag: Tag) -> Callable[[str], str] | None:
    """What becomes of the element's text."""
    if tag.name == "unclear":
        return lambda text: _LETTER.sub(rf"\g<0>{_UNDERDOT}", text)
    if tag.name == "gap":
        return lambda _: _gap(tag)
    symbol = re.split("[#:]", tag.attributes.get("ref") or tag.attributes.get("type", ""))[-1]
    if tag.name == "g" and symbol:
        # Where the file has only a stand-in for a symbol, its name says more.
        return lambda text: text if text.strip(".*□§") else f"(({symbol}))"
    return None


def is_lost(tag: Tag) -> bool:
    return tag.meaning == "lost" or (
        tag.name == "gap" and tag.attributes.get("reason", "lost") == "lost"
    )


def _gap(gap: Tag) -> str:
    stated, amount = gap.attributes, _amount(gap)
    if stated.get("reason") in ("ellipsis", "editorial", "sampling"):
        return "…"
    if stated.get("unit", "").startswith("line"):
        sign = f"{_UNKNOWN} {f'{amount} lines ' * (amount not in ('', '1'))}{_UNKNOWN}"
    elif amount.isdecimal() and int(amount) <= _MOST_DOTS and stated.get("unit", "c")[:1] in "cl":
        sign = "." * int(amount)
    else:
        unit = stated.get("unit", "") * (stated.get("unit", "c")[:1] not in "cl")
        sign = " ".join(filter(None, ("-", amount, unit, "-"))) if amount else _UNKNOWN
    return f"⟨{sign}⟩" if stated.get("reason") == "omitted" else sign


def _amount(tag: Tag) -> str:
    stated = tag.attributes
    limits = filter(None, (stated.get("atLeast"), stated.get("atMost")))
    amount = stated.get("quantity") or "–".join(limits) or stated.get("extent", "")
    if amount in ("", "unknown"):
        return ""
    return "ca. " * (stated.get("precision") == "low") + amount + "?" * is_doubted(tag)


def remark(tag: Tag) -> str:
    """For an element that has no text."""
    stated = tag.attributes
    if tag.name == "space":
        amount, unit = _amount(tag), stated.get("unit", "")
        return f"vac. {amount}{' lines' * unit.startswith('line')}" if amount else "vacat"
    hand = (stated.get("new") or stated.get("scribe", "")).lstrip("#")
    return f"(m. {re.sub(r'(?i)^(m|h|hand)[._-]?(?=[0-9])', '', hand)})".replace(" )", ")")


def close_brackets(paragraph: Paragraph) -> None:
    """One pair for each run of what is lost, and no pair runs over a line's end."""
    lines: list[list[Piece]] = [[]]
    for piece in paragraph.pieces:
        if piece.gap == Gap.BREAK:
            lines.append([])
        lines[-1].append(piece)
    paragraph.pieces = [piece for line in lines for piece in _bracketed(line)]


def _bracketed(line: list[Piece]) -> list[Piece]:
    words = [piece for piece in line if piece.text]
    runs = [list(run) for lost, run in groupby(words, key=lambda p: LOST in p.inlines) if lost]
    firsts, lasts = {id(run[0]) for run in runs}, {id(run[-1]) for run in runs}
    pieces = []
    for piece in line:
        if id(piece) in firsts:
            pieces.append(Piece("[", piece.gap, (_BRACKET,)))
            piece.gap = Gap.NONE
        pieces += (piece, *[Piece("]", inlines=(_BRACKET,))] * (id(piece) in lasts))
    return pieces
