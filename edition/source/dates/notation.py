"""Dates in figures, as the attributes of TEI and the encodings of MODS have them.

Each function raises ValueError for what is not of its form.
"""

import re
from datetime import date

from edition.source.dates.calendars import checked, days_after
from edition.source.dates.date import Point, astronomical, historical

_TIME = r"(?:T[\d:.,]+)?(?:Z|[-+]\d\d:\d\d)?"
_W3C = re.compile(rf"(-?\d{{4}})(?:-(\d\d)(?:-(\d\d))?)?{_TIME}", re.ASCII)
_CUSTOM = re.compile(r"(-?\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?(?:T.*)?", re.ASCII)
_BASIC = re.compile(r"(-?\d{4})(\d\d)(\d\d)(?:T.*|\d{4,6})?", re.ASCII)
_CENTURY_OR_DECADE = re.compile(r"(-?)(\d{2,3})[Xxu]{0,2}", re.ASCII)
_DAY_OF_YEAR = re.compile(r"(\d{4})-?(\d{3})", re.ASCII)
_WEEK = re.compile(r"(\d{4})-?W(\d\d)(?:-?([1-7]))?", re.ASCII)
_DURATION = re.compile(
    r"P(?:(\d{1,4})Y)?(?:(\d{1,4})M)?(?:(\d{1,4})W)?(?:(\d{1,6})D)?(?:T.+)?", re.ASCII
)
_OPEN = ("", "..")

Ends = tuple[Point | None, Point | None]


def w3c_point(text: str) -> Point:
    """`YYYY`, `YYYY-MM` or `YYYY-MM-DD`, less any time. There is no year 0."""
    return checked(_point(_W3C.fullmatch(text.strip()), text))


def custom_point(text: str) -> Point:
    """The same in any calendar, which is left to check it. Zeros need not fill it out."""
    return _point(_CUSTOM.fullmatch(text.strip()), text)


def _point(match: re.Match[str] | None, text: str) -> Point:
    if not match:
        raise ValueError(f"{text!r} is not of the form YYYY, YYYY-MM or YYYY-MM-DD")
    year, *rest = (int(part) for part in match.groups() if part)
    if 0 in rest:
        raise ValueError(f"{text!r} is not in the calendar")
    return Point(year, *rest)


def iso_ends(text: str) -> Ends:
    """Of a date or an interval of ISO 8601, which has a year 0. One date is both ends."""
    opening, is_interval, closing = (part.strip() for part in text.partition("/"))
    if not is_interval:
        return _iso_date(opening)
    if opening.startswith("P"):
        end = _iso_date(closing)[1]
        return moved(end, opening, -1), end
    start = None if opening in _OPEN else _iso_date(opening)[0]
    if start and closing.startswith("P"):
        return start, moved(start, closing)
    if start and "T" in opening and re.fullmatch(r"\d\d:.*", closing):
        return start, start
    if start and start.month and re.fullmatch(r"\d\d(-\d\d)?", closing):
        # The end leaves out what it shares with the start, as in 1850-03-04/09.
        closing = start.iso[: -len(closing)] + closing
    return start, None if closing in _OPEN else _iso_date(closing)[1]


def _iso_date(text: str) -> tuple[Point, Point]:
    text = text.removeprefix("+")
    if match := _CENTURY_OR_DECADE.fullmatch(text):
        low, high = sorted(int(match[1] + match[2].ljust(4, digit)) for digit in "09")
        return Point(historical(low)), Point(historical(high))
    if match := _DAY_OF_YEAR.fullmatch(text):
        day = days_after(Point(year := historical(int(match[1])), 1, 1), int(match[2]) - 1)
        if day.year == year:
            return day, day
    if (match := _WEEK.fullmatch(text)) and 1 <= int(match[2]) <= 53:
        return _week(int(match[1]), int(match[2]), int(match[3] or 0))
    point = _point(_W3C.fullmatch(text) or _BASIC.fullmatch(text), text)
    point = checked(point._replace(year=historical(point.year)))
    return point, point


def _week(year: int, week: int, weekday: int) -> tuple[Point, Point]:
    first, last = (date.fromisocalendar(year, week, weekday or end) for end in (1, 7))
    return Point(*first.timetuple()[:3]), Point(*last.timetuple()[:3])


def moved(point: Point, duration: str, direction: int = 1) -> Point:
    """The other end of a stretch that lasts so long, such as `P3Y`."""
    match = _DURATION.fullmatch(duration.strip())
    if not match:
        raise ValueError(f"{duration!r} is not a duration such as P1Y6M")
    years, months, weeks, days = (direction * int(part or 0) for part in match.groups())
    # Counted from the far edge of the point, so that the stretch is never too short.
    edge = point.last_day if direction > 0 else point.first_day
    year, month = divmod(12 * (astronomical(edge.year) + years) + edge.month - 1 + months, 12)
    reached = Point(historical(year), month + 1).last_day
    day = days_after(reached._replace(day=min(edge.day, reached.day)), 7 * weeks + days)
    return checked(day.rounded(point.precision))
