"""Comments that tell where the text after them stands in its passage: `<!--3.120-145-->`.

In the static copy no server can mark what an address points to, so static/copy/marks.js does.
"""

from msgspec import structs

from edition.display.paragraphs.blocks import Gap, Piece

_WIDTHS = {Gap.NONE: 0, Gap.SPACE: 1, Gap.LINE: 1}


def with_offsets(pieces: list[Piece]) -> list[Piece]:
    """One comment serves as far as the text goes on, letter for letter, with no tag in it."""
    if not any(piece.source for piece in pieces):
        return pieces
    told: list[Piece] = []
    comment, start = Piece(), 0
    for piece in pieces:
        if not (source := piece.source):
            told.append(piece)
            continue
        if told and _goes_on(told[-1], piece):
            told.append(piece)
        else:
            comment, start = Piece(gap=piece.gap, inlines=piece.inlines), source.start
            told += comment, structs.replace(piece, gap=Gap.NONE)
        # Rewritten text, such as that of the Leiden layer, can only be marked as a whole.
        tilde = "" if _is_verbatim(piece) else "~"
        comment.sign = f"<!--{source.passage}.{start}-{source.end}{tilde}-->"
    return told


def _is_verbatim(piece: Piece) -> bool:
    return bool(piece.source and len(piece.text) == piece.source.end - piece.source.start)


def _goes_on(last: Piece, piece: Piece) -> bool:
    if not (last.source and piece.source and last.source.passage == piece.source.passage):
        return False
    is_next = piece.source.start - last.source.end == _WIDTHS.get(piece.gap)
    return is_next and last.inlines == piece.inlines and _is_verbatim(last) and _is_verbatim(piece)
