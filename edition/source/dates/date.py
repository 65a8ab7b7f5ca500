"""The one type of date."""

from calendar import monthrange
from enum import IntEnum
from typing import Final, NamedTuple

from msgspec import Struct

GREGORIAN: Final = "gregorian"


class Precision(IntEnum):
    CENTURY = 1
    DECADE = 2
    YEAR = 3
    MONTH = 4
    DAY = 5


class Point(NamedTuple):
    """A year, a month or a day. What is not known of it is 0."""

    year: int
    """As historians count: -1 is 1 BCE, and there is no year 0."""
    month: int = 0
    day: int = 0

    def __str__(self) -> str:
        """As TEI's `@when` writes it."""
        return self._spelt(self.year)

    @property
    def iso(self) -> str:
        """As ISO 8601 writes it, where 1 BCE is the year 0, and a dash a year left out."""
        if not self.year:
            month = f"{self.month:02}" if self.month else ""
            return f"--{month}-{self.day:02}" if self.day else f"--{month}"
        return self._spelt(astronomical(self.year))

    def _spelt(self, year: int) -> str:
        rest = "".join(f"-{part:02}" for part in self[1:] if part)
        return f"{'-' * (year < 0)}{abs(year):04}{rest}"

    @property
    def number(self) -> int:
        """To sort by. A year comes before its months, and a month before its days."""
        return self.year * 10_000 + self.month * 100 + self.day

    @property
    def precision(self) -> Precision:
        return Precision.DAY if self.day else Precision.MONTH if self.month else Precision.YEAR

    @property
    def first_day(self) -> "Point":
        return Point(self.year, self.month or 1, self.day or 1)

    @property
    def last_day(self) -> "Point":
        month = self.month or 12
        return Point(self.year, month, self.day or monthrange(astronomical(self.year), month)[1])

    def rounded(self, precision: Precision) -> "Point":
        return Point(*self[: max(precision - Precision.DECADE, 1)])


def astronomical(year: int) -> int:
    return year + (year < 0)


def historical(year: int) -> int:
    return year - (year <= 0)


class Date(Struct, frozen=True, omit_defaults=True):
    """A stretch of time between a first and a last day, either of which may be open.

    Its points are Gregorian, and are as precise as the source gives them. With none at all, it
    can only be shown as it is written.
    """

    when: Point | None = None
    earliest: Point | None = None
    latest: Point | None = None
    precision: Precision = Precision.YEAR
    calendar: str = GREGORIAN
    """That of the source: one of `calendars.CONVERTIBLE`, or else the file's name for it."""
    unconverted: tuple[Point | None, Point | None] | None = None
    """If it was converted, its two ends in that calendar."""
    wording: str = ""
    """The source's own."""
    is_approximate: bool = False
    is_doubtful: bool = False
    is_of_edition: bool = False
    """It dates only the modern edition from which a document was taken."""

    def __str__(self) -> str:
        """In figures."""
        if self.when or not self.place:
            return str(self.when or "")
        return f"{self.earliest or ''}–{self.latest or ''}"

    @property
    def iso(self) -> str:
        """As `@when-iso` writes it."""
        start, end = (point.iso if point else ".." for point in (self.start, self.end))
        return start if start == end else f"{start}/{end}"

    @property
    def start(self) -> Point | None:
        return self.earliest or self.when

    @property
    def end(self) -> Point | None:
        return self.latest or self.when

    @property
    def first(self) -> Point | None:
        return start.first_day if (start := self.start) else None

    @property
    def last(self) -> Point | None:
        return end.last_day if (end := self.end) else None

    @property
    def known(self) -> Point | None:
        """The one year, month or day that it is, unless it is a range, a limit or an estimate."""
        is_one = self.earliest == self.latest and not self.is_approximate
        return self.when or (self.earliest if is_one else None)

    @property
    def place(self) -> Point | None:
        """Where it stands in the order of time."""
        return self.when or self.earliest or self.latest
