"""A column of dates, in which one cell may tell how another is meant."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from edition.source.dates.date import Date, Precision
from edition.source.dates.labels import label
from edition.source.dates.tokens import tokens
from edition.source.dates.vocabulary import UNDATED, plain
from edition.source.dates.wording import read_wording
from edition.source.problems import Concern

AMBIGUOUS_DATE = Concern("ambiguous-date", "Write it as in 1784-03-12, 12 March 1784 or 1801–1802.")
UNREADABLE_DATE = Concern(
    "unreadable-date", "Write it as in 1784, 1784-03-12, 12 March 1784, c. 1270 or 1850–52."
)

_DAY_AND_MONTH = re.compile(r"(?<![\d/.])(\d\d?) ?([/-]) ?(\d\d?) ?\2 ?(\d{4})(?!\d)", re.ASCII)
_MONTH = re.compile(r"(?<![\d/.])(0?[1-9]|1[0-2])[/.](\d{4})(?![\d/])", re.ASCII)
_NO_CENTURY = re.compile(r"\d\d?([/.-])\w+\1\d\d|[^\W\d]+\.?-\d\d", re.ASCII)
_MONTH_OR_YEAR = re.compile(r"\d\d(0\d|1[01])-(0[1-9]|1[0-2])", re.ASCII)
_ISO_MONTH = re.compile(r"\d{4}-(0[1-9]|1[0-2])(-\d\d)?", re.ASCII)
_TIME = re.compile(r" \d\d?:\d\d(:\d\d)?( [AP]M)?$")
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()


class Dated(NamedTuple):
    wording: str
    """In a form that needs no other cell. It is empty if the cell gives no date."""
    concern: Concern | None = None
    fault: str = ""


class DateColumn:
    def __init__(self, cells: Iterable[str]) -> None:
        cells = list(cells)
        pairs = [(int(m[1]), int(m[3])) for cell in cells for m in _DAY_AND_MONTH.finditer(cell)]
        orders = {
            one > other for one, other in pairs if min(one, other) <= 12 < max(one, other) < 32
        }
        self._is_day_first = orders.pop() if len(orders) == 1 else None
        self._has_months = any(_ISO_MONTH.fullmatch(c) and not _may_be_years(c) for c in cells)

    def read(self, cell: str) -> Dated:
        if UNDATED.fullmatch(plain(cell)) and any(map(str.isalpha, cell)):
            return Dated(cell)
        wording = _DAY_AND_MONTH.sub(self._spelt, _TIME.sub("", cell))
        wording = _MONTH.sub(lambda month: f"{_MONTHS[int(month[1]) - 1]} {month[2]}", wording)
        date = None if _NO_CENTURY.fullmatch(wording) else read_wording(wording)
        if not date:
            return Dated("", UNREADABLE_DATE, "cannot be read as a date, and was left out")
        if not date.place:
            return Dated(wording, UNREADABLE_DATE, "is shown as it is written, but not sorted")
        outcome = f"was read as {label(date)}"
        if _loses_something(wording, date):
            return Dated(wording, UNREADABLE_DATE, f"is not in the calendar, and {outcome}")
        if _DAY_AND_MONTH.search(wording):
            fault = f"may begin with the day or the month, so it {outcome}"
            return Dated(wording, AMBIGUOUS_DATE, fault)
        if _may_be_years(wording) and not self._has_months:
            return Dated(wording, AMBIGUOUS_DATE, f"may be a range of years, but {outcome}")
        return Dated(wording)

    def _spelt(self, match: re.Match[str]) -> str:
        """With the name of its month, if that is known."""
        one, other = int(match[1]), int(match[3])
        is_plain = one == other or max(one, other) > 12
        if not is_plain and self._is_day_first is None:
            return f"{one}/{other}/{match[4]}"
        is_day_first = one > other if is_plain else self._is_day_first
        day, month = (one, other) if is_day_first else (other, one)
        return f"{day} {_MONTHS[month - 1]} {match[4]}" if 0 < month <= 12 else match[0]


def _may_be_years(cell: str) -> bool:
    """As 1801-02 may, and 1850-02 may not."""
    match = _MONTH_OR_YEAR.fullmatch(cell)
    return match is not None and int(match[2]) > int(match[1])


def _loses_something(wording: str, date: Date) -> bool:
    """A day or a month that does not exist leaves only the year."""
    return date.precision < Precision.MONTH and any(t.kind == "month" for t in tokens(wording))
