"""Stretches of time that a reader asks for by their first figures: `184` is the 1840s."""

import re
from typing import NamedTuple

from edition.source.dates.date import Date, Point

_BEGINNING = re.compile(r"(-?)(\d{1,4}|\d{4}-\d{0,2}|\d{4}-\d\d-\d{0,2})", re.ASCII)
# Beyond the number of any day.
_OPEN = 2 * 10**8


class Days(NamedTuple):
    """The first and the last, each as its `Point.number`."""

    first: int
    last: int

    def overlaps(self, other: "Days") -> bool:
        return self.first <= other.last and other.first <= self.last

    def closed_ends(self) -> tuple[Point, Point]:
        """Where one is open, the other twice."""
        days = [Point(n // 10_000, n % 10_000 // 100, n % 100) for n in self if abs(n) != _OPEN]
        return days[0], days[-1]


def days_of(date: Date) -> Days:
    """An open end reaches as far as any period does."""
    first, last = date.first, date.last
    return Days(first.number if first else -_OPEN, last.number if last else _OPEN)


def period_ends(beginning: str) -> tuple[Point, Point] | None:
    """The first and last of the dates that begin so, which need not be in the calendar."""
    match = _BEGINNING.fullmatch(beginning)
    if not match:
        return None
    year, *rest = match[2].rstrip("-").split("-")
    low, high = sorted(int(match[1] + year.ljust(4, digit)) for digit in "09")
    first, last = ([int(part.ljust(2, digit)) for part in rest] for digit in "09")
    return Point(low or 1, *first), Point(high or -1, *last)


def period_days(beginning: str) -> Days | None:
    if not (ends := period_ends(beginning)):
        return None
    first, last = ends
    return Days(first.number, Point(last.year, last.month or 99, last.day or 99).number)
