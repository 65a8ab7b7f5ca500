"""The order of the whole text: each division in one piece, and what is in none where it stands."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import takewhile

from edition.formats.conversion.page_description import Sheet
from edition.formats.conversion.to_tei.blocks import FURNITURE, MAIN, Block
from edition.formats.conversion.to_tei.divisions.claims import Claim
from edition.formats.conversion.to_tei.divisions.titles import says_the_same
from edition.formats.mets.divisions import Division


@dataclass(eq=False)
class Piece:
    """A block of the text, or a page that is reached without one."""

    sheet: Sheet
    block: Block | None
    claim: Claim | None
    position: tuple[int, float]
    """That of its page, and its own in the order of that page."""
    path: tuple[Division, ...] = ()
    """The divisions that it is in, without the whole."""
    is_heading: bool = False


def in_sequence(
    pieces: list[Piece], whole: Division, first_pages: Mapping[Division, tuple[int, Sheet]]
) -> list[Piece]:
    """`pieces` are in the order of the pages. A division with no first page is left out."""
    own, between = defaultdict(list), []
    for piece in pieces:
        if piece.claim or (piece.block and piece.block.kind not in FURNITURE):
            own[piece.claim.division if piece.claim else whole].append(piece)
        else:
            between.append(piece)

    def read(division: Division) -> list[Piece]:
        stated: dict[int, list[Piece]] = defaultdict(list)
        loose: list[Piece] = []
        for piece in own[division]:
            order = piece.claim.order if piece.claim else None
            (loose if order is None else stated[order]).append(piece)
        parts = (
            read(each) if isinstance(each, Division) else stated[order]
            for order, each in enumerate(division.contents)
        )
        text = list(_merged(list(filter(None, parts)), loose))
        if not text and division in first_pages:
            number, sheet = first_pages[division]
            text = own[division] = [Piece(sheet, None, None, (number, math.inf))]
        for piece in own[division]:
            piece.path = (*division.outer, division)[1:]
        _mark_heading(division, text)
        return text

    return _with_furniture(read(whole), between)


def _merged(parts: list[list[Piece]], loose: list[Piece]) -> Iterator[Piece]:
    """Loose pieces stand between the parts, and so interrupt none."""
    before = _places(loose, [part[0] for part in parts])
    for index, part in enumerate([*parts, []]):
        yield from (*before[index], *part)


def _places(pieces: list[Piece], others: list[Piece]) -> dict[int, list[Piece]]:
    """The pieces that go before each of the others, by its index.

    One follows what stands before it on its page. At the top, it precedes all of that page.
    """
    positions = sorted((other.position, index) for index, other in enumerate(others))
    arrivals = {other.sheet: index for index, other in reversed(list(enumerate(others)))}
    places = defaultdict(list)
    for piece in pieces:
        count = bisect_left(positions, (piece.position, 0))
        index = positions[count - 1][1] + 1 if count else 0
        if not index or others[index - 1].sheet is not piece.sheet:
            index = arrivals.get(piece.sheet, index)
        places[index].append(piece)
    return places


def _mark_heading(division: Division, text: list[Piece]) -> None:
    """A headline that has been corrected past knowing leaves the heading to the title."""

    def may_head(piece: Piece) -> bool:
        is_claimed = piece.claim and piece.claim.is_heading and piece.claim.division is division
        return bool(is_claimed and piece.block and piece.block.kind == MAIN)

    depth = len(division.outer)
    read = (p for p in text if len(p.path) > depth or (p.block and p.block.is_text))
    heading = list(takewhile(may_head, read))
    words = " ".join(line.text for piece in heading if piece.block for line in piece.block.lines)
    if words.strip() and says_the_same(words, division.title):
        for piece in heading:
            piece.is_heading = True


def _with_furniture(text: list[Piece], between: list[Piece]) -> list[Piece]:
    """Running titles and blank pages stand where the text comes by, even inside a division."""
    for index, pieces in _places(between, text).items():
        if 0 < index < len(text):
            sides = zip(text[index - 1].path, text[index].path, strict=False)
            path = tuple(before for before, after in sides if before is after)
            for piece in pieces:
                piece.path = path
    return list(_merged([[piece] for piece in text], between))
