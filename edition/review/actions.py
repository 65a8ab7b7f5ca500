"""The requests that the review page sends, and the state that it gets back."""

from typing import Annotated, Any

from msgspec import Meta, Struct

from edition.review import editing
from edition.review.marked_pages import Item, Proof
from edition.review.models import Verdict
from edition.source.geometry import MAX_COORDINATE


class Judge(Struct, tag="judge", tag_field="action"):
    zone: str
    verdict: Verdict


class Drag(Struct, tag="drag", tag_field="action"):
    zone: str
    edge: editing.Edge
    to: Annotated[int, Meta(ge=0, le=int(MAX_COORDINATE))]


class Restore(Struct, tag="restore", tag_field="action"):
    zone: str


class Accept(Struct, tag="accept", tag_field="action"):
    """Accept every word that stands between two correct ones."""


Action = Judge | Drag | Restore | Accept


def perform(action: Action, proof: Proof) -> list[Item]:
    """Raises LookupError if the page has no such zone."""
    if isinstance(action, Accept):
        return editing.accept_between(proof)
    item = proof.items.get(action.zone)
    if item is None:
        raise LookupError("this page has been published anew; reload it")
    if isinstance(action, Judge):
        item.verdict = action.verdict
        return [item]
    if isinstance(action, Restore):
        return editing.restore(item)
    width, height = proof.page.canvas.size or (action.to, action.to)
    limit = width if action.edge in ("left", "right") else height
    return editing.drag(proof, item, action.edge, min(action.to, limit))


def state(item: Item) -> dict[str, Any]:
    return {
        "zone": item.zone.id,
        "text": item.zone.text,
        "box": item.box,
        "verdict": item.verdict,
        "certainty": item.certainty if item.box == item.found else None,
        "parts": [state(part) for part in item.children],
    }
