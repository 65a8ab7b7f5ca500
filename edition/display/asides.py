"""Where notes, figures and page furniture go: behind a call, folded away, or in their place."""

from edition.display import styles
from edition.display.flows import Flow
from edition.display.galley import Block, Piece
from edition.display.surroundings import Surroundings
from edition.source.passages import Layer, Tag
from edition.source.roles import Role

# What an editor adds, and was never on the page.
_EDITORIAL = ("app", "desc", "index", "note", "rdg", "wit", "witDetail")


def set_aside(tag: Tag, host: Flow, block: Block, surroundings: Surroundings) -> Flow:
    """The flow for an element that stands apart from `host`, where that has reached `block`."""
    keeps_lines = surroundings.layer == Layer.DIPLOMATIC
    name = _manner(tag, host, surroundings.placings is not None)
    root = Block(name, None if name == "note" else block, depth=block.depth + 1)
    root.attributes = {
        "class": f"aside {tag.role}" if name == "aside" else name,
        "data-title": styles.aside_title(tag.name, tag.attributes, tag.role),
    }
    if name == "note":
        return Flow(tag.role, root, keeps_lines, lambda: host.follow(Piece(note=root)))
    return Flow(tag.role, root, keeps_lines, lambda: host.interrupt(root))


def _manner(tag: Tag, host: Flow, is_page: bool) -> str:
    is_on_page = bool(tag.zone) or "margin" in tag.attributes.get("place", "")
    if tag.role is not Role.NOTES or (is_page and (is_on_page or tag.name not in _EDITORIAL)):
        return "aside"
    if tag.name == "figure":
        # The words that were read in a picture are not its caption.
        return "details" if tag.zone else "figure"
    stands_alone = host.is_between_paragraphs and tag.name in ("note", "index") and not is_on_page
    return "details" if stands_alone else "note"
