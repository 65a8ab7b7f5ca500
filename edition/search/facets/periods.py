"""The periods by which a search can be narrowed, each with its hits."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from django.utils.translation import pgettext

from edition.search.arrays import Integers
from edition.search.hits.site_table import Dated, SiteTable
from edition.source.dates.date import Point
from edition.source.dates.periods import Days, period_days, period_ends
from edition.source.dates.phrases import range_label

_MOST_PERIODS = 12
# Of a day, a month, a year, a decade and a century, as `date` names them.
_LENGTHS = (10, 7, 4, 3, 2)


def count_dates(table: SiteTable, hits: Integers, chosen: str) -> Counter[str]:
    """From the hits of each document."""
    by_year = table.by_date("year", hits)
    # Then no month or day will be offered, and there may be thousands.
    if sum(bool(date.known_date) for date in by_year) > _MOST_PERIODS:
        return _count_periods(by_year, chosen)
    return _count_periods(table.by_date("date", hits), chosen)


def _count_periods(dates: Mapping[Dated, int], chosen: str) -> Counter[str]:
    """In order, and as fine as gives a short list. A range counts in each that it overlaps."""
    known = [(date.known_date, hits) for date, hits in dates.items() if date.known_date]
    ranges = {
        Days(first, last): hits
        for (known_date, first, last), hits in dates.items()
        if not known_date and first is not None and last is not None
    }
    for length in _LENGTHS:
        periods = {_cut(date, length) for date, _ in known}
        reached = {period for days in ranges for period in _reached(days, length)}
        periods |= {period for period in reached if period.startswith(chosen)}
        # A bare year among the months of that year would count fewer hits than its link finds.
        vague = {period[:n] for period in periods for n in range(4, len(period))} & periods
        if len(periods) <= _MOST_PERIODS and vague <= {chosen}:
            break
    counts: Counter[str] = Counter()
    for date, hits in known:
        counts[_cut(date, length)] += hits
    spans = {period: days for period in periods if (days := period_days(period))}
    for period, span in spans.items():
        counts[period] += sum(hits for days, hits in ranges.items() if days.overlaps(span))
    ordered = sorted(spans, key=lambda period: (spans[period].first, period))
    return Counter({period: counts[period] for period in ordered})


def _cut(date: str, length: int) -> str:
    return date[: length + date.startswith("-")]


@lru_cache(maxsize=20_000)
def _reached(days: Days, length: int) -> set[str]:
    """A range that runs over several days or months is offered only by its years."""
    first, last = days.closed_ends()
    if _cut(str(first), length) == _cut(str(last), length):
        return {_cut(str(first), length)}
    step = 10 ** max(4 - length, 0)
    years = range(first.year, last.year + 1, step)
    return {_cut(str(Point(year)), length) for year in (*years, last.year) if year}


def period_label(period: str) -> str:
    ends = period_ends(period)
    is_whole = len(period.removeprefix("-")) in (1, *_LENGTHS)
    return range_label(*ends, pgettext) if ends and is_whole and ends[0].month <= 12 else period
