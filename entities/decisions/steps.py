"""Making decisions, taking them back and undoing either. All in the caller's transaction."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from edition.models import Document
from edition.storage.database import batches
from entities.decisions import records
from entities.decisions.models import Decision, MadeRecord, Step
from entities.decisions.reading.stretches import Tagged, Tags
from entities.decisions.settled import settle_proposals
from entities.decisions.storing import discard_wordings, mark_due


def take(step: Step, decisions: Sequence[Decision], instead_of: Iterable[int] = ()) -> None:
    """They also take the place of any for which they leave no room."""
    ids = {*instead_of, *(id for rivals in _rivals(decisions) for id in rivals)}
    replaced = list(Decision.objects.in_force().in_bulk(list(ids)).values())
    for batch in batches(each.id for each in replaced):
        Decision.objects.filter(id__in=batch).update(replaced_in=step)
    for decision in decisions:
        decision.step = step
    Decision.objects.bulk_create(decisions, 500)
    # What a lost decision was about may have been struck from the text on purpose.
    step.replaced.filter(problem__in=("gone", "ambiguous")).delete()
    _carry_out([*decisions, *replaced])
    if any(each.problem for each in replaced):
        discard_wordings()
        discard_empty_steps()


def undo(editor: str) -> list[Decision]:
    """This editor's latest step. Returns the decisions that it made or took back."""
    if not (step := Step.objects.filter(editor=editor).last()):
        return []
    made, replaced = list(step.decisions.all()), list(step.replaced.all())
    new_records = list(step.records.values_list("id", flat=True))
    step.decisions.all().delete()
    # Another editor may have decided on those words since.
    overtaken = (
        each.id for each, others in zip(replaced, _rivals(replaced), strict=True) if others
    )
    for ids in batches(overtaken):
        Decision.objects.filter(id__in=ids).delete()
    step.delete()
    records.discard_unused(
        MadeRecord.objects.filter(id__in=new_records), {each.document for each in made}
    )
    _carry_out(made + replaced)
    return made or replaced


def erase(documents: Collection[str]) -> None:
    """All on documents that have been taken out, with the records that were made only for them."""
    decisions = Decision.objects.filter(document__in=documents)
    chosen = {each for pair in decisions.values_list("entity", "record") for each in pair}
    steps = set(decisions.values_list("step", flat=True))
    decisions.delete()
    paths = records.paths()
    made = [
        id
        for id, step in MadeRecord.objects.values_list("id", "step")
        if id in chosen or paths.get(id, id) in chosen or step in steps
    ]
    for ids in batches(made):
        records.discard_unused(MadeRecord.objects.filter(id__in=ids))
    discard_wordings()
    discard_empty_steps()


def discard_empty_steps() -> None:
    replacing = Decision.objects.exclude(replaced_in=None).values("replaced_in")
    Step.objects.exclude(pk__in=Decision.objects.values("step")).exclude(pk__in=replacing).delete()


def _rivals(decisions: Sequence[Decision]) -> list[list[int]]:
    """For each, those in force that cannot stand beside it."""
    standing: dict[tuple[str, str], Tags] = defaultdict(Tags)
    accepted = set()
    columns = "document", "wording", "start", "end", "element", "id", "is_accepted"
    for ids in batches({each.document for each in decisions}):
        start, end = _span(decisions)
        near = Decision.objects.in_force().filter(document__in=ids, end__gt=start, start__lt=end)
        for row in near.values_list(*columns):
            standing[row[:2]].add(Tagged(*row[2:6]))
            accepted |= {row[5]} if row[6] else set()
    found = []
    for each in decisions:
        tag = Tagged(each.start, each.end, each.element)
        found.append(
            [
                other.key
                for other in standing[each.document, each.wording_id].clashing(tag)
                if other[:3] == tag[:3] or (each.is_accepted and other.key in accepted)
            ]
        )
    return found


def _span(decisions: Sequence[Decision]) -> tuple[int, int]:
    return min(each.start for each in decisions), max(each.end for each in decisions)


def _carry_out(changed: Sequence[Decision]) -> None:
    """A rejection changes nothing that readers see."""
    for ids in batches({each.document for each in changed}):
        settle_proposals(ids, _span(changed))
    for ids in batches({each.document for each in changed if each.is_accepted}):
        mark_due(Document.objects.filter(id__in=ids).values_list("id", flat=True))
