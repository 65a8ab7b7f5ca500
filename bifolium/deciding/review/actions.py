"""Carrying out what an editor asks. ValidationError says why that cannot be done."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext, ngettext

from bifolium.deciding.review.forms import RecordForm, checked_date
from bifolium.deciding.review.requests import Action, Decide, Discard, Meaning, Publish, Tag, Undo
from bifolium.deciding.review.text import wording_of
from edition.source.passages import BARRIER
from entities.decisions import records, steps
from entities.decisions.models import (
    Decision,
    DocumentState,
    MadeRecord,
    Proposal,
    Step,
    StoredWording,
)
from entities.decisions.pointers import DANGLING, Pointers
from entities.models import Entity
from entities.records import is_outside

_KINDS = {element: kind for kind, element in records.ELEMENTS.items()}
_LONGEST_TAG = 500


def perform(action: Action, editor: str) -> str:
    """In the caller's transaction. Returns anything that the editor should be told."""
    match action:
        case Decide():
            _decide(action, editor)
        case Tag():
            _tag(action, editor)
        case Discard():
            if not Decision.objects.in_force().filter(id=action.decision).exists():
                raise _outdated()
            steps.take(Step.objects.create(editor=editor), [], [action.decision])
        case Undo():
            return _undo(editor)
        case Publish(again=True):
            DocumentState.objects.exclude(failure="").update(failure="")
    return ""


def _outdated() -> ValidationError:
    return ValidationError(gettext("This has changed since the page was loaded. Load it again."))


def _undo(editor: str) -> str:
    if not (undone := steps.undo(editor)):
        raise ValidationError(gettext("You have nothing to undo."))
    message = ngettext(
        "Undone: %(number)s decision, on “%(words)s”.",
        "Undone: %(number)s decisions, the first on “%(words)s”.",
        len(undone),
    )
    return message % {"words": undone[0].words, "number": len(undone)}


def _decide(action: Decide, editor: str) -> None:
    proposals = _chosen(action)
    earlier = [each.decision_id for each in proposals if each.decision_id]
    if not (earlier if action.verdict == "reopen" else proposals):
        return
    step, is_accepted = Step.objects.create(editor=editor), action.verdict == "accept"
    decisions = [
        Decision(
            document=each.document_id,
            wording_id=each.wording,
            start=each.start,
            end=each.end,
            words=each.words,
            element=each.element,
            is_accepted=is_accepted,
        )
        for each in (proposals if action.verdict != "reopen" else ())
    ]
    if action.meaning and is_accepted:
        _give(action.meaning, decisions, step)
    elif is_accepted:
        _as_proposed(proposals, decisions)
    steps.take(step, decisions, earlier)


def _chosen(action: Decide) -> list[Proposal]:
    """Never one that the editor was not told of. Of several, only those that are undecided."""
    group = Proposal.objects.filter(group=action.group).defer("packed_sight", "packed_reference")
    found = group if action.size is not None else group.filter(key__in=action.keys)
    if len(found) != (len(set(action.keys)) if action.size is None else action.size):
        raise _outdated()
    is_single = action.size is None and len(found) == 1
    return [each for each in found if is_single or not each.decision_id]


def _tag(action: Tag, editor: str) -> None:
    wording = wording_of(action.document)
    words = wording.text[action.start : action.end]
    if wording.digest != action.wording or action.end > len(wording.text):
        raise _outdated()
    if not words or words != words.strip() or BARRIER in words or len(words) > _LONGEST_TAG:
        raise ValidationError(gettext("Select the words of one name or one date."))
    StoredWording.objects.get_or_create(digest=wording.digest, defaults={"text": wording.text})
    decision = Decision(
        document=action.document,
        wording_id=wording.digest,
        start=action.start,
        end=action.end,
        words=" ".join(words.split()),
        is_accepted=True,
    )
    _give(action.meaning, [decision], step := Step.objects.create(editor=editor))
    steps.take(step, [decision])


def _as_proposed(proposals: Sequence[Proposal], decisions: Sequence[Decision]) -> None:
    """They are of one group, and so have the same targets."""
    if proposals[0].element == "date":
        for proposal, decision in zip(proposals, decisions, strict=True):
            decision.when = checked_date(proposal.when)
    elif len(targets := proposals[0].targets.split()) == 1:
        _point(targets[0], proposals[0].element, decisions)
    else:
        raise ValidationError(gettext("Choose a record first."))


def _give(meaning: Meaning, decisions: Sequence[Decision], step: Step) -> None:
    if meaning.element == "date":
        when, record = checked_date(meaning.when), None
    elif meaning.record is not None:
        when, record = "", _made(_KINDS[meaning.element], meaning.record, step)
    else:
        _point(meaning.entity, meaning.element, decisions)
        return
    for decision in decisions:
        decision.element, decision.when, decision.record = meaning.element, when, record


def _made(kind: str, values: dict[str, str], step: Step) -> MadeRecord:
    form = RecordForm(values, instance=MadeRecord(kind=kind, step=step))
    if not form.is_valid():
        labels = {name: f"{field.label}: " for name, field in form.fields.items()}
        raise ValidationError([f"{labels.get(k, '')}{each[0]}" for k, each in form.errors.items()])
    form.instance.id = records.free_id(kind, form.instance.name)
    record: MadeRecord = form.save()
    return record


def _is_proposed_pointer(target: str) -> bool:
    if not (is_outside(target) or target.startswith(DANGLING)):
        return False
    proposed = Proposal.objects.filter(targets__contains=target).values_list("targets", flat=True)
    return any(target in each.split() for each in proposed.distinct())


def _point(entity: str, element: str, decisions: Sequence[Decision]) -> None:
    if found := Entity.objects.filter(path=entity, kind__in=records.ELEMENTS).first():
        # An entity that only its mentions imply has no address once those are gone.
        outside = next(iter(found.record.authorities), "") if found.is_implied else ""
        entity, element = outside or entity, records.ELEMENTS[found.kind]
    elif not _is_proposed_pointer(entity):
        raise _outdated()
    if entity.startswith(DANGLING):
        for decision in decisions:
            decision.element, decision.pointer = element, entity.removeprefix(DANGLING)
        return
    pointers = Pointers()
    for decision in sorted(decisions, key=lambda each: each.document):
        decision.entity, decision.element = entity, element
        decision.pointer = pointers.pointer(decision.document, entity)
        if not decision.pointer:
            raise ValidationError(gettext("No tag can point to this record. Give it an xml:id."))
