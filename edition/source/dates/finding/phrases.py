"""What some words of a text say of a date, and its value."""

from dataclasses import dataclass
from enum import IntEnum

from edition.source.dates.calendars import checked, in_gregorian
from edition.source.dates.date import GREGORIAN, Date, Point

_LEAP_YEAR, _COMMON_YEAR = 2000, 2001
# In a leap year, the Romans counted the sixth day before March twice.
_DOUBLED_DAY = -5


class Certainty(IntEnum):
    LOW = 1
    MEDIUM = 2
    HIGH = 3


@dataclass(slots=True)
class Phrase:
    start: int
    end: int
    """Both count words."""
    year: int = 0
    month: int = 0
    day: int = 0
    """A negative one counts back from the end of the month, whose last day is -1."""
    calendar: str = GREGORIAN
    certainty: Certainty = Certainty.HIGH
    is_fragment: bool = False
    """It is no date unless a year or a neighbour completes it."""
    last: "Phrase | None" = None
    """The other end of its range."""

    def doubt(self, certainty: Certainty) -> None:
        self.certainty = min(self.certainty, certainty)

    @property
    def point(self) -> Point:
        """In its own calendar."""
        if self.day >= 0:
            return Point(self.year, self.month, self.day)
        year = self.year if self.year and self.day > _DOUBLED_DAY else _COMMON_YEAR
        return Point(self.year, self.month, Point(year, self.month).last_day.day + 1 + self.day)

    def iso(self) -> str:
        """Raises ValueError if its calendar has no such day."""
        first, last = self.point, (self.last or self).point
        date = Date(None, first, last, calendar=self.calendar)
        if self.year:
            return in_gregorian(date).iso
        if self.calendar != GREGORIAN or not any(first):
            raise ValueError("it has no Gregorian day without its year")
        for point in (first, last):
            checked(Point(_LEAP_YEAR, point.month or 1, point.day))
        return date.iso


def impossible(start: int, end: int) -> Phrase:
    """Words of which no part may be taken for a date either."""
    return Phrase(start, end, month=1, day=32)
