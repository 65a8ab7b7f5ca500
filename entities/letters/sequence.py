"""Which letter comes before and after each: as `correspContext` says, or else by date."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise

from django.utils import timezone
from msgspec import msgpack
from msgspec.structs import replace

from edition import models
from edition.source.metadata.letters import Letter, Neighbour, Neighbours
from edition.storage.database import update_rows
from entities.letters.pointers import Directory

# The day of the last change to a site that has letters.
UPDATED = "letters updated"

_LETTER = msgpack.Decoder(Letter)

# For each letter, its neighbours on one side.
Side = dict[str, list[Neighbour]]


def arrange() -> None:
    """After every change, since any document that comes or goes may be a letter's neighbour."""
    rows = list(
        models.Letter.objects.values_list("pk", "date_order", "packed", "packed_neighbours")
    )
    if not rows:
        return
    dates = {id: date for id, date, _, _ in rows if date is not None}
    before, after = _stated({id: _LETTER.decode(packed) for id, _, packed, _ in rows})
    by_date = sorted(dates, key=lambda id: (dates[id], id))
    previous = _completed(before, after, by_date[::-1], {id: -day for id, day in dates.items()})
    following = _completed(after, before, by_date, dates)
    changes = []
    for id, _, _, stored in rows:
        packed = msgpack.encode(Neighbours(previous.get(id, []), following.get(id, [])))
        if packed != bytes(stored):
            changes.append((packed, id))
    update_rows(models.Letter, ("packed_neighbours",), changes)
    models.Stamp.write(UPDATED, timezone.now().date().isoformat())


def _stated(letters: Mapping[str, Letter]) -> tuple[Side, Side]:
    """Both sides of each letter that names a neighbour on either."""
    contexts = {id: c for id, each in letters.items() if (c := each.context).previous or c.next}
    if not contexts:
        return {}, {}
    directory = Directory(letters)

    def found(neighbours: list[Neighbour], source: str) -> list[Neighbour]:
        distinct: dict[str, Neighbour] = {}
        for neighbour in neighbours:
            id = next(filter(None, (directory.find(p, source) for p in neighbour.pointers)), "")
            distinct.setdefault(id or neighbour.label, replace(neighbour, document=id))
        return list(distinct.values())

    before = {id: found(context.previous, id) for id, context in contexts.items()}
    return before, {id: found(context.next, id) for id, context in contexts.items()}


def _completed(stated: Side, opposite: Side, order: list[str], dates: Mapping[str, int]) -> Side:
    """One side for all letters. `order` and `dates` run towards that side."""
    side = {
        id: [Neighbour(document=other, is_by_date=True)]
        for id, other in pairwise(order)
        if id not in stated
    }
    # Who calls a letter its previous one is that letter's next.
    naming = defaultdict(list)
    for id, neighbours in opposite.items():
        for neighbour in neighbours:
            naming[neighbour.document].append(id)
    for id, (other, *rivals) in naming.items():
        is_against_dates = id in dates and other in dates and dates[other] < dates[id]
        if not rivals and (id in stated or not is_against_dates):
            side[id] = [Neighbour(document=other)]
    return side | {id: neighbours for id, neighbours in stated.items() if neighbours}
