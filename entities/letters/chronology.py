"""The letters in the order of their dates, read only around the days that are asked for."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Set

from edition.models import Letter
from edition.storage.database import among, batches

# A letter's date, as a number to sort by, and its id.
Dated = tuple[int, str]

# For more, it is quicker to read all that lies between them.
_FEW_DAYS = 20


def dates_of(ids: Collection[str]) -> dict[str, int]:
    rows = Letter.objects.values_list("pk", "date_order")
    found = (row for batch in batches(ids) for row in rows.filter(pk__in=among(batch)))
    return {id: day for id, day in found if day is not None}


def around(days: Set[int]) -> list[Dated]:
    """In order: the letters of these days, and of the nearest days before and after each."""
    spans = [(day, day) for day in days] if len(days) <= _FEW_DAYS else [(min(days), max(days))]
    dates = Letter.objects.order_by("date_order").values_list("date_order", flat=True)
    found: set[Dated] = set()
    for first, last in spans:
        before, after = dates.filter(date_order__lt=first), dates.filter(date_order__gt=last)
        ends = [day for day in (first, last, before.last(), after.first()) if day is not None]
        rows = Letter.objects.filter(date_order__range=(min(ends), max(ends)))
        found.update((day or 0, id) for day, id in rows.values_list("date_order", "pk"))
    return sorted(found)


def beside(places: Collection[Dated]) -> set[str]:
    """The letters next to where a letter stands, or stood."""
    order = around({day for day, _ in places})
    sides = (
        i for each in places for i in (bisect_left(order, each) - 1, bisect_right(order, each))
    )
    return {order[index][1] for index in sides if 0 <= index < len(order)}
