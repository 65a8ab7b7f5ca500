"""Counts by year as bars, each of which leads into a list in the order of time."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import pgettext

from edition.source.dates.date import Point
from edition.source.dates.phrases import point_label, range_label
from edition.static_copy.languages import per_language

_STEPS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 5000)
_MOST_LABELS = 7


class Bar(NamedTuple):
    period: str
    label: str
    """For the axis, which has room only for some."""
    number: int
    height: int
    """In percent."""
    year: int
    """The first that has anything."""
    page: int
    """Of the list, where that year begins."""


@per_language
def histogram(years: Sequence[tuple[int, int]], page_size: int, most_bars: int) -> list[Bar]:
    """`years` are in order, each with its count."""
    if not years:
        return []
    first, last = years[0][0], years[-1][0]
    step = next(step for step in _STEPS if last // step - first // step < most_bars)
    periods = range(first // step, last // step + 1)
    counts = dict.fromkeys(periods, 0)
    starts: dict[int, tuple[int, int]] = {}
    before = 0
    for year, count in years:
        counts[year // step] += count
        starts.setdefault(year // step, (year, before // page_size + 1))
        before += count
    tallest = max(counts.values())
    spacing = next(s for s in _STEPS if s % step == 0 and len(periods) * step <= s * _MOST_LABELS)
    return [
        Bar(
            range_label(_year(period * step), _year((period + 1) * step - 1), pgettext),
            "" if period * step % spacing else point_label(_year(period * step), pgettext),
            count,
            round(100 * count / tallest),
            *starts.get(period, (0, 0)),
        )
        for period, count in counts.items()
        if period or step > 1
    ]


def _year(number: int) -> Point:
    """There is no year 0."""
    return Point(number or 1)
