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
    """Whenever a letter is another, or a document has come or gone, which may be a neighbour."""
    letters, dates, stored = {}, {}, {}
    rows = models.Letter.objects.values_list("pk", "date_order", "packed", "packed_neighbours")
    for id, date, packed, neighbours in rows.iterator():
        letters[id], stored[id] = replace(_LETTER.decode(packed), descriptions=[]), neighbours
        if date is not None:
            dates[id] = date
    before, after = _stated(letters)
    by_date = sorted(dates, key=lambda id: (dates[id], id))
    previous = _completed(before, after, by_date[::-1], {id: -day for id, day in dates.items()})
    following = _completed(after, before, by_date, dates)
    changes = []
    for id, neighbours in stored.items():
        packed = msgpack.encode(Neighbours(previous.get(id, []), following.get(id, [])))
        if packed != bytes(neighbours):
            changes.append((packed, id))
    update_rows(models.Letter, ("packed_neighbours",), changes)


def note_change() -> None:
    if models.Letter.objects.exists():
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
