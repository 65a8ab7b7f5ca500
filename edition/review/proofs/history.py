"""Saving what an editor has done to a page, in steps that can be undone."""

from msgspec import to_builtins

from edition.review.models import Mark, PageInk, Step
from edition.review.proofs.attaching import own_text
from edition.review.proofs.items import Item
from edition.review.proofs.proof import Proof
from edition.review.proofs.rescaling import drawn_on, known_size
from edition.source.geometry import Size
from edition.storage.database import batches

STEPS_KEPT = 100

# A page may have another address by the time that a step is undone.
_KEPT_FIELDS = [f.name for f in Mark._meta.fields if f.name not in ("document", "page", "changed")]


def save(proof: Proof, editor: str) -> None:
    """A line is saved with all that is in it, so that it is whole wherever the file may put it."""
    items = {i: None for item in proof.changed for i in ([item] if item.parent else item.family())}
    ink = PageInk.objects.filter(**proof.address).last() or PageInk()
    canvas = proof.page.canvas
    if (drawn_on(canvas, ink), ink.threshold) == (proof.drawn, proof.threshold) and not items:
        return
    removed = [{f: getattr(i.mark, f) for f in _KEPT_FIELDS} for i in items if i.mark]
    _delete([row["id"] for row in removed])
    added = Mark.objects.bulk_create([_mark(proof, item, editor) for item in items])
    Step.objects.create(
        **proof.address,
        added=[mark.pk for mark in added],
        removed=removed,
        size=ink.size,
        drawn=ink.drawn,
        threshold=ink.threshold,
    )
    _set_ink(proof, known_size(canvas), to_builtins(proof.drawn), proof.threshold)
    steps = Step.objects.filter(**proof.address).order_by("-id").values_list("id", flat=True)
    Step.objects.filter(id__in=list(steps[STEPS_KEPT:])).delete()


def can_undo(proof: Proof) -> bool:
    return Step.objects.filter(**proof.address).exists()


def undo(proof: Proof) -> Proof:
    """The page as it was before its last step, whoever took that."""
    if step := Step.objects.filter(**proof.address).last():
        _delete(step.added)
        Mark.objects.bulk_create([Mark(**proof.address, **row) for row in step.removed])
        _set_ink(proof, step.size, step.drawn, step.threshold)
        step.delete()
    return Proof(proof.page)


def _mark(proof: Proof, item: Item, editor: str) -> Mark:
    return Mark(
        **proof.address,
        size=known_size(proof.page.canvas),
        zone=item.zone.id,
        level=item.zone.level.value,
        text=own_text(item),
        line=item.line.zone.text,
        repeat=item.repeat,
        verdict=item.verdict,
        found=item.found,
        box=item.box,
        ink=None if item.parent else to_builtins(item.ink),
        certainty=item.certainty,
        dragged=item.dragged,
        editor=editor,
    )


def _delete(ids: list[int]) -> None:
    for batch in batches(ids):
        Mark.objects.filter(id__in=batch).delete()


def _set_ink(proof: Proof, size: Size | None, drawn: list[object], threshold: int | None) -> None:
    PageInk.objects.filter(**proof.address).delete()
    if drawn or threshold:
        PageInk.objects.create(**proof.address, size=size, drawn=drawn, threshold=threshold)
