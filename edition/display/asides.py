"""Where notes, figures and page furniture go: behind a call, folded away, or in their place."""

from edition.display import styles
from edition.display.paragraphs.blocks import Block, Piece
from edition.display.paragraphs.flows import Flow, Frame
from edition.display.surroundings import Surroundings
from edition.source.passages import Layer, Tag
from edition.source.roles import Role

# What an editor adds, and was never on the page.
_EDITORIAL = ("app", "desc", "index", "note", "rdg", "wit", "witDetail")
_LABEL = 16


def set_aside(tag: Tag, frame: Frame, surroundings: Surroundings) -> Flow:
    """The flow for an element that stands apart from the text around it."""
    host, block = frame.flow, frame.block
    keeps_lines = bool(surroundings.layer & Layer.LINED)
    name = _manner(tag, frame, surroundings.placings is not None)
    root = Block(name, None if name in ("note", "ruby") else block, depth=block.depth + 1)
    root.attributes = {
        "class": f"aside {tag.role}" if name == "aside" else name,
        "data-title": styles.aside_title(tag.name, tag.attributes, tag.role),
    }
    if tag.name == "note" and (label := " ".join(tag.attributes.get("n", "").split())[:_LABEL]):
        root.attributes["data-number"] = label
        root.attributes["data-title"] += f" {label}"
    if not root.parent:
        call = Piece(inlines=frame.inlines if name == "ruby" else (), note=root)
        return Flow(tag.role, root, keeps_lines, lambda: host.follow(call))
    return Flow(tag.role, root, keeps_lines, lambda: host.interrupt(root))


def _manner(tag: Tag, frame: Frame, is_page: bool) -> str:
    if tag.name == "rt":
        return "ruby"
    is_on_page = bool(tag.zone) or "margin" in tag.attributes.get("place", "")
    if tag.role is not Role.NOTES or (is_page and (is_on_page or tag.name not in _EDITORIAL)):
        return "aside"
    if tag.name == "figure":
        # The words that were read in a picture are not its caption.
        return "details" if tag.zone else "figure"
    stands_alone = frame.flow.is_between_paragraphs and tag.name in ("app", "index", "note")
    return "details" if stands_alone and not is_on_page else "note"
