"""Decisions, and how far they are published, in words."""

from collections.abc import Iterable
from typing import Any

from django.db.models import F, QuerySet
from django.db.models.functions import Greatest, Substr
from django.utils.translation import gettext, pgettext

from bifolium.ingest.decisions.settling import due
from edition.source.dates.date import Date
from edition.source.dates.labels import label
from edition.source.dates.notation import iso_ends
from edition.text.context import WIDTH, Context, context_in
from entities.decisions import records
from entities.decisions.models import Decision, DocumentState, MadeRecord
from entities.models import Entity


def date_words(when: str) -> str:
    """A value of `@when-iso`, so that a slip in its figures is seen."""
    try:
        start, end = iso_ends(when)
    except ValueError:
        return when
    if not (start and end):
        return when
    precision = max(start.precision, end.precision)
    date = Date(start, None, None, precision) if start == end else Date(None, start, end, precision)
    return label(date, pgettext)


def verdict_words(decisions: Iterable[Decision]) -> dict[int, str]:
    """By their ids. They should come with their steps."""
    decisions = list(decisions)
    entities = Entity.objects.filter(path__in={each.entity for each in decisions})
    made = MadeRecord.objects.filter(id__in={each.record_id for each in decisions})
    labels = dict([*entities.values_list("path", "label"), *made.values_list("id", "name")])
    accepted = gettext("Accepted as %(meaning)s by %(editor)s")
    rejected = gettext("Rejected by %(editor)s")

    def words(decision: Decision) -> str:
        target = decision.entity or decision.record_id or decision.pointer
        meaning = date_words(decision.when) if decision.when else labels.get(target, target)
        message = accepted if decision.is_accepted else rejected
        return message % {"meaning": meaning, "editor": decision.step.editor}

    return {each.id: words(each) for each in decisions}


def lost_in_context() -> QuerySet[Decision]:
    """Each with what stood `before` and `after` its words when they were last found."""
    first = Greatest(F("start") - 2 * WIDTH, 0)
    before = Substr("wording__text", first + 1, F("start") - first)
    after = Substr("wording__text", F("end") + 1, 2 * WIDTH)
    lost = Decision.objects.lost().select_related("step").order_by("document", "start")
    return lost.annotate(before=before, after=after)


def former_context(decision: Any) -> Context:
    """Of one from `lost_in_context`."""
    start = len(decision.before)
    text = decision.before + decision.words + decision.after
    return context_in(text, start, start + len(decision.words))


def problem_words(decision: Decision) -> str:
    return {
        "gone": gettext("The words are no longer there."),
        "ambiguous": gettext("The words can no longer be told from others like them."),
        "tagged": gettext("The words are tagged in another way."),
        "untaggable": gettext("TEI allows no such tag where the words stand."),
        "": gettext("The record is gone, or has no id."),
    }[decision.problem]


def publication() -> dict[str, object]:
    """For `names/_status.html`."""
    failed = DocumentState.objects.exclude(failure="").order_by("pk")
    return {
        "waiting": due().count() or int(records.is_due()),
        "lost": Decision.objects.lost().count(),
        "failure": failed.values_list("pk", "failure").first(),
    }
