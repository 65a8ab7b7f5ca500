"""Which days a calendar has, and which Gregorian days they are.

A day is counted as `datetime.date.toordinal` counts it, but also before the year 1.
"""

import datetime
from calendar import isleap
from collections.abc import Callable
from typing import Final, NamedTuple

from msgspec.structs import replace

from edition.source.dates.date import GREGORIAN, Date, Point, astronomical, historical

JULIAN: Final = "julian"
HIJRI: Final = "hijri"
HEBREW: Final = "hebrew"
REPUBLICAN: Final = "republican"

_FOUR_CENTURIES = 146_097


class _Calendar(NamedTuple):
    years: range
    new_year: Callable[[int], int]
    months: Callable[[int], dict[int, int]]
    """The length of each month of a year, in their order."""


def _roman_months(is_leap: bool) -> dict[int, int]:
    return dict(enumerate((31, 28 + is_leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), 1))


def _gregorian_new_year(year: int) -> int:
    past = astronomical(year) - 1
    return 365 * past + past // 4 - past // 100 + past // 400 + 1


def _julian_new_year(year: int) -> int:
    past = astronomical(year) - 1
    return 365 * past + past // 4 - 1


def _hijri_new_year(year: int) -> int:
    """By the table that counts from 16 July 622. The moon may have been seen a day or two off."""
    return 227_015 + 354 * (year - 1) + (11 * year + 3) // 30


def _hijri_months(year: int) -> dict[int, int]:
    length = _hijri_new_year(year + 1) - _hijri_new_year(year)
    return {month: 29 + month % 2 for month in range(1, 12)} | {12: length - 325}


def _hebrew_new_moon(year: int) -> int:
    """The day of Tishri's new moon, put off where the year may not begin on that weekday."""
    months = (235 * year - 234) // 19
    day = 29 * months + (12_084 + 13_753 * months) // 25_920
    return day + (day % 7 in (2, 4, 6))


def _hebrew_new_year(year: int) -> int:
    before, day, after = map(_hebrew_new_moon, (year - 1, year, year + 1))
    # No year may have 356 or 382 days.
    return -1_373_427 + day + (2 if after - day == 356 else day - before == 382)


def _hebrew_months(year: int) -> dict[int, int]:
    """They are numbered from Nisan, though the year begins with Tishri, the seventh."""
    length = _hebrew_new_year(year + 1) - _hebrew_new_year(year)
    autumn = {7: 30, 8: 29 + (length % 10 == 5), 9: 30 - (length % 10 == 3), 10: 29, 11: 30}
    adar = {12: 30, 13: 29} if length > 380 else {12: 29}
    return autumn | adar | {month: 29 + month % 2 for month in range(1, 7)}


def _republican_new_year(year: int) -> int:
    """The day of the autumn equinox in Paris, which in 1792 was at 9.18 on 22 September."""
    return 654_415 + int(0.3875 + 365.2421 * (year - 1))


def _republican_months(year: int) -> dict[int, int]:
    """The thirteenth is the complementary days."""
    length = _republican_new_year(year + 1) - _republican_new_year(year)
    return dict.fromkeys(range(1, 13), 30) | {13: length - 360}


_CALENDARS = {
    GREGORIAN: _Calendar(
        range(-9999, 10_000), _gregorian_new_year, lambda y: _roman_months(isleap(astronomical(y)))
    ),
    JULIAN: _Calendar(
        range(-9998, 9999), _julian_new_year, lambda y: _roman_months(astronomical(y) % 4 == 0)
    ),
    HIJRI: _Calendar(range(1, 2000), _hijri_new_year, _hijri_months),
    # A smaller year has been written without its thousands.
    HEBREW: _Calendar(range(1000, 7000), _hebrew_new_year, _hebrew_months),
    # The Commune took it up again in the year 79.
    REPUBLICAN: _Calendar(range(1, 80), _republican_new_year, _republican_months),
}
CONVERTIBLE: Final = frozenset(_CALENDARS)


def checked(point: Point, calendar: str = GREGORIAN) -> Point:
    """Raises ValueError if the calendar has no such year, month or day."""
    rules = _CALENDARS[calendar]
    if point.year and point.year in rules.years:
        if not point.month:
            return point
        length = rules.months(point.year).get(point.month, -1)
        # Any month of the Hijra may have had a thirtieth day where the moon was watched for.
        if point.day <= (30 if calendar == HIJRI and length > 0 else length):
            return point
    name = "" if calendar == GREGORIAN else f"{calendar.capitalize()} "
    raise ValueError(f"'{point}' is not in the {name}calendar")


def in_gregorian(date: Date) -> Date:
    """Of a date whose points are still those of its calendar. Raises ValueError."""
    for point in filter(None, (date.when, date.earliest, date.latest)):
        checked(point, date.calendar)
    converted = date if date.calendar == GREGORIAN else _converted(date)
    start, end = converted.earliest, converted.latest
    if start and end and start.first_day > end.last_day:
        raise ValueError(f"{date.earliest} is after {date.latest}")
    return converted


def _converted(date: Date) -> Date:
    start, end = date.start, date.end
    first = _ends(start, date.calendar)[0] if start else None
    last = _ends(end, date.calendar)[1] if end else None
    if (first, last) == (start, end):
        return date
    if date.when and first == last:
        return replace(date, when=first, earliest=None, latest=None, unconverted=(start, end))
    return replace(date, when=None, earliest=first, latest=last, unconverted=(start, end))


def _ends(point: Point, calendar: str) -> tuple[Point, Point]:
    if calendar == JULIAN and not point.month:
        # Historians give a Julian year the same number, and not the last days of the year before.
        return point, point
    rules = _CALENDARS[calendar]
    first, months = rules.new_year(point.year), rules.months(point.year)
    length = sum(months.values())
    if point.month:
        first += sum(list(months.values())[: list(months).index(point.month)])
        length = months[point.month]
    if point.day:
        first, length = first + point.day - 1, 1
    return _gregorian(first), _gregorian(first + length - 1)


def days_after(day: Point, days: int) -> Point:
    """Both are Gregorian."""
    before = sum(list(_CALENDARS[GREGORIAN].months(day.year).values())[: day.month - 1])
    return _gregorian(_gregorian_new_year(day.year) + before + day.day - 1 + days)


def _gregorian(count: int) -> Point:
    cycles, rest = divmod(count - 1, _FOUR_CENTURIES)
    day = datetime.date.fromordinal(rest + 1)
    return Point(historical(day.year + 400 * cycles), day.month, day.day)
