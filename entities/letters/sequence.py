"""Which letter comes before and after each: as `correspContext` says, or else by date."""

import secrets
from collections import defaultdict
from collections.abc import Collection, Mapping, Set
from itertools import pairwise

from django.conf import settings
from django.utils import timezone
from msgspec import msgpack
from msgspec.structs import replace

from edition import models
from edition.source.metadata.letters import Letter, Neighbour, Neighbours
from edition.storage.database import among, batches, update_rows
from entities.letters import chronology, keys
from entities.letters.pointers import Directory, read_files
from entities.letters.rows import Place

# The day of the last change to a site that has letters.
UPDATED = "letters updated"
_BASE_URL = "letters arranged for"
_COLUMNS = ("pk", "date_order", "packed", "packed_neighbours")

# For each letter, its neighbours on one side.
Side = dict[str, list[Neighbour]]


def arrange(documents: Collection[str], places: Set[Place]) -> None:
    """After `documents` were written or removed, and letters have left or taken `places`."""
    if not _is_for_this_address():
        follow_address()
    changed = {*documents, *(id for id, _ in places)}
    concerned = changed | _tied_to(changed)
    keys.renew_keys(sorted(changed))
    concerned |= _tied_to(changed)
    _renew(concerned | chronology.beside([(day, id) for id, day in places if day is not None]))


def have_other_address() -> bool:
    """Whether a web address in a pointer may now mean another letter, or none."""
    return not _is_for_this_address() and keys.are_needed()


def _is_for_this_address() -> bool:
    return models.Stamp.read(_BASE_URL) == settings.SITE.base_url


def follow_address() -> None:
    """In a transaction that writes."""
    models.Stamp.write(_BASE_URL, settings.SITE.base_url)
    if pointing := keys.pointing():
        _renew(pointing | keys.pointed_to_by(pointing))
        models.Stamp.write(models.Stamp.REVISION, secrets.token_hex(8))


def note_change() -> None:
    if models.Letter.objects.exists():
        models.Stamp.write(UPDATED, timezone.now().date().isoformat())


def _tied_to(documents: Set[str]) -> set[str]:
    """The letters that may mean these, and all that one of either may mean."""
    pointing = keys.pointing_to(documents)
    return pointing | keys.pointed_to_by(pointing | documents)


def _renew(documents: Set[str]) -> None:
    """The neighbours of the letters among them."""
    order = [id for _, id in chronology.around({*chronology.dates_of(documents).values()})]
    later, earlier = dict(pairwise(order)), dict(pairwise(reversed(order)))
    for ids in batches(sorted(documents)):
        rows = models.Letter.objects.filter(pk__in=among(ids)).values_list(*_COLUMNS)
        stored = {id: neighbours for id, _, _, neighbours in rows}
        naming = keys.pointing_to(stored).difference(stored)
        letters = {id: keys.decode(packed) for id, _, packed, _ in rows} | keys.read_letters(naming)
        dates = {id: day for id, day, _, _ in rows if day is not None} | chronology.dates_of(naming)
        before, after = _stated(letters)
        backwards = {id: -day for id, day in dates.items()}
        previous = _by_date(stored, earlier, before) | _named(before, after, backwards)
        following = _by_date(stored, later, after) | _named(after, before, dates)
        changes = []
        for id, neighbours in stored.items():
            packed = msgpack.encode(Neighbours(previous.get(id, []), following.get(id, [])))
            if packed != bytes(neighbours):
                changes.append((packed, id))
        update_rows(models.Letter, ("packed_neighbours",), changes)


def _stated(letters: Mapping[str, Letter]) -> tuple[Side, Side]:
    """Both sides of each that names a neighbour on either."""
    contexts = {id: c for id, each in letters.items() if (c := each.context).previous or c.next}
    known = keys.pointed_to_by(contexts).union(contexts)
    directory = Directory(read_files(known), keys.read_letters(known))

    def found(neighbours: list[Neighbour], source: str) -> list[Neighbour]:
        distinct: dict[str, Neighbour] = {}
        for neighbour in neighbours:
            id = next(filter(None, (directory.find(p, source) for p in neighbour.pointers)), "")
            distinct.setdefault(id or neighbour.label, replace(neighbour, document=id))
        return list(distinct.values())

    before = {id: found(context.previous, id) for id, context in contexts.items()}
    return before, {id: found(context.next, id) for id, context in contexts.items()}


def _by_date(ids: Collection[str], adjacent: Mapping[str, str], stated: Side) -> Side:
    unstated = (id for id in ids if id in adjacent and id not in stated)
    return {id: [Neighbour(document=adjacent[id], is_by_date=True)] for id in unstated}


def _named(stated: Side, opposite: Side, dates: Mapping[str, int]) -> Side:
    """One side, as far as some letter names it. `dates` run towards that side."""
    side = {}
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
