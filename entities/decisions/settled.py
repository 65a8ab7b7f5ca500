"""Which decision, if any, settles each proposal."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Max, Min

from edition.storage.database import update_rows
from entities.decisions.models import Decision, Proposal
from entities.decisions.reading.stretches import Tagged, Verdicts

_PLACE = "document", "wording", "start", "end", "element", "id"


def settle_proposals(documents: Collection[str], within: tuple[int, int] | None = None) -> None:
    """`within` spares a long book, in which one decision concerns only a few words."""
    proposals = Proposal.objects.filter(document__in=documents)
    if within:
        proposals = proposals.filter(end__gt=within[0], start__lt=within[1])
    start, end = proposals.aggregate(Min("start"), Max("end")).values()
    if start is None:
        return
    near = Decision.objects.in_force().filter(document__in=documents, end__gt=start, start__lt=end)
    decided: dict[tuple[str, str], list[tuple[Tagged, bool]]] = defaultdict(list)
    for row in near.order_by("-id").values_list(*_PLACE, "is_accepted"):
        decided[row[:2]].append((Tagged(*row[2:6]), row[6]))
    verdicts = {text: Verdicts(each) for text, each in decided.items()}
    changed = []
    for document, wording, *place, stored in proposals.values_list(*_PLACE, "decision"):
        proposal, own = Tagged._make(place), verdicts.get((document, wording))
        verdict = own.on(proposal) if own else None
        if (decision := verdict.key if verdict else None) != stored:
            changed.append((decision, proposal.key))
    update_rows(Proposal, ("decision_id",), changed)
