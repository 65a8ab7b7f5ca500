"""The signs that a convention prints around a word, as characters that are copied with it."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from edition.display import styles
from edition.display.paragraphs.blocks import Gap, Inline, Piece
from edition.display.paragraphs.flows import Frame
from edition.display.signs import leiden
from edition.display.signs.absences import is_doubted
from edition.display.surroundings import Surroundings
from edition.source.conventions import DOCUMENTARY, LEIDEN
from edition.source.passages import Layer, Tag

Closer = Callable[[], None]

_SIGN = Inline('<span class="bracket">')
_REMARK = Inline('<i class="remark" lang="la">', "</i>")


def signed(
    tag: Tag, frame: Frame, surroundings: Surroundings
) -> tuple[Frame, Closer | None] | None:
    """The frame for its content and what closes it, or None if the stylesheet gives it its look."""
    layer, meaning = surroundings.layer, tag.meaning or tag.name
    is_leiden = layer == Layer.LEIDEN
    if is_leiden and tag.name in ("space", "handShift"):
        _remark(tag, frame)
        return frame, None
    rewrite = leiden.rewriting(tag) if is_leiden else None
    signs = _signs(meaning, surroundings)
    if not (rewrite or signs):
        return None
    inlines = (*frame.inlines, *filter(None, [styles.titled(tag, meaning)]))
    if is_leiden and leiden.is_lost(tag):
        inlines, signs = (*inlines, leiden.LOST), ("", "")
    inner = replace(frame, inlines=inlines, rewrite=rewrite or frame.rewrite)
    if not signs:
        return inner, None
    doubt = "?" * is_doubted(tag) * (meaning == "ex") or "(?)" * is_doubted(tag)
    opening, closing = (
        Piece(sign, inlines=(*inlines, _SIGN)) for sign in (signs[0], doubt + signs[1])
    )
    frame.flow.lead(opening)
    return inner, partial(frame.flow.close_sign, opening, closing)


def _signs(meaning: str, surroundings: Surroundings) -> tuple[str, str] | None:
    if surroundings.layer == Layer.LEIDEN:
        return LEIDEN.signs.get(meaning)
    if not surroundings.layer & Layer.FIXED:
        # A witness has the words that its editor doubts, and has no signs around them.
        return ("", "") if meaning in ("crux", "secl", "surplus") else None
    has_own_brackets = meaning == "lost" and surroundings.layer == Layer.DIPLOMATIC
    convention = DOCUMENTARY if surroundings.convention is LEIDEN else surroundings.convention
    return None if has_own_brackets else convention.signs.get(meaning)


def _remark(tag: Tag, frame: Frame) -> None:
    flow = frame.flow
    is_spaced = flow.gap > Gap.NONE
    flow.part(Gap.SPACE)
    flow.write(Piece(leiden.remark(tag), inlines=(_REMARK,)), frame.block, frame.lines)
    flow.part(Gap.SPACE if is_spaced or tag.name == "space" else Gap.NONE)
